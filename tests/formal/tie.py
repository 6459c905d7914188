"""The formula that Coq's `build` computes is the one that the checker builds, and they refuse the same steps.

    python3 tests/formal/tie.py DSAMIN COMPILED_COQ_DIRECTORY [LANGUAGES [SEED]]

Each language gets the steps of its real certificate, then random ones, and covers at and just above the highest price.
Coq says which of these are allowed, and what formula they give. The checker is asked the same through certificates that
claim only the lower bound 1.
"""

import collections
import json
import random
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

MOST_COST = 2**62
REFUSALS_ASKED = 3
FORMULA_KEYS = {"groups", "growth", "covers", "priced_covers"}
OTHER_KEYS = {"format", "version", "status", "size", "lower_bound", "proof", "dsa"}


@dataclass
class Case:
    file: Path
    certificate: dict
    table: str
    growth: list
    covers: list
    endings: list


def canonical(rows, accepting):
    """Moore's algorithm, and then numbers breadth first."""
    block = [int(state in accepting) for state in range(len(rows))]
    for _ in rows:
        keys = [(block[state], *(block[target] for target in row)) for state, row in enumerate(rows)]
        block = [keys.index(key) for key in keys]
    order = [block[0]]
    for state in order:
        order.extend(dict.fromkeys(block[target] for target in rows[state] if block[target] not in order))
    numbered = [[order.index(block[target]) for target in rows[state]] for state in order]
    return numbered, [number for number, state in enumerate(order) if state in accepting]


def random_dfa(rng, width):
    if rng.random() < 0.5:
        count = rng.randint(1, 7)
        return [rng.choices(range(count), k=width) for _ in range(count)], rng.sample(range(count), min(count, 2))[1:]
    # Keywords overlap, which gives long fallbacks and nodes that only a suffix bars.
    words = [tuple(rng.choices(range(width), k=rng.randint(2, 4))) for _ in range(rng.randint(1, 3))]
    prefixes = sorted({word[:end] for word in words for end in range(len(word) + 1)})

    def longest(word):
        return prefixes.index(word) if word in prefixes else longest(word[1:])

    rows = [[longest((*prefix, letter)) for letter in range(width)] for prefix in prefixes]
    rng.choice(rows)[rng.randrange(width)] = rng.randrange(len(rows))
    return rows, [prefixes.index(word) for word in words]


