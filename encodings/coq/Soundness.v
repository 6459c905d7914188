(** Every DSA for the language gives a model that costs at most its size: section 2 of lazy.md. *)

From Dsamin Require Export Runs Letters.

Section Soundness.
Context {Sigma : Alphabet} {T : Table} {G : Grouping Sigma T} {HT : Canonical T}.
Variable D : dsa.
Hypothesis HD : is_dsa D.

Notation after c w := (class c (map group w)).

(** The state [q] accepts what the class [c] does. *)
Definition has_class q c := In c classes /\ forall v, resume D q [] v = accepts (after c v).

Lemma same_residual c d : In c classes -> In d classes ->
  (forall v, accepts (after c v) = accepts (after d v)) -> c = d.
Proof. intros ? ? E. apply distinguished; try easy. now intros W [w <-]%spelling_exists. Qed.

Lemma one_class q c d : has_class q c -> has_class q d -> c = d.
Proof. intros [? Ec] [? Ed]. apply same_residual; try easy. intros. now rewrite <- Ec, Ed. Qed.

(** * One state *)

Section State.
Variables q c : nat.
Hypothesis Hq : has_class q c.

Lemma resume_class u v : past D q u = true -> resume D q u v = accepts (after (after c u) v).
Proof. intros. rewrite <- resume_past, <- class_app, <- map_app by easy. apply Hq. Qed.

(** Item 2. *)
Lemma past_unbarred w : past D q w = true -> barred c (map group w) = false.
Proof.
  induction w as [|a w IH]; [easy|]. intros H. apply orb_false_iff. split; [|eauto using past_tail].
  symmetry. apply (resume_class (a :: w) [] H).
Qed.

(** Item 3. *)
Lemma move_class w a q' : past D q w = true -> longest D q (w ++ [a]) = Some q' ->
  has_class q' (after c (w ++ [a])).
Proof.
  intros H E. split; [apply class_in, Hq|]. intros v.
  pose proof (resume_class w (a :: v) H) as R. simpl in R. now rewrite E, map_app, class_app in *.
Qed.

