"""The search against its peers, written into docs/performance.md.

Sections, all by default:
  mlregtest   1,470 real automata, against `oll`, and under each SAT back end
  suite       the 22 hard instances, against `oll` and `cpsat`, with the cactus plot
  threads     the hardest families on one thread and on two, over several seeds
  techniques  what each technique is worth
  growth      inputs at one size and at ten times that

The peers run where python-sat and ortools are installed.
"""

from __future__ import annotations

import importlib.util
import json
import random
import statistics
import string
import sys
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import harness
import plots

PAGE = harness.DOCS / "performance.md"
PEERS = {"oll": "pysat", "cpsat": "ortools"}
TECHNIQUES = [
    "grouping",
    "lassos",
    "linear",
    "cores",
    "enumeration",
    "path-cuts",
    "class-cover",
    "dual-ascent",
    "hardening",
    "local-search",
]


@dataclass(frozen=True)
class Result:
    lower: int
    upper: int | None
    seconds: float
    megabytes: float = 0.0
    states: int = 0

    @property
    def proved(self) -> bool:
        return self.lower == self.upper

    def __str__(self) -> str:
        if self.proved:
            return f"{self.seconds:.3f}" if self.seconds < 1 else f"{self.seconds:.1f}"
        return f"(≥ {self.lower})" if self.upper is None else f"({self.lower}–{self.upper})"


@dataclass(frozen=True)
class Bench:
    program: Path
    shared: Path
    scratch: Path
    seconds: float
    peers: Sequence[str]

    def minimize(self, file: Path, *flags: object, seconds: float | None = None) -> Result:
        run = harness.run(self.program, "minimize", file, "--json", "--time-limit", seconds or self.seconds, *flags)
        if run.status not in (0, 3):
            raise SystemExit(f"{file}: {run.errors}")
        found = json.loads(run.output)
        return Result(found["lower_bound"], found["size"], run.seconds, run.megabytes, found["dfa"]["states"])

    def peer(self, name: str, *files: Path) -> list[Result]:
        """A peer's results, by its own clock, which leaves out starting Python."""
        run = harness.run(sys.executable, self.shared / "reference" / "suite.py", name, self.seconds, *files)
        if run.status != 0:
            raise SystemExit(f"{name}: {run.errors}")
        rows = [line.split("\t") for line in run.output.splitlines()]
        return [Result(int(r[2]), int(r[2]) if r[3] == "optimal" else None, float(r[4]), run.megabytes) for r in rows]

    def suite(self, seed: int) -> list[Path]:
        folder = self.scratch / f"suite-{seed}"
        if not folder.exists():
            harness.run(sys.executable, self.shared / "reference" / "suite.py", "write", folder, seed)
        return sorted(folder.iterdir(), key=lambda file: (file.stem.rsplit("-", 1)[0], len(file.stem), file.stem))

    def generate(self, name: str, *arguments: object) -> Path:
        file = self.scratch / name
        run = harness.run(self.program, *arguments, "-o", file)
        if run.status != 0:
            raise SystemExit(run.errors)
        return file

    def cover_dfa(self, vertices: int, seed: int) -> Path:
        shape = ("--vertices", vertices, "--edges", 2 * vertices, "--seed", seed)
        graph = self.generate(f"graph-{vertices}-{seed}.gr", "generate", "graph", *shape)
        return self.generate(f"m-g-{vertices}-{seed}.json", "reduce", graph)

    def batch(self, *flags: object) -> tuple[harness.Run, int]:
        """The run over MLRegTest, and how many files it proved; each must have its known minimum."""
        folder = self.scratch / "mlregtest"
        minima = harness.unpack_mlregtest(self.shared, folder)
        run = harness.run(self.program, "batch", folder, "--json", *flags)
        results = [json.loads(line) for line in run.output.splitlines()]
        if any(not found["lower_bound"] <= minima[Path(found["file"]).stem] <= found["size"] for found in results):
            raise SystemExit("a result contradicts the known minimum")
        return run, sum(found["status"] == "optimal" for found in results)


