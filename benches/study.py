"""The study: measures every small language and MLRegTest, and writes the tables and plots of docs/study.md."""

from __future__ import annotations

import csv
import io
import statistics
import subprocess
import tempfile
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import harness
import plots

PAGE = harness.DOCS / "study.md"


@dataclass(frozen=True)
class Language:
    """A row of benches/study.rs. A figure that was not proved is missing from `figures`."""

    name: str
    figures: dict[str, int]

    def __getitem__(self, key: str) -> int:
        return self.figures[key]


Groups = dict[str, list[Language]]


def measure(*files: Path) -> list[Language]:
    command = ["cargo", "run", "--quiet", "--release", "--locked", "--example", "study", "--", *map(str, files)]
    output = subprocess.run(command, cwd=harness.ROOT, check=True, stdout=subprocess.PIPE, text=True).stdout
    numbers = {"true": "1", "false": "0"}
    return [
        Language(
            row["name"], {key: int(numbers.get(text, text)) for key, text in row.items() if key != "name" and text}
        )
        for row in csv.DictReader(io.StringIO(output))
    ]


def grouped(languages: Sequence[Language], name_of: Callable[[Language], str]) -> Groups:
    groups: Groups = defaultdict(list)
    for language in languages:
        groups[name_of(language)].append(language)
    return groups


def having(languages: Sequence[Language], *keys: str) -> list[Language]:
    return [language for language in languages if all(key in language.figures for key in keys)]


def share(languages: Sequence[Language], holds: Callable[[Language], object]) -> str:
    count = sum(bool(holds(language)) for language in languages)
    return f"{count:,} ({count / len(languages):.1%})" if languages else "–"


def mean_ratio(languages: Sequence[Language], rival: str) -> float:
    return statistics.geometric_mean(each["minimum"] / each[rival] for each in having(languages, "minimum", rival))


def sizes(groups: Groups) -> str:
    def row(name: str, languages: list[Language]) -> list[object]:
        with_dga = having(languages, "minimum", "dga")
        ratios = [f"{mean_ratio(languages, rival):.2f}" for rival in ("dfa", "trim", "dga")]
        least = min(each["minimum"] / each["dfa"] for each in having(languages, "minimum"))
        smaller = share(with_dga, lambda each: each["minimum"] < each["dga"])
        return [name, f"{len(languages):,}", *ratios, f"{least:.2f}", f"{len(with_dga):,}", smaller]

    header = ["", "languages", "over DFA", "over trim DFA", "over DGA", "least over DFA", "DGA proved", "DSA smaller"]
    return harness.table(header, [row(*group) for group in groups.items()])


def derivation(groups: Groups) -> str:
    def row(name: str, languages: list[Language]) -> list[object]:
        known = having(languages, "minimum", "derived")
        excess = [each["derived"] / each["minimum"] - 1 for each in known if each["derived"] > each["minimum"]]
        amounts = [f"{summary(excess):.0%}" if excess else "–" for summary in (statistics.median, max)]
        return [name, f"{len(known):,}", share(known, lambda each: each["derived"] > each["minimum"]), *amounts]

    header = ["", "both proved", "derivation misses", "median excess", "largest excess"]
    return harness.table(header, [row(*group) for group in groups.items()])


def smallest_misses(small: Sequence[Language]) -> str:
    misses = [each for each in having(small, "minimum", "derived") if each["derived"] > each["minimum"]]
    by_letters = grouped(misses, lambda each: str(each["letters"]))
    firsts = [
        min(group, key=lambda each: (each["dfa"], each["minimum"], each["derived"])) for group in by_letters.values()
    ]
    rows = [
        [f"`{each.name}`", *(each[key] for key in ("letters", "states", "dfa", "derived", "minimum"))]
        for each in firsts
    ]
    return harness.table(["canonical DFA", "letters", "states", "DFA size", "best derived", "minimum"], rows)


