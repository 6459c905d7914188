"""Times vertex cover through the reduction to DSA minimisation, beside the plain formula.

Writes its table into docs/vertex-cover.md and its plot to docs/pictures/vertex-cover.svg.
"""

import argparse
import json
import math
import os
import platform
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BEGIN, END = "<!-- benchmark -->", "<!-- /benchmark -->"
METHODS = {"cover --plain": ["--plain"], "cover": [], "cover --exact": ["--exact"]}
EDGES_PER_VERTEX = 2


@dataclass
class Run:
    seconds: float  # infinite unless proved
    lower: int
    upper: int


@dataclass
class Row:
    vertices: int
    runs: dict[str, list[Run]]

    def median(self, method: str) -> float:
        return statistics.median(run.seconds for run in self.runs[method])


def solve(program: Path, graph: Path, flags: list[str], limit: float) -> Run:
    start = time.perf_counter()
    command = [str(program), "cover", str(graph), "--json", "--time-limit", str(limit), *flags]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    seconds = time.perf_counter() - start
    if done.returncode not in (0, 3):
        raise SystemExit(f"{' '.join(command)} failed: {done.stderr}")
    result = json.loads(done.stdout)
    cover = set(result["cover"])
    if not all(cover & set(map(int, line.split())) for line in graph.read_text().splitlines()[1:]):
        raise SystemExit(f"{' '.join(command)} gave no cover")
    return Run(seconds if result["status"] == "optimal" else math.inf, result["lower_bound"], len(cover))


def measure(program: Path, vertices: int, seeds: int, limit: float) -> Row:
    row = Row(vertices, {method: [] for method in METHODS})
    with tempfile.TemporaryDirectory() as folder:
        graph = Path(folder, "graph.gr")
        for seed in range(1, seeds + 1):
            shape = ["--vertices", str(vertices), "--edges", str(EDGES_PER_VERTEX * vertices), "--seed", str(seed)]
            subprocess.run([str(program), "generate", "graph", *shape, "-o", str(graph)], check=True)
            runs = {method: solve(program, graph, flags, limit) for method, flags in METHODS.items()}
            if max(run.lower for run in runs.values()) > min(run.upper for run in runs.values()):
                raise SystemExit(f"the methods disagree on {' '.join(shape)}: {runs}")
            for method, run in runs.items():
                row.runs[method].append(run)
    return row


def cell(row: Row, method: str, limit: float) -> str:
    runs, median = row.runs[method], row.median(method)
    proved = sum(math.isfinite(run.seconds) for run in runs)
    shown = f"{median:.3f}" if math.isfinite(median) else f"> {limit:g}"
    return shown if proved == len(runs) else f"{shown} ({proved} of {len(runs)})"


def table_line(row: Row, limit: float) -> str:
    ratio = row.median("cover") / row.median("cover --plain")
    cost = f"{ratio:.1f}×" if 0 < ratio < math.inf else "–"
    cells = [str(row.vertices), str(EDGES_PER_VERTEX * row.vertices), *(cell(row, m, limit) for m in METHODS), cost]
    return f"| {' | '.join(cells)} |"


def processor() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    names = [line.split(":", 1)[1].strip() for line in lines if line.startswith("model name")]
    return f"{names[0] if names else platform.machine()}, {os.cpu_count()} cores"


def section(rows: list[Row], seeds: int, limit: float) -> str:
    heading = ["vertices", "edges", *(f"`{method}`" for method in METHODS), "`cover` ÷ plain"]
    lines = [
        f"Median seconds for the whole process over {seeds} random graphs of each size, on one thread",
        f"({processor()}). Brackets say how many were proved within {limit:g} s, where not all were.",
        "",
        f"| {' | '.join(heading)} |",
        "|" + " ---: |" * len(heading),
        *(table_line(row, limit) for row in rows),
        "",
        "![Time against the number of vertices](pictures/vertex-cover.svg)",
    ]
    return "\n".join(lines)


def plot(rows: list[Row], limit: float, path: Path) -> None:
    import matplotlib
    from matplotlib.figure import Figure

    matplotlib.rcParams["svg.hashsalt"] = "dsamin"
    figure = Figure(figsize=(6.4, 3.8), layout="constrained")
    axes = figure.subplots()
    for method, marker in zip(METHODS, "os^", strict=True):
        proved = [row for row in rows if math.isfinite(row.median(method))]
        axes.plot([row.vertices for row in proved], [row.median(method) for row in proved], marker=marker, label=method)
    axes.axhline(limit, color="grey", linestyle=":", label="time limit")
    axes.set(xlabel=f"vertices (with {EDGES_PER_VERTEX} edges each)", ylabel="median seconds", yscale="log")
    axes.grid(alpha=0.3)
    axes.legend()
    path.parent.mkdir(exist_ok=True)
    figure.savefig(path, metadata={"Date": None})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, help="the dsamin to time (default: build it with cargo)")
    parser.add_argument("--vertices", type=int, nargs="+", default=[10, 20, 40, 60, 80, 100, 120, 160])
    parser.add_argument("--seeds", type=int, default=3, help="graphs of each size")
    parser.add_argument("--time-limit", type=float, default=10, help="seconds for each run")
    parser.add_argument("--docs", type=Path, default=ROOT / "docs", help="the folder that holds vertex-cover.md")
    arguments = parser.parse_args()
    page = arguments.docs / "vertex-cover.md"
    before, rest = page.read_text(encoding="utf-8").split(BEGIN)
    if arguments.program is None:
        subprocess.run(["cargo", "build", "--release"], cwd=ROOT, check=True)
    program = (arguments.program or ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "release/dsamin").resolve()
    rows = []
    for vertices in arguments.vertices:
        rows.append(measure(program, vertices, arguments.seeds, arguments.time_limit))
        print(table_line(rows[-1], arguments.time_limit), flush=True)
    plot(rows, arguments.time_limit, arguments.docs / "pictures/vertex-cover.svg")
    body = section(rows, arguments.seeds, arguments.time_limit)
    page.write_text(f"{before}{BEGIN}\n{body}\n{END}{rest.split(END)[1]}", encoding="utf-8")


if __name__ == "__main__":
    main()
