"""The search on real input beside the released 0.1.0, written into docs/performance.md.

Sections, all by default. Each rewrites its own row of the table of targets, if the seed is 1.
  hard      36 languages from word lists, restriction sites and ua-parser, 10 s each; also a table of its own
  agents    a sample of ua-parser's patterns, 2 s each
  first     the DSA after 1 s, on the hard ones of up to 10,000 states (runs `hard` too)
  long      (ab){1000}, and the words that end with 10,000 random binary letters
  keywords  30 keywords of 40 letters, and 100 of 20, 10 s each
  cover     `cover --exact` on 5 graphs of 200 vertices, 10 s each
  threads   two threads against one, on hard ones and graphs that take over a second (runs `hard` and `cover` too)
  old       MLRegTest and the synthetic suite
  limits    `cover --time-limit 3` on 3,000 vertices

Fails if the two programs' bounds contradict each other.
"""

from __future__ import annotations

import csv
import io
import json
import math
import random
import statistics
import sys
import tempfile
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

import harness
from reference import languages, synthetic

HEADER = ["work", "0.1.0", "now", "target", "met"]
MOST_THREAD_CASES = 8


@dataclass(frozen=True)
class Case:
    name: str
    arguments: tuple[object, ...]


@dataclass(frozen=True)
class Result:
    """`status` is optimal, bounded, refused, or killed for running far past its time limit."""

    status: str
    seconds: float
    megabytes: float
    lower: int = 0
    upper: float = math.inf
    states: int = 0

    @property
    def proved(self) -> bool:
        return self.status == "optimal"

    @property
    def gap(self) -> float:
        return self.upper / self.lower - 1 if self.lower else math.inf

    def __str__(self) -> str:
        if self.status == "bounded":
            return f"{self.gap:.1%} apart"
        return f"{self.seconds:.2f} s" if self.proved else self.status


def solve(program: Path, case: Case, seconds: float, threads: int = 1) -> Result:
    flags = ("--time-limit", seconds, "--threads", threads)
    run = harness.run("timeout", "--foreground", "--signal=KILL", 2 * seconds + 10, program, *case.arguments, *flags)
    if run.status in (124, 137):
        return Result("killed", run.seconds, run.megabytes)
    if run.status not in (0, 2, 3) or not run.output:
        raise SystemExit(f"{program} failed on {case.name} with status {run.status}: {run.errors}")
    if run.status == 2:
        return Result("refused", run.seconds, run.megabytes)
    status = "optimal" if run.status == 0 else "bounded"
    if "--csv" in case.arguments:
        row = next(csv.DictReader(io.StringIO(run.output)))
        if not row["size"]:
            return Result("refused", run.seconds, run.megabytes)
        return Result(
            status, run.seconds, run.megabytes, int(row["lower_bound"]), int(row["size"]), int(row["dfa_states"])
        )
    found = json.loads(run.output)
    if "cover" in found:
        return Result(status, run.seconds, run.megabytes, found["lower_bound"], len(found["cover"]))
    return Result(status, run.seconds, run.megabytes, found["lower_bound"], found["size"])


@dataclass
class Bench:
    """What is given for each program comes in the order: released, today's."""

    programs: tuple[Path, Path]
    shared: Path
    scratch: Path
    seed: int
    sample: int
    jobs: int
    results: dict[tuple[Path, Case, float], Result] = field(default_factory=dict)

    def both(self, cases: Sequence[Case], seconds: float) -> list[list[Result]]:
        def remember(program: Path, case: Case) -> None:
            if (program, case, seconds) not in self.results:
                result = self.results[program, case, seconds] = solve(program, case, seconds)
                print(f"{case.name}, {HEADER[1 + self.programs.index(program)]}: {result}", file=sys.stderr)

        with ThreadPoolExecutor(self.jobs) as pool:
            list(pool.map(remember, self.programs * len(cases), [case for case in cases for _ in self.programs]))
        series = [[self.results[program, case, seconds] for case in cases] for program in self.programs]
        for case, old, new in zip(cases, *series, strict=True):
            if max(old.lower, new.lower) > min(old.upper, new.upper):
                raise SystemExit(f"{case.name}: the bounds contradict each other: {old!r}, {new!r}")
        return series

    def file(self, name: str, text: str, *flags: str) -> Case:
        """`batch --csv` builds and verifies the DSA but does not print it, which can take gigabytes."""
        (self.scratch / name).write_text(text, encoding="utf-8")
        return Case(name, ("batch", self.scratch / name, "--csv", *flags))

    def regex(self, language: languages.Language) -> Case:
        return self.file(language.name, language.regex, "--from=regex", f"--alphabet={language.alphabet}")

    def generate(self, *arguments: object) -> str:
        return harness.succeed(self.programs[1], "generate", *arguments).output

    def graph(self, vertices: int, seed: int, *flags: str) -> Case:
        path = self.scratch / f"graph-{vertices}-{seed}.gr"
        path.write_text(self.generate("graph", "--vertices", vertices, "--seed", seed))
        return Case(path.stem, ("cover", path, "--json", *flags))

    @cached_property
    def hard(self) -> list[Case]:
        return [self.regex(language) for language in languages.hard(self.seed)]

    @cached_property
    def graphs(self) -> list[Case]:
        return [self.graph(200, self.seed + number, "--exact") for number in range(5)]


