"""Crossings and area of our layout beside Graphviz's `dot`, written into docs/drawings.md.

The automata are the results of `minimize` on a seeded sample of MLRegTest and RegexLib. Both programs draw the same
labels in the same font and size, and both pictures are measured from their SVG. Without the outside data, random
DFAs and lists of keywords stand in, and the table is only printed.
"""

from __future__ import annotations

import itertools
import json
import random
import re
import statistics
import subprocess
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

import harness

SVG = "{http://www.w3.org/2000/svg}"
# The fewest and the most states of each group of results.
GROUPS = [(2, 5), (6, 12), (13, 25), (26, 150)]
PIECES_OF_A_CURVE = 8
GRID = 40
# The most languages to try from each family that stands in for the outside data.
GENERATED = 200

Segment = tuple[complex, complex]


@dataclass(frozen=True)
class Picture:
    width: float
    height: float
    crossings: int

    @property
    def area(self) -> float:
        return self.width * self.height


def segments(path: str) -> Iterator[Segment]:
    """Straight pieces along a path of cubic curves."""
    points = [complex(float(x), float(y)) for x, y in re.findall(r"(-?[\d.]+),(-?[\d.]+)", path)]
    for start in range(0, len(points) - 3, 3):
        a, b, c, d = points[start : start + 4]
        shares = (piece / PIECES_OF_A_CURVE for piece in range(PIECES_OF_A_CURVE + 1))
        along = (a * (1 - t) ** 3 + 3 * b * t * (1 - t) ** 2 + 3 * c * t**2 * (1 - t) + d * t**3 for t in shares)
        yield from itertools.pairwise(along)


def straddles(one: Segment, other: Segment) -> bool:
    first, second = (((end - one[0]) * (one[1] - one[0]).conjugate()).imag > 0 for end in other)
    return first != second


