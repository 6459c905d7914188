"""What certificates cost beside the plain search, written into docs/certificates.md.

Each language that the plain search proves is searched again with a certificate, which is then checked. Fails if
one is not certified, if the geometric mean of the ratios is above 3, or if one takes over 10 times plus a second.
"""

from __future__ import annotations

import json
import random
import statistics
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

import harness
from reference import languages, synthetic

MOST_MEAN, MOST_RATIO, SPARE_SECONDS = 3, 10, 1

# A file, and the flags to read it with.
Input = tuple[Path, *tuple[str, ...]]


@dataclass(frozen=True)
class Cost:
    name: str
    plain: float
    certified: float
    megabytes: float
    is_valid: bool

    @property
    def ratio(self) -> float:
        return self.certified / self.plain


@dataclass(frozen=True)
class Bench:
    program: Path
    scratch: Path
    seed: int
    seconds: float
    threads: int
    missing: list[languages.MissingData] = field(default_factory=list)

    def file(self, name: str, text: str) -> Path:
        (self.scratch / name).write_text(text, encoding="utf-8")
        return self.scratch / name

    def regex(self, language: languages.Language) -> Input:
        return self.file(language.name, language.regex), "--from=regex", f"--alphabet={language.alphabet}"

    def measure(self, given: Input) -> Cost | None:
        """`batch --csv` does not print the DSA, so the plain search is not charged for that."""
        file, *flags = given
        search = (self.program, "batch", file, *flags, "--csv", "--threads", self.threads)
        plain = harness.run(*search, "--time-limit", self.seconds)
        if plain.status != 0:
            return None
        with tempfile.TemporaryDirectory() as folder:
            limit = MOST_RATIO * plain.seconds + SPARE_SECONDS
            writing = harness.run(*search, "--time-limit", limit, "--certificates", folder)
            certificate = Path(folder, f"{file.name}.cert")
            checking = harness.run(self.program, "check", file, certificate, *flags, "--minimal")
            megabytes = certificate.stat().st_size / 1e6 if certificate.exists() else 0
        cost = Cost(file.name, plain.seconds, writing.seconds + checking.seconds, megabytes, checking.status == 0)
        times = " + ".join(f"{run.seconds:.2f}" for run in (writing, checking))
        print(f"{cost.name}: {plain.seconds:.2f} s, certified {times} s, {megabytes:.1f} MB", file=sys.stderr)
        print("" if cost.is_valid else writing.errors + checking.output + checking.errors, end="", file=sys.stderr)
        return cost


def suite(bench: Bench) -> Iterator[Input]:
    for name, make in synthetic.suite(bench.seed).items():
        yield (bench.file(f"{name}.json", json.dumps(make().to_json())),)


def real(bench: Bench) -> Iterator[Input]:
    yield from map(bench.regex, languages.hard(bench.seed, bench.missing))


def words(bench: Bench) -> Iterator[Input]:
    rng, letters = random.Random(bench.seed), "abcdefghijklmnopqrstuvwxyz"
    yield bench.regex(languages.Language("word", "".join(rng.choices(letters, k=10_000)), "a-z"))
    yield bench.regex(languages.Language("ends-with-word", ".*" + "".join(rng.choices("ab", k=10_000)), "ab"))
    yield bench.regex(languages.Language("periodic-word", "(ab){1000}", "ab"))


def graphs(bench: Bench) -> Iterator[Input]:
    for seed in range(bench.seed, bench.seed + 3):
        graph = harness.succeed(bench.program, "generate", "graph", "--vertices", 60, "--edges", 120, "--seed", seed)
        reduced = bench.scratch / f"m-g-{seed}.json"
        harness.succeed(bench.program, "reduce", bench.file("graph.gr", graph.output), "-o", reduced)
        yield (reduced,)


FAMILIES: dict[str, tuple[str, Callable[[Bench], Iterator[Input]]]] = {
    "suite": ("the synthetic suite", suite),
    "real": ("the hard real languages", real),
    "words": ("words of thousands of letters", words),
    "graphs": ("M_G on 60 vertices", graphs),
}


def row(title: str, costs: list[Cost]) -> list[object]:
    ratios = [cost.ratio for cost in costs]
    figures = statistics.geometric_mean(ratios), max(ratios), max(cost.megabytes for cost in costs)
    return [title, len(costs), sum(cost.is_valid for cost in costs), *(f"{figure:.1f}" for figure in figures)]


def main() -> None:
    parser = harness.parser(__doc__, FAMILIES)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--seconds", type=float, default=2, help="the time limit of each plain search")
    parser.add_argument("--threads", type=int, default=1)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        program = harness.program(arguments.program)
        bench = Bench(program, Path(scratch), arguments.seed, arguments.seconds, arguments.threads)
        chosen = [FAMILIES[name] for name in arguments.sections or FAMILIES]
        measured = {title: list(filter(None, map(bench.measure, inputs(bench)))) for title, inputs in chosen}
    costs = [cost for family in measured.values() for cost in family]
    for cause in dict.fromkeys(map(str, bench.missing)):
        print(f"left out some real languages, so the table is only printed: {cause}", file=sys.stderr)
    if not costs and bench.missing:
        return
    if not costs:
        raise SystemExit("the plain search proved nothing")
    rows = [row(title, family) for title, family in (measured | {"all": costs}).items() if family]
    header = ["languages", "proved", "certified", "geometric mean", "highest ratio", "largest file, MB"]
    method = (
        "A ratio is the wall time of searching, writing and checking, over that of the plain search, which has"
        f" {bench.seconds:g} s.\nOne run each, on {harness.machine()}."
    )
    is_standard = not arguments.sections and not bench.missing and (bench.seed, bench.threads) == (1, 1)
    page = harness.DOCS / "certificates.md" if is_standard else None
    harness.publish(page, "cost", f"{harness.table(header, rows)}\n\n{method}")
    missed = [c.name for c in costs if not c.is_valid or c.certified > MOST_RATIO * c.plain + SPARE_SECONDS]
    if missed or statistics.geometric_mean(cost.ratio for cost in costs) > MOST_MEAN:
        raise SystemExit(f"certificates fail or cost too much: {', '.join(missed) or 'in the mean'}")


if __name__ == "__main__":
    main()
