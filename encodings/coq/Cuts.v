(** Lassos, path cuts and covers hold in every finite model, and so for every DSA. *)

From Dsamin Require Export Models.

Section Cuts.
Context {T : Table}.

Definition pair_of c w := (class c w, shadow c w).

(** An essential word with a non-empty proper prefix of the same class and the same shadow. *)
Definition is_lasso c w :=
  mem c classes && forallb (fun g => mem g groups) w && essential c w
  && mem (pair_of c w) (map (pair_of c) (prefixes (removelast w))).

Definition lasso_clause c w := implies [kept c] (map (fun u => kept (class c u)) (prefixes w)).

(** A class needs a cover unless it is forced, or idle for a forced class. *)
Definition needs_cover q :=
  mem q classes && negb (existsb (fun c => same c q || same (idle c) (Some q)) (filter forced classes)).

Context {HT : Canonical T}.
Variable I : list node.
Hypothesis HI : closed I.

Lemma inner_extends c x v : In (c, x) I -> incl v groups -> essential c (x ++ v) = true ->
  (forall u, In u (prefixes v) -> ~ In (kept (class c (x ++ u))) I) -> In (c, x ++ v) I.
Proof.
  intros Hx. induction v as [|g v IH] using rev_ind; [now rewrite app_nil_r|].
  rewrite prefixes_snoc, app_assoc. intros [Hv [Hg _]%incl_cons_inv]%incl_app_inv ess unkept.
  destruct (closed_target I HI c (x ++ v) g) as [K|]; try easy.
  - apply IH; eauto using essential_prefix, in_or_app.
  - rewrite <- app_assoc in K. destruct (unkept (v ++ [g])); [apply in_elt | easy].
Qed.

(** Otherwise the cycle could be repeated, and the model would have words of every length. *)
Theorem lasso_holds c w : is_lasso c w = true -> holds (fun n => In n I) (lasso_clause c w).
Proof.
  unfold is_lasso. rewrite !andb_true_iff, forallb_forall. setoid_rewrite mem_true.
  intros [[[_ Hw] ess] (u & [= Ec Es] & [Hu P]%in_prefixes)%in_map_iff]. apply holds_from. intros root.
  assert (proper_prefix u w) as (v & Hv & ->).
  { destruct (snoc_cases w) as [->|(x & g & ->)]; [destruct P, u; easy|].
    rewrite removelast_last in P. now apply proper_prefix_snoc. }
  edestruct (Exists_dec (fun n => In n I)) as [found|none]; [intros; apply in_dec, eq_dec | exact found |].
  assert (unkept : forall p, p <> [] -> prefix p (u ++ v) -> ~ In (kept (class c p)) I).
  { intros p ? ? ?. apply none, Exists_map, Exists_exists. exists p. now rewrite in_prefixes. }
  apply incl_app_inv in Hw as [Gu Gv]. rewrite class_app in Ec. rewrite shadow_app in Es by easy.
  assert (pump : forall k, exists x, In (c, x) I /\ k < length x /\ pair_of c x = pair_of c u).
  { induction k as [|k (x & Hx & long & [= Xc Xs])].
    - exists u. split; [|split; [destruct u; simpl; [easy | lia] | easy]].
      apply (inner_extends c [] u); eauto using essential_prefix.
      intros p [? [r ->]]%in_prefixes. apply unkept; [easy|]. exists (r ++ v). now rewrite app_assoc.
    - assert (x <> []) by now destruct x. exists (x ++ v). split; [|split].
      + apply inner_extends; try easy; [rewrite essential_app in * by easy; now rewrite Xc, Xs|].
        intros p [? [r ->]]%in_prefixes. rewrite class_app, Xc, <- class_app.
        apply unkept; [now destruct u|]. exists r. now rewrite app_assoc.
      + rewrite app_length. destruct v; simpl; [easy | lia].
      + unfold pair_of. rewrite class_app, shadow_app by easy. congruence. }
  destruct (words_bounded I) as [k short], (pump k) as (x & ?%short & ? & _). lia.
Qed.

(** On a path from a kept class, the last kept class reads past the rest, and so past each factor of it. *)
Theorem path_cut p w : In (kept p) I -> incl w groups -> exists u v, w = u ++ v /\
  forall x y, prefix y v -> suffix x y -> essential (class p u) x = true -> In (class p u, x) I.
Proof.
  intros Hp Hw. enough (exists u v, w = u ++ v /\ forall y, prefix y v -> reading I (class p u) y) as (u & v & ? & R).
  { exists u, v. split; [easy|]. intros x y ?%R ? ?. apply reading_inner; eauto using reading_suffix. }
  assert (stop : forall x, In (kept (class p x)) I ->
    exists u v, x = u ++ v /\ forall y, prefix y v -> reading I (class p u) y).
  { intros x ?. exists x, []. rewrite app_nil_r. split; [easy|]. now intros [|] [? ?]. }
  induction w as [|g w IH] using rev_ind; [now apply stop|].
  apply incl_app_inv in Hw as [(u & v & -> & R)%IH [Hg _]%incl_cons_inv]. rewrite <- app_assoc.
  destruct (reading_step I HI _ v g (R v (ex_intro _ [] (eq_sym (app_nil_r v)))) Hg).
  - apply stop. now rewrite class_app.
  - exists u, (v ++ [g]). split; [easy|]. intros y [[|h t] E]; [rewrite app_nil_r in E; now subst|].
    apply R, (proper_prefix_snoc y v g). now exists (h :: t).
