(** Sums over lists, and facts about lists that the standard library lacks. *)

From Coq Require Export Arith Bool Lia NArith.
From Dsamin Require Export Dsa.

Class Discrete A := eq_dec : forall x y : A, {x = y} + {x <> y}.
#[export] Instance discrete_nat : Discrete nat := Nat.eq_dec.
#[export] Instance discrete_letter `{Alphabet} : Discrete letter := letter_eq_dec.
#[export] Instance discrete_list {A} `{Discrete A} : Discrete (list A) := list_eq_dec eq_dec.
#[export] Instance discrete_pair {A B} `{Discrete A} `{Discrete B} : Discrete (A * B).
Proof. intros x y. decide equality. Defined.
#[export] Instance discrete_option {A} `{Discrete A} : Discrete (option A).
Proof. intros x y. decide equality. Defined.

Section Membership.
Context {A : Type} `{Discrete A}.

Definition same (x y : A) := if eq_dec x y then true else false.
Definition mem (x : A) l := existsb (same x) l.

Lemma sameP x y : reflect (x = y) (same x y).
Proof. unfold same. destruct (eq_dec x y); now constructor. Qed.

Lemma same_true x y : same x y = true <-> x = y.
Proof. symmetry. apply reflect_iff, sameP. Qed.

Lemma same_false x y : same x y = false <-> x <> y.
Proof. now destruct (sameP x y). Qed.

Lemma mem_true x l : mem x l = true <-> In x l.
Proof.
  unfold mem. rewrite existsb_exists. setoid_rewrite same_true.
  split; [now intros (y & ? & ->) | eauto].
Qed.

Lemma memP x l : reflect (In x l) (mem x l).
Proof. apply iff_reflect. symmetry. apply mem_true. Qed.

Lemma mem_false x l : mem x l = false <-> ~ In x l.
Proof. now destruct (memP x l). Qed.
End Membership.

Lemma in_range n i : In i (seq 0 n) <-> i < n.
Proof. rewrite in_seq. lia. Qed.

Lemma NoDup_append {A} (l m : list A) :
  NoDup l -> NoDup m -> (forall x, In x l -> ~ In x m) -> NoDup (l ++ m).
Proof.
  induction 1 as [|x l]; simpl; intros Hm apart; [easy|].
  constructor; [rewrite in_app_iff|]; firstorder.
Qed.

Lemma NoDup_flat_map {A B} (f : A -> list B) l :
  NoDup l -> (forall x, NoDup (f x)) -> (forall x y z, In z (f x) -> In z (f y) -> x = y) ->
  NoDup (flat_map f l).
Proof.
  intros once each apart. induction once as [|x l]; simpl; [constructor|].
  apply NoDup_append; auto. intros z Hx (y & ? & Hy)%in_flat_map. now destruct (apart x y z).
Qed.

Lemma NoDup_map_injective {A B} (f : A -> B) l :
  (forall x y, In x l -> In y l -> f x = f y -> x = y) -> NoDup l -> NoDup (map f l).
Proof.
  intros injective once. induction once as [|x l]; simpl in *; constructor; auto.
  intros (y & ? & ?)%in_map_iff. destruct (injective y x); auto.
Qed.

(** * Words *)

Section Words.
Context {A : Type}.
Implicit Types u v w : list A.

Lemma snoc_cases w : w = [] \/ exists u a, w = u ++ [a].
Proof. destruct w using rev_ind; eauto. Qed.

Lemma snoc_not_nil w a : w ++ [a] <> [].
Proof. now destruct w. Qed.

Lemma suffix_refl w : suffix w w.
Proof. now exists []. Qed.

Lemma suffix_nil u : suffix u [] -> u = [].
Proof. intros [[|] ?]; easy. Qed.

Lemma suffix_cons u a w : suffix u (a :: w) <-> u = a :: w \/ suffix u w.
Proof.
  split.
  - intros [[|b v] E]; [auto|]. injection E as _ ->. right. now exists v.
  - intros [->|[v ->]]; [apply suffix_refl | now exists (a :: v)].
Qed.

Lemma suffix_length u w : suffix u w -> length u <= length w.
Proof. intros [v ->]. rewrite app_length. lia. Qed.

Lemma suffix_snoc u w a : suffix u (w ++ [a]) -> u <> [] -> exists t, u = t ++ [a] /\ suffix t w.
Proof.
  intros [v E] ?. destruct (snoc_cases u) as [|(t & b & ->)]; [easy|].
  rewrite app_assoc in E. apply app_inj_tail in E as [-> ->]. exists t. split; [|exists v]; easy.
Qed.

Lemma proper_prefix_snoc u w a : proper_prefix u (w ++ [a]) <-> prefix u w.
Proof.
  split.
  - intros (v & ? & E). destruct (snoc_cases v) as [|(t & b & ->)]; [easy|].
    rewrite app_assoc in E. apply app_inj_tail in E as [-> _]. now exists t.
  - intros [v ->]. exists (v ++ [a]). split; [apply snoc_not_nil | now rewrite app_assoc].
Qed.

(** The non-empty prefixes, shortest first. *)
Fixpoint prefixes w := match w with [] => [] | a :: t => [a] :: map (cons a) (prefixes t) end.

Lemma prefixes_snoc w a : prefixes (w ++ [a]) = prefixes w ++ [w ++ [a]].
Proof. induction w as [|b w IH]; simpl; [|rewrite IH, map_app]; easy. Qed.

Lemma in_prefixes w : forall u, In u (prefixes w) <-> u <> [] /\ prefix u w.
Proof.
  induction w as [|a w IH]; intros u; simpl.
  - split; [easy|]. intros [? [v E]]. now destruct u.
  - rewrite in_map_iff. split.
    + intros [<-|(t & <- & [_ [v ->]]%IH)]; (split; [easy|]); [now exists w | now exists v].
    + intros [? [v E]]. destruct u as [|b [|c t]]; [easy|..]; injection E as <- ->; [auto|].
      right. exists (c :: t). split; [easy|]. apply IH. split; [easy | now exists v].
Qed.

Lemma short_words (symbols : list A) bound :
  exists l, forall w, incl w symbols -> length w <= bound -> In w l.
Proof.
  induction bound as [|b [l IH]].
  - exists [[]]. intros [|] _ ?; simpl in *; [auto | lia].
  - exists ([] :: flat_map (fun a => map (cons a) l) symbols).
    intros [|a w] Hw ?; simpl in *; [auto|]. apply incl_cons_inv in Hw as [? ?].
    right. apply in_flat_map. exists a. split; [easy|]. apply in_map, IH; [easy | lia].
Qed.

Lemma words_bounded (l : list (nat * list A)) : exists k, forall c w, In (c, w) l -> length w <= k.
Proof.
  induction l as [|[d u] l [k IH]]; [now exists 0|]. exists (length u + k). intros c w [[= _ <-]|?%IH]; lia.
Qed.

(** A decidable set of short words, each at one of finitely many roots, can be listed. *)
Lemma listable `{Discrete A} (P : nat -> list A -> bool) roots symbols bound :
  (forall c w, P c w = true -> In c roots /\ incl w symbols /\ length w <= bound) ->
  exists l, NoDup l /\ forall c w, In (c, w) l <-> P c w = true.
