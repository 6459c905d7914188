(** The whole formula, which may be infinite, and its finite models. *)

From Dsamin Require Export Classes.

(** If all premises are true, so is one of the conclusions. *)
Record clause (V : Type) := implies { premises : list V; conclusions : list V }.
Arguments implies {V}.
Arguments premises {V}.
Arguments conclusions {V}.

Definition holds {V} (is_true : V -> Prop) (C : clause V) :=
  Forall is_true (premises C) -> Exists is_true (conclusions C).

Definition only_if {A} (condition : bool) (x : A) := if condition then [x] else [].

Section Models.
Context {T : Table}.

(** The variable of a root says that its class is kept; that of another node, that it is inner. *)
Definition kept (c : nat) : node := (c, []).

Definition forced_clauses := map (fun c => implies [] [kept c]) (filter forced classes).

(** The target, prefix and suffix clause of the child of [(c, w)] by the group [g]. *)
Definition child_clauses c w g : list (clause node) :=
  let x := w ++ [g] in
  let free := negb (barred c x) in
  only_if (negb (accepts (class c x) || same (kept (class c x)) (c, w)))
    (implies [(c, w)] (kept (class c x) :: only_if free (c, x)))
  ++ only_if free (implies [(c, x)] [(c, w)])
  ++ only_if (free && negb (mem (fallback c x) [[]; w])) (implies [(c, x)] [(c, fallback c x)]).

Definition expansion_clauses (n : node) := let (c, w) := n in flat_map (child_clauses c w) (continuations c w).

Definition satisfies (I : list node) := Forall (holds (fun n => In n I)).

(** A finite model is the list of its true variables. Its cost is [sum cost I]. *)
Record model (I : list node) : Prop := {
  model_once : NoDup I;
  model_live : forall n, In n I -> live n;
  model_forced : satisfies I forced_clauses;
  model_expansions : forall n, live n -> satisfies I (expansion_clauses n)
}.

(** What the clauses say, without the cases that they leave out. *)
Record closed (I : list node) : Prop := {
  closed_once : NoDup I;
  closed_live : forall n, In n I -> live n;
  closed_forced : forall c, In c classes -> forced c = true -> In (kept c) I;
  closed_target : forall c w g, In (c, w) I -> In g groups -> essential c (w ++ [g]) = true ->
    In (kept (class c (w ++ [g]))) I \/ In (c, w ++ [g]) I;
  closed_prefix : forall c w g, In (c, w ++ [g]) I -> In (c, w) I;
  closed_suffix : forall c w, In (c, w) I -> In (c, fallback c w) I
}.

Lemma Forall_only_if {A} (P : A -> Prop) b x : Forall P (only_if b x) <-> (b = true -> P x).
Proof. destruct b; simpl; rewrite ?Forall_cons_iff; intuition easy. Qed.

Lemma holds_from {V} (P : V -> Prop) x l : holds P (implies [x] l) <-> (P x -> Exists P l).
Proof. unfold holds. simpl. rewrite Forall_cons_iff. intuition. Qed.

Lemma Exists_one {V} (P : V -> Prop) x : Exists P [x] <-> P x.
Proof. rewrite Exists_cons, Exists_nil. tauto. Qed.

Lemma satisfies_forced I :
  satisfies I forced_clauses <-> forall c, In c classes -> forced c = true -> In (kept c) I.
Proof.
  unfold satisfies, forced_clauses. rewrite Forall_map, Forall_forall. unfold holds. simpl.
  setoid_rewrite filter_In. setoid_rewrite Exists_one. split; [auto | intros H c [? ?] _; auto].
Qed.

Lemma satisfies_expansion I c w : satisfies I (expansion_clauses (c, w)) <->
  forall g, In g groups -> essential c (w ++ [g]) = true -> satisfies I (child_clauses c w g).
Proof.
  unfold satisfies, expansion_clauses, continuations. rewrite Forall_flat_map, Forall_forall.
  setoid_rewrite filter_In. split; [auto | intros H g [? ?]; auto].
Qed.

Lemma satisfies_child I c w g : let x := w ++ [g] in satisfies I (child_clauses c w g) <->
  (accepts (class c x) = false -> In (c, w) I -> In (kept (class c x)) I \/ barred c x = false /\ In (c, x) I) /\
  (barred c x = false -> In (c, x) I -> In (c, w) I) /\
  (barred c x = false -> ~ In (fallback c x) [[]; w] -> In (c, x) I -> In (c, fallback c x) I).
Proof.
  intros x. unfold satisfies, child_clauses. fold x.
  rewrite !Forall_app, !Forall_only_if, !holds_from, !Exists_one, Exists_cons.
  rewrite andb_true_iff, !negb_true_iff, orb_false_iff, mem_false.
  assert (Exists (fun n => In n I) (only_if (negb (barred c x)) (c, x)) <-> barred c x = false /\ In (c, x) I) as ->.
  { destruct (barred c x); simpl; [now rewrite Exists_nil | now rewrite Exists_one]. }
  destruct (sameP (kept (class c x)) (c, w)) as [->|]; tauto.
