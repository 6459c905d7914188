(** The numbered formula that the checker builds from a certificate: [src/proof/checker/formula.rs]. *)

From Dsamin Require Export Cuts Endings.

Inductive growth := Expand (number : nat) | Lasso (root : nat) (word : list nat).

(** A class, and the ending of the nodes that the cover is about, backwards. A class cover has the empty one. *)
Notation kind := (nat * list nat)%type.

(** Variables are numbered from 0. *)
Record formula := { costs : list N; clauses : list (clause nat) }.

Definition satisfied (F : formula) (x : list bool) := Forall (holds (fun i => nth i x false = true)) (clauses F).

Definition objective (F : formula) (x : list bool) :=
  sum (fun p : bool * N => if fst p then snd p else 0%N) (combine x (costs F)).

(** * Numbering *)

Section Numbering.
Context {V : Type} `{Discrete V}.

Fixpoint position (l : list V) (v : V) :=
  match l with [] => 0 | u :: l => if same v u then 0 else S (position l v) end.

Definition number (variables : list V) (charge : V -> N) (Cs : list (clause V)) : option formula :=
  if forallb (fun C => forallb (fun v => mem v variables) (premises C ++ conclusions C)) Cs then Some {|
    costs := map charge variables;
    clauses := let numbers := map (position variables) in
      map (fun C => implies (numbers (premises C)) (numbers (conclusions C))) Cs
  |} else None.

Lemma nth_position (truth : V -> bool) l v : In v l -> nth (position l v) (map truth l) false = truth v.
Proof.
  induction l as [|u l IH]; [easy|]. simpl. destruct (sameP v u) as [->|]; [easy|]. intros [|]; [congruence | auto].
Qed.

Lemma number_sound variables charge Cs F (truth : V -> bool) : number variables charge Cs = Some F ->
  Forall (holds (fun v => truth v = true)) Cs ->
  satisfied F (map truth variables) /\ objective F (map truth variables) = sum charge (filter truth variables).
Proof.
  unfold number. destruct forallb eqn:known; [|easy]. intros [= <-] all. split.
  - apply Forall_map, Forall_forall. intros C HC. rewrite forallb_forall in known. rewrite Forall_forall in all.
    specialize (known C HC). rewrite forallb_forall in known. setoid_rewrite mem_true in known.
    unfold holds in *. cbn [premises conclusions]. rewrite Forall_map, Exists_map, Forall_forall, Exists_exists.
    intros P. destruct (proj1 (Exists_exists _ _) (all C HC ltac:(apply Forall_forall; intros v ?;
      rewrite <- (nth_position truth variables); auto using in_or_app))) as (v & ? & ?).
    exists v. rewrite nth_position; auto using in_or_app.
  - unfold objective. simpl. clear. induction variables as [|v l IH]; simpl; [|destruct (truth v); simpl]; lia.
Qed.
End Numbering.

#[export] Instance discrete_sum {A B} `{Discrete A} `{Discrete B} : Discrete (A + B).
Proof. intros x y. decide equality. Defined.

Section Checker.
Context {T : Table}.

(** * Growth *)

Definition children_of (n : node) := map (fun g => (fst n, snd n ++ [g])) (continuations (fst n) (snd n)).

(** The nodes, in the order of their numbers, once these have been expanded. *)
Definition made (expanded : list node) := map kept classes ++ flat_map children_of expanded.

Definition may_expand expanded (n : node) :=
  let (c, w) := n in negb (mem n expanded) && negb (barred c w) && (same w [] || mem (c, fallback c w) expanded).

Fixpoint grow (steps : list growth) expanded (Cs : list (clause node)) :=
  match steps with
  | [] => Some (expanded, Cs)
  | Expand i :: steps =>
    match nth_error (made expanded) i with
    | Some n => if may_expand expanded n then grow steps (expanded ++ [n]) (Cs ++ expansion_clauses n) else None
    | None => None
    end
  | Lasso c w :: steps => if is_lasso c w then grow steps expanded (Cs ++ [lasso_clause c w]) else None
  end.

(** * Covers *)

Definition has_kind (k : kind) (n : node) :=
  negb (same (snd n) []) && same (class (fst n) (snd n)) (fst k) && alike (snd k) (rev (snd n)).

Definition may_cover (k : kind) :=
  needs_cover (fst k) && forallb (fun g => mem g groups) (snd k) &&
  existsb (fun p => same (class p (rev (snd k))) (fst k)) classes.

Definition admits (k : kind) g := alike (snd k) [g].

Definition overlap (k k' : kind) := same (fst k) (fst k') && match snd k' with g :: _ => admits k g | [] => true end.

Fixpoint are_disjoint (kinds : list kind) :=
  match kinds with [] => true | k :: rest => negb (existsb (overlap k) rest) && are_disjoint rest end.

Definition prices_hold (covers : list (kind * N)) :=
  let top := fold_right N.max 0%N (map snd covers) in
  let followed := follow (length classes * length classes) top [] in
  let is_done := is_exhaustive top followed in
  let steps := reached followed in
  forallb (fun '(k, price) => (price <=? ending_price (fst k) (snd k))%N || is_done && (price <=? top)%N &&
    forallb (fun '(g, y) => negb (same (sketch_class y) (fst k) && admits k g) || (price <=? sketch_cost y)%N) steps)
  covers.

(** A node, or the variable [beyond] of a cover, with its price. *)
Notation variable := (node + kind * N)%type.

#[local] Instance discrete_N : Discrete N := N.eq_dec.

Definition cover_clause (nodes : list node) (cover : kind * N) : clause variable :=
  implies [] (inl (kept (fst (fst cover))) :: inr cover ::
    map inl (filter (fun n => has_kind (fst cover) n && negb (barred (fst n) (snd n))) nodes)).

Definition lift (C : clause node) : clause variable := implies (map inl (premises C)) (map inl (conclusions C)).

(** Charging less than the true cost is sound, and the checker charges at most 2^62. *)
Definition charge (v : variable) := N.min (match v with inl n => cost n | inr cover => snd cover end) (2 ^ 62).

(** [None] if the checker refuses the certificate. *)
Definition build (steps : list growth) (covers : list (kind * N)) : option formula :=
  match grow steps [] forced_clauses with
  | Some (expanded, Cs) =>
    let nodes := made expanded in
    if forallb may_cover (map fst covers) && are_disjoint (map fst covers) && prices_hold covers
    then number (map inl nodes ++ map inr covers) charge (map lift Cs ++ map (cover_clause nodes) covers)
    else None
  | None => None
  end.

(** * Every finite model satisfies what is built, and pays no more than its cost *)

Lemma in_made expanded c x : In (c, x) (made expanded) <-> x = [] /\ In c classes \/
  exists w g, x = w ++ [g] /\ In (c, w) expanded /\ In g groups /\ essential c x = true.
Proof.
  unfold made, children_of, continuations, kept. rewrite in_app_iff, in_map_iff, in_flat_map. split.
  - intros [(d & [= -> <-] & ?)|([d w] & ? & (g & [= -> <-] & [? ?]%filter_In)%in_map_iff)]; eauto 8.
  - intros [[-> ?]|(w & g & -> & ? & ? & ?)]; [eauto | right]. exists (c, w). split; [easy|].
    apply in_map_iff. exists g. now rewrite filter_In.
Qed.

Lemma made_once expanded : NoDup expanded -> NoDup (made expanded).
Proof.
  intros. apply NoDup_append.
  - apply NoDup_map_injective; [now intros ? ? _ _ [=] | apply seq_NoDup].
  - apply NoDup_flat_map; [easy|..].
    + intros n. apply NoDup_map_injective; [|apply NoDup_filter, seq_NoDup].
      now intros g h _ _ [= [_ ?]%app_inj_tail].
    + intros [c u] [d w] z (g & <- & _)%in_map_iff (h & [= E [E' _]%app_inj_tail] & _)%in_map_iff. congruence.
  - now intros n (c & <- & _)%in_map_iff (m & _ & (g & [= _ ?%snoc_not_nil] & _)%in_map_iff)%in_flat_map.
Qed.

Lemma has_kind_spec k c x :
  has_kind k (c, x) = true <-> x <> [] /\ class c x = fst k /\ alike (snd k) (rev x) = true.
Proof. unfold has_kind. cbn [fst snd]. rewrite !andb_true_iff, negb_true_iff, same_false, same_true. tauto. Qed.

Lemma has_kind_last k c x : has_kind k (c, x) = true -> exists w g, x = w ++ [g] /\ admits k g = true.
Proof.
  intros (? & _ & A)%has_kind_spec. destruct (snoc_cases x) as [|(w & g & ->)]; [easy|]. exists w, g.
  rewrite rev_unit in A. unfold admits. destruct (snd k) as [|h v]; [easy|].
  cbn [alike] in *. apply andb_true_iff in A as [-> _]. now destruct v.
Qed.

Lemma common_node_overlap k k' n : has_kind k n = true -> has_kind k' n = true -> overlap k k' = true.
Proof.
  destruct n as [c x]. intros H H'. apply andb_true_iff. split.
  - apply has_kind_spec in H as (_ & <- & _), H' as (_ & <- & _). now apply same_true.
  - apply has_kind_last in H as (w & g & -> & A), H' as (u & h & [_ <-]%app_inj_tail & A').
    unfold admits in A'. destruct (snd k'); [easy|]. now apply andb_true_iff in A' as [->%same_true _].
Qed.

Lemma disjoint_covers (covers : list (kind * N)) : are_disjoint (map fst covers) = true -> NoDup covers /\
  forall k k' n, In k covers -> In k' covers -> has_kind (fst k) n = true -> has_kind (fst k') n = true -> k = k'.
Proof.
  induction covers as [|k l IH]; [now repeat constructor|].
  intros [apart%negb_true_iff%not_true_iff_false [once ?]%IH]%andb_true_iff.
  assert (far : forall k', In k' l -> overlap (fst k) (fst k') <> true).
  { intros k' ? ?. apply apart, existsb_exists. eauto using in_map. }
  split.
  - constructor; [|easy]. intros []%far. unfold overlap, admits. apply andb_true_iff.
    split; [now apply same_true|]. destruct (snd (fst k)) as [|g v]; [easy|]. now apply (beginnings_alike _ _ [] v), app_nil_r.
  - intros x y n [<-|Hx] [<-|Hy] ? ?; eauto; [destruct (far y) | destruct (far x)]; eauto using common_node_overlap.
Qed.

Context {HT : Canonical T}.

Lemma prices_sound covers k price n : prices_hold covers = true -> In (k, price) covers ->
  live n -> has_kind k n = true -> (price <= cost n)%N.
Proof.
  unfold prices_hold. rewrite forallb_forall. intros all H%all L. destruct n as [c x].
  intros K. pose proof K as (Hx & Ec & ends)%has_kind_spec. apply has_kind_last in K as (w & g & -> & A).
  rewrite orb_true_iff, !andb_true_iff, !N.leb_le, forallb_forall in H. destruct H as [H|[[done ?] checked]].
  - rewrite H, <- Ec. now apply ending_price_valid.
  - eapply price_valid; try eassumption. intros y C%checked E.
    rewrite A, (proj2 (same_true _ _)) in C by congruence. now apply N.leb_le.
Qed.

Section Model.
Variable I : list node.
Hypothesis HI : model I.

Lemma grow_sound steps : forall expanded Cs expanded' Cs', grow steps expanded Cs = Some (expanded', Cs') ->
  NoDup expanded -> Forall live expanded -> satisfies I Cs -> NoDup expanded' /\ satisfies I Cs'.
Proof.
  induction steps as [|[i|c w] steps IH]; cbn [grow]; intros expanded Cs expanded' Cs' E once lives sat.
  - now injection E as <- <-.
  - destruct nth_error as [[c x]|] eqn:N; [|easy]. destruct may_expand eqn:M; [|easy].
    unfold may_expand in M. rewrite !andb_true_iff, !negb_true_iff, mem_false in M. destruct M as [[fresh free] _].
    assert (live (c, x)).
    { rewrite Forall_forall in lives.
      apply nth_error_In, in_made in N as [[-> ?]|(w & g & -> & ? & ? & ?)]; constructor; auto. }
    apply (IH _ _ _ _ E); [|apply Forall_app; auto | apply Forall_app; split; [easy | now apply HI]].
    apply NoDup_append; [easy | now repeat constructor | now intros n ? [<-|[]]].
  - destruct is_lasso eqn:L; [|easy]. apply (IH _ _ _ _ E); try easy. apply Forall_app. split; [easy|].
    constructor; [|easy]. apply lasso_holds; [now apply model_closed | easy].
Qed.

Definition truth nodes (v : variable) :=
  match v with inl n => mem n I | inr cover => beyond I (fun k : kind * N => has_kind (fst k)) nodes cover end.

Lemma cover_witness k : may_cover k = true -> In (kept (fst k)) I \/ exists n, In n I /\ has_kind k n = true.
Proof.
  pose proof (proj1 (model_closed I) HI) as C.
  destruct k as [q v]. unfold may_cover. cbn [fst snd]. rewrite !andb_true_iff, forallb_forall.
  intros [[needs G] (p & Hp & <-%same_true)%existsb_exists].
  destruct (ending_cover I C p (rev v)) as [|(c & w & x & ? & ? & ? & r & E)]; try easy; [|now left | right].
  - intros g ?%in_rev. now apply mem_true, G.
  - exists (c, w). split; [easy|]. apply has_kind_spec. repeat split; try easy.
    apply (f_equal (@rev nat)) in E. rewrite !rev_app_distr, rev_involutive in E. eapply beginnings_alike, E.
Qed.

Lemma cover_holds nodes cover : may_cover (fst cover) = true ->
  holds (fun v => truth nodes v = true) (cover_clause nodes cover).
Proof.
  intros [K|([c w] & Hn & Hk)]%cover_witness _; [left; now apply mem_true | right].
  destruct (mem (c, w) nodes) eqn:M.
  - right. apply Exists_map, Exists_exists. exists (c, w). split; [|now apply mem_true].
    apply filter_In. split; [now apply mem_true|]. apply (model_live I HI), live_spec in Hn as (_ & _ & _ & free).
    cbn [fst snd]. now rewrite Hk, free.
  - left. apply existsb_exists. exists (c, w). now rewrite Hk, M.
Qed.

Lemma lift_holds nodes C : holds (fun n => In n I) C -> holds (fun v => truth nodes v = true) (lift C).
Proof.
  unfold holds. cbn [lift premises conclusions]. rewrite Forall_map, Exists_map. cbn [truth]. intros H P.
  eapply Exists_impl, H, Forall_impl, P; intros n; apply mem_true.
Qed.

Theorem model_satisfies_built steps covers F : build steps covers = Some F ->
  exists x, satisfied F x /\ (objective F x <= sum cost I)%N.
Proof.
  unfold build. destruct grow as [[expanded Cs]|] eqn:E; [|easy]. destruct (_ && _) eqn:checks; [|easy].
  apply grow_sound in E as [once%made_once sat]; [| constructor | constructor | apply HI].
  rewrite !andb_true_iff, forallb_forall in checks. destruct checks as [[coverable [? ?]%disjoint_covers] priced].
  intros B. apply number_sound with (truth := truth (made expanded)) in B as [S O].
  - eexists. split; [exact S|]. rewrite O.
    pose proof (proj1 (model_closed I) HI) as C.
    rewrite <- (priced_cost I C (fun k => has_kind (fst k)) snd (made expanded) covers); try easy.
    + rewrite !sum_filter, sum_app, !sum_map.
      apply N.add_le_mono; apply sum_le; intros v _; cbn [truth];
        [destruct mem | destruct beyond]; try easy; apply N.le_min_l.
    + intros [k price] n ? ? _. eauto using prices_sound.
  - apply Forall_app. rewrite !Forall_map. split.
    + eapply Forall_impl, sat. apply lift_holds.
    + apply Forall_forall. auto using cover_holds, in_map.
Qed.
End Model.

(** A solution of the part that has been made, in which no open node is true, is a model of the whole. *)
Theorem no_open_node_gives_model expanded I : NoDup I -> Forall live expanded ->
  incl I (made expanded) -> incl I expanded ->
  satisfies I forced_clauses -> (forall n, In n expanded -> satisfies I (expansion_clauses n)) -> model I.
Proof.
  rewrite Forall_forall. intros once lives exist not_open F E. split; auto.
  intros [c w] _. destruct (memP (c, w) expanded) as [|open]; [auto|].
  apply satisfies_expansion. intros g _ _. apply satisfies_child.
  assert (~ In (c, w) I) by auto. enough (~ In (c, w ++ [g]) I) by tauto.
  now intros [[?%snoc_not_nil _]|(u & h & [<- _]%app_inj_tail & ? & _)]%exist%in_made.
Qed.

End Checker.
