(** The paper's examples, computed from the same definitions. They show that the theorems are not vacuous. *)

From Dsamin Require Import Theorems Deciding.

(** A DSA is minimal if it is that of a model, and a search finds no cheaper one. *)
Lemma minimal_by_search `{Grouping} I D : is_canonical = true -> is_model I = true -> dsa_of I = D ->
  costs_at_least 100 (sum cost I) [] = true -> is_minimal D.
Proof.
  intros HT%is_canonical_sound HI%is_model_sound <- search. apply optimum_is_minimal; [easy|].
  intros J HJ. apply (costs_at_least_sound J _ 100 HJ []); [constructor | apply incl_nil_l | exact search].
Qed.

Ltac computed := vm_compute; reflexivity.
Ltac distinct := repeat constructor; simpl; intuition discriminate.
Ltac each_group := let H := fresh in intros ? H; vm_compute in H; intuition subst; reflexivity.

Section TwoLetters.

Inductive ab := a | b.

#[local, refine] Instance two_letters : Alphabet := { letter := ab; letters := [a; b] }.
Proof. - decide equality. - distinct. - intros []; simpl; auto. Defined.

Definition table rows accepting := Build_Table rows accepting [1; 1]%N.

#[local, refine] Instance apart rows accepting : Grouping two_letters (table rows accepting) :=
  { group x := match x with a => 0 | b => 1 end }.
Proof. - intros []; simpl; auto. - each_group. Defined.

(** A2 accepts the words that end in aab. *)
Definition A2 : dsa :=
  {| states := [0; 3]; initial := 0; final := [3]; transitions := [(0, [a; a; b], 3); (3, [a; a; b], 3)] |}.

Theorem A2_minimal : size A2 = 10 /\ is_minimal (G := apart [[1; 0]; [2; 0]; [2; 3]; [1; 0]] [3]) A2.
Proof.
  split; [easy|].
  apply (minimal_by_search [(0, []); (0, [0]); (0, [0; 0]); (3, []); (3, [0]); (3, [0; 0])]); computed.
Qed.

Theorem A2_runs : accepted A2 [a; b; b; a; a; b; b; b; a; a; b] /\ ~ accepted A2 [b; a; a; b; a; a].
Proof. now rewrite !accepted_computed by apply A2_minimal. Qed.

(** A3 accepts the words that contain ab and, after it, end in bb. *)
Definition A3 : dsa := {|
  states := [0; 2; 4]; initial := 0; final := [4];
  transitions := [(0, [a; b], 2); (2, [b; b], 4); (4, [a], 2); (4, [b], 4)]
|}.

Theorem A3_minimal : size A3 = 13 /\ is_minimal (G := apart [[1; 0]; [1; 2]; [2; 3]; [2; 4]; [2; 4]] [4]) A3.
Proof. split; [easy|]. apply (minimal_by_search [(0, []); (0, [0]); (2, []); (2, [1]); (4, [])]); computed. Qed.

(** In A4 the loop on ba uses up an a, which then cannot start ab. *)
Definition A4 : dsa :=
  {| states := [0; 3]; initial := 0; final := [3]; transitions := [(0, [a; b], 3); (0, [b; a], 0)] |}.

Theorem A4_minimal : size A4 = 8 /\ is_minimal (G := apart [[1; 2]; [1; 3]; [0; 2]; [4; 4]; [4; 4]] [3]) A4.
Proof. split; [easy|]. apply (minimal_by_search [(0, []); (0, [0]); (0, [1]); (3, [])]); computed. Qed.

Theorem A4_moves : move A4 0 [a; a; a; b] 3 /\ move A4 0 [b; b; a] 0 /\ ~ accepted A4 [b; a; b].
Proof.
  assert (H : is_dsa A4) by apply A4_minimal. rewrite accepted_computed by easy.
  split; [now apply (move_intro A4 H 0 [a; a; a])|]. split; [now apply (move_intro A4 H 0 [b; b]) | easy].
Qed.

(** The paper's language with two minimal DSAs. *)
Theorem minimal_is_not_unique :
  let minimal := is_minimal (G := apart [[1; 0]; [1; 2]; [3; 2]; [4; 4]; [4; 4]] [3]) in
  minimal {| states := [0; 2; 3]; initial := 0; final := [3]; transitions := [(0, [a; b], 2); (2, [a], 3)] |} /\
  minimal {| states := [0; 1; 3]; initial := 0; final := [3]; transitions := [(0, [a], 1); (1, [b; a], 3)] |}.
Proof.
  split; [apply (minimal_by_search [(0, []); (0, [0]); (2, []); (3, [])])
         |apply (minimal_by_search [(0, []); (1, []); (1, [1]); (3, [])])]; computed.
Qed.

End TwoLetters.

(** M* over ten letters, of which eight form one group. Derivation from its canonical DFA gives size 67. *)
Section TenLetters.

Inductive ten := A | B | C | D | E | F | G | H | I | J.

#[local, refine] Instance ten_letters : Alphabet := { letter := ten; letters := [A; B; C; D; E; F; G; H; I; J] }.
Proof. - decide equality. - distinct. - intros []; simpl; tauto. Defined.

#[local] Instance M_star : Table :=
  { rows := [[1; 2; 0]; [1; 3; 0]; [2; 4; 0]; [4; 0; 0]; [4; 4; 4]]; accepting := [4]; weights := [1; 1; 8]%N }.

#[local, refine] Instance grouped : Grouping ten_letters M_star :=
  { group x := match x with A => 0 | B => 1 | _ => 2 end }.
Proof. - intros []; simpl; auto. - each_group. Defined.

Definition A_star_star : dsa := {|
  states := [0; 2; 4]; initial := 0; final := [4];
  transitions :=
    [(0, [B; A], 2); (0, [B; B], 4); (0, [A; B; A], 4); (0, [A; B; B], 0); (2, [B], 4)]
    ++ map (fun x => (2, [x], 0)) [C; D; E; F; G; H; I; J] ++ map (fun x => (4, [x], 4)) letters
|}.

Theorem A_star_star_minimal : size A_star_star = 55 /\ is_minimal A_star_star.
Proof.
  split; [easy|]. apply (minimal_by_search [(0, []); (0, [0]); (0, [1]); (0, [0; 1]); (2, []); (4, [])]); computed.
Qed.

(** The search can fail: it does not prove a bound above the minimum. *)
Theorem search_is_not_trivial : costs_at_least 100 56 [] = false.
Proof. computed. Qed.

End TenLetters.
