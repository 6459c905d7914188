(** Prices are checked by a search over pairs of class and shadow, in place of the tries. *)

From Dsamin Require Export Classes.

(** All that the cost of a node and of its descendants depends on. *)
Record sketch := { sketch_class : nat; sketch_shadow : nat; sketch_length : N; sketch_spellings : N }.

Section Prices.
Context {T : Table}.
Local Open Scope N_scope.

Definition sketch_of c w := Build_sketch (class c w) (shadow c w) (len w) (spellings w).

Definition parting q s := filter (fun g => negb (same (step q g) (step s g))) groups.

Definition sketch_cost x :=
  let (q, s, length, count) := x : sketch in count * (sum weight (parting q s) * (length + 2) - (length + 1)).

Definition undercuts x y :=
  same (sketch_class x) (sketch_class y) && same (sketch_shadow x) (sketch_shadow y)
  && (sketch_length x <=? sketch_length y) && (sketch_spellings x <=? sketch_spellings y).

(** The nodes of one letter that are not barred, each with its group. *)
Definition first_steps : list (nat * sketch) :=
  map (fun '(c, g) => (g, sketch_of c [g]))
    (filter (fun '(c, g) => essential c [g] && negb (barred c [g])) (list_prod classes groups)).

Definition next_steps x : list (nat * sketch) :=
  let (q, s, length, count) := x : sketch in
  map (fun g => (g, Build_sketch (step q g) (step s g) (length + 1) (count * weight g)))
    (filter (fun g => negb (accepts (step q g) || accepts (step s g))) (parting q s)).

Definition reached followed := first_steps ++ flat_map next_steps followed.

(** No price is above [top], so nothing with that many spellings needs following. *)
Definition settled top followed y := (top <=? sketch_spellings y) || existsb (fun x => undercuts x y) followed.

Definition is_exhaustive top followed := forallb (fun y => settled top followed (snd y)) (reached followed).

(** One way to find such a list. The theorem holds for any other. *)
Fixpoint follow (rounds : nat) top followed :=
  match rounds with
  | O => followed
  | S rounds =>
    if is_exhaustive top followed then followed else
    let add l y := if settled top l (snd y) then l else snd y :: l in
    follow rounds top (fold_left add (reached followed) followed)
  end.

Lemma undercuts_spec x y : undercuts x y = true <->
  sketch_class x = sketch_class y /\ sketch_shadow x = sketch_shadow y /\
  sketch_length x <= sketch_length y /\ sketch_spellings x <= sketch_spellings y.
Proof. unfold undercuts. rewrite !andb_true_iff, !same_true, !N.leb_le. tauto. Qed.

Lemma continuations_parting c w : w <> [] -> continuations c w = parting (class c w) (shadow c w).
Proof. intros. apply filter_ext. intros g. now rewrite essential_app. Qed.

Context {HT : Canonical T}.

Lemma undercut_cost c w x : live (c, w) -> w <> [] -> undercuts x (sketch_of c w) = true ->
  sketch_cost x <= cost (c, w).
Proof.
  intros (Hc & _ & ess & free)%live_spec Hw. destruct x as [q s length count].
  intros (Eq & Es & ? & ?)%undercuts_spec.
  cbn [sketch_of sketch_class sketch_shadow sketch_length sketch_spellings] in *.
  pose proof (fanout_positive c w Hc Hw ess free). subst q s. unfold cost, sketch_cost.
  rewrite free, <- continuations_parting by easy. fold (fanout c w).
  apply N.mul_le_mono; [easy|]. unfold cost_of_one. destruct w; [easy | nia].
Qed.

Lemma spellings_le_cost c w : live (c, w) -> spellings w <= cost (c, w).
Proof.
  intros L. pose proof (cost_positive _ L) as P. unfold cost in *.
  destruct (barred c w); [easy|]. destruct (cost_of_one c w); nia.
Qed.

Lemma every_node_reached top followed : is_exhaustive top followed = true ->
  forall c w g, live (c, w ++ [g]) -> top <= spellings (w ++ [g]) \/
    exists y, In (g, y) (reached followed) /\ undercuts y (sketch_of c (w ++ [g])) = true.
Proof.
  unfold is_exhaustive. rewrite forallb_forall. intros done c w.
  induction w as [|h w IH] using rev_ind; intros g L;
    destruct (live_spec _ _ L) as (Hc & _ & ess & free), (live_parent _ _ _ L) as [L' Hg].
  - right. exists (sketch_of c [g]). split; [|now apply undercuts_spec].
    apply in_or_app. left. apply in_map_iff. exists (c, g). rewrite filter_In, in_prod_iff.
    cbn [app] in *. now rewrite ess, free.
  - pose proof (weight_positive g Hg). specialize (IH h L'). pose proof (snoc_not_nil w h) as Hu.
    set (u := w ++ [h]) in *. clearbody u. rewrite spellings_snoc.
    destruct IH as [|(y & Hy%done & (Yc & Ys & Yl & Yn)%undercuts_spec)]; [left; nia|].
    cbn [sketch_of sketch_class sketch_shadow sketch_length sketch_spellings snd] in *.
    apply orb_true_iff in Hy as [?%N.leb_le|Hy%existsb_exists]; [left; nia | right].
    destruct Hy as ([q s length count] & Hx & (Xc & Xs & Xl & Xn)%undercuts_spec).
    cbn [sketch_class sketch_shadow sketch_length sketch_spellings] in Xc, Xs, Xl, Xn.
    rewrite Yc in Xc. rewrite Ys in Xs. subst q s.
    exists (Build_sketch (step (class c u) g) (step (shadow c u) g) (length + 1) (count * weight g)). split.
    + apply in_or_app. right. apply in_flat_map. eexists. split; [exact Hx|]. apply in_map_iff. exists g.
      split; [easy|]. rewrite <- continuations_parting by easy. apply filter_In. split; [now apply filter_In|].
      destruct u as [|f t]; [easy|]. apply orb_false_iff in free as [A B].
      apply unbarred_rejects in B; [|apply snoc_not_nil]. unfold shadow. rewrite <- !class_snoc.
      apply negb_true_iff, orb_false_iff. now split.
    + apply undercuts_spec. cbn [sketch_of sketch_class sketch_shadow sketch_length sketch_spellings].
      rewrite class_snoc, shadow_app, len_snoc, spellings_snoc by easy. repeat split; nia.
Qed.

(** A price that no sketch of a class and a last group undercuts is undercut by no such node. *)
Theorem price_valid top followed price c w g : is_exhaustive top followed = true -> price <= top ->
  (forall y, In (g, y) (reached followed) -> sketch_class y = class c (w ++ [g]) -> price <= sketch_cost y) ->
  live (c, w ++ [g]) -> price <= cost (c, w ++ [g]).
Proof.
  intros done ? checked L. destruct (every_node_reached _ _ done c w g L) as [|(y & Hy & U)].
  - pose proof (spellings_le_cost _ _ L). lia.
  - rewrite <- (undercut_cost c _ y) by auto using snoc_not_nil. apply undercuts_spec in U. now apply checked.
Qed.

End Prices.