def crossings(edges: list[list[Segment]]) -> int:
    """The points at which two different edges cross."""
    cells: defaultdict[tuple[int, int], list[tuple[int, Segment]]] = defaultdict(list)
    for number, edge in enumerate(edges):
        for a, b in edge:
            spans = (
                range(int(min(p, q) // GRID), int(max(p, q) // GRID) + 1)
                for p, q in ((a.real, b.real), (a.imag, b.imag))
            )
            for column, row in itertools.product(*spans):
                cells[column, row].append((number, (a, b)))
    pairs = (pair for cell in cells.values() for pair in itertools.combinations(cell, 2))
    return len({(a, b) for a, b in pairs if a[0] != b[0] and straddles(a[1], b[1]) and straddles(b[1], a[1])})


def measure(svg: str) -> Picture:
    root = ElementTree.fromstring(svg)
    _, _, width, height = map(float, root.attrib["viewBox"].split())
    groups = (group for group in root.iter(f"{SVG}g") if group.get("class") == "edge")
    edges = [list(segments(path.attrib["d"])) for group in groups for path in group.iter(f"{SVG}path")]
    return Picture(width, height, crossings(edges))


def printed(*command: object, given: str = "") -> str:
    return subprocess.run(list(map(str, command)), input=given, capture_output=True, text=True, check=True).stdout


def both_pictures(dsamin: Path, result: Path, *flags: str) -> tuple[Picture, Picture]:
    ours = printed(dsamin, "convert", result, "--to", "svg", *flags)
    # Invisible edges would take room in Graphviz's picture.
    lines = printed(dsamin, "convert", result, "--to", "dot", *flags).replace('"\n    + "', "").splitlines()
    theirs = printed("dot", "-Tsvg", given="\n".join(line for line in lines if "style=invis" not in line))
    return measure(ours), measure(theirs)


def languages(shared: Path, scratch: Path, rng: random.Random) -> Iterator[list[str]]:
    """The arguments that give a language, from the two collections in turn."""
    harness.unpack_mlregtest(shared, scratch / "mlregtest")
    files = sorted(path for path in (scratch / "mlregtest").rglob("*") if path.is_file())
    patterns = (shared / "real" / "regexlib.re").read_text(errors="replace").splitlines()
    for file, pattern in zip(rng.sample(files, len(files)), rng.sample(patterns, len(files)), strict=True):
        yield [str(file)]
        yield [f"--regex={pattern}"]


def generated(dsamin: Path, scratch: Path, rng: random.Random) -> Iterator[list[str]]:
    """The same from two families, for each size of result."""
    for number in range(GENERATED):
        size, seed = rng.randint(*GROUPS[number % len(GROUPS)]), rng.randrange(1 << 30)
        for family in (["random", "--states", size], ["keywords", "--count", size]):
            harness.succeed(dsamin, "generate", *map(str, family), "--seed", seed, "-o", scratch / "language.json")
            yield [str(scratch / "language.json")]


def results(dsamin: Path, shared: Path | None, folder: Path, each: int, seed: int) -> None:
    """Fills a folder for each group with results that can be drawn, at most half of them from either collection."""
    wanted = {(group, source): (each + source) // 2 for group in GROUPS for source in (0, 1)}
    with tempfile.TemporaryDirectory() as scratch:
        rng = random.Random(seed)
        given = languages(shared, Path(scratch), rng) if shared else generated(dsamin, Path(scratch), rng)
        for number, language in enumerate(given):
            if not any(wanted.values()):
                break
            source = number % 2
            if not any(wanted[group, source] for group in GROUPS):
                continue
            command = [str(dsamin), "minimize", *language, "--json", "--max-states", "300", "--time-limit", "1"]
            done = subprocess.run(command, capture_output=True, text=True, check=False)
            if done.returncode != 0:
                continue
            dsa = json.loads(done.stdout)["dsa"]
            group = next((group for group in GROUPS if group[0] <= len(dsa["states"]) <= group[1]), None)
            if group is None or not wanted[group, source]:
                continue
            file = folder / f"{group[0]}-{number}.json"
            file.write_text(json.dumps(dsa))
            if harness.run(dsamin, "convert", file, "--to", "svg").status == 0:
                wanted[group, source] -= 1
            else:
                file.unlink()


def row(name: str, pairs: list[tuple[Picture, Picture]]) -> list[object]:
    def ratio(measured: str) -> str:
        return f"{statistics.geometric_mean(getattr(a, measured) / getattr(b, measured) for a, b in pairs):.2f}"

    totals = [f"{sum(pair[side].crossings for pair in pairs):,}" for side in (0, 1)]
    larger = sum(ours.area > theirs.area for ours, theirs in pairs)
    return [name, len(pairs), ratio("width"), ratio("area"), larger, *totals]


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument("--each", type=int, default=12, help="results in each group")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--results", type=Path, help="a folder that keeps the results for the next run")
    parser.add_argument("--page", type=Path, default=harness.DOCS / "drawings.md", help="the page to write into")
    arguments = parser.parse_args()
    dsamin, rows = harness.program(arguments.program), []
    has_data = harness.has_data(arguments.shared, "MLRegTest and RegexLib, for which generated languages stand in")
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.results or Path(scratch)
        folder.mkdir(exist_ok=True)
        if not any(folder.iterdir()):
            results(dsamin, arguments.shared if has_data else None, folder, arguments.each, arguments.seed)
        for fewest, most in GROUPS:
            files = sorted(folder.glob(f"{fewest}-*.json"))
            rows.append(row(f"{fewest} to {most}", [both_pictures(dsamin, file) for file in files]))
        pairs = [both_pictures(dsamin, file, "--hide-dead") for file in sorted(folder.iterdir())]
        rows.append(row("all, with `--hide-dead`", pairs))
    header = ["states", "results", "width ÷ dot's", "area ÷ dot's", "larger than dot's", "crossings", "dot's crossings"]
    version = subprocess.run(["dot", "-V"], capture_output=True, text=True, check=True).stderr.split()[4]
    method = (
        f"From `python3 benches/drawings.py`, with Graphviz {version}: minimal DSAs of a sample of MLRegTest and RegexLib\n"
        f"(seed {arguments.seed}), with the same labels at the same size. Ratios are geometric means, and crossings are totals."
    )
    table = harness.table(header, rows)
    if has_data:
        harness.publish(arguments.page, "layout", f"{table}\n\n{method}")
    else:
        print(table)


if __name__ == "__main__":
    main()
