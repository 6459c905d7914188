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

(** For each class and group, a price that is just too high, and then the highest that is right. *)
Definition priced_proposals : list (kind * N) :=
  let most := (2 ^ 62)%N in
  let steps := reached (follow (length classes * length classes) most []) in
  flat_map (fun '(q, g) =>
    let sketches := filter (fun y => same (fst y, sketch_class (snd y)) (g, q)) steps in
    let price := fold_right N.min most (map (fun y => sketch_cost (snd y)) sketches) in
    only_if (price <? most)%N (q, Some g, N.succ price) ++ [(q, Some g, price)]) (list_prod classes groups).

(** A cover as a certificate has it: a class alone, or with a group and a price. *)
Definition listed '((q, last_group, price) : kind * N) :=
  match last_group with None => [N.of_nat q] | Some g => [N.of_nat q; N.of_nat g; price] end.

Definition trial steps covers :=
  let proposed := covers ++ priced_proposals in
  let (step_verdicts, steps) := sort_steps [] steps in
  let (cover_verdicts, covers) := sort_covers proposed in
  match build steps covers with
  | Some F => Some (is_canonical, step_verdicts, map listed proposed, cover_verdicts, costs F,
      map (fun C => [map N.of_nat (premises C); map N.of_nat (conclusions C)]) (clauses F))
  | None => None
  end.
End Trial.
