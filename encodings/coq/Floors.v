(** The bounds that prune the enumeration: the floor of a partial model, stages, and surcharges along a path. *)

From Dsamin Require Export Cuts.

Section Floors.
Context {T : Table}.

Definition meets (J : list node) q := existsb (fun n => same (class (fst n) (snd n)) q) J.

Definition count_classes (p : nat -> bool) := sum (fun q => if p q then 1 else 0)%N classes.

(** The cost so far, and 1 for each class that needs a cover and has neither a state nor an inner node. *)
Definition floor J := (sum cost J + count_classes (fun q => needs_cover q && negb (meets J q)))%N.

(** The most that the nodes [S] can take out of the floor, if the classes [known] have been met. *)
Definition rebate known S := count_classes (fun q => needs_cover q && meets S q && negb (mem q known)).

Lemma meets_true J q : meets J q = true <-> exists c w, In (c, w) J /\ class c w = q.
Proof.
  unfold meets. rewrite existsb_exists. setoid_rewrite same_true.
  split; [intros ([c w] & ?); eauto | intros (c & w & ?); now exists (c, w)].
Qed.

Lemma floor_gain J S known : (forall q, In q known -> needs_cover q = true -> meets J q = true) ->
  (floor J + sum cost S <= floor (S ++ J) + rebate known S)%N.
Proof.
  intros met. unfold floor, rebate, count_classes. rewrite sum_app.
  enough (forall a b c s j : N, (a <= b + c -> j + a + s <= s + j + b + c)%N) as arrange by
    (apply arrange; rewrite <- sum_add; apply sum_le; intros q _; specialize (met q);
     unfold meets in *; rewrite existsb_app; destruct (needs_cover q), (memP q known), existsb, existsb;
     try easy; now discriminate met).
  lia.
Qed.

