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

(** For each class and ending, a price that is just too high, and then the highest that is right. *)
Definition priced_proposals (endings : list kind) : list (kind * N) :=
  let most := (2 ^ 62)%N in
  let steps := reached (follow (length classes * length classes) most []) in
  flat_map (fun k : kind =>
    let sketches := filter (fun y => same (sketch_class (snd y)) (fst k) && admits k (fst y)) steps in
    let searched := fold_right N.min most (map (fun y => sketch_cost (snd y)) sketches) in
    let price := N.min most (N.max searched (ending_price (fst k) (snd k))) in
    only_if (price <? most)%N (k, N.succ price) ++ [(k, price)])
    (endings ++ list_prod classes (map (fun g => [g]) groups)).

(** A class alone, or with the last group, the price and the earlier groups. *)
Definition listed '((q, ending, price) : kind * N) :=
  match ending with [] => [N.of_nat q] | g :: earlier => [N.of_nat q; N.of_nat g; price] ++ map N.of_nat (rev earlier) end.

Definition trial steps covers endings :=
  let proposed := covers ++ priced_proposals endings in
  let (step_verdicts, steps) := sort_steps [] steps in
  let (cover_verdicts, covers) := sort_covers proposed in
  match build steps covers with
  | Some F => Some (is_canonical, step_verdicts, map listed proposed, cover_verdicts, costs F,
      map (fun C => [map N.of_nat (premises C); map N.of_nat (conclusions C)]) (clauses F))
  | None => None
  end.
End Trial.
