(** Deterministic suffix-reading automata, as section 3 of the paper defines them:
    Keerthan, Srivathsan, Venkatesh and Verma, GandALF 2024. This file has no proofs. *)

From Coq Require Export List.
Export ListNotations.

(** A finite alphabet. *)
Class Alphabet := {
  letter : Type;
  letter_eq_dec : forall a b : letter, {a = b} + {a <> b};
  letters : list letter;
  letters_once : NoDup letters;
  letters_all : forall a, In a letters
}.

Definition prefix {A} (u w : list A) := exists v, w = u ++ v.
Definition proper_prefix {A} (u w : list A) := exists v, v <> [] /\ w = u ++ v.
Definition suffix {A} (u w : list A) := exists v, w = v ++ u.

Section Dsa.
Context {Sigma : Alphabet}.

(** The paper's tuple. States are numbers, and finite sets are lists. *)
Record dsa := {
  states : list nat;
  initial : nat;
  transitions : list (nat * list letter * nat);
  final : list nat
}.

Variable D : dsa.

Record is_dsa : Prop := {
  states_once : NoDup (states D);
  transitions_once : NoDup (transitions D);
  initial_is_state : In (initial D) (states D);
  final_are_states : incl (final D) (states D);
  transitions_fit : forall q label q', In (q, label, q') (transitions D) ->
    In q (states D) /\ label <> [] /\ In q' (states D);
  one_target : forall q label q' q'',
    In (q, label, q') (transitions D) -> In (q, label, q'') (transitions D) -> q' = q''
}.

(** States, plus transitions, plus the lengths of all labels. *)
Definition size : nat :=
  length (states D) + length (transitions D)
  + list_sum (map (fun '(_, label, _) => length label) (transitions D)).

Definition out q label := exists q', In (q, label, q') (transitions D).

(** At [q], reading [w] triggers a transition to [q']: its label is the longest of [out q] that
    is a suffix of [w], and no proper prefix of [w] has a label of [out q] as a suffix. *)
Definition move q w q' := exists label,
  In (q, label, q') (transitions D) /\ suffix label w /\
  (forall other, out q other -> suffix other w -> length other <= length label) /\
  (forall u other, proper_prefix u w -> out q other -> ~ suffix other u).

(** [run q w last rest]: from [q], moves consume [w] up to [rest], and end in [last].
    There, no move is possible on [rest] or on a prefix of it. *)
Inductive run : nat -> list letter -> nat -> list letter -> Prop :=
| run_stop q w : (forall u q', prefix u w -> ~ move q u q') -> run q w q w
| run_move q u q' w last rest : move q u q' -> run q' w last rest -> run q (u ++ w) last rest.

(** A run accepts if it ends in a final state with no letter left. *)
Definition accepted_from q w := exists last, run q w last [] /\ In last (final D).

Definition accepted w := accepted_from (initial D) w.

End Dsa.
