(** From groups to letters. A node stands for all its spellings, and its cost counts their labels. *)

From Dsamin Require Export Models.

(** The letters fall into the table's groups, and the weights count them. *)
Class Grouping (Sigma : Alphabet) (T : Table) := {
  group : letter -> nat;
  group_in : forall a, In (group a) groups;
  weight_counts : forall g, In g groups -> weight g = len (filter (fun a => same (group a) g) letters)
}.

Section Letters.
Context {Sigma : Alphabet} {T : Table} {G : Grouping Sigma T}.

Definition in_language (w : list letter) := accepts (class 0 (map group w)) = true.

Definition recognises (D : dsa) := is_dsa D /\ forall w, accepted D w <-> in_language w.

Definition is_minimal D := recognises D /\ forall D', recognises D' -> size D <= size D'.

Definition members g := filter (fun a => same (group a) g) letters.

Fixpoint spell (W : list nat) : list (list letter) :=
  match W with [] => [[]] | g :: t => flat_map (fun a => map (cons a) (spell t)) (members g) end.

Definition spelt (I : list node) := flat_map (fun n => map (pair (fst n)) (spell (snd n))) I.

Lemma in_members a g : In a (members g) <-> group a = g.
Proof. unfold members. rewrite filter_In, same_true. intuition. apply letters_all. Qed.

Lemma members_once g : NoDup (members g).
Proof. apply NoDup_filter, letters_once. Qed.

Lemma in_spell W : forall w, In w (spell W) <-> map group w = W.
Proof.
  induction W as [|g W IH]; intros w; simpl; [destruct w; simpl; intuition easy|].
  rewrite in_flat_map. split.
  - now intros (a & <-%in_members & (t & <- & <-%IH)%in_map_iff).
  - destruct w as [|a t]; [easy|]. intros [= ?%in_members ?%IH]. eauto using in_map.
Qed.

Lemma spell_once W : NoDup (spell W).
Proof.
  induction W; simpl; [now repeat constructor|]. apply NoDup_flat_map; [apply members_once|..].
  - intros. apply NoDup_map_injective; congruence.
  - intros a' b z (? & <- & _)%in_map_iff (? & ? & _)%in_map_iff. congruence.
Qed.

Lemma spell_count W k : incl W groups -> sum (fun _ => k) (spell W) = (spellings W * k)%N.
Proof.
  induction W as [|g W IH]; cbn [spell spellings sum]; [lia|]. intros [Hg HW]%incl_cons_inv.
  rewrite sum_flat_map, (sum_ext _ (fun _ => spellings W * k)%N) by (intros; rewrite sum_map; auto).
  rewrite sum_const, (weight_counts g Hg). apply N.mul_assoc.
Qed.

Lemma in_spelt I c w : In (c, w) (spelt I) <-> In (c, map group w) I.
Proof.
  unfold spelt. rewrite in_flat_map. split.
  - intros ([d W] & ? & (u & [= <- ->] & E%in_spell)%in_map_iff). now rewrite E.
  - intros. exists (c, map group w). split; [easy|]. now apply in_map, in_spell.
Qed.

Lemma spelt_once I : NoDup I -> NoDup (spelt I).
Proof.
  intros. apply NoDup_flat_map; [easy|..].
  - intros. apply NoDup_map_injective; [congruence | apply spell_once].
  - intros [c U] [d W] z (u & <- & ?%in_spell)%in_map_iff (w & ? & ?%in_spell)%in_map_iff. simpl in *. congruence.
Qed.

Notation place := (nat * list letter)%type.

Definition spelt_cost (n : place) := cost_of_one (fst n) (map group (snd n)).

Lemma cost_spelt I : (forall n, In n I -> live n) -> sum cost I = sum spelt_cost (spelt I).
Proof.
  intros lives. unfold spelt. rewrite sum_flat_map. apply sum_ext.
  intros [c W] (_ & HW & _ & free)%lives%live_spec. simpl. rewrite free, sum_map, <- spell_count by easy.
  apply sum_ext. now intros w <-%in_spell.
Qed.

(** * Counting labels *)

Definition children (n : place) : list place :=
  map (fun a => (fst n, snd n ++ [a])) (flat_map members (continuations (fst n) (map group (snd n)))).

Definition roots (J : list place) := filter (fun n => same (snd n) []) J.

(** The children of [J] that are not in [J]. They are the labels. *)
Definition leaves (J : list place) := filter (fun n => negb (mem n J)) (flat_map children J).

(** What a transition with this label adds to the size. *)
Definition label_size (n : place) := (1 + len (snd n))%N.

Lemma in_children c w n :
  In n (children (c, w)) <-> exists a, n = (c, w ++ [a]) /\ essential c (map group (w ++ [a])) = true.
Proof.
  unfold children, continuations. rewrite in_map_iff. setoid_rewrite in_flat_map.
  setoid_rewrite filter_In at 1. setoid_rewrite in_members. setoid_rewrite map_app. simpl. split.
  - intros (a & <- & g & [_ ?] & <-). eauto.
  - intros (a & -> & ?). eauto 8 using group_in.
Qed.

Lemma in_all_children J c x : In (c, x) (flat_map children J) <->
  exists w a, x = w ++ [a] /\ In (c, w) J /\ essential c (map group x) = true.
Proof.
  rewrite in_flat_map. split.
  - intros ([d w] & ? & (a & [= -> ->] & ?)%in_children). eauto.
  - intros (w & a & -> & ? & ?). exists (c, w). rewrite in_children. eauto.
Qed.

Lemma in_leaves J c x : In (c, x) (leaves J) <->
  (exists w a, x = w ++ [a] /\ In (c, w) J /\ essential c (map group x) = true) /\ ~ In (c, x) J.
Proof. unfold leaves. now rewrite filter_In, negb_true_iff, mem_false, in_all_children. Qed.

Lemma in_roots J c w : In (c, w) (roots J) <-> In (c, w) J /\ w = [].
Proof. unfold roots. now rewrite filter_In, same_true. Qed.

Lemma all_children_once J : NoDup J -> NoDup (flat_map children J).
Proof.
  intros. apply NoDup_flat_map; [easy|..].
  - intros n. apply NoDup_map_injective; [now intros a b _ _ [= [_ ?]%app_inj_tail]|].
    apply NoDup_flat_map; [apply NoDup_filter, seq_NoDup | apply members_once |].
    now intros g h a <-%in_members <-%in_members.
  - now intros [c u] [d w] z (a & -> & _)%in_children (b & [= -> [-> _]%app_inj_tail] & _)%in_children.
Qed.

Lemma children_size n :
  sum label_size (children n) = (fanout (fst n) (map group (snd n)) * (len (snd n) + 2))%N.
Proof.
  unfold children, fanout. rewrite sum_map, (sum_ext _ (fun _ => len (snd n) + 2)%N).
  2: { intros. unfold label_size. cbn [snd]. rewrite len_snoc. lia. }
  assert (H : incl (continuations (fst n) (map group (snd n))) groups) by apply incl_filter.
  induction continuations as [|g l IH]; [easy|]. apply incl_cons_inv in H as [Hg H]. cbn [flat_map sum].
  rewrite sum_app, IH, sum_const, (weight_counts g Hg) by easy. unfold members. lia.
Qed.

Context {HT : Canonical T}.

Lemma spelling_exists W : incl W groups -> exists w, map group w = W.
Proof.
  induction W as [|g W IH]; [now exists []|]. intros [Hg [w <-]%IH]%incl_cons_inv.
  pose proof (weight_positive g Hg) as H. rewrite (weight_counts g Hg) in H. fold (members g) in H.
  destruct (members g) as [|a l] eqn:E; [now destruct H|].
  exists (a :: w). simpl. f_equal. apply in_members. rewrite E. now left.
Qed.

(** The costs of a forest of inner words add up to its roots and its labels. *)
Theorem forest_cost J : NoDup J ->
  (forall c w a, In (c, w ++ [a]) J -> In (c, w) J) ->
  (forall c w, In (c, w) J ->
     In c classes /\ essential c (map group w) = true /\ barred c (map group w) = false) ->
  sum spelt_cost J = (len (roots J) + sum label_size (leaves J))%N.
Proof.
  intros once parent good.
  assert (each : (sum spelt_cost J + sum label_size (filter (fun n => negb (same (snd n) [])) J)
    = sum (fun _ => 1) (roots J) + sum label_size (flat_map children J))%N).
  { unfold roots. rewrite sum_flat_map, !sum_filter, <- !sum_add. apply sum_ext.
    intros [c w] (Hc & ess & free)%good. rewrite children_size. unfold spelt_cost, label_size. cbn [fst snd].
    destruct (sameP w []) as [->|]; cbn [negb]; [unfold len; cbn [map cost_of_one length]; lia|].
    pose proof (fanout_positive c (map group w) Hc) as F. rewrite <- (len_map group w).
    destruct w; [easy|]. specialize (F ltac:(easy) ess free). cbn [map cost_of_one] in *. nia. }
  rewrite (sum_split _ (fun n => mem n J) (flat_map children J)), sum_const in each.
  rewrite (sum_same_set _ (filter _ J) (filter (fun n => mem n J) (flat_map children J))) in each;
    [unfold leaves; lia | auto using NoDup_filter, all_children_once ..|].
  intros [c x]. rewrite !filter_In, in_all_children, mem_true, negb_true_iff, same_false. simpl. split.
  - intros [H ?]. destruct (snoc_cases x) as [|(w & a & ->)]; [easy|].
    destruct (good _ _ H) as (_ & ? & _). eauto 8.
  - intros [(w & a & -> & _) ?]. auto using snoc_not_nil.
Qed.

Lemma size_as_sum D :
  N.of_nat (size D) = (len (states D) + sum (fun t => label_size (fst t)) (transitions D))%N.
Proof.
  unfold size, label_size, len. induction (transitions D) as [|[[q label] q'] l IH];
    cbn [sum map length list_sum fold_right fst snd]; unfold list_sum in *; lia.
Qed.

End Letters.
