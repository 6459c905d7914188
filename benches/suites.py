"""Test words: how many a minimal DSA and the canonical DFA need, and the time for 10,000 transitions."""

from __future__ import annotations

import json
import tempfile
from pathlib import Path
from typing import Any

import harness

PAGE = harness.DOCS / "testing.md"

LANGUAGES = {
    "if-else, 26 letters": "if-else --letters 26",
    "if-else, 95 letters": "if-else --letters 95",
    "ends with one of 3 keywords": "keywords --count 3",
    "contains one of 3 keywords": "keywords --count 3 --anywhere",
    "ends with one of 10 keywords": "keywords --count 10",
    "contains one of 10 keywords": "keywords --count 10 --anywhere",
}
LARGE = {
    "10 states, 1,000 labels each": "planted --dsa --states 10 --letters 26 --labels 1000 --longest 12",
    "1,000 states, 10 labels each": "planted --dsa --states 1000 --letters 26 --labels 10",
    "a random DFA, 400 states × 26 letters": "random --states 400 --letters 26",
    "a random DFA, 5,000 states × 2 letters": "random --states 5000 --letters 2",
}


def figures(suite: dict[str, Any]) -> list[str]:
    return [f"{count:,}" for count in (suite["fired"] + suite["unfired"], len(suite["tests"]), suite["letters"])]


def lengths(program: Path, folder: Path) -> str:
    rows = []
    language, minimal = folder / "language.txt", folder / "minimal.dsa"
    for name, family in LANGUAGES.items():
        harness.succeed(program, "generate", *family.split(), "-o", language)
        harness.succeed(program, "minimize", language, "-o", minimal)
        dsa, dfa = (
            json.loads(harness.succeed(program, "tests", minimal, "--json", *how).output)
            for how in ([], ["--canonical"])
        )
        rows.append([name, *figures(dsa), *figures(dfa), f"{dfa['letters'] / dsa['letters']:.1f}"])
    header = ["language", "DSA: transitions", "words", "letters", "DFA: transitions", "words", "letters", "ratio"]
    return harness.table(header, rows) + "\n\nThe ratio is that of the letters."


def scale(program: Path, folder: Path) -> str:
    rows = []
    automaton = folder / "large.txt"
    for name, family in LARGE.items():
        harness.succeed(program, "generate", *family.split(), "-o", automaton)
        done = harness.succeed(program, "tests", automaton, "--json", *([] if "--dsa" in family else ["--canonical"]))
        suite = json.loads(done.output)
        rows.append([name, *figures(suite), f"{suite['caught']:,}", f"{done.seconds:.1f}", f"{done.megabytes:.0f}"])
    header = ["DSA", "transitions", "words", "letters", "faults caught", "seconds", "MB"]
    return f"{harness.table(header, rows)}\n\nMeasured on {harness.machine()}."


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument("--only", choices=["lengths", "scale"], help="measure one table")
    arguments = parser.parse_args()
    program = harness.program(arguments.program)
    with tempfile.TemporaryDirectory() as folder:
        for measure in (lengths, scale):
            if arguments.only in (None, measure.__name__):
                harness.publish(PAGE, measure.__name__, measure(program, Path(folder)))


if __name__ == "__main__":
    main()
