(** The canonical DFA over groups of letters, the tries of essential words, and what a node costs. *)

From Dsamin Require Export Lists.

(** What the checker knows of a language. Classes and groups are numbers, and class 0 is initial. *)
Class Table := {
  rows : list (list nat);  (** for each class, the class that each group leads to *)
  accepting : list nat;
  weights : list N         (** how many letters each group has *)
}.

(** A class, and a word of groups that is read from there. *)
Notation node := (nat * list nat)%type.

Section Classes.
Context {T : Table}.

Definition classes := seq 0 (length rows).
Definition groups := seq 0 (length weights).
Definition weight g := nth g weights 0%N.
Definition accepts c := mem c accepting.
Definition step c g := if g <? length weights then nth g (nth c rows []) 0 else 0.
Fixpoint class c w := match w with [] => c | g :: t => class (step c g) t end.

Class Canonical : Prop := {
  initial_class : In 0 classes;
  step_class : forall c g, In c classes -> In (step c g) classes;
  weight_positive : forall g, In g groups -> (1 <= weight g)%N;
  reachable : forall c, In c classes -> exists w, incl w groups /\ class 0 w = c;
  distinguished : forall c d, In c classes -> In d classes ->
    (forall w, incl w groups -> accepts (class c w) = accepts (class d w)) -> c = d
}.

Definition forced c := same c 0 || accepts c.
Definition same_row c d := forallb (fun g => same (step c g) (step d g)) groups.
Definition idle c := find (fun d => negb (accepts d) && same_row c d) classes.
Definition shadow c w := class c (tl w).

(** The empty word counts as essential here: it is the root of the trie. *)
Definition essential c w :=
  match w with
  | [] => true
  | [g] => negb (same (idle c) (Some (step c g)))
  | _ => negb (same (class c w) (shadow c w))
  end.

(** The longest essential suffix. *)
Fixpoint core c w := match w with [] => [] | _ :: t => if essential c w then w else core c t end.
Definition fallback c w := core c (tl w).

(** Some non-empty suffix leads to an accepting class. *)
Fixpoint barred c w := match w with [] => false | _ :: t => accepts (class c w) || barred c t end.

(** The nodes that have a variable: those of the trie, cut at barred nodes, that are not barred. *)
Inductive live : node -> Prop :=
| live_root c : In c classes -> live (c, [])
| live_child c w g : live (c, w) -> In g groups ->
    essential c (w ++ [g]) = true -> barred c (w ++ [g]) = false -> live (c, w ++ [g]).

Definition continuations c w := filter (fun g => essential c (w ++ [g])) groups.

(** How many letters make a child. *)
Definition fanout c w := sum weight (continuations c w).

(** How many words of letters a word of groups stands for. *)
Fixpoint spellings w := match w with [] => 1 | g :: t => weight g * spellings t end%N.

Definition cost_of_one c w :=
  match w with
  | [] => 1 + 2 * fanout c w
  | _ => fanout c w * (len w + 2) - (len w + 1)
  end%N.

Definition cost (n : node) := let (c, w) := n in if barred c w then 0%N else (spellings w * cost_of_one c w)%N.

(** * Facts that hold for any table *)

Lemma class_app c u v : class c (u ++ v) = class (class c u) v.
Proof. revert c. induction u; simpl; auto. Qed.

Lemma class_snoc c w g : class c (w ++ [g]) = step (class c w) g.
Proof. apply class_app. Qed.

Lemma shadow_app c u v : u <> [] -> shadow c (u ++ v) = class (shadow c u) v.
Proof. destruct u; [easy|]. intros _. apply class_app. Qed.

Lemma same_row_spec c d : same_row c d = true <-> forall g, step c g = step d g.
Proof.
  unfold same_row, groups. rewrite forallb_forall. setoid_rewrite same_true. split; [|easy].
  intros H g. specialize (H g). rewrite in_range in H. unfold step in *.
  destruct (Nat.ltb_spec g (length weights)); auto.
Qed.

Lemma idle_spec c d : idle c = Some d -> In d classes /\ accepts d = false /\ forall g, step c g = step d g.
Proof.
  intros [? [? ?]%andb_true_iff]%find_some. now rewrite <- same_row_spec, <- negb_true_iff.
Qed.

Lemma essential_app c u v : u <> [] -> v <> [] ->
  essential c (u ++ v) = negb (same (class (class c u) v) (class (shadow c u) v)).
Proof. intros. rewrite <- class_app, <- shadow_app by easy. now destruct u as [|? [|]], v. Qed.

Lemma inessential c g t : essential c (g :: t) = false ->
  match t with [] => idle c = Some (step c g) | _ => class c (g :: t) = class c t end.
Proof. destruct t; now intros E%negb_false_iff%same_true. Qed.

(** Once class and shadow agree they agree for ever. *)
Lemma essential_prefix c u v : essential c (u ++ v) = true -> essential c u = true.
Proof.
  destruct v as [|h v]; [now rewrite app_nil_r|]. destruct u as [|g t]; [easy|].
  rewrite essential_app by easy. destruct (essential c (g :: t)) eqn:E; [easy|].
  apply inessential in E. intros []%negb_true_iff%same_false. destruct t; [|now rewrite E].
  apply idle_spec in E as (_ & _ & E). unfold shadow. simpl. now rewrite <- E.
Qed.

Lemma core_essential c w : essential c (core c w) = true.
Proof. induction w as [|g t]; [easy|]. cbn [core]. now destruct (essential c (g :: t)) eqn:E. Qed.

Lemma core_fixed c w : essential c w = true -> core c w = w.
Proof. destruct w; [easy|]. cbn [core]. now intros ->. Qed.

