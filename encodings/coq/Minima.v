(** In a minimal DSA every inequality of the soundness proof is an equality, so it is the DSA of its model. *)

From Dsamin Require Export Soundness Converse.

Section Minima.
Context {Sigma : Alphabet}.

(** [D] is [E] with other names for its states. *)
Record renames (name : nat -> nat) (E D : dsa) : Prop := {
  names_differ : forall c d, In c (states E) -> In d (states E) -> name c = name d -> c = d;
  same_states : forall q, In q (states D) <-> In q (map name (states E));
  same_initial : initial D = name (initial E);
  same_final : forall c, In c (states E) -> In (name c) (final D) <-> In c (final E);
  same_transitions : forall t,
    In t (transitions D) <-> In t (map (fun '(c, label, d) => (name c, label, name d)) (transitions E))
}.

Context {T : Table} {G : Grouping Sigma T} {HT : Canonical T}.

Section Tight.
Variables (D : dsa) (K : list nat) (state : nat -> nat) (I : list node) (J : list (nat * list letter)).
Hypotheses (HD : is_dsa D) (start : has_class D (initial D) 0) (C : choice D K state) (HI : closed I).
Hypotheses (once : NoDup J) (spec : forall c w, In (c, w) J <-> inner D K state c w = true).
Hypotheses (sub : incl (spelt I) J) (small : (N.of_nat (size D) <= sum cost I)%N).

Let E := dsa_of I.

Lemma sizes_meet : (sum spelt_cost J <= sum spelt_cost (spelt I))%N.
Proof.
  rewrite <- cost_spelt, <- small, size_as_sum, (inner_cost D HD K state C J) by (easy || apply HI).
  apply N.add_le_mono; eauto using roots_are_states, leaves_are_labels.
Qed.

Lemma same_inner n : In n (spelt I) <-> In n J.
Proof.
  split; [apply sub|]. intros H. apply (sum_tight spelt_cost _ J); auto using sizes_meet; [apply spelt_once, HI|].
  destruct n as [c w]. apply spec, (inner_facts D HD K state C) in H as (? & ? & ? & _). now apply cost_of_one_positive.
Qed.

Lemma state_in_K c : In c (states E) -> In c K.
Proof. now intros [? _]%in_states%(in_spelt I c [])%sub%spec%inner_true. Qed.

Lemma names_injective c d : In c (states E) -> In d (states E) -> state c = state d -> c = d.
Proof. intros ?%state_in_K ?%state_in_K. now apply (state_injective D K state C). Qed.

Lemma transition_has_label c x d : In (c, x, d) (transitions E) ->
  exists q', In (state c, x, q') (transitions D) /\ has_class D q' d.
Proof.
  intros [L ->]%in_transitions. assert (L' : In (c, x) (leaves J)).
  { rewrite in_leaves in *. now setoid_rewrite <- same_inner. }
  destruct (leaf_is_label D HD K state C J spec c x L') as (Hc & q' & H). exists q'. split; [easy|].
  apply in_leaves in L' as [(w & a & -> & (_ & ? & _)%spec%inner_true & _) _].
  apply (move_class D (state c)); [now apply C | easy | now apply longest_label].
Qed.

Notation weigh := (fun t : nat * list letter * nat => label_size (fst t)).

Lemma states_fit : NoDup (map state (states E)) /\ incl (map state (states E)) (states D).
Proof.
  split; [apply NoDup_map_injective; [apply names_injective | now apply dsa_of_is_dsa]|].
  intros q (c & <- & ?%state_in_K)%in_map_iff. now apply C.
Qed.

Lemma parts_meet :
  length (states D) <= length (states E) /\ (sum weigh (transitions D) <= sum weigh (transitions E))%N.
Proof.
  pose proof small as total. rewrite <- (dsa_of_size I HI), !size_as_sum in total. fold E in total.
  pose proof (NoDup_incl_length (proj1 states_fit) (proj2 states_fit)) as few. rewrite map_length in few.
  enough (sum weigh (transitions E) <= sum weigh (transitions D))%N by (unfold len in *; lia).
  pose proof (dsa_of_is_dsa I HI) as HE.
  apply (sum_inject (fun s t => (state (fst (fst s)), snd (fst s)) = fst t)); [apply HE|..].
  - intros [[c x] d] (q' & ? & _)%transition_has_label. now exists (state c, x, q').
  - intros [[c x] d] [[c' x'] d'] t H H' <- [= Ec ->].
    apply names_injective in Ec as ->; [|apply (transitions_fit _ HE _ _ _ H') | apply (transitions_fit _ HE _ _ _ H)].
    f_equal. eapply (one_target _ HE); eassumption.
Qed.

Lemma all_states_named : incl (states D) (map state (states E)).
Proof. apply NoDup_length_incl; [apply states_fit | rewrite map_length; apply parts_meet | apply states_fit]. Qed.

Lemma named_by_class q c : In q (states D) -> has_class D q c -> q = state c.
Proof.
  intros (d & <- & ?%state_in_K)%all_states_named%in_map_iff ?.
  f_equal. apply (one_class D (state d)); [now apply C | easy].
Qed.

Lemma tight_renames : renames state E D.
Proof.
  pose proof (dsa_of_is_dsa I HI) as HE. split.
  - apply names_injective.
  - split; [apply all_states_named | apply states_fit].
  - apply named_by_class; [apply HD | easy].
  - intros c Hc. destruct (choice_class D K state C c (state_in_K c Hc)) as (_ & _ & A).
    specialize (A []). cbn [resume map class] in A. rewrite <- mem_true, (A : mem _ _ = _).
    unfold E. cbn [dsa_of final]. now rewrite filter_In.
  - set (image := map _ (transitions E)). assert (inside : incl image (transitions D)).
    { intros t ([[c x] d] & <- & (q' & H & ?)%transition_has_label)%in_map_iff.
      rewrite <- (named_by_class q' d); [easy | now apply (transitions_fit D HD) in H | easy]. }
    intros t. split; [|apply inside]. intros ?. apply (sum_tight weigh image (transitions D)); try easy.
    + apply NoDup_map_injective; [|apply HE].
      intros [[c x] d] [[c' x'] d'] (? & _ & ?)%(transitions_fit _ HE) (? & _ & ?)%(transitions_fit _ HE)
        [= Ec -> Ed].
      apply names_injective in Ec, Ed; congruence || easy.
    + unfold image. rewrite sum_map, (sum_ext _ weigh (transitions E)); [apply parts_meet | now intros [[]]].
    + unfold label_size. lia.
Qed.
End Tight.

Theorem minimal_has_model D : is_minimal D ->
  exists I name, model I /\ (sum cost I <= N.of_nat (size D))%N /\ renames name (dsa_of I) D.
Proof.
  intros [R least]. pose proof R as [HD _]. pose proof (initial_has_class D R) as start.
  destruct (complete_choice D HD start) as (K & state & C & HK).
  destruct (inner_listed D HD K state C HK) as (I & J & HI & once & spec & sub).
  exists I, state. split; [now apply model_closed|]. split; [now apply (listed_cost D HD K state C J)|].
  apply (tight_renames D K state I J); try easy.
  rewrite <- (dsa_of_size I HI). pose proof (least _ (dsa_of_recognises I HI)). lia.
Qed.

End Minima.
