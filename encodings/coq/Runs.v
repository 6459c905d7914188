(** A DSA reads letter by letter. [resume] computes that, and agrees with the paper's runs. *)

From Dsamin Require Export Lists.

Section Runs.
Context {Sigma : Alphabet} (D : dsa).

(** The target of this label at [q]. *)
Definition lookup q label : option nat :=
  option_map snd (find (fun t => same (fst t) (q, label)) (transitions D)).

(** The target of the longest label at [q] that is a suffix of [w]. *)
Fixpoint longest q w : option nat :=
  match w with
  | [] => None
  | _ :: t => match lookup q w with Some q' => Some q' | None => longest q t end
  end.

(** The state [q] reads past [w]: it makes no move on [w] or on a prefix of it. *)
Definition past q w := forallb (fun u => same (longest q u) None) (prefixes w).

(** Whether [D] accepts, if it is at [q], has read [u] since its last move, and [v] is to come. *)
Fixpoint resume q u v : bool :=
  match v with
  | [] => same u [] && mem q (final D)
  | a :: v => match longest q (u ++ [a]) with
              | Some q' => resume q' [] v
              | None => resume q (u ++ [a]) v
              end
  end.

Lemma past_snoc q w a : past q (w ++ [a]) = true <-> past q w = true /\ longest q (w ++ [a]) = None.
Proof.
  unfold past. rewrite prefixes_snoc, forallb_app. cbn [forallb].
  now rewrite andb_true_r, andb_true_iff, same_true.
Qed.

Lemma past_spec q w : past q w = true <-> forall u, prefix u w -> longest q u = None.
Proof.
  unfold past. rewrite forallb_forall. setoid_rewrite in_prefixes. setoid_rewrite same_true.
  split; [|firstorder]. intros H [|a u] ?; [easy | now apply H].
Qed.

Lemma past_tail q a w : past q (a :: w) = true -> past q w = true.
Proof.
  rewrite !past_spec. intros H u [v ->]. specialize (H (a :: u) (ex_intro _ v eq_refl)).
  simpl in H. now destruct (lookup q (a :: u)).
Qed.

Lemma past_suffix q u w : suffix u w -> past q w = true -> past q u = true.
Proof. intros [v ->]. induction v; simpl; eauto using past_tail. Qed.

Lemma resume_past q u : past q u = true -> forall v, resume q [] (u ++ v) = resume q u v.
Proof.
  induction u as [|a u IH] using rev_ind; [easy|]. intros [Hu E]%past_snoc v.
  rewrite <- app_assoc, IH by easy. simpl. now rewrite E.
Qed.

Hypothesis HD : is_dsa D.

Lemma lookup_spec q label q' : lookup q label = Some q' <-> In (q, label, q') (transitions D).
Proof.
  unfold lookup. destruct find as [[key p]|] eqn:E; simpl.
  - apply find_some in E as [Hin E%same_true]. simpl in E. subst key.
    split; [congruence|]. intros. f_equal. eapply one_target; eauto.
  - split; [easy|]. intros H. apply (find_none _ _ E) in H. simpl in H.
    now destruct (sameP (q, label) (q, label)).
Qed.

Lemma label_not_nil q : ~ out D q [].
Proof. now intros [q' (_ & ? & _)%(transitions_fit D HD)]. Qed.

Lemma longest_spec q w :
  match longest q w with
  | Some q' => exists label, In (q, label, q') (transitions D) /\ suffix label w /\
      forall other, out D q other -> suffix other w -> length other <= length label
  | None => forall other, out D q other -> ~ suffix other w
  end.
Proof.
  induction w as [|a w IH]; simpl.
  - intros other H ->%suffix_nil. now apply (label_not_nil q).
  - destruct (lookup q (a :: w)) as [q'|] eqn:E.
    + exists (a :: w). apply lookup_spec in E. repeat split; auto using suffix_refl, suffix_length.
    + assert (shorter : forall other, out D q other -> suffix other (a :: w) -> suffix other w).
      { intros other [q' H%lookup_spec] [->|]%suffix_cons; congruence. }
      destruct (longest q w); [|intros other ? ?; apply (IH other); auto].
      destruct IH as (label & ? & ? & ?). exists label. rewrite suffix_cons. auto 6.
Qed.

Lemma longest_none q w : longest q w = None <-> forall other, out D q other -> ~ suffix other w.
Proof.
  pose proof (longest_spec q w) as H. destruct (longest q w) as [q'|]; [|easy].
  split; [easy|]. destruct H as (label & ? & ? & _). intros none. destruct (none label); [now exists q' | easy].
Qed.

Lemma longest_label q label q' : In (q, label, q') (transitions D) -> longest q label = Some q'.
Proof.
  intros H. destruct label; [destruct (label_not_nil q); now exists q'|].
  apply lookup_spec in H. simpl. now rewrite H.
Qed.

Lemma move_matches q w q' : move D q w q' -> longest q w <> None.
Proof. intros (label & ? & ? & _). rewrite longest_none. intros none. apply (none label); [now exists q' | easy]. Qed.

Lemma move_intro q w a q' : past q w = true -> longest q (w ++ [a]) = Some q' -> move D q (w ++ [a]) q'.
Proof.
  intros Hw E. pose proof (longest_spec q (w ++ [a])) as H. rewrite E in H.
  destruct H as (label & ? & ? & ?). exists label. repeat split; try easy.
  intros u other ?%proper_prefix_snoc. apply longest_none. now apply (past_spec q w).
Qed.

(** A word begins with at most one move. *)
Lemma move_unique q w v p p' : move D q w p -> move D q (w ++ v) p' -> v = [] /\ p = p'.
Proof.
  intros (x & Hx & Sx & Lx & _) (y & Hy & Sy & Ly & first).
  assert (out D q x /\ out D q y) as [Ox Oy] by (split; eexists; eassumption).
  destruct v as [|a v]; [|destruct (first w x); [now exists (a :: v) | easy..]].
  rewrite app_nil_r in *. split; [easy|]. specialize (Lx y Oy Sy). specialize (Ly x Ox Sx).
  enough (x = y) by (subst; eapply one_target; eauto).
  destruct Sx as [u ->], Sy as [v [[|b l] [[_ ->]|[_ ->]]]%app_eq_app]; try easy;
    rewrite app_length in *; simpl in *; lia.
Qed.

Lemma accepted_past q w : past q w = true -> accepted_from D q w <-> w = [] /\ In q (final D).
Proof.
  intros Hw. assert (stuck : forall u q', prefix u w -> ~ move D q u q').
  { intros u q' ? M%move_matches. now apply M, (past_spec q w). }
  split.
  - intros (last & R & ?). inversion R as [|? u q' v]; subst; [easy|].
    destruct (stuck u q'); [now exists v | easy].
  - intros [-> ?]. exists q. split; [now constructor | easy].
Qed.

Lemma accepted_move q u q' v : move D q u q' -> accepted_from D q (u ++ v) <-> accepted_from D q' v.
Proof.
  intros M. split; intros (last & R & ?); exists last; (split; [|easy]); [|now apply run_move with q'].
  remember (u ++ v) as w eqn:E. destruct R as [q w stuck|q x p y last rest M' R'].
  - destruct (stuck u q'); [now exists v | easy].
  - apply app_eq_app in E as [l [[-> ->]|[-> ->]]].
    + now destruct (move_unique _ _ _ _ _ M M') as [-> ->].
    + now destruct (move_unique _ _ _ _ _ M' M) as [-> ->].
Qed.

Lemma resume_spec v : forall q u, past q u = true -> accepted_from D q (u ++ v) <-> resume q u v = true.
Proof.
  induction v as [|a v IH]; intros q u Hu; simpl.
  - now rewrite app_nil_r, accepted_past, andb_true_iff, same_true, mem_true.
  - change (a :: v) with ([a] ++ v). rewrite app_assoc. destruct (longest q (u ++ [a])) as [q'|] eqn:E.
    + rewrite (accepted_move q _ q') by now apply move_intro. now apply (IH q' []).
    + now apply IH, past_snoc.
Qed.

Theorem accepted_computed w : accepted D w <-> resume (initial D) [] w = true.
Proof. now apply (resume_spec w _ []). Qed.

End Runs.