Lemma core_suffix c w : suffix (core c w) w.
Proof.
  induction w as [|g t]; [apply suffix_refl|]. cbn [core]. apply suffix_cons. destruct essential; auto.
Qed.

Lemma fallback_suffix c w : suffix (fallback c w) w.
Proof. destruct w; [apply suffix_refl|]. apply suffix_cons. right. apply core_suffix. Qed.

(** Fact (F) of lazy.md. *)
Theorem core_class c w : w <> [] ->
  match core c w with [] => idle c = Some (class c w) | u => class c u = class c w end.
Proof.
  induction w as [|g t IH]; [easy|]. intros _. cbn [core].
  destruct (essential c (g :: t)) eqn:E; [easy|]. apply inessential in E.
  destruct t; [easy|]. rewrite E. now apply IH.
Qed.

Lemma barred_core c w : barred c (core c w) = barred c w.
Proof.
  induction w as [|g t IH]; [easy|]. cbn [core]. destruct (essential c (g :: t)) eqn:E; [easy|].
  apply inessential in E. rewrite IH. destruct t.
  - apply idle_spec in E as (_ & E & _). simpl. now rewrite E.
  - cbn [barred]. rewrite E. now destruct accepts.
Qed.

(** This is how the checker computes [barred]. *)
Theorem barred_by_fallback c w : w <> [] -> barred c w = accepts (class c w) || barred c (fallback c w).
Proof. unfold fallback. rewrite barred_core. now destruct w. Qed.

Lemma unbarred_rejects c w : barred c w = false -> w <> [] -> accepts (class c w) = false.
Proof. destruct w; [easy|]. now intros [? _]%orb_false_iff. Qed.

Lemma live_spec c w : live (c, w) ->
  In c classes /\ incl w groups /\ essential c w = true /\ barred c w = false.
Proof.
  remember (c, w) as n eqn:E. intros H. revert w E.
  induction H as [|? u g _ IH]; intros ? [= -> <-]; [easy|].
  destruct (IH u eq_refl) as (? & ? & _). auto using incl_app, incl_cons, incl_nil_l.
Qed.

Lemma live_parent c w g : live (c, w ++ [g]) -> live (c, w) /\ In g groups.
Proof.
  inversion 1 as [? ? [E0 E]|? u h ? ? ? ? [E0 E]]; [now destruct w|].
  now apply app_inj_tail in E as [-> ->].
Qed.

Lemma spellings_snoc w g : spellings (w ++ [g]) = (spellings w * weight g)%N.
Proof. induction w as [|h w IH]; cbn [spellings app]; [|rewrite IH]; lia. Qed.

(** * Facts that need the table to be canonical *)

Context {HT : Canonical}.

Lemma class_in c w : In c classes -> In (class c w) classes.
Proof. revert c. induction w; simpl; auto using step_class. Qed.

Lemma rows_differ c d : In c classes -> In d classes -> accepts c = false -> accepts d = false ->
  (forall g, step c g = step d g) -> c = d.
Proof. intros ? ? ? ? E. apply distinguished; try easy. intros [|g w] _; simpl; congruence. Qed.

Lemma idle_unique c d : In d classes -> accepts d = false -> (forall g, step c g = step d g) -> idle c = Some d.
Proof.
  intros Hd rejects row. destruct (idle c) as [e|] eqn:E.
  - apply idle_spec in E as (? & ? & ?). f_equal. apply rows_differ; congruence.
  - apply (find_none _ _ E) in Hd. apply same_row_spec in row. now rewrite rejects, row in Hd.
Qed.

(** A node that is not barred has a child. *)
Lemma fanout_positive c w : In c classes -> w <> [] -> essential c w = true -> barred c w = false ->
  (1 <= fanout c w)%N.
Proof.
  intros Hc Hw ess free. unfold fanout. destruct (continuations c w) as [|g l] eqn:E.
  2: { assert (In g (continuations c w)) as [?%weight_positive _]%filter_In by (rewrite E; now left).
       simpl. lia. }
  assert (row : forall g, step (class c w) g = step (shadow c w) g).
  { apply same_row_spec, forallb_forall. intros g Hg. apply not_false_is_true. intros differ.
    apply (@in_nil _ g). rewrite <- E. apply filter_In. rewrite essential_app by easy. simpl. now rewrite differ. }
  destruct w as [|g t]; [easy|]. apply orb_false_iff in free as [? free].
  destruct t; apply negb_true_iff, same_false in ess; destruct ess.
  - apply idle_unique; auto using step_class.
  - apply rows_differ; unfold shadow; auto using class_in. now apply unbarred_rejects.
Qed.

Lemma spellings_positive w : incl w groups -> (1 <= spellings w)%N.
Proof.
  induction w as [|g w IH]; [easy|]. intros [?%weight_positive ?%IH]%incl_cons_inv. cbn [spellings]. nia.
Qed.

Lemma cost_of_one_positive c w : In c classes -> essential c w = true -> barred c w = false ->
  (1 <= cost_of_one c w)%N.
Proof.
  intros Hc ess free. pose proof (fanout_positive c w Hc) as F. unfold cost_of_one. destruct w; [lia|].
  specialize (F ltac:(easy) ess free). nia.
Qed.

Theorem cost_positive n : live n -> (1 <= cost n)%N.
Proof.
  destruct n as [c w]. intros (Hc & ?%spellings_positive & ess & free)%live_spec.
  pose proof (cost_of_one_positive c w Hc ess free). unfold cost. rewrite free. nia.
Qed.

End Classes.

Arguments Canonical T : clear implicits.
