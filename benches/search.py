"""The search against its peers, written into docs/performance.md.

Sections, all by default:
  mlregtest   1,470 real automata, against `oll`, and under each SAT back end
  suite       the 22 hard instances, against `oll` and `cpsat`, with the cactus plot
  techniques  what each technique is worth
  growth      inputs at one size and at ten times that

The peers run where python-sat and ortools are installed. Without them, `suite` leaves the page as it is.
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
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import harness
import plots
from peers import PACKAGES
from reference import synthetic

PAGE = harness.DOCS / "performance.md"
PEERS = Path(__file__).with_name("peers.py")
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
    "endings",
    "prices",
    "factor-cuts",
    "parity-cuts",
    "best-bound",
    "trials",
    "savings",
    "lookahead",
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
    jobs: int

    def minimize(self, file: Path, *flags: object, seconds: float | None = None) -> Result:
        run = harness.run(self.program, "minimize", file, "--json", "--time-limit", seconds or self.seconds, *flags)
        if run.status not in (0, 3):
            raise SystemExit(f"{file}: {run.errors}")
        found = json.loads(run.output)
        return Result(found["lower_bound"], found["size"], run.seconds, run.megabytes, found["dfa"]["states"])

    def time_to_a_dsa(self, file: Path) -> float:
        """The run of the shortest time limit that gives one. Reading may pass a limit by half a second."""
        for halves in range(20):
            run = harness.run(self.program, "minimize", file, "--json", "--time-limit", 1e-9 + halves / 2)
            if run.output:
                return run.seconds
        raise SystemExit(f"{file}: no DSA within 10 s")

    def peer(self, name: str, *files: Path) -> list[Result]:
        """A peer's results, by its own clock, which leaves out starting Python."""
        run = harness.succeed(sys.executable, PEERS, name, self.seconds, *files)
        rows = [line.split("\t") for line in run.output.splitlines()[1:]]
        return [Result(int(r[5]), None if r[4] == "?" else int(r[4]), float(r[6]), run.megabytes) for r in rows]

    def suite(self, seed: int) -> list[Path]:
        folder, makers = self.scratch / f"suite-{seed}", synthetic.suite(seed)
        if not folder.exists():
            folder.mkdir()
            for name, make in makers.items():
                (folder / f"{name}.json").write_text(json.dumps(make().to_json()))
        return [folder / f"{name}.json" for name in makers]

    def generate(self, name: str, *arguments: object) -> Path:
        harness.succeed(self.program, *arguments, "-o", self.scratch / name)
        return self.scratch / name

    def cover_dfa(self, vertices: int, seed: int) -> Path:
        shape = ("--vertices", vertices, "--edges", 2 * vertices, "--seed", seed)
        graph = self.generate(f"graph-{vertices}-{seed}.gr", "generate", "graph", *shape)
        return self.generate(f"m-g-{vertices}-{seed}.json", "reduce", graph)

    @cached_property
    def minima(self) -> dict[str, int]:
        return harness.unpack_mlregtest(self.shared, self.scratch / "mlregtest")

    def batch(self, *flags: object) -> tuple[harness.Run, int]:
        """The run over MLRegTest, and how many files it proved; each must have its known minimum."""
        folder, minima = self.scratch / "mlregtest", self.minima
        run = harness.run(self.program, "batch", folder, "--json", *flags)
        results = [json.loads(line) for line in run.output.splitlines()]
        if any(not found["lower_bound"] <= minima[Path(found["file"]).stem] <= found["size"] for found in results):
            raise SystemExit("a result contradicts the known minimum")
        return run, sum(found["status"] == "optimal" for found in results)


def mlregtest(bench: Bench) -> str:
    """The one place where the plain time stands; all else is a ratio to it."""
    run, proved = bench.batch()
    rows = [["`dsamin batch`", proved, f"{run.seconds:.2f}", f"{run.megabytes:.0f}", 1]]
    for flags in ("--threads 2", "--without linear --backend cadical", "--without linear --backend varisat"):
        other, proved = bench.batch("--time-limit", 1, *flags.split())
        ratio = f"{other.seconds / run.seconds:.1f}"
        rows.append([f"`{flags}`", proved, f"{other.seconds:.2f}", f"{other.megabytes:.0f}", ratio])
    if "oll" in bench.peers:
        files = sorted((bench.scratch / "mlregtest").iterdir())
        peer = harness.succeed(sys.executable, PEERS, "oll", bench.seconds, *files)
        ratio = f"**{peer.seconds / run.seconds:.0f}**"
        rows.append(
            ["`oll`", len(files) - peer.output.count("?"), f"{peer.seconds:.1f}", f"{peer.megabytes:.0f}", ratio]
        )
    return harness.table(["run", "proved", "seconds", "MB", "time over dsamin's"], rows)