def uniqueness_and_states(groups: Groups) -> str:
    def row(name: str, languages: list[Language]) -> list[object]:
        counted = having(languages, "is_unique")
        return [
            name,
            f"{len(counted):,}",
            share(counted, lambda each: each["is_unique"]),
            share(languages, lambda each: "fewest_states" in each.figures),
            share(having(languages, "fewest_states"), lambda each: each["fewest_states"] < each["states_of_minimum"]),
        ]

    header = ["", "uniqueness settled", "minimum unique", "fewest states proved", "fewer than a smallest DSA has"]
    return harness.table(header, [row(*group) for group in groups.items()])


def complement(groups: Groups) -> str:
    def row(name: str, languages: list[Language]) -> list[object]:
        known = having(languages, "minimum", "complement")
        pairs = [(each["minimum"], each["complement"], f"`{each.name}`") for each in known]
        pairs += [(after, before, f"the complement of {name}") for before, after, name in pairs]
        before, after, language = max(pairs, key=lambda pair: pair[1] / pair[0])
        least, most, _ = max(pairs, key=lambda pair: pair[1] - pair[0])
        return [name, f"{len(known):,}", language, f"{before} → {after}", f"{after / before:.1f}", f"{least} → {most}"]

    header = ["", "both proved", "largest factor at", "size", "times", "largest increase"]
    return harness.table(header, [row(*group) for group in groups.items()])


def language_class(language: Language) -> str:
    return language.name.split(".")[2]


def nominal_letters(language: Language) -> str:
    return f"{int(language.name.split('.')[0])} letters"


def draw(small: Sequence[Language], real: Sequence[Language]) -> None:
    classes = sorted(grouped(real, language_class).items(), key=lambda group: mean_ratio(group[1], "dfa"))
    with plots.drawing(harness.DOCS / "pictures" / "study-classes.svg", "", "minimal DSA over complete DFA") as axes:
        for letters, marker in zip(grouped(real, nominal_letters), "os^", strict=False):
            parts = [(name, grouped(languages, nominal_letters)[letters]) for name, languages in classes]
            points = [(name, mean_ratio(languages, "dfa")) for name, languages in parts if languages]
            axes.plot(*zip(*points, strict=True), marker=marker, linestyle="", label=letters)
        axes.tick_params(axis="x", labelrotation=45)
    with plots.drawing(
        harness.DOCS / "pictures" / "study-ratios.svg",
        "minimal DSA over complete DFA",
        "share of languages at or below",
    ) as axes:
        for name, languages in (("small languages", small), ("MLRegTest", real)):
            ratios = [each["minimum"] / each["dfa"] for each in having(languages, "minimum")]
            shares = {ratio: rank / len(ratios) for rank, ratio in enumerate(sorted(ratios), 1)}
            axes.step(list(shares), list(shares.values()), where="post", label=name)


def main() -> None:
    # It measures the library, through study.rs.
    arguments = harness.parser(__doc__, takes_program=False).parse_args()
    real = []
    if harness.has_data(arguments.shared, "MLRegTest and the plots; the tables are only printed"):
        with tempfile.TemporaryDirectory() as scratch:
            harness.unpack_mlregtest(arguments.shared, Path(scratch))
            real = measure(*sorted(Path(scratch).iterdir()))
    page = PAGE if real else None
    small = measure()
    groups = grouped(small, lambda each: f"small, |Σ| = {each['letters']}".replace("|", "\\|"))
    groups |= grouped(real, lambda each: f"MLRegTest, {nominal_letters(each)}")
    classes = dict(sorted(grouped(real, language_class).items()))
    harness.publish(page, "sizes", sizes(groups | classes))
    harness.publish(page, "derivation", derivation(groups))
    harness.publish(page, "misses", smallest_misses(small))
    harness.publish(page, "uniqueness", uniqueness_and_states(groups))
    harness.publish(page, "complement", complement(groups))
    if real:
        draw(small, real)


if __name__ == "__main__":
    main()