def make_case(rng, program, file):
    names = "abc"[: rng.choice([1, 2, 2, 3, 3])]
    rows, accepting = random_dfa(rng, len(names))
    sizes = [rng.choice([1, 1, 2, 7, 10**9]) for _ in names]
    letters = [
        f"{name}1" if size == 1 else {"prefix": name, "first": 1, "last": size} for name, size in zip(names, sizes)
    ]
    transitions = [[f"q{q}", a, f"q{target}"] for q, row in enumerate(rows) for a, target in zip(letters, row)]
    states = {"initial": "q0", "accepting": [f"q{state}" for state in set(accepting)]}
    file.write_text(json.dumps({"kind": "dfa", "alphabet": letters, "transitions": transitions, **states}))
    written = file.with_suffix(".cert")
    command = [program, "minimize", file, "--without", "enumeration", "--certificate", written]
    subprocess.run(command, check=True, capture_output=True)
    certificate = json.loads(written.read_text())
    assert set(certificate) <= FORMULA_KEYS | OTHER_KEYS, f"the Coq proof does not know all of {list(certificate)}"

    groups = [[names.index(letter[0]) for letter in group] for group in certificate["groups"]]
    rows, accepting = canonical([[row[group[0]] for group in groups] for row in rows], accepting)
    weights = [sum(sizes[letter] for letter in group) for group in groups]
    table = f"Build_Table {listed(map(listed, rows))} {listed(accepting)} {listed(weights)}%N"
    growth = certificate["growth"] + [random_step(rng, len(rows) + at, len(rows), len(groups)) for at in range(60)]
    # Real covers take every class, and would leave none for the other kinds.
    if rng.random() < 0.7:
        certificate |= {"covers": [], "priced_covers": []}
    covers = real_covers(certificate) or [[q] for q in rng.choices(range(len(rows) + 1), k=len(rows) // 2)]
    return Case(file, certificate, table, growth, covers, [random_ending(rng, rows) for _ in rows])


def random_ending(rng, rows):
    """A class and a word, which most often leads there."""
    word, state = rng.choices(range(len(rows[0])), k=rng.randint(2, 4)), rng.randrange(len(rows))
    for group in word[: len(word) - (rng.random() < 0.2)]:
        state = rows[state][group]
    return state, word


def real_covers(certificate):
    """Each is a class alone, or with its last group, its price and its earlier groups."""
    priced = [cover[:3] + (cover[3] if len(cover) > 3 else []) for cover in certificate.get("priced_covers", [])]
    return [[q] for q in certificate["covers"]] + priced


def random_step(rng, nodes, classes, groups):
    if rng.random() < 0.6:
        return {"expand": rng.randrange(nodes)}
    return {"lasso": {"root": rng.randrange(classes), "word": rng.choices(range(groups), k=rng.randint(1, 5))}}


def listed(items):
    return "[" + "; ".join(map(str, items)) + "]"


def step_in_coq(step):
    match step:
        case {"expand": node}:
            return f"Expand {node}"
        case {"lasso": {"root": root, "word": word}}:
            return f"Lasso {root} {listed(word)}"
    raise AssertionError(f"the Coq proof knows no such step: {step}")


def cover_in_coq(cover):
    if len(cover) == 1:
        return f"({cover[0]}, [], 1%N)"
    q, last, price, *earlier = cover
    return f"({q}, {listed([last, *reversed(earlier)])}, {price}%N)"


def ask_coq(cases, compiled, folder):
    lines = [Path(__file__).with_name("Trial.v").read_text(), "Set Printing Depth 1000000."]
    for case in cases:
        steps, covers = listed(map(step_in_coq, case.growth)), listed(map(cover_in_coq, case.covers))
        endings = listed(f"({q}, {listed(reversed(word))})" for q, word in case.endings)
        lines.append(f"Eval vm_compute in @trial ({case.table}) {steps} {covers} {endings}.")
    (folder / "Cases.v").write_text("\n".join(lines))
    command = ["coqc", "-q", "-Q", compiled, "Dsamin", folder / "Cases.v"]
    output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    answers = re.findall(r"= Some\s+\((.*?)\)\s+: option", output.replace("%N", ""), flags=re.DOTALL)
    assert len(answers) == len(cases), "Coq refuses steps together that it takes one by one"
    return [json.loads(f"[{answer.replace(';', ',')}]") for answer in answers]


def ask_checker(program, case, growth, covers):
    """The costs and the clauses, or None if the checker finds the certificate invalid."""
    status = "optimal" if case.certificate["size"] == 1 else "bounded"
    claims = {"version": 2, "status": status, "lower_bound": 1, "growth": growth, "proof": [{"rup": []}]}
    claims["covers"] = [cover[0] for cover in covers if len(cover) == 1]
    claims["priced_covers"] = [[*cover[:3], cover[3:]] for cover in covers if len(cover) > 1]
    certificate, export = case.file.with_suffix(".cert"), case.file.with_suffix("")
    certificate.write_text(json.dumps(case.certificate | claims))
    command = [program, "check", case.file, certificate, "--export", export]
    result = subprocess.run(command, check=False, capture_output=True)
    if result.returncode == 1:
        return None
    assert result.returncode == 0, result.stderr
    text = (export / "formula.opb").read_text()
    objective, *clauses = (line for line in text.splitlines() if not line.startswith("*"))
    costs = [0] * int(re.search(r"#variable= (\d+)", text)[1])
    for cost, variable in re.findall(r"-(\d+) x(\d+)", objective):
        costs[int(variable) - 1] = int(cost)
    assert all(re.fullmatch(r"(\+1 ~?x\d+ )+>= 1 ;", clause) for clause in clauses)
    sides = r" ~x(\d+)", r" x(\d+)"
    return costs, [[{int(number) - 1 for number in re.findall(side, line)} for side in sides] for line in clauses]


def taken(items, verdicts):
    return [item for item, verdict in zip(items, verdicts) if verdict]


def refusals(rng, items, verdicts):
    """Lists that are allowed but for their last item."""
    places = [place for place, verdict in enumerate(verdicts) if not verdict]
    for place in rng.sample(places, min(len(places), REFUSALS_ASKED)):
        yield [*taken(items[:place], verdicts), items[place]]


def compare(rng, program, case, answer):
    is_canonical, step_verdicts, proposed, cover_verdicts, costs, clauses = answer
    assert is_canonical, case
    assert all(step_verdicts[: len(case.certificate["growth"])]), f"Coq refuses a real certificate: {case}"
    assert all(cover_verdicts[: len(real_covers(case.certificate))]), f"Coq refuses a real certificate: {case}"
    growth, covers = taken(case.growth, step_verdicts), taken(proposed, cover_verdicts)
    expected = costs, [[set(side) for side in clause] for clause in clauses]
    built = ask_checker(program, case, growth, covers)
    assert built == expected, f"{case}\nCoq:     {expected}\nchecker: {built}"
    refused = [(steps, []) for steps in refusals(rng, case.growth, step_verdicts)]
    refused += [(growth, some) for some in refusals(rng, proposed, cover_verdicts)]
    added = taken(proposed[len(case.covers) :], cover_verdicts[len(case.covers) :])
    too_dear = [[q, group, price + 1, *earlier] for q, group, price, *earlier in added if price < MOST_COST]
    refused += [([], [cover]) for cover in too_dear]
    for steps, some in refused:
        assert ask_checker(program, case, steps, some) is None, f"only Coq refuses {steps}, {some}: {case}"
    return {
        "clauses": len(clauses),
        "lassos": sum("lasso" in step for step in growth),
        "covers": sum(len(cover) == 1 for cover in covers),
        "priced covers": sum(len(cover) > 1 for cover in covers),
        "endings": sum(len(cover) > 3 for cover in covers),
        "prices too high": len(too_dear),
        "barred nodes": costs.count(0),
        "costs cut off": costs.count(MOST_COST),
        "refusals": len(refused),
    }


def main(program, compiled, languages=40, seed=1):
    rng, seen = random.Random(int(seed)), collections.Counter()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        cases = [make_case(rng, program, folder / f"{number}.json") for number in range(int(languages))]
        for case, answer in zip(cases, ask_coq(cases, compiled, folder)):
            seen.update(compare(rng, program, case, answer))
    print(f"Coq and the checker agree on {languages} languages:", ", ".join(f"{n} {what}" for what, n in seen.items()))
    assert all(seen.values()), "something was never compared"


if __name__ == "__main__":
    main(*sys.argv[1:])