# What 0.1.0 and today's program reach, and whether today's meets the target.
Outcome = tuple[Sequence[str], bool]


def count(results: Sequence[Result], status: str = "optimal") -> int:
    return sum(result.status == status for result in results)


def hard(bench: Bench) -> Outcome:
    def summary(results: Sequence[Result]) -> str:
        gaps = [result.gap for result in results if result.status == "bounded"]
        parts = [f"{count(results, status)} {status}" for status in ("refused", "killed") if count(results, status)]
        still_open = [f"{len(gaps)} up to {max(gaps):.1%} apart"] if gaps else []
        return "; ".join([f"{count(results)} proved", *still_open, *parts])

    old, new = bench.both(bench.hard, 10)
    return [summary(old), summary(new)], count(new) >= 30 and all(result.gap <= 0.01 for result in new)


def hard_table(bench: Bench) -> str:
    rows = []
    for case, old, new in zip(bench.hard, *bench.both(bench.hard, 10), strict=True):
        figures = [f"{figure:,}" if new.states else "" for figure in (new.states, new.upper)]
        rows.append([case.name, *figures, old, new, f"{new.megabytes:.0f}"])
    return harness.table(["language", "DFA states", "best size", "0.1.0", "now", "MB"], rows)


def agents(bench: Bench) -> Outcome:
    every = languages.agents()
    sample = random.Random(bench.seed).sample(every, min(bench.sample, len(every)))
    shares = [count(results) / len(sample) for results in bench.both([bench.regex(each) for each in sample], 2)]
    return [f"{share:.0%} of {len(sample):,} proved" for share in shares], shares[1] >= 0.9


def first(bench: Bench) -> Outcome:
    known = zip(bench.hard, *bench.both(bench.hard, 10), strict=True)
    best = {case: min(old.upper, new.upper) for case, old, new in known if 0 < (new.states or old.states) <= 10_000}
    cells, excesses = [], []
    for results in bench.both(list(best), 1):
        excesses = [result.upper / size - 1 for result, size in zip(results, best.values(), strict=True)]
        worst = max(filter(math.isfinite, excesses))
        cells.append(f"{sum(excess <= 0.02 for excess in excesses)} of {len(best)}; the worst DSA {worst:.1%} above")
    return cells, max(excesses) <= 0.02


def long(bench: Bench) -> Outcome:
    """The median of three runs of each program, since a tenth of a second decides."""
    word = "".join(random.Random(10_000 * bench.seed).choices("ab", k=10_000))
    regexes = {"periodic": "(ab){1000}", "binary": f".*{word}"}
    cases = [bench.regex(languages.Language(f"{name}-{run}", regexes[name], "ab")) for name in regexes for run in "123"]
    old, new = (
        [sorted(runs, key=lambda result: result.seconds)[1] for runs in (results[:3], results[3:])]
        for results in bench.both(cases, 30)
    )
    met = all(now.proved and now.seconds <= then.seconds / 10 for then, now in zip(old, new, strict=True))
    return ["; ".join(map(str, results)) for results in (old, new)], met


def keywords(bench: Bench) -> Outcome:
    cases = []
    for number, length in ((30, 40), (100, 20)):
        shape = ("--count", number, "--shortest", length, "--longest", length, "--seed", bench.seed)
        cases.append(bench.file(f"keywords-{number}x{length}", bench.generate("keywords", *shape)))
    series = bench.both(cases, 10)
    return ["; ".join(map(str, results)) for results in series], all(result.gap <= 0.05 for result in series[1])


def cover(bench: Bench) -> Outcome:
    series = bench.both(bench.graphs, 10)
    return [f"{count(results)} of 5 proved" for results in series], count(series[1]) == 5


def thread_gains(program: Path, case: Case) -> tuple[float, float]:
    """What a second thread gains, and what the second core gains when it has a run of its own."""
    # To `batch`, threads are files at once.
    arguments = [{"batch": "minimize", "--csv": "--json"}.get(str(word), word) for word in case.arguments]
    case = Case(case.name, tuple(arguments))
    one, two = (solve(program, case, 15, number).seconds for number in (1, 2))
    with ThreadPoolExecutor(2) as pool:
        pair = statistics.mean(result.seconds for result in pool.map(solve, [program] * 2, [case] * 2, [15] * 2))
    print(f"{case.name}: {one:.2f} s, on two threads {two:.2f} s, beside itself {pair:.2f} s", file=sys.stderr)
    return one / two, 2 * one / pair


