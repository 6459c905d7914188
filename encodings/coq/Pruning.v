(** What the searches rely on: least models, the cuts for the fewest states, and the floor. *)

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

(** The floor. [J] is a part of a model. Each class that needs a cover and has no node in [J] will get
    a node of its own, and so may be charged any price that none of those undercuts. *)
Theorem floor_holds I J (waiting : list nat) price : closed I -> NoDup J -> incl J I -> NoDup waiting ->
  (forall q, In q waiting -> needs_cover q = true /\ forall c w, In (c, w) J -> class c w <> q) ->
  (forall c w, In (c, w) I -> In (class c w) waiting -> (price (class c w) <= cost (c, w))%N) ->
  (sum cost J + sum price waiting <= sum cost I)%N.
Proof.
  intros HI ? sub ? uncovered valid. rewrite (sum_split cost (fun n => mem n J) I). apply N.add_le_mono.
  - apply sum_incl; [easy|]. intros n ?. rewrite filter_In, mem_true. auto.
  - apply (sum_inject (fun q n => class (fst n) (snd n) = q)); [easy | | congruence].
    intros q Hq. destruct (uncovered q Hq) as [needs absent].
    assert (exists c w, In (c, w) I /\ class c w = q) as (c & w & ? & E).
    { destruct (class_cover I HI q needs) as [|(c & w & g & ?)]; [now exists q, [] | eauto]. }
    exists (c, w). rewrite filter_In, negb_true_iff, mem_false. subst q.
    repeat split; auto. intros Hw. now apply (absent c w).
Qed.

End Pruning.