Qed.

Lemma prefix_closed_root (I : list node) :
  (forall c w g, In (c, w ++ [g]) I -> In (c, w) I) -> forall c w, In (c, w) I -> In (kept c) I.
Proof. intros H c w. induction w using rev_ind; eauto. Qed.

Context {HT : Canonical T}.

Theorem model_closed I : model I <-> closed I.
Proof.
  split.
  - intros [once lives F E]. rewrite satisfies_forced in F.
    assert (child : forall c w g, live (c, w) -> In g groups -> essential c (w ++ [g]) = true ->
      satisfies I (child_clauses c w g)) by (intros c w g ?%E; now apply satisfies_expansion).
    assert (up : forall c w g, In (c, w ++ [g]) I ->
      barred c (w ++ [g]) = false /\ satisfies I (child_clauses c w g)).
    { intros c w g L%lives. destruct (live_spec _ _ L) as (_ & _ & ? & ?), (live_parent _ _ _ L). auto. }
    assert (parent : forall c w g, In (c, w ++ [g]) I -> In (c, w) I).
    { intros c w g H. destruct (up _ _ _ H) as [? ?%satisfies_child]. tauto. }
    split; try easy.
    + intros c w g H Hg ess. pose proof (lives _ H) as L.
      destruct (accepts (class c (w ++ [g]))) eqn:A.
      * left. apply F; [apply class_in, (live_spec _ _ L) | unfold forced; rewrite A; apply orb_true_r].
      * apply (child c w g L Hg), satisfies_child in ess. tauto.
    + intros c x H. destruct (snoc_cases x) as [->|(w & g & ->)]; [easy|].
      destruct (memP (fallback c (w ++ [g])) [[]; w]) as [[<-|[<-|[]]]|]; [|now apply parent in H|].
      * now apply (prefix_closed_root I parent) in H.
      * destruct (up _ _ _ H) as [? ?%satisfies_child]. tauto.
  - intros [once lives F target parent suffix]. split; try easy; [now apply satisfies_forced|].
    intros [c w] _. apply satisfies_expansion. intros g Hg ess. apply satisfies_child.
    repeat split; eauto. intros _ H. destruct (target c w g H Hg ess) as [|Hx]; [auto|].
    right. split; [apply live_spec, lives|]; easy.
Qed.

(** * Following a word through a model *)

Variable I : list node.
Hypothesis HI : closed I.

Lemma inner_spec c w : In (c, w) I ->
  In c classes /\ incl w groups /\ essential c w = true /\ barred c w = false.
Proof. intros. now apply live_spec, (closed_live I HI). Qed.

Lemma inner_kept c w : In (c, w) I -> In (kept c) I.
Proof. apply prefix_closed_root, HI. Qed.

(** The state of class [c] reads past [w], essential or not. *)
Definition reading c w := In (c, core c w) I.

Lemma reading_inner c w : essential c w = true -> reading c w <-> In (c, w) I.
Proof. unfold reading. now intros ->%core_fixed. Qed.

Lemma reading_tail c g w : reading c (g :: w) -> reading c w.
Proof. unfold reading. cbn [core]. destruct essential; [apply (closed_suffix I HI) | easy]. Qed.

Lemma reading_suffix c u w : suffix u w -> reading c w -> reading c u.
Proof. intros [v ->]. induction v; simpl; eauto using reading_tail. Qed.

Lemma reading_unbarred c w : reading c w -> barred c w = false.
Proof. rewrite <- barred_core. apply inner_spec. Qed.

Lemma reading_step c w g : reading c w -> In g groups ->
  In (kept (class c (w ++ [g]))) I \/ reading c (w ++ [g]).
Proof.
  intros R Hg. unfold reading. pose proof (core_class c _ (snoc_not_nil w g)) as F.
  pose proof (core_essential c (w ++ [g])) as ess. pose proof (core_suffix c (w ++ [g])) as S.
  destruct (core c (w ++ [g])) as [|h u]; [right; now apply inner_kept in R|].
  apply suffix_snoc in S as (t & E & S); [|easy]. rewrite <- F, E in *.
  apply (closed_target I HI); try easy.
  apply reading_inner; [eapply essential_prefix | eapply reading_suffix]; eassumption.
Qed.

(** Every class is that of a word that some kept class reads past. *)
Lemma reading_reaches q : In q classes -> exists c w, reading c w /\ class c w = q.
Proof.
  intros (x & Hx & <-)%reachable. induction x as [|g x IH] using rev_ind.
  - exists 0, []. split; [|easy]. now apply (closed_forced I HI); [apply initial_class|].
  - apply incl_app_inv in Hx as [Hx [Hg _]%incl_cons_inv]. destruct (IH Hx) as (c & w & R & E).
    rewrite class_snoc, <- E, <- class_snoc.
    destruct (reading_step c w g R Hg); [now exists (class c (w ++ [g])), [] | eauto].
Qed.

End Models.
