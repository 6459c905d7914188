(** Sorts proposed steps and covers into those that [build] takes and those that it refuses. *)

From Dsamin Require Export Deciding.

Section Trial.
Context {T : Table}.

Definition is_some {A} (x : option A) := if x then true else false.

(** For each step, whether it may follow those taken before it; and the steps taken. *)
Fixpoint sort_steps expanded steps : list bool * list growth :=
  match steps with
  | [] => ([], [])
  | step :: steps =>
    match grow [step] expanded [] with
    | Some (expanded, _) => let (verdicts, taken) := sort_steps expanded steps in (true :: verdicts, step :: taken)
    | None => let (verdicts, taken) := sort_steps expanded steps in (false :: verdicts, taken)
    end
  end.

Definition sort_covers covers : list bool * list (kind * N) :=
  fold_left (fun '(verdicts, taken) cover =>
    if is_some (build [] (taken ++ [cover])) then (verdicts ++ [true], taken ++ [cover])
    else (verdicts ++ [false], taken))
    covers ([], []).

Definition trial steps covers :=
  let (step_verdicts, steps) := sort_steps [] steps in
  let (cover_verdicts, covers) := sort_covers covers in
  match build steps covers with
  | Some F => Some (is_canonical, step_verdicts, cover_verdicts, costs F,
      map (fun C => [map N.of_nat (premises C); map N.of_nat (conclusions C)]) (clauses F))
  | None => None
  end.
End Trial.