Qed.

Lemma reading_meets c w : reading I c w -> needs_cover (class c w) = true -> class c (core c w) = class c w.
Proof.
  intros R [_ needs%negb_true_iff%not_true_iff_false]%andb_true_iff. destruct (sameP w []) as [->|Hw]; [easy|].
  pose proof (core_class c w Hw) as F. destruct (inner_spec I HI _ _ R) as [Hc _]. destruct (core c w); [|easy].
  destruct (accepts c) eqn:A.
  - destruct needs. apply existsb_exists. exists c.
    unfold forced. now rewrite filter_In, !orb_true_iff, !same_true; auto.
  - rewrite (idle_unique c c) in F by easy. now injection F.
Qed.

(** If a class is not kept, then for each group that enters it some inner node ends with that group there. *)
Theorem group_cover p g : In p classes -> In g groups -> needs_cover (step p g) = true ->
  In (kept (step p g)) I \/ exists c w, In (c, w ++ [g]) I /\ class c (w ++ [g]) = step p g.
Proof.
  intros (c & w & R & <-)%(reading_reaches I HI) Hg. rewrite <- class_snoc. intros needs.
  destruct (reading_step I HI c w g R Hg) as [|R']; [now left|]. rewrite <- (reading_meets _ _ R' needs).
  unfold reading in R'. pose proof (core_suffix c (w ++ [g])) as S.
  destruct (core c (w ++ [g])) as [|h u]; [now left|].
  apply suffix_snoc in S as (t & E & _); [|easy]. rewrite E in *. eauto.
Qed.

(** The same for each word that leads to the class. *)
Theorem ending_cover p v : In p classes -> incl v groups -> needs_cover (class p v) = true ->
  In (kept (class p v)) I \/ exists c w x, In (c, w) I /\ w <> [] /\ class c w = class p v /\ suffix w (x ++ v).
Proof.
  intros (x & Hx & <-)%reachable Hv. rewrite <- class_app. intros needs.
  destruct (path_cut 0 (x ++ v)) as (u & y & E & inner);
    [now apply (closed_forced I HI); [apply initial_class|] | now apply incl_app |].
  rewrite E, class_app in *. set (c := class 0 u) in *. pose proof (core_suffix c y) as S.
  assert (R : reading I c y) by (apply (inner _ y); [exists []; now rewrite app_nil_r | easy | apply core_essential]).
  rewrite <- (reading_meets _ _ R needs). unfold reading in R. destruct (core c y) as [|h t]; [now left | right].
  exists c, (h :: t), x. repeat split; try easy. destruct S as [r ->]. exists (u ++ r). now rewrite E, app_assoc.
Qed.

Theorem class_cover q : needs_cover q = true ->
  In (kept q) I \/ exists c w g, In (c, w ++ [g]) I /\ class c (w ++ [g]) = q.
Proof.
  intros needs. pose proof needs as [Hq%mem_true _]%andb_true_iff.
  destruct (ending_cover q []) as [|(c & x & _ & ? & ? & ? & _)]; try easy; [now left | right].
  destruct (snoc_cases x) as [|(w & g & ->)]; [easy | eauto].
Qed.

(** * What the nodes that have not been made must pay

    Sort them into disjoint kinds in any way, and give each kind a price that none of its nodes undercuts.
    Then a kind may be charged its price as soon as the model has one of its nodes. *)

Section Kinds.
Context {kind : Type} (has_kind : kind -> node -> bool) (price : kind -> N).
Variables (made : list node) (kinds : list kind).

Definition beyond k := existsb (fun n => has_kind k n && negb (mem n made)) I.

Theorem priced_cost : NoDup made -> NoDup kinds ->
  (forall k k' n, In k kinds -> In k' kinds -> has_kind k n = true -> has_kind k' n = true -> k = k') ->
  (forall k n, In k kinds -> live n -> ~ In n made -> has_kind k n = true -> (price k <= cost n)%N) ->
  (sum cost (filter (fun n => mem n I) made) + sum price (filter beyond kinds) <= sum cost I)%N.
Proof.
  intros ? ? disjoint valid. rewrite (sum_split cost (fun n => mem n made) I). apply N.add_le_mono.
  - apply sum_incl; [now apply NoDup_filter|]. intros n. now rewrite !filter_In, !mem_true.
  - apply (sum_inject (fun k n => has_kind k n = true)); [now apply NoDup_filter|..].
    + intros k [Hk (n & Hn & [? unmade]%andb_true_iff)%existsb_exists]%filter_In. exists n.
      rewrite filter_In. repeat split; try easy.
      apply valid; try easy; [now apply HI | now apply mem_false, negb_true_iff].
    + intros k k' n [? _]%filter_In [? _]%filter_In. now apply disjoint.
Qed.
End Kinds.

End Cuts.