def mlregtest(bench: Bench) -> str:
    run, proved = bench.batch()
    rows = [["`dsamin batch`", proved, f"{run.seconds:.2f}", f"{run.megabytes:.0f}", 1]]
    for flags in ("--threads 2", "--without linear --backend cadical", "--without linear --backend varisat"):
        other, proved = bench.batch("--time-limit", 1, *flags.split())
        ratio = f"{other.seconds / run.seconds:.1f}"
        rows.append([f"`{flags}`", proved, f"{other.seconds:.2f}", f"{other.megabytes:.0f}", ratio])
    if "oll" in bench.peers:
        files = sorted((bench.scratch / "mlregtest").iterdir())
        peer = harness.run(sys.executable, bench.shared / "reference" / "suite.py", "oll", bench.seconds, *files)
        ratio = f"**{peer.seconds / run.seconds:.0f}**"
        rows.append(["`oll`", peer.output.count("optimal"), f"{peer.seconds:.1f}", f"{peer.megabytes:.0f}", ratio])
    return harness.table(["run", "proved", "seconds", "MB", "time over dsamin's"], rows)


def suite(bench: Bench) -> str:
    results: dict[str, list[Result]] = {name: [] for name in ("dsamin", *bench.peers)}
    rows, ratios = [], []
    for file in bench.suite(1):
        ours, peers = bench.minimize(file), [bench.peer(name, file)[0] for name in bench.peers]
        if ours.upper is None or any(
            peer.lower > ours.upper or peer.proved and peer.lower < ours.lower for peer in peers
        ):
            raise SystemExit(f"{file.stem}: a peer disagrees")
        for series, result in zip(results.values(), (ours, *peers), strict=True):
            series.append(result)
        best = min((peer.seconds for peer in peers if peer.proved), default=None)
        ratios += [best / ours.seconds] if best else []
        ratio = f"{best / ours.seconds:.0f}" if best else ""
        rows.append([file.stem, ours.states, ours.upper, ours, f"{ours.megabytes:.0f}", *peers, ratio])
        print(*rows[-1], file=sys.stderr)
    plots.cactus(
        {name: [r.seconds for r in series if r.proved] for name, series in results.items()},
        harness.DOCS / "pictures" / "cactus.svg",
    )
    counts = ", ".join(f"`{name}` {sum(r.proved for r in series)}" for name, series in results.items())
    summary = f"Proved within {bench.seconds:g} s each, of {len(rows)}: {counts}."
    if ratios:
        summary += (
            f" On the {len(ratios)} that a peer proves, dsamin is **{statistics.geometric_mean(ratios):.0f} times** as fast"
            f" as the better peer in the geometric mean, and {min(ratios):.0f} times at the least."
        )
    header = ["instance", "DFA states", "size", "dsamin s", "MB", *(f"`{name}` s" for name in bench.peers), "ratio"]
    return f"{harness.table(header, rows)}\n\n{summary} Machine: {harness.machine()}."


def threads(bench: Bench) -> str:
    seeds = range(1, 6)
    families = {
        name: [next(file for file in bench.suite(seed) if file.stem == name) for seed in seeds]
        for name in ("ends-with-30", "ends-with-100", "ends-with-300")
    }
    families["M_G, 60 vertices"] = [bench.cover_dfa(60, seed) for seed in seeds]
    rows = []
    for name, files in families.items():
        one, two = ([bench.minimize(file, "--threads", count) for file in files] for count in (1, 2))
        proved = [f"{sum(result.proved for result in results)} of {len(files)}" for results in (one, two)]
        totals = [sum(result.seconds for result in results) for results in (one, two)]
        rows.append(
            [name, proved[0], f"{totals[0]:.1f}", proved[1], f"{totals[1]:.1f}", f"{totals[0] / totals[1]:.2f}"]
        )
    everything = [bench.minimize(file) for seed in seeds[1:] for file in bench.suite(seed)]
    return (
        f"{harness.table(['family', 'one thread proves', 'total s', 'two threads prove', 'total s', 'gain'], rows)}\n\n"
        f"With the suite's seeds 2 to {seeds[-1]}, one thread proves {sum(result.proved for result in everything)} of"
        f" {len(everything)}, the slowest in {max(result.seconds for result in everything):.1f} s, within"
        f" {max(result.megabytes for result in everything):.0f} MB."
    )


