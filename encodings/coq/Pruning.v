(** What the searches rely on: least models, the cuts for the fewest states, and the priced floor. *)

From Dsamin Require Export Cuts.

Section Pruning.
Context {T : Table} {HT : Canonical T}.

(** What the clauses force to be inner at [c], if no class outside [keep] is kept. *)
Inductive needed (keep : nat -> bool) (c : nat) : list nat -> Prop :=
| needed_root : needed keep c []
| needed_child w g : needed keep c w -> In g groups -> essential c (w ++ [g]) = true ->
    keep (class c (w ++ [g])) = false -> needed keep c (w ++ [g])
| needed_parent w g : needed keep c (w ++ [g]) -> needed keep c w
| needed_fallback w : needed keep c w -> needed keep c (fallback c w).

Theorem needed_is_inner I keep c w : closed I -> (forall d, In (kept d) I -> keep d = true) ->
  In (kept c) I -> needed keep c w -> In (c, w) I.
Proof.
  intros HI within root. induction 1 as [|w g _ IH Hg ess unkept| |]; eauto using closed_prefix, closed_suffix.
  destruct (closed_target I HI c w g IH Hg ess) as [?%within|]; [congruence | easy].
Qed.

(** If the needed words are finitely many and not barred, they are a model. By the last theorem it is the least. *)
Theorem least_model I keep : NoDup I -> (forall n, In n I -> live n) ->
  (forall c, In c classes -> forced c = true -> keep c = true) ->
  (forall c w, In (c, w) I <-> In c classes /\ keep c = true /\ needed keep c w) -> model I.
Proof.
  intros once lives F spec. apply model_closed. split; unfold kept; try easy.
  - intros. apply spec. auto using needed_root.
  - intros c w g (? & ? & ?)%spec ? ?. rewrite !spec.
    destruct (keep (class c (w ++ [g]))) eqn:E; auto using needed_root, needed_child, class_in.
  - intros c w g (? & ? & ?)%spec. apply spec. eauto using needed_parent.
  - intros c w (? & ? & ?)%spec. apply spec. auto using needed_fallback.
Qed.

(** A model with more than the needed words costs more, so an optimum is the least model of its kept classes. *)
Theorem larger_costs_more I J n : model I -> model J -> incl J I -> In n I -> ~ In n J -> (sum cost J < sum cost I)%N.
Proof.
  intros HI HJ sub Hn outside. pose proof (cost_positive n (model_live I HI n Hn)).
  apply N.nle_gt. intros ?. apply outside, (sum_tight cost J I); try easy. apply HJ.
Qed.

(** If the state at [c] fails with the classes [U] unkept, then a model that keeps [c] keeps one of them. *)
Theorem state_cut I U c : closed I -> let keep d := negb (mem d U) in
  (exists w, needed keep c w /\ barred c w = true) \/ (forall k, exists w, needed keep c w /\ k < length w) ->
  holds (fun n => In n I) (implies [kept c] (map kept U)).
Proof.
  intros HI keep fails. apply holds_from. intros root.
  edestruct (Exists_dec (fun n => In n I)) as [found|none]; [intros; apply in_dec, eq_dec | exact found |].
  assert (inner : forall w, needed keep c w -> In (c, w) I).
  { intros w. apply needed_is_inner; try easy. intros d ?. apply negb_true_iff, mem_false. intros ?.
    apply none, Exists_map, Exists_exists. eauto. }
  destruct fails as [(w & (_ & _ & _ & ?)%inner%(inner_spec I HI) & ?)|long]; [congruence|].
  destruct (words_bounded I) as [k short], (long k) as (w & ?%inner%short & ?). lia.
Qed.

(** The priced floor. Each class pays for its state, or if it may and that is less, for all its covers. *)
Definition entries q := filter (fun g => existsb (fun p => same (step p g) q) classes) groups.

Definition class_floor (price : nat -> nat -> N) q :=
  if forced q then cost (kept q) else if needs_cover q then N.min (cost (kept q)) (sum (price q) (entries q)) else 0%N.

Theorem priced_floor I price : closed I ->
  (forall c w g, live (c, w ++ [g]) -> (price (class c (w ++ [g])) g <= cost (c, w ++ [g]))%N) ->
  (sum (class_floor price) classes <= sum cost I)%N.
Proof.
  intros HI valid. set (of_class q := filter (fun n : node => same (class (fst n) (snd n)) q) I).
  assert (in_class : forall q c w, In (c, w) (of_class q) <-> In (c, w) I /\ class c w = q).
  { intros. unfold of_class. now rewrite filter_In, same_true. }
  transitivity (sum cost (flat_map of_class classes)).
  - rewrite sum_flat_map. apply sum_le. intros q Hq. unfold class_floor.
    assert (root : In (kept q) I -> (cost (kept q) <= sum cost (of_class q))%N).
    { intros. rewrite <- (sum_incl cost [kept q]); [cbn [sum]; lia | now repeat constructor|].
      intros n [<-|[]]. now apply in_class. }
    destruct (forced q) eqn:F; [now apply root, HI|]. destruct (needs_cover q) eqn:needs; [|lia].
    destruct (memP (kept q) I) as [?%root|unkept]; [lia|]. rewrite N.le_min_r.
    apply (sum_inject (fun g n => last (snd n) 0 = g)); [apply NoDup_filter, seq_NoDup | | congruence].
    intros g [Hg (p & Hp & <-%same_true)%existsb_exists]%filter_In.
    destruct (group_cover I HI p g Hp Hg needs) as [|(c & w & ? & <-)]; [easy|].
    exists (c, w ++ [g]). rewrite in_class. repeat split; [easy | apply last_last | now apply valid, HI].
  - apply sum_incl; [|now intros [c w] (q & _ & ?%in_class)%in_flat_map].
    apply NoDup_flat_map; [apply seq_NoDup | intros; apply NoDup_filter, HI|].
    now intros p q [c w] [_ <-]%in_class [_ <-]%in_class.
Qed.

End Pruning.
