"""How far the direct encoding reaches, written into docs/solvers.md.

Each family grows until the direct encoding no longer proves the minimum within the time limit.
Fails if its bounds contradict the lazy encoding.
"""

from __future__ import annotations

import json
import tempfile
from collections.abc import Iterable
from pathlib import Path

import harness

STEPS = [2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 17, 20, 24, 30, 40, 60]

# The arguments of `dsamin generate`, but for the last value.
FAMILIES = {
    "Σ\\*a₁…aₙ over n letters": ["ends-with", "--letters"],
    "M\\* over n letters": ["m-star", "--letters"],
    "if-else over n letters": ["if-else", "--letters"],
    "random DFA, n states, 2 letters": ["random", "--letters", "2", "--states"],
    "random DFA, n states, 4 letters": ["random", "--letters", "4", "--states"],
}
LEAST = {"if-else": 7}


def reach(dsamin: Path, family: list[str], steps: Iterable[int], limit: float, file: Path) -> list[object]:
    """The cells for the last instance that is proved, and for the first that is not."""
    proved: list[object] = ["none", "", "", "", "", ""]
    for n in steps:
        harness.succeed(dsamin, "generate", *family, n, "-o", file)
        lazy = harness.succeed(dsamin, "minimize", file, "--json")
        minimum = json.loads(lazy.output)["size"]
        direct = harness.run(dsamin, "minimize", file, "--json", "--encoding", "direct", "--time-limit", limit)
        if direct.status == 2 and "too large" in direct.errors:
            return [*proved, f"n = {n}: refused"]
        if direct.status not in (0, 3):
            raise SystemExit(f"{family} {n}: {direct.errors}")
        result = json.loads(direct.output)
        lower, upper = result["lower_bound"], result["size"]
        if not lower <= minimum <= upper:
            raise SystemExit(f"{family} {n}: the direct encoding gives {lower} to {upper}, the lazy one {minimum}")
        if lower < upper:
            return [*proved, f"n = {n}: {lower} to {upper}, of {minimum}"]
        encode = ["encode", file, "--encoding", "direct", "--size", minimum, "--json", "-o", file.with_suffix(".cnf")]
        clauses = json.loads(harness.succeed(dsamin, *encode).output)["constraints"]
        times = [f"{run.seconds:.3f} s" for run in (direct, lazy)]
        proved = [n, result["dfa"]["states"], minimum, f"{clauses:,}", *times]
    return [*proved, "none tried"]


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument("--time-limit", type=float, default=10, help="seconds for each instance")
    parser.add_argument("--page", type=Path, default=harness.DOCS / "solvers.md", help="the page to write into")
    arguments = parser.parse_args()
    dsamin, limit = harness.program(arguments.program), arguments.time_limit
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        for name, family in FAMILIES.items():
            steps = (n for n in STEPS if n >= LEAST.get(family[0], 0))
            rows.append([name, *reach(dsamin, family, steps, limit, Path(scratch, "language.json"))])
    header = ["family", "last n proved", "DFA states", "minimum", "clauses", "direct", "lazy", "first not proved"]
    method = (
        f"{limit:g} s for each instance, one thread, CaDiCaL, seed 1, on {harness.machine()}.\n"
        "The clauses are those of the formula for the minimum. The last column has the bounds reached and the minimum."
    )
    harness.publish(arguments.page, "direct", f"{harness.table(header, rows)}\n\n{method}")


if __name__ == "__main__":
    main()
