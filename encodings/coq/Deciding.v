(** Small cases are decided by computation: whether a table is canonical, and what the least cost is. *)

From Dsamin Require Export Checker.

Section Deciding.
Context {T : Table}.

(** The pairs of classes that a word shorter than [rounds] tells apart. *)
Fixpoint told_apart rounds : list (nat * nat) :=
  match rounds with
  | 0 => []
  | S rounds =>
    let known := told_apart rounds in
    filter (fun '(c, d) => xorb (accepts c) (accepts d) || existsb (fun g => mem (step c g, step d g) known) groups)
      (list_prod classes classes)
  end.

(** The classes must be numbered so that each but the first is entered from an earlier one. *)
Definition is_canonical :=
  let apart := told_apart (length classes) in
  mem 0 classes && forallb (fun g => (1 <=? weight g)%N) groups &&
  forallb (fun c =>
    forallb (fun g => mem (step c g) classes) groups
    && (same c 0 || existsb (fun '(d, g) => same (step d g) c) (list_prod (seq 0 c) groups))
    && forallb (fun d => same c d || mem (c, d) apart) classes) classes.

Lemma told_apart_sound rounds : forall c d, In (c, d) (told_apart rounds) ->
  exists w, incl w groups /\ accepts (class c w) <> accepts (class d w).
Proof.
  induction rounds as [|k IH]; [easy|].
  intros c d [_ [H|(g & ? & (w & ? & ?)%mem_true%IH)%existsb_exists]%orb_true_iff]%filter_In.
  - exists []. split; [easy|]. simpl. now destruct (accepts c), (accepts d).
  - exists (g :: w). auto using incl_cons.
Qed.

Theorem is_canonical_sound : is_canonical = true -> Canonical T.
Proof.
  unfold is_canonical. rewrite !andb_true_iff, mem_true, !forallb_forall. intros [[first heavy] each].
  split; [easy | | now intros g ?%heavy%N.leb_le | |].
  - intros c g [[H _]%andb_true_iff _]%each%andb_true_iff. rewrite forallb_forall in H.
    destruct (g <? length weights) eqn:E; [now apply mem_true, H, in_range, Nat.ltb_lt|].
    unfold step. now rewrite E.
  - intros c. induction c as [c IH] using lt_wf_ind. intros Hc.
    destruct (proj1 (andb_true_iff _ _) (each c Hc)) as [[_ entered]%andb_true_iff _].
    apply orb_true_iff in entered as [->%same_true|([d g] & [?%in_range ?]%in_prod_iff & E%same_true)%existsb_exists].
    + now exists [].
    + destruct (IH d) as (w & ? & <-); [easy | apply in_range; apply in_range in Hc; lia |].
      exists (w ++ [g]). rewrite class_snoc. auto using incl_app, incl_cons, incl_nil_l.
  - intros c d [_ H]%each%andb_true_iff Hd alike. rewrite forallb_forall in H.
    apply H, orb_true_iff in Hd as [?%same_true|(w & ?%alike & ?)%mem_true%told_apart_sound]; easy.
Qed.

Definition violated (J : list node) (C : clause node) :=
  forallb (fun n => mem n J) (premises C) && negb (existsb (fun n => mem n J) (conclusions C)).

Definition first_violated J := find (violated J) (forced_clauses ++ flat_map expansion_clauses J).

Lemma violated_spec J C : violated J C = false -> holds (fun n => In n J) C.
Proof.
  unfold violated. intros H P. rewrite Forall_forall in P. apply Exists_exists.
  rewrite (proj2 (forallb_forall _ _)) in H by (intros; now apply mem_true, P).
  apply negb_false_iff, existsb_exists in H as (n & ? & ?%mem_true). eauto.
Qed.

(** Tries every way to satisfy a clause that [J] violates, until the cost reaches the bound. *)
Fixpoint costs_at_least (depth : nat) bound J :=
  if (bound <=? sum cost J)%N then true else
  match depth, first_violated J with
  | S depth, Some C => forallb (fun n => costs_at_least depth bound (n :: J)) (conclusions C)
  | _, _ => false
  end.

Theorem costs_at_least_sound I bound depth : model I -> forall J, NoDup J -> incl J I ->
  costs_at_least depth bound J = true -> (bound <= sum cost I)%N.
Proof.
  intros HI. induction depth as [|depth IH]; intros J once sub; cbn [costs_at_least];
    (destruct (N.leb_spec bound (sum cost J)); [pose proof (sum_incl cost J I once sub); lia|]); [easy|].
  destruct first_violated as [C|] eqn:E; [|easy]. rewrite forallb_forall. intros all.
  apply find_some in E as [HC [P unmet%negb_true_iff%not_true_iff_false]%andb_true_iff].
  assert (H' : holds (fun n => In n I) C).
  { apply in_app_iff in HC as [HC|(n & ? & HC)%in_flat_map]; clear P all unmet;
      revert C HC; apply Forall_forall, HI. now apply HI, sub. }
  rewrite forallb_forall in P. unfold holds in H'. rewrite Forall_forall, Exists_exists in H'.
  destruct H' as (n & Hn & ?); [intros; now apply sub, mem_true, P|].
  apply (IH (n :: J)); auto using incl_cons. constructor; [|easy].
  intros ?%mem_true. apply unmet, existsb_exists. eauto.
Qed.

Definition is_model (I : list node) :=
  same (nodup eq_dec I) I && forallb (fun n => mem n (made I) && negb (barred (fst n) (snd n))) I
  && match first_violated I with None => true | Some _ => false end.

Theorem is_model_sound I : is_model I = true -> model I.
Proof.
  unfold is_model. rewrite !andb_true_iff, same_true, forallb_forall. intros [[once each] met].
  destruct first_violated eqn:E; [easy|]. pose proof (find_none _ _ E) as sat.
  apply (no_open_node_gives_model I); try apply incl_refl.
  - rewrite <- once. apply NoDup_nodup.
  - apply Forall_forall. intros [c x]. induction x as [|g w IH] using rev_ind;
      intros [[[E' ?]|(u & h & E' & ? & ? & ?)]%mem_true%in_made ?%negb_true_iff]%each%andb_true_iff.
    + now constructor.
    + now destruct u.
    + now destruct w.
    + apply app_inj_tail in E' as [<- <-]. constructor; auto.
  - now intros n [?%mem_true _]%each%andb_true_iff.
  - apply Forall_forall. auto using violated_spec, in_or_app.
  - intros n ?. apply Forall_forall. intros C ?. apply violated_spec, sat, in_or_app. right. apply in_flat_map. eauto.
Qed.

End Deciding.