Proof.
  intros small. destruct (short_words symbols bound) as [l all].
  exists (nodup eq_dec (filter (fun n => P (fst n) (snd n)) (list_prod roots l))).
  split; [apply NoDup_nodup|]. intros c w. rewrite nodup_In, filter_In, in_prod_iff. simpl.
  split; [easy|]. intros HP. destruct (small c w HP) as (? & ? & ?). auto.
Qed.
End Words.

(** * Sums *)

Local Open Scope N_scope.

Definition len {A} (l : list A) : N := N.of_nat (length l).

Lemma len_snoc {A} (w : list A) a : len (w ++ [a]) = len w + 1.
Proof. unfold len. rewrite app_length. simpl. lia. Qed.

Lemma len_map {A B} (f : A -> B) l : len (map f l) = len l.
Proof. unfold len. now rewrite map_length. Qed.

Fixpoint sum {A} (f : A -> N) (l : list A) : N :=
  match l with [] => 0 | x :: rest => f x + sum f rest end.

Section Sums.
Context {A : Type}.
Implicit Types (f h : A -> N) (l m : list A).

Lemma sum_app f l m : sum f (l ++ m) = sum f l + sum f m.
Proof. induction l; simpl; lia. Qed.

Lemma sum_le f h l : (forall x, In x l -> f x <= h x) -> sum f l <= sum h l.
Proof. induction l; simpl; intros; [lia | apply N.add_le_mono; auto]. Qed.

