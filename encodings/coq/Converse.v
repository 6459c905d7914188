(** Every finite model gives a DSA for the language, of exactly its cost: section 3 of lazy.md. *)

From Dsamin Require Export Runs Letters.

Section Converse.
Context {Sigma : Alphabet} {T : Table} {G : Grouping Sigma T}.
Variable I : list node.

Notation after c w := (class c (map group w)).

(** The states are the kept classes. The labels are the children of inner words that are not inner. *)
Definition dsa_of : dsa :=
  let kept_classes := map fst (roots (spelt I)) in {|
    states := kept_classes;
    initial := 0;
    transitions := map (fun n => (n, after (fst n) (snd n))) (leaves (spelt I));
    final := filter accepts kept_classes
  |}.

Context {HT : Canonical T}.
Hypothesis HI : closed I.

Lemma in_states c : In c (states dsa_of) <-> In (kept c) I.
Proof.
  simpl. rewrite in_map_iff. split.
  - now intros ([d w] & <- & [H%in_spelt ->]%in_roots).
  - intros. exists (c, []). now rewrite in_roots, in_spelt.
Qed.

Lemma in_transitions c x q :
  In (c, x, q) (transitions dsa_of) <-> In (c, x) (leaves (spelt I)) /\ q = after c x.
Proof.
  simpl. rewrite in_map_iff. split; [now intros (n & [= -> <-] & ?) | intros [? ->]; now exists (c, x)].
Qed.

Lemma leaf_target c x : In (c, x) (leaves (spelt I)) -> In (kept c) I /\ x <> [] /\ In (kept (after c x)) I.
Proof.
  intros [(w & a & -> & H%in_spelt & ess) outside]%in_leaves. rewrite in_spelt, map_app in *.
  repeat split; eauto using inner_kept, snoc_not_nil.
  now destruct (closed_target I HI _ _ _ H (group_in a) ess).
Qed.

Lemma dsa_of_is_dsa : is_dsa dsa_of.
Proof.
  pose proof (spelt_once I (closed_once I HI)). split.
  - apply NoDup_map_injective; [|now apply NoDup_filter].
    now intros [c u] [d w] [_ ->]%in_roots [_ ->]%in_roots [= ->].
  - apply NoDup_map_injective; [congruence | now apply NoDup_filter, all_children_once].
  - apply in_states, (closed_forced I HI); [apply initial_class | easy].
  - apply incl_filter.
  - intros c x q [?%leaf_target ->]%in_transitions. now rewrite !in_states.
  - now intros c x q q' [_ ->]%in_transitions [_ ->]%in_transitions.
Qed.

Lemma dsa_of_size : N.of_nat (size dsa_of) = sum cost I.
Proof.
  rewrite size_as_sum, cost_spelt, forest_cost; [| apply spelt_once, HI | .. | apply HI].
  - cbn [dsa_of states transitions]. now rewrite len_map, sum_map.
  - intros c w a. rewrite !in_spelt, map_app. apply HI.
  - intros c w ?%in_spelt%(inner_spec I HI). tauto.
Qed.

Lemma reading_no_label c x : reading I c (map group x) -> longest dsa_of c x = None.
Proof.
  induction x as [|a x IH]; [easy|]. intros R. cbn [longest]. destruct lookup eqn:E.
  - apply (lookup_spec _ dsa_of_is_dsa), in_transitions in E as [[(_ & _ & _ & _ & ess) outside]%in_leaves _].
    destruct outside. now apply in_spelt, reading_inner.
  - eapply IH, reading_tail; eassumption.
Qed.

(** After one more letter the state either reads on, or moves to the right class. *)
Lemma reads_on_or_moves c u a : reading I c (map group u) ->
  reading I c (map group (u ++ [a])) \/
  longest dsa_of c (u ++ [a]) = Some (after c (u ++ [a])) /\ In (kept (after c (u ++ [a]))) I.
Proof.
  assert (ess_case : forall u, reading I c (map group u) -> essential c (map group (u ++ [a])) = true ->
    reading I c (map group (u ++ [a])) \/
    longest dsa_of c (u ++ [a]) = Some (after c (u ++ [a])) /\ In (kept (after c (u ++ [a]))) I).
  { intros w R ess. rewrite reading_inner, <- in_spelt by easy.
    destruct (memP (c, w ++ [a]) (spelt I)); [now left | right].
    assert (L : In (c, w ++ [a]) (leaves (spelt I))).
    { apply in_leaves. split; [|easy]. exists w, a. repeat split; [|easy].
      rewrite map_app in ess. apply essential_prefix in ess. now apply in_spelt, reading_inner. }
    split; [now apply (longest_label _ dsa_of_is_dsa), in_transitions | now apply leaf_target]. }
  induction u as [|b u IH]; intros R.
  - destruct (essential c (map group ([] ++ [a]))) eqn:E; [auto | left].
    unfold reading. cbn [map app core] in *. now rewrite E.
  - destruct (essential c (map group ((b :: u) ++ [a]))) eqn:E; [auto|].
    assert (lookup dsa_of c (b :: u ++ [a]) = None) as no_label.
    { destruct lookup eqn:L; [|easy].
      apply (lookup_spec _ dsa_of_is_dsa), in_transitions in L as [[(_ & _ & _ & _ & ess) _]%in_leaves _].
      simpl app in E. congruence. }
    assert (after c ((b :: u) ++ [a]) = after c (u ++ [a])) as -> by (apply inessential in E; now destruct u).
    unfold reading. cbn [map app core longest] in *. rewrite E, no_label. eapply IH, reading_tail; eassumption.
Qed.

Lemma dsa_of_resume v : forall c u, reading I c (map group u) ->
  resume dsa_of c u v = accepts (after (after c u) v).
Proof.
  induction v as [|a v IH]; intros c u R; cbn [resume].
  - destruct (sameP u []) as [->|]; cbn [andb].
    + apply in_states in R. apply eq_true_iff_eq. rewrite mem_true. cbn [dsa_of final map class]. now rewrite filter_In.
    + symmetry. apply (unbarred_rejects c (map group u)); [now apply (reading_unbarred I) | now destruct u].
  - replace (after (after c u) (a :: v)) with (after (after c (u ++ [a])) v) by now rewrite map_app, class_app.
    destruct (reads_on_or_moves c u a R) as [R'|[-> ?]]; [rewrite reading_no_label by easy|]; now rewrite IH.
Qed.

Lemma dsa_of_recognises : recognises dsa_of.
Proof.
  split; [apply dsa_of_is_dsa|]. intros w. rewrite (accepted_computed _ dsa_of_is_dsa), dsa_of_resume; [easy|].
  apply in_states, dsa_of_is_dsa.
Qed.

End Converse.

Theorem model_gives_dsa `{Grouping} {HT : Canonical T} I : model I ->
  recognises (dsa_of I) /\ N.of_nat (size (dsa_of I)) = sum cost I.
Proof. intros HI%model_closed. split; [now apply dsa_of_recognises | now apply dsa_of_size]. Qed.