(** A trie holds only classes of its root's stage and of later ones. *)
Theorem stages_rise (stage : nat -> nat) : (forall c g, In g groups -> stage c <= stage (step c g)) ->
  forall w c, incl w groups -> stage c <= stage (class c w).
Proof.
  intros ordered. induction w as [|g w IH]; [easy|]. intros c [?%(ordered c) ?%(IH (step c g))]%incl_cons_inv.
  simpl. lia.
Qed.

Context {HT : Canonical T}.
Variable I : list node.
Hypothesis HI : closed I.

Theorem floor_rises J J' : NoDup J -> NoDup J' -> incl J J' -> incl J' I -> (floor J <= floor J')%N.
Proof.
  intros ? ? sub within. set (S := filter (fun n => negb (mem n J)) J').
  assert (cost_split : sum cost J' = (sum cost J + sum cost S)%N).
  { rewrite (sum_split cost (fun n => mem n J) J'). f_equal. apply sum_same_set; auto using NoDup_filter.
    intros n. rewrite filter_In, mem_true. intuition. }
  assert (paid : (count_classes (meets S) <= sum cost S)%N).
  { unfold count_classes. rewrite <- sum_filter.
    apply (sum_inject (fun q n => class (fst n) (snd n) = q)); [apply NoDup_filter, seq_NoDup | | congruence].
    intros q [_ (c & w & Hn & ?)%meets_true]%filter_In. exists (c, w). repeat split; try easy.
    apply filter_In in Hn as [? _]. now apply cost_positive, HI, within. }
  enough (count_classes (fun q => needs_cover q && negb (meets J q))
    <= count_classes (meets S) + count_classes (fun q => needs_cover q && negb (meets J' q)))%N by (unfold floor; lia).
  unfold count_classes. rewrite <- sum_add. apply sum_le. intros q _.
  destruct (needs_cover q), (meets J q) eqn:E, (meets S q) eqn:ES, (meets J' q) eqn:E'; try easy.
  apply meets_true in E' as (c & w & ? & ?). apply not_true_iff_false in E, ES. rewrite meets_true in E, ES.
  destruct (mem (c, w) J) eqn:M; [destruct E | destruct ES]; exists c, w.
  - now rewrite <- mem_true.
  - unfold S. now rewrite filter_In, M.
Qed.

Theorem floor_of_model : floor I = sum cost I.
Proof.
  unfold floor, count_classes. rewrite (sum_ext _ (fun _ => 0%N) classes), sum_const; [lia|].
  intros q _. destruct (needs_cover q) eqn:needs; [|easy]. rewrite (proj2 (meets_true I q)); [easy|].
  destruct (class_cover I HI q needs) as [|(c & w & g & ?)]; [now exists q, [] | eauto].
Qed.

(** No model costs less than the floor of a part of it. *)
Theorem floor_holds J : NoDup J -> incl J I -> (floor J <= sum cost I)%N.
Proof. intros. rewrite <- floor_of_model. apply floor_rises; try easy. apply HI. Qed.

(** * Surcharges

    The classes [x 0], ..., [x m] are a path without repeats from a kept class, by the groups [g 0], [g 1], ... *)

Variables (m : nat) (x g : nat -> nat).
Hypothesis first_kept : In (kept (x 0)) I.
Hypothesis is_path : forall i, i < m -> In (g i) groups /\ x (S i) = step (x i) (g i).
Hypothesis no_repeat : forall i j, i <= m -> j <= m -> x i = x j -> i = j.

Fixpoint suffixes (w : list nat) := w :: match w with [] => [] | _ :: t => suffixes t end.

(** What the state at place [k] reads past if it reads past the next [d] groups. *)
Definition read_nodes k d : list node :=
  nodup eq_dec (map (fun w => (x k, core (x k) w)) (flat_map (fun e => suffixes (map g (seq k e))) (seq 0 (S d)))).

(** A surcharge is at most what any way to go on adds: reading past [d] groups, and keeping the class after them. *)
Variable surcharge : nat -> N.
Hypothesis at_end : surcharge (S m) = 0%N.
Hypothesis is_least : forall k d, 1 <= k -> k + d <= m -> Forall live (read_nodes k d) ->
  (surcharge k + rebate (map x (seq 0 k)) (read_nodes k d) <= sum cost (read_nodes k d) + surcharge (S (k + d)))%N.

Lemma in_suffixes u w : In u (suffixes w) -> suffix u w.
Proof. induction w; simpl; intros [<-|]; try easy; [apply suffix_refl.. | apply suffix_cons; auto]. Qed.

Lemma class_along k d : k + d <= m -> class (x k) (map g (seq k d)) = x (k + d).
Proof.
  induction d as [|d IH]; intros; [now rewrite Nat.add_0_r|].
  rewrite seq_S, map_app, Nat.add_succ_r. cbn [map]. rewrite class_snoc, IH by lia. symmetry. apply is_path. lia.
Qed.

Lemma reads_along k d : k + d < m -> reading I (x k) (map g (seq k d)) ->
  In (kept (x (S (k + d)))) I \/ reading I (x k) (map g (seq k (S d))).
Proof.
  intros ? R. rewrite <- Nat.add_succ_r, <- class_along, seq_S, map_app by lia.
  now apply (reading_step I HI), is_path.
Qed.

Lemma next_kept k : k <= m -> In (kept (x k)) I -> exists d, k + d <= m /\
  (forall e, e <= d -> reading I (x k) (map g (seq k e))) /\ (k + d = m \/ In (kept (x (S (k + d)))) I).
Proof.
  intros ? root. enough (go : forall room d, k + d + room = m ->
    (forall e, e <= d -> reading I (x k) (map g (seq k e))) -> exists d, k + d <= m /\
    (forall e, e <= d -> reading I (x k) (map g (seq k e))) /\ (k + d = m \/ In (kept (x (S (k + d)))) I)).
  { apply (go (m - k) 0); [lia|]. now intros e ->%Nat.le_0_r. }
  induction room as [|room IH]; intros d ? R; [exists d; repeat split; auto; lia|].
  destruct (reads_along k d); [lia | auto | exists d; repeat split; auto; lia |].
  apply (IH (S d)); [lia|]. intros e [?| ->]%Nat.le_succ_r; auto.
Qed.

(** The nodes of the model, but for those of the states at place [k] and later. *)
Definition before k := filter (fun n : node => negb (mem (fst n) (map x (seq k (S m - k))))) I.

Lemma in_before k c w : In (c, w) (before k) <-> In (c, w) I /\ forall j, k <= j <= m -> x j <> c.
Proof.
  unfold before. rewrite filter_In, negb_true_iff, mem_false, in_map_iff. setoid_rewrite in_seq. cbn [fst].
  apply and_iff_compat_l. split; [intros H j ? ?; apply H; exists j | intros H (j & E & ?); apply (H j)]; easy || lia.
Qed.

Lemma earlier_met k j : j < k <= m -> needs_cover (x j) = true -> meets (before k) (x j) = true.
Proof.
  intros ?. assert (exists i d, i + d = j /\ reading I (x i) (map g (seq i d))) as (i & d & <- & R).
  { induction j as [|j IH]; [now exists 0, 0|]. destruct IH as (i & d & <- & R); [lia|].
    destruct (reads_along i d); [lia | easy | exists (S (i + d)), 0 | exists i, (S d)]; split; easy || lia. }
  rewrite <- class_along by lia. intros E%(reading_meets I HI _ _ R). apply meets_true. eexists _, _. split; [|exact E].
  apply in_before. split; [easy|]. intros j ? ?%no_repeat; lia.
Qed.

Lemma before_once k : NoDup (before k).
Proof. apply NoDup_filter, HI. Qed.

Lemma surcharge_before room : forall k, 1 <= k <= m -> m - k < room -> In (kept (x k)) I ->
  (floor (before k) + surcharge k <= sum cost I)%N.
Proof.
  induction room as [|room IH]; intros k ? ? root; [lia|].
  destruct (next_kept k) as (d & ? & R & next); [lia | easy |].
  assert (read : forall c w, In (c, w) (read_nodes k d) -> In (c, w) I /\ c = x k).
  { intros c w (u & [= <- <-] & (e & ?%in_range & S%in_suffixes)%in_flat_map)%nodup_In%in_map_iff.
    split; [|easy]. apply (reading_suffix I HI _ _ _ S), R. lia. }
  assert (rest : (floor (before (S (k + d))) + surcharge (S (k + d)) <= sum cost I)%N).
  { destruct (Nat.eq_dec (k + d) m) as [->|]; [|apply IH; [lia.. | tauto]].
    rewrite at_end, N.add_0_r. apply floor_holds; [apply before_once | apply incl_filter]. }
  assert (rise : (floor (read_nodes k d ++ before k) <= floor (before (S (k + d))))%N).
  { apply floor_rises; [| apply before_once | | apply incl_filter].
    - apply NoDup_append; [apply NoDup_nodup | apply before_once|].
      intros [c w] [_ ->]%read [_ other]%in_before. apply (other k); lia.
    - intros [c w] [[? ->]%read|[? other]%in_before]%in_app_iff; apply in_before; (split; [easy|]); intros j ?.
      + intros ?%no_repeat; lia.
      + apply other. lia. }
  unshelve epose proof (floor_gain (before k) (read_nodes k d) (map x (seq 0 k)) _) as gain.
  { intros q (j & <- & ?%in_range)%in_map_iff. apply earlier_met. lia. }
  unshelve epose proof (is_least k d _ _ _); try lia.
  apply Forall_forall. intros [c w] [? _]%read. now apply HI.
Qed.

(** If a model keeps the class at place [k], and [J] has no state from there on, the surcharge comes on top. *)
Theorem surcharge_holds J k : NoDup J -> incl J I -> 1 <= k <= m -> In (kept (x k)) I ->
  (forall j w, k <= j <= m -> ~ In (x j, w) J) -> (floor J + surcharge k <= sum cost I)%N.
Proof.
  intros ? sub ? ? none. rewrite <- (surcharge_before (S m) k) by (easy || lia).
  apply N.add_le_mono_r, floor_rises; [easy | apply before_once | | apply incl_filter].
  intros [c w] ?. apply in_before. split; [auto|]. intros j ? <-. now apply (none j w).
Qed.

End Floors.