Lemma sum_ext f h l : (forall x, In x l -> f x = h x) -> sum f l = sum h l.
Proof. induction l; simpl; intros; f_equal; auto. Qed.

Lemma sum_add f h l : sum (fun x => f x + h x) l = sum f l + sum h l.
Proof. induction l; simpl; lia. Qed.

Lemma sum_const k l : sum (fun _ => k) l = len l * k.
Proof. unfold len. induction l; cbn [sum length]; lia. Qed.

Lemma sum_filter f p l : sum f (filter p l) = sum (fun x => if p x then f x else 0) l.
Proof. induction l as [|x l]; simpl; [|destruct (p x); simpl]; lia. Qed.

Lemma sum_split f p l : sum f l = sum f (filter p l) + sum f (filter (fun x => negb (p x)) l).
Proof. induction l as [|x l]; simpl; [|destruct (p x); simpl]; lia. Qed.

Lemma sum_map {B} f (g : B -> A) k : sum f (map g k) = sum (fun x => f (g x)) k.
Proof. induction k; simpl; lia. Qed.

Lemma sum_flat_map {B} f (g : B -> list A) k : sum f (flat_map g k) = sum (fun x => sum f (g x)) k.
Proof. induction k; simpl; [|rewrite sum_app]; lia. Qed.
End Sums.

(** If each term has a term of its own in a second sum, and is no larger, then so is the sum. *)
Lemma sum_inject {A B} (R : A -> B -> Prop) f h l : NoDup l -> forall m,
  (forall x, In x l -> exists y, In y m /\ R x y /\ f x <= h y) ->
  (forall x x' y, In x l -> In x' l -> R x y -> R x' y -> x = x') ->
  sum f l <= sum h m.
Proof.
  induction 1 as [|x l fresh _ IH]; simpl; intros m image injective; [lia|].
  destruct (image x) as (y & (u & v & ->)%in_split & Rxy & ?); [auto|].
  enough (sum f l <= sum h (u ++ v)) by (rewrite sum_app in *; simpl; lia).
  apply IH; [|eauto]. intros x' Hx'. destruct (image x') as (y' & Hy' & ? & ?); [auto|].
  exists y'. split; [|easy]. apply in_elt_inv in Hy' as [->|]; [|easy].
  destruct (injective x x' y); auto. easy.
Qed.

Lemma sum_incl {A} (f : A -> N) l m : NoDup l -> incl l m -> sum f l <= sum f m.
Proof.
  intros once sub. apply (sum_inject eq); [easy | | congruence].
  intros x ?. exists x. auto using N.le_refl.
Qed.

Lemma sum_tight {A} `{Discrete A} (f : A -> N) l m x :
  NoDup l -> incl l m -> sum f m <= sum f l -> In x m -> 1 <= f x -> In x l.
Proof.
  intros ? ? ? ? ?. destruct (memP x l); [easy|].
  enough (sum f (x :: l) <= sum f m) by (cbn [sum] in *; lia). apply sum_incl; [now constructor | now apply incl_cons].
Qed.

Lemma sum_same_set {A} (f : A -> N) l m :
  NoDup l -> NoDup m -> (forall x, In x l <-> In x m) -> sum f l = sum f m.
Proof. intros ? ? E. apply N.le_antisymm; apply sum_incl; try easy; intros x; apply E. Qed.