def suite(bench: Bench) -> str:
    results: dict[str, list[Result]] = {name: [] for name in ("dsamin", *bench.peers)}
    rows, ratios = [], []
    files = bench.suite(1)
    with ThreadPoolExecutor(bench.jobs) as pool:
        theirs = list(pool.map(lambda file: [bench.peer(name, file)[0] for name in bench.peers], files))
    for file, peers in zip(files, theirs, strict=True):
        ours = bench.minimize(file)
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
    if bench.peers:
        times = {name: [result.seconds for result in series if result.proved] for name, series in results.items()}
        plots.cactus(times, harness.DOCS / "pictures" / "cactus.svg")
    counts = ", ".join(f"`{name}` {sum(r.proved for r in series)}" for name, series in results.items())
    summary = f"Proved within {bench.seconds:g} s each, of {len(rows)}: {counts}."
    if ratios:
        summary += (
            f" On the {len(ratios)} that a peer proves, dsamin is **{statistics.geometric_mean(ratios):.0f} times** as fast"
            f" as the better peer in the geometric mean, and {min(ratios):.0f} times at the least."
        )
    header = ["instance", "DFA states", "size", "dsamin s", "MB", *(f"`{name}` s" for name in bench.peers), "ratio"]
    return f"{harness.table(header, rows)}\n\n{summary} Machine: {harness.machine()}."


def techniques(bench: Bench) -> str:
    limit = min(bench.seconds, 2)
    gap = ("convert", "--canonical", "--regex", ".*login.{0,100}fail.*", "--alphabet", "a-z")
    keywords = ("generate", "keywords", "--count", 100, "--shortest", 6, "--longest", 12)
    singles = [bench.generate("gap.json", *gap), bench.generate("keywords.json", *keywords)]
    groups = [
        bench.suite(1),
        [bench.cover_dfa(40, seed) for seed in (1, 2)],
        [word(bench, kind, 3000) for kind in ("contains", "is")],
    ]
    has_mlregtest = harness.has_data(bench.shared, "the column for MLRegTest")
    plain = bench.batch("--time-limit", 0.2)[0].cpu_seconds if has_mlregtest else None

    def row(technique: str | None) -> list[object]:
        flags = ("--without", technique) if technique else ()
        cells: list[object] = [f"`{technique}`" if technique else "nothing", "1" if plain else "–"]
        if plain and technique:
            cells[1] = f"{bench.batch('--time-limit', 0.2, *flags)[0].cpu_seconds / plain:.1f}"
        for files in groups:
            results = [bench.minimize(file, *flags, seconds=limit) for file in files]
            mean = statistics.geometric_mean(result.seconds for result in results)
            cells.append(f"{sum(result.proved for result in results)}, {mean:.3f} s")
        return [*cells, *(bench.minimize(file, *flags, seconds=limit) for file in singles)]

    header = ["without", "MLRegTest, times", "suite (22)", "M_G, 40 vertices (2)", "long words (2)"]
    header += ["a gap of 100, s", "100 keywords, s"]
    with ThreadPoolExecutor(bench.jobs) as pool:
        return harness.table(header, pool.map(row, [None, *TECHNIQUES]))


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
        ("random DFA, 26 letters", 1000, family("random", "--letters", 26, "--states")),
    ]
    rows = []
    for name, size, make in families:
        files = [make(size), make(10 * size)]
        small, large = (bench.minimize(file) for file in files)
        entries = [len(json.loads(file.read_text())["transitions"]) for file in files]
        rows.append(
            [
                name,
                size,
                f"{entries[1] / entries[0]:.0f}",
                f"{small} → {large}",
                f"{small.megabytes:.0f} → {large.megabytes:.0f}",
                f"{bench.time_to_a_dsa(files[1]):.2f}",
            ]
        )
    return harness.table(["language", "n", "table at 10n, times", "s", "MB", "first DSA at 10n, s"], rows)


SECTIONS = {section.__name__: section for section in (mlregtest, suite, techniques, growth)}


def main() -> None:
    parser = harness.parser(__doc__, sections=SECTIONS)
    parser.add_argument("--seconds", type=float, default=5, help="the time limit for one instance")
    parser.add_argument("--jobs", type=int, default=1, help="runs at a time: of the peers, and in `techniques`")
    parser.add_argument("--no-peers", action="store_true")
    parser.add_argument("--page", type=Path, default=PAGE, help="the page to write into")
    arguments = parser.parse_args()
    peers = [name for name, package in PACKAGES.items() if importlib.util.find_spec(package) and not arguments.no_peers]
    if absent := [name for name in PACKAGES if name not in peers]:
        print(f"peers left out: {', '.join(absent)}", file=sys.stderr)
    with tempfile.TemporaryDirectory() as scratch:
        places = harness.program(arguments.program), arguments.shared, Path(scratch)
        bench = Bench(*places, arguments.seconds, peers, arguments.jobs)
        for name in arguments.sections or SECTIONS:
            if name != "mlregtest" or harness.has_data(arguments.shared, "the section mlregtest"):
                harness.publish(arguments.page if peers or name != "suite" else None, name, SECTIONS[name](bench))


if __name__ == "__main__":
    main()