def threads(bench: Bench) -> Outcome:
    """Each program has its own slow cases, and the machine to itself."""
    cases, cells, gain = [*bench.hard, *bench.graphs], [], 0.0
    for program, results in zip(bench.programs, bench.both(cases, 10), strict=True):
        slow = [case for case, result in zip(cases, results, strict=True) if result.proved and result.seconds > 1]
        sample = random.Random(bench.seed).sample(slow, min(len(slow), MOST_THREAD_CASES))
        if not sample:
            cells.append("–")
            continue
        gains, ceilings = zip(*(thread_gains(program, case) for case in sample), strict=True)
        gain, ceiling = statistics.geometric_mean(gains), statistics.geometric_mean(ceilings)
        spread = f"from {min(gains):.1f} to {max(gains):.1f}"
        cells.append(f"{gain:.1f} times on {len(gains)}, {spread}; two runs at once gain {ceiling:.1f}")
    return cells, gain >= 1.7


def old(bench: Bench) -> Outcome:
    """The best of two runs of each program, in turns."""
    folders = {"the suite": bench.scratch / "suite"}
    folders["the suite"].mkdir()
    for name, make in synthetic.suite(bench.seed).items():
        (folders["the suite"] / f"{name}.json").write_text(json.dumps(make().to_json()))
    if harness.has_data(bench.shared, "MLRegTest"):
        folders["MLRegTest"] = bench.scratch / "mlregtest"
        harness.unpack_mlregtest(bench.shared, folders["MLRegTest"])
    ratios = {}
    for name, folder in folders.items():
        times = [harness.succeed(program, "batch", folder, "--csv").seconds for program in 2 * bench.programs]
        ratios[name] = min(times[1::2]) / min(times[::2])
    return ["1", "; ".join(f"{ratio:.2f} on {name}" for name, ratio in ratios.items())], max(ratios.values()) <= 1


def limits(bench: Bench) -> Outcome:
    (then,), (now,) = bench.both([bench.graph(3000, bench.seed)], 3)
    cells = [
        f"{'killed after ' * (result.status == 'killed')}{result.seconds:.1f} s, {result.megabytes:,.0f} MB"
        for result in (then, now)
    ]
    return cells, now.seconds <= 4 and now.megabytes <= 1.5 * 1536


TARGETS: dict[Callable[[Bench], Outcome], tuple[str, str]] = {
    hard: ("the 36 hard languages, 10 s each", "30 proved; the others within 1%"),
    agents: ("ua-parser's patterns, 2 s each", "90%"),
    first: ("the hard ones of up to 10,000 states, after 1 s", "all within 2% of the best DSA known"),
    long: ("`(ab){1000}`; Σ\\*w for 10,000 binary letters", "a tenth of the time"),
    keywords: ("30 keywords of 40 letters; 100 of 20; 10 s each", "within 5%"),
    cover: ("M_G, `--exact`, 200 vertices, 10 s each", "5 of 5"),
    threads: ("two threads, on what takes one over a second", "1.7 times"),
    old: ("time on the synthetic suite and MLRegTest, over 0.1.0's", "at most 1"),
    limits: ("`cover --time-limit 3`, 3,000 vertices", "4 s, 2,304 MB"),
}


def with_row(table: str, row: Sequence[str]) -> str:
    """The table of targets with this row in it, and the others as they were."""
    rows = {cells[0]: cells for line in table.splitlines() if (cells := line[2:-2].split(" | "))} | {row[0]: list(row)}
    return harness.table(HEADER, [rows[work] for work, _ in TARGETS.values() if work in rows])


def main() -> None:
    parser = harness.parser(__doc__, sections=[section.__name__ for section in TARGETS])
    parser.add_argument("--released", type=Path, help="the program of 0.1.0 (default: build it)")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--sample", type=int, default=200, help="how many of ua-parser's patterns (default: 200)")
    parser.add_argument("--jobs", type=int, default=2, help="runs at a time, each on a core of its own (default: 2)")
    parser.add_argument("--page", type=Path, default=harness.DOCS / "performance.md", help="the page to write into")
    arguments = parser.parse_args()
    page, table = arguments.page if arguments.seed == 1 else None, ""
    if page:
        # Both sections are looked for now, so that a missing one wastes no time.
        harness.parts(page, "hard")
        _, table, _ = harness.parts(page, "targets")
    programs = harness.released(arguments.released), harness.program(arguments.program)
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(programs, arguments.shared, Path(scratch), arguments.seed, arguments.sample, arguments.jobs)
        for section, (work, target) in TARGETS.items():
            if arguments.sections and section.__name__ not in arguments.sections:
                continue
            try:
                cells, met = section(bench)
            except languages.MissingData as error:
                print(f"left out, since {error}: {section.__name__}", file=sys.stderr)
                continue
            table = with_row(table, [work, *cells, target, "yes" if met else "no"])
            if section is hard:
                harness.publish(page, "hard", hard_table(bench))
            harness.publish(page, "targets", table)


if __name__ == "__main__":
    main()
