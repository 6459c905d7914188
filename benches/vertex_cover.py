"""Times vertex cover through the reduction to DSA minimisation, beside the plain formula.

Writes a table and a plot for random graphs (the section `growth`), and a table for real graphs (`corpus`), into
docs/vertex-cover.md. Fails if an answer is wrong or the methods disagree.
"""

from __future__ import annotations

import json
import math
import statistics
import subprocess
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import harness
import plots

PAGE = harness.DOCS / "vertex-cover.md"
GRAPHS = Path(__file__).with_name("graphs.tsv")
PICTURE = "pictures/vertex-cover.svg"
PLAIN, REDUCED, EXACT = "cover --plain", "cover", "cover --exact"
METHODS = (PLAIN, REDUCED, EXACT)
EDGES_PER_VERTEX = 2
SECTIONS = ("growth", "corpus")


@dataclass(frozen=True)
class Answer:
    """Bounds on the cover number. The time is infinite unless the search finished."""

    seconds: float
    megabytes: float
    lower: int
    upper: int


Answers = Mapping[str, Answer]


def edges(graph: Path) -> list[set[int]]:
    lines = (line.removeprefix("e").split() for line in graph.read_text().splitlines())
    return [set(map(int, words)) for words in lines if words and words[0].isdigit()]


def solve(dsamin: Path, method: str, graph: Path, limit: float) -> Answer:
    run = harness.run(dsamin, *method.split(), graph, "--json", "--time-limit", limit)
    if run.status not in (0, 3):
        raise SystemExit(f"`{method}` failed on {graph}: {run.errors}")
    result = json.loads(run.output)
    cover = set(result["cover"])
    if not all(cover & edge for edge in edges(graph)):
        raise SystemExit(f"`{method}` gave no cover of {graph}")
    seconds = run.seconds if result["status"] == "optimal" else math.inf
    return Answer(seconds, run.megabytes, result["lower_bound"], len(cover))


def solve_by(dsamin: Path, methods: Sequence[str], graph: Path, limit: float, known: int | None = None) -> Answers:
    answers = {method: solve(dsamin, method, graph, limit) for method in methods}
    possible = range(max(a.lower for a in answers.values()), min(a.upper for a in answers.values()) + 1)
    if not possible or (known is not None and known not in possible):
        raise SystemExit(f"wrong bounds for {graph}: {answers}")
    return answers


def random_graphs(dsamin: Path, sizes: Sequence[int], seeds: int, limit: float) -> dict[int, list[Answers]]:
    """A method that proves no graph of one size is left out from the next size on."""
    methods: Sequence[str] = METHODS
    results: dict[int, list[Answers]] = {vertices: [] for vertices in sorted(sizes)}
    with tempfile.TemporaryDirectory() as folder:
        for vertices, graphs in results.items():
            for seed in range(1, seeds + 1):
                graph = Path(folder, f"{vertices}-vertices-seed-{seed}.gr")
                shape = [f"--vertices={vertices}", f"--edges={EDGES_PER_VERTEX * vertices}", f"--seed={seed}"]
                subprocess.run([dsamin, "generate", "graph", *shape, "-o", graph], check=True)
                graphs.append(solve_by(dsamin, methods, graph, limit) if methods else {})
            methods = [method for method in methods if min(times(graphs, method)) < math.inf]
    return results


def times(graphs: Sequence[Answers], method: str) -> list[float]:
    return [answers[method].seconds if method in answers else math.inf for answers in graphs]


def median(graphs: Sequence[Answers], method: str) -> float:
    return statistics.median(times(graphs, method))


def cell(graphs: Sequence[Answers], method: str, limit: float) -> str:
    if method not in graphs[0]:
        return "not run"
    middle, proved = median(graphs, method), sum(map(math.isfinite, times(graphs, method)))
    shown = f"{middle:.3f}" if math.isfinite(middle) else f"> {limit:g}"
    return shown if proved == len(graphs) else f"{shown} ({proved} of {len(graphs)})"


def publish_growth(results: Mapping[int, Sequence[Answers]], seeds: int, limit: float) -> None:
    rows = []
    for vertices, graphs in results.items():
        ratio = median(graphs, REDUCED) / median(graphs, PLAIN)
        cost = f"{ratio:.1f}×" if 0 < ratio < math.inf else "–"
        rows.append([vertices, EDGES_PER_VERTEX * vertices, *(cell(graphs, m, limit) for m in METHODS), cost])
    table = harness.table(["vertices", "edges", *(f"`{method}`" for method in METHODS), "`cover` over plain"], rows)
    with plots.drawing(harness.DOCS / PICTURE, "vertices", "median seconds") as axes:
        for method, marker in zip(METHODS, "os^", strict=True):
            proved = [vertices for vertices, graphs in results.items() if math.isfinite(median(graphs, method))]
            axes.plot(proved, [median(results[vertices], method) for vertices in proved], marker=marker, label=method)
        axes.axhline(limit, color="grey", linestyle=":", label="time limit")
        axes.set_yscale("log")
    caption = (
        f"Median wall seconds of the whole process over {seeds} random graphs of each size, on one thread of"
        f" {harness.machine()}.\nBrackets say how many were proved within {limit:g} s, where not all were."
    )
    harness.publish(PAGE, "growth", f"{table}\n\n{caption}\n\n![Time against the number of vertices]({PICTURE})")


def publish_corpus(dsamin: Path, corpus: Path, limit: float) -> None:
    rows = []
    for name, number, *_ in (line.split("\t") for line in GRAPHS.read_text().splitlines()[1:]):
        known = int(number) if number.isdigit() else None
        answers = solve_by(dsamin, (PLAIN, REDUCED), corpus / name, limit, known)
        cells = [f"{a.seconds:.3f} s" if a.seconds < math.inf else f"{a.lower} to {a.upper}" for a in answers.values()]
        rows.append([f"`{Path(name).name}`", number, *cells, f"{answers[REDUCED].megabytes:.0f} MB"])
    table = harness.table(["graph", "cover number", f"`{PLAIN}`", f"`{REDUCED}`", "its memory"], rows)
    caption = f"Wall time of the proof, or the bounds after {limit:g} s, on one thread of {harness.machine()}."
    harness.publish(PAGE, "corpus", f"{table}\n\n{caption}")


def main() -> None:
    parser = harness.parser(__doc__, sections=SECTIONS)
    parser.add_argument("--vertices", type=int, nargs="+", default=[10, 20, 40, 60, 100, 150, 200, 300, 400])
    parser.add_argument("--seeds", type=int, default=3, help="graphs of each size")
    parser.add_argument("--time-limit", type=float, default=6, help="seconds for each run")
    arguments = parser.parse_args()
    dsamin, limit = harness.program(arguments.program), arguments.time_limit
    sections = arguments.sections or SECTIONS
    if "growth" in sections:
        publish_growth(random_graphs(dsamin, arguments.vertices, arguments.seeds, limit), arguments.seeds, limit)
    if "corpus" in sections and harness.has_data(arguments.shared, "the real graphs"):
        publish_corpus(dsamin, arguments.shared / "corpus", limit)


if __name__ == "__main__":
    main()