def techniques(bench: Bench) -> str:
    limit = 4
    large = bench.generate("keywords.json", "generate", "keywords", "--count", 2200)
    groups = [
        bench.suite(1),
        [bench.cover_dfa(40, seed) for seed in (1, 2)],
        [word(bench, kind, 3000) for kind in ("contains", "is")],
    ]
    rows = []
    for flags in [(), *(("--without", technique) for technique in TECHNIQUES)]:
        row = [f"`{flags[1]}`" if flags else "nothing", f"{bench.batch('--time-limit', 0.2, *flags)[0].seconds:.2f}"]
        for files in groups:
            results = [bench.minimize(file, *flags, seconds=limit) for file in files]
            mean = statistics.geometric_mean(result.seconds for result in results)
            row.append(f"{sum(result.proved for result in results)}, {mean:.3f} s")
        rough = bench.minimize(large, *flags, seconds=limit)
        rows.append([*row, rough])
    return harness.table(
        ["without", "MLRegTest, s", "suite (22)", "M_G, 40 vertices (2)", "long words (2)", "2,200 keywords"], rows
    )


def word(bench: Bench, kind: str, length: int, letters: str = string.ascii_lowercase) -> Path:
    """The DFA for one random word itself, or for the words that contain it or end with it."""
    text = "".join(random.Random(length).choices(letters, k=length))
    around = {"is": "{}", "contains": ".*{}.*", "ends": ".*{}"}[kind]
    return bench.generate(
        f"{kind}-{len(letters)}-{length}.json", "convert", "--canonical", "--regex", around.format(text)
    )


def growth(bench: Bench) -> str:
    def family(*arguments: object) -> Callable[[int], Path]:
        return lambda size: bench.generate(f"{arguments[0]}-{size}.json", "generate", *arguments, size)

    def keywords(size: int) -> Path:
        lengths = ("--shortest", size, "--longest", size)
        return bench.generate(f"keywords-{size}.json", "generate", "keywords", "--count", 30, *lengths)

    families: list[tuple[str, int, Callable[[int], Path]]] = [
        ("aⁿ", 10_000, lambda size: word(bench, "is", size, "a")),
        ("Σ\\*wΣ\\*, 26 letters", 1000, lambda size: word(bench, "contains", size)),
        ("one word w, 26 letters", 1000, lambda size: word(bench, "is", size)),
        ("one word w, 2 letters", 1000, lambda size: word(bench, "is", size, "ab")),
        ("Σ\\*w, 26 letters", 1000, lambda size: word(bench, "ends", size)),
        ("Σ\\*w, 2 letters", 1000, lambda size: word(bench, "ends", size, "ab")),
        ("(ab)ⁿ", 100, lambda size: bench.generate(f"ab-{size}.json", "convert", "--regex", f"(ab){{{size}}}")),
        ("Σ\\*(30 keywords of n letters)", 4, keywords),
        ("Σ\\*a₁…aₙ", 100, family("ends-with", "--letters")),
        ("M\\* over n letters", 1000, family("m-star", "--letters")),
        ("random DFA, 20 states, n letters", 1000, family("random", "--states", 20, "--letters")),
        ("random DFA, 2 letters", 1000, family("random", "--states")),
    ]
    rows = []
    for name, size, make in families:
        files = [make(size), make(10 * size)]
        small, large = (bench.minimize(file) for file in files)
        first = bench.minimize(files[1], seconds=1e-9)
        entries = [len(json.loads(file.read_text())["transitions"]) for file in files]
        rows.append(
            [
                name,
                size,
                f"{entries[1] / entries[0]:.0f}",
                f"{small} → {large}",
                f"{small.megabytes:.0f} → {large.megabytes:.0f}",
                f"{first.seconds:.2f}",
            ]
        )
    return harness.table(["language", "n", "table at 10n, times", "s", "MB", "first DSA at 10n, s"], rows)


SECTIONS = {section.__name__: section for section in (mlregtest, suite, threads, techniques, growth)}


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument("sections", nargs="*", metavar="SECTION")
    parser.add_argument("--seconds", type=float, default=30, help="the time limit for one instance")
    parser.add_argument("--no-peers", action="store_true")
    arguments = parser.parse_args()
    if unknown := set(arguments.sections) - set(SECTIONS):
        parser.error(f"there is no section {unknown.pop()!r}")
    peers = [name for name, module in PEERS.items() if importlib.util.find_spec(module) and not arguments.no_peers]
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(harness.program(arguments.program), arguments.shared, Path(scratch), arguments.seconds, peers)
        for name in arguments.sections or SECTIONS:
            harness.publish(PAGE, name, SECTIONS[name](bench))


if __name__ == "__main__":
    main()