(** Item 4. *)
Lemma essential_is_label w a q' : past D q w = true -> longest D q (w ++ [a]) = Some q' ->
  essential c (map group (w ++ [a])) = true -> In (q, w ++ [a], q') (transitions D).
Proof.
  intros H E ess. apply (lookup_spec D HD). pose proof (move_class w a q' H E) as M.
  destruct w as [|b t]; cbn [longest app] in *; destruct lookup; try easy.
  pose proof (move_class t a q' (past_tail _ _ _ _ H) E) as M'.
  destruct t; apply negb_true_iff, same_false in ess; destruct ess; exact (one_class _ _ _ M M').
Qed.

Definition label_bound := 1 + list_max (map (fun t => length (snd (fst t))) (transitions D)).

Lemma long_words_alike b v : forall t, label_bound <= length t -> resume D q (b :: t) v = resume D q t v.
Proof.
  unfold label_bound. induction v as [|a v IH]; intros t long; [destruct t; [simpl in long; lia | easy]|].
  cbn [resume longest app]. destruct lookup as [q'|] eqn:E.
  - apply (lookup_spec D HD), (in_map (fun t => length (snd (fst t)))) in E.
    eapply Forall_forall in E; [|apply list_max_le, le_n]. simpl in E. rewrite app_length in E. lia.
  - rewrite IH by (rewrite app_length; lia). easy.
Qed.

(** Item 5. *)
Lemma past_is_short w : past D q w = true -> essential c (map group w) = true -> length w <= label_bound.
Proof.
  intros H ess. destruct w as [|b t]; [simpl; lia|].
  destruct (le_lt_dec label_bound (length t)) as [long|]; [|easy].
  assert (E : after c (b :: t) = after c t).
  { apply same_residual; try apply class_in, Hq. intros v.
    rewrite <- !resume_class by eauto using past_tail. now apply long_words_alike. }
  destruct t; [unfold label_bound in long; simpl in long; lia|].
  now apply negb_true_iff, same_false in ess.
Qed.
End State.

(** * One state for each kept class *)

Record choice (K : list nat) (state : nat -> nat) : Prop := {
  choice_once : NoDup K;
  choice_initial : In 0 K;
  choice_class : forall c, In c K -> In (state c) (states D) /\ has_class (state c) c
}.

Definition complete K state := forall c w a q', In c K ->
  past D (state c) w = true -> longest D (state c) (w ++ [a]) = Some q' -> In (after c (w ++ [a])) K.

Lemma move_by_label q w a q' : past D q w = true -> longest D q (w ++ [a]) = Some q' ->
  exists t, past D q t = true /\ In (q, t ++ [a], q') (transitions D).
Proof.
  intros H E. pose proof (longest_spec D HD q (w ++ [a])) as L. rewrite E in L.
  destruct L as (label & Hin & S & _).
  apply suffix_snoc in S as (t & -> & ?); [eauto using past_suffix | now apply (transitions_fit D HD) in Hin].
Qed.

(** Whether a transition can fire is decided by its own label, so a missing class can be found. *)
Lemma complete_or_more K state : choice K state ->
  complete K state \/ exists q c, In q (states D) /\ has_class q c /\ ~ In c K.
Proof.
  intros C. set (leads_out := fun '((c, (q, label, _)) : nat * (nat * list letter * nat)) =>
    same q (state c) && past D q (removelast label) && negb (mem (after c label) K)).
  destruct (find leads_out (list_prod K (transitions D))) as [[c [[q label] q']]|] eqn:E.
  - right. apply find_some in E as [[Hc Ht]%in_prod_iff E]. simpl in E.
    rewrite !andb_true_iff, same_true, negb_true_iff, mem_false in E. destruct E as [[-> H] ?].
    destruct (transitions_fit D HD _ _ _ Ht) as (_ & ? & ?). exists q', (after c label).
    destruct (snoc_cases label) as [|(w & a & ->)]; [easy|]. rewrite removelast_last in H.
    split; [easy|]. split; [|easy]. apply (move_class (state c)); [now apply C | easy | now apply longest_label].
  - left. intros c w a q' Hc H L. destruct (move_by_label _ _ _ _ H L) as (t & Ht & Hin).
    destruct (choice_class _ _ C c Hc) as [_ Hq].
    rewrite (one_class q' (after c (w ++ [a])) (after c (t ++ [a]))) by eauto using move_class, longest_label.
    pose proof (find_none _ _ E _ (in_prod _ _ _ _ Hc Hin)) as F. simpl in F.
    rewrite removelast_last, Ht, (proj2 (same_true _ _) eq_refl) in F. now destruct (memP (after c (t ++ [a])) K).
Qed.

Lemma complete_choice : has_class (initial D) 0 -> exists K state, choice K state /\ complete K state.
Proof.
  intros start.
  enough (grow : forall n K state, choice K state -> length classes < n + length K ->
    exists K state, choice K state /\ complete K state).
  { apply (grow (length classes) [0] (fun _ => initial D)); [|simpl; lia].
    split; [now repeat constructor | now left|]. intros c [<-|[]]. split; [apply HD | easy]. }
  induction n as [|n IH]; intros K state C room.
  - enough (length K <= length classes) by lia. apply NoDup_incl_length; [apply C|]. intros c Hc. now apply C.
  - destruct (complete_or_more K state C) as [|(q & c & ? & ? & ?)]; [eauto|].
    apply (IH (c :: K) (fun d => if same c d then q else state d)); [|simpl; lia].
    destruct C. split; [now constructor | now right|].
    intros d Hd. destruct (sameP c d) as [<-|], Hd; auto; easy.
Qed.

(** * The model *)

Section Model.
Variables (K : list nat) (state : nat -> nat).
Hypotheses (C : choice K state) (HK : complete K state).

Definition inner c w := mem c K && past D (state c) w && essential c (map group w).

(** The DSA may treat the letters of a group differently. A node is true if all its spellings are inner. *)
Definition all_inner c W := forallb (fun g => mem g groups) W && forallb (inner c) (spell W).

Lemma inner_true c w :
  inner c w = true <-> In c K /\ past D (state c) w = true /\ essential c (map group w) = true.
Proof. unfold inner. rewrite !andb_true_iff, mem_true. tauto. Qed.

Lemma all_inner_true c W :
  all_inner c W = true <-> incl W groups /\ forall w, map group w = W -> inner c w = true.
Proof.
  unfold all_inner. rewrite andb_true_iff, !forallb_forall. setoid_rewrite mem_true. now setoid_rewrite in_spell.
Qed.

Lemma state_class c : In c K -> has_class (state c) c.
Proof. apply C. Qed.

Lemma inner_parent c w a : inner c (w ++ [a]) = true -> inner c w = true.
Proof. rewrite !inner_true, past_snoc, map_app. now intros (? & [? _] & ?%essential_prefix). Qed.

Lemma inner_facts c w : inner c w = true ->
  In c classes /\ essential c (map group w) = true /\ barred c (map group w) = false /\ length w <= label_bound.
Proof.
  intros (Hc%state_class & ? & ?)%inner_true. repeat split; eauto using past_unbarred, past_is_short. apply Hc.
Qed.

Lemma all_inner_facts c W : all_inner c W = true ->
  In c classes /\ essential c W = true /\ barred c W = false /\ length W <= label_bound.
Proof. intros [[w <-]%spelling_exists H]%all_inner_true. rewrite map_length. now apply inner_facts, H. Qed.

Lemma all_inner_root c : all_inner c [] = true <-> In c K.
Proof. unfold all_inner, inner. simpl. now rewrite !andb_true_r, mem_true. Qed.

Lemma all_inner_parent c W g : all_inner c (W ++ [g]) = true -> all_inner c W = true.
Proof.
  rewrite !all_inner_true. intros [[HW Hg]%incl_app_inv H].
  destruct (spelling_exists _ Hg) as [[|a [|]] E]; try easy.
  split; [easy|]. intros w <-. apply (inner_parent c w a), H. now rewrite map_app, E.
Qed.

Lemma past_or_kept c w a : In c K -> past D (state c) w = true ->
  past D (state c) (w ++ [a]) = true \/ In (after c (w ++ [a])) K.
Proof. intros. rewrite past_snoc. destruct longest eqn:E; eauto. Qed.

Lemma accepting_kept f : In f classes -> accepts f = true -> In f K.
Proof.
  intros (X & [x <-]%spelling_exists & <-)%reachable.
  assert (exists c w, In c K /\ past D (state c) w = true /\ after c w = after 0 x) as (c & w & Hc & H & <-).
  { induction x as [|a x (c & w & Hc & H & E)] using rev_ind; [exists 0, []; now destruct C|].
    rewrite map_app, class_app, <- E, <- class_app, <- map_app.
    destruct (past_or_kept c w a Hc H); [eauto | now exists (after c (w ++ [a])), []]. }
  destruct w; [easy|]. apply (past_unbarred _ c (state_class c Hc)), unbarred_rejects in H; [congruence | easy].
Qed.

Lemma all_inner_closed I : NoDup I -> (forall c W, In (c, W) I <-> all_inner c W = true) -> closed I.
Proof.
  intros once spec. split; unfold kept; try easy.
  - intros [c W] H%spec. induction W as [|g W IH] using rev_ind; destruct (all_inner_facts _ _ H) as (? & ? & ? & _).
    + now constructor.
    + constructor; eauto using all_inner_parent. apply all_inner_true in H as [H _]. apply H, in_elt.
  - intros c Hc F. apply spec, all_inner_root.
    apply orb_true_iff in F as [->%same_true|]; [apply C | now apply accepting_kept].
  - intros c W g [HW H]%spec%all_inner_true Hg ess. rewrite !spec, all_inner_root, all_inner_true.
    destruct (memP (class c (W ++ [g])) K) as [|unkept]; [now left | right].
    split; [auto using incl_app, incl_cons, incl_nil_l|]. intros x E.
    destruct (snoc_cases x) as [->|(w & a & ->)]; [now destruct W|]. rewrite <- E in ess, unkept.
    rewrite map_app in E. apply app_inj_tail in E as [(Hc & Hw & _)%H%inner_true _].
    apply inner_true. now destruct (past_or_kept c w a Hc Hw).
  - intros c W g. rewrite !spec. apply all_inner_parent.
  - intros c W. rewrite !spec, !all_inner_true. intros [HW H].
    destruct (fallback_suffix c W) as [U E]. rewrite E in HW. apply incl_app_inv in HW as [[u <-]%spelling_exists ?].
    split; [easy|]. intros w Ew. rewrite <- Ew, <- map_app in E.
    destruct (proj1 (inner_true _ _) (H _ (eq_sym E))) as (? & P & _). apply inner_true. rewrite Ew.
    repeat split; [easy | | apply core_essential]. apply (past_suffix D _ w) in P; [easy | now exists u].
Qed.

Lemma state_injective c d : In c K -> In d K -> state c = state d -> c = d.
Proof. intros Hc%state_class Hd%state_class E. rewrite E in Hc. eauto using one_class. Qed.

Section Counting.
Variable J : list (nat * list letter).
Hypotheses (once : NoDup J) (spec : forall c w, In (c, w) J <-> inner c w = true).

Lemma roots_are_states : (len (roots J) <= len (states D))%N.
Proof.
  rewrite <- (N.mul_1_r (len (roots J))), <- (N.mul_1_r (len (states D))), <- !sum_const.
  apply (sum_inject (fun n q => state (fst n) = q)); [now apply NoDup_filter|..].
  - intros [c w] [[Hc _]%spec%inner_true _]%in_roots. exists (state c). repeat split; [now apply C | easy].
  - intros [c u] [d w] q [[? _]%spec%inner_true ->]%in_roots [[? _]%spec%inner_true ->]%in_roots <- E.
    f_equal. now apply state_injective.
Qed.

Lemma leaf_is_label c x : In (c, x) (leaves J) -> In c K /\ exists q', In (state c, x, q') (transitions D).
Proof.
  intros [(w & a & -> & (Hc & H & _)%spec%inner_true & ess) outside]%in_leaves. split; [easy|].
  destruct (longest D (state c) (w ++ [a])) as [q'|] eqn:E; [eauto using essential_is_label, state_class|].
  destruct outside. apply spec, inner_true. now rewrite past_snoc.
Qed.

Lemma leaves_are_labels :
  (sum label_size (leaves J) <= sum (fun t => label_size (fst t)) (transitions D))%N.
Proof.
  apply (sum_inject (fun n t => (state (fst n), snd n) = fst t)); [now apply NoDup_filter, all_children_once|..].
  - intros [c x] [_ [q' ?]]%leaf_is_label. now exists (state c, x, q').
  - intros [c x] [d y] t [? _]%leaf_is_label [? _]%leaf_is_label <- [= ? ->]. f_equal. now apply state_injective.
Qed.

Lemma inner_cost : sum spelt_cost J = (len (roots J) + sum label_size (leaves J))%N.
Proof.
  apply forest_cost; [easy|..].
  - intros c w a. rewrite !spec. apply inner_parent.
  - intros c w ?%spec%inner_facts. tauto.
Qed.

Lemma listed_cost I : closed I -> incl (spelt I) J -> (sum cost I <= N.of_nat (size D))%N.
Proof.
  intros HI sub. rewrite cost_spelt, (sum_incl _ _ J), inner_cost, size_as_sum; try easy;
    [|apply spelt_once, HI | apply HI].
  apply N.add_le_mono; [apply roots_are_states | apply leaves_are_labels].
Qed.
End Counting.

Lemma inner_listed : exists I J,
  closed I /\ NoDup J /\ (forall c w, In (c, w) J <-> inner c w = true) /\ incl (spelt I) J.
Proof.
  destruct (listable inner classes letters label_bound) as (J & onceJ & specJ).
  { intros c w (? & _ & _ & ?)%inner_facts. repeat split; try easy. intros a _. apply letters_all. }
  destruct (listable all_inner classes groups label_bound) as (I & onceI & specI).
  { intros c W H. destruct (all_inner_facts _ _ H) as (? & _ & _ & ?). now apply all_inner_true in H. }
  exists I, J. split; [now apply all_inner_closed|]. do 2 (split; [easy|]).
  intros [c w] [_ H]%in_spelt%specI%all_inner_true. now apply specJ, H.
Qed.

Lemma choice_gives_model : exists I, model I /\ (sum cost I <= N.of_nat (size D))%N /\
  (len (roots (spelt I)) <= len (states D))%N.
Proof.
  destruct inner_listed as (I & J & HI & once & spec & sub). pose proof (spelt_once I (closed_once I HI)).
  pose proof (roots_are_states J once spec) as few. exists I. split; [now apply model_closed|]. split.
  - now apply (listed_cost J).
  - enough (length (roots (spelt I)) <= length (roots J)) by (unfold len in *; lia).
    apply NoDup_incl_length; [now apply NoDup_filter|]. intros [c w]. rewrite !in_roots. intuition.
Qed.
End Model.
End Soundness.

Lemma initial_has_class `{Grouping} {HT : Canonical T} D : recognises D -> has_class D (initial D) 0.
Proof.
  intros [HD language]. split; [apply initial_class|].
  intros v. apply eq_true_iff_eq. rewrite <- accepted_computed by easy. apply language.
Qed.

Theorem dsa_gives_model `{Grouping} {HT : Canonical T} D : recognises D ->
  exists I, model I /\ (sum cost I <= N.of_nat (size D))%N /\ (len (roots (spelt I)) <= len (states D))%N.
Proof.
  intros R. pose proof R as [HD _].
  destruct (complete_choice D HD (initial_has_class D R)) as (K & state & ? & ?). eauto using choice_gives_model.
Qed.
