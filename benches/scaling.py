#!/usr/bin/env python3
"""Measures how reading and verifying grow, and what a refusal costs; writes the tables into docs/limits.md."""

import random
import re
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import harness

PAGE = harness.DOCS / "limits.md"
REPEATS = 3
LETTERS = "abcdefghij"
SIZES = (100_000, 1_000_000)
# Linear growth gives 10, and tables that outgrow the cache somewhat more; quadratic growth gives 100.
MOST_GROWTH = 25
REFUSAL_SECONDS = 5
REFUSAL_MEGABYTES = 2048


def measure(command: Sequence[object], status: int = 0) -> harness.Run:
    """The quickest of some runs, each of which must end with this status."""
    runs = [harness.run(*command) for _ in range(REPEATS)]
    for run in runs:
        if run.status != status:
            sys.exit(f"{command} ended with status {run.status}: {run.errors}")
    return min(runs, key=lambda run: run.seconds)


def arcs(states: int) -> Iterator[tuple[int, str, int]]:
    """A random complete DFA in which the first letter reaches every state. Even states accept."""
    dice = random.Random(states)
    for source in range(states):
        for letter in LETTERS:
            yield source, letter, (source + 1) % states if letter == LETTERS[0] else dice.randrange(states)


def att(states: int) -> Iterator[str]:
    yield from (f"{p}\t{q}\t{a}\t{a}" for p, a, q in arcs(states))
    yield from map(str, range(0, states, 2))


def ba(states: int) -> Iterator[str]:
    yield from (f"{a},[{p}]->[{q}]" for p, a, q in arcs(states))
    yield from (f"[{q}]" for q in range(0, states, 2))


def dot(states: int) -> Iterator[str]:
    yield "digraph { __start0 -> 0"
    yield from (f'{p} -> {q} [label="{a}"];' for p, a, q in arcs(states))
    yield from (f"{q} [shape=doublecircle];" for q in range(0, states, 2))
    yield "}"


def walnut(states: int) -> Iterator[str]:
    yield f"msd_{len(LETTERS)}"
    for p, a, q in arcs(states):
        if a == LETTERS[0]:
            yield f"{p} {1 - p % 2}"
        yield f"{LETTERS.index(a)} -> {q}"


def dsa(states: int) -> Iterator[str]:
    """The same arcs, each with a label of two letters."""
    yield f"dsa\nalphabet {' '.join(LETTERS)} x\ninitial 0"
    yield from (f"accepting {q}" for q in range(0, states, 2))
    yield from (f"{p} x{a} -> {q}" for p, a, q in arcs(states))


# Row titles, with a generator of lines or the name of a format that the program converts to.
FORMATS: dict[str, Callable[[int], Iterator[str]] | str] = {
    "AT&T": att,
    "text": "text",
    "text, a DSA": dsa,
    "JSON": "json",
    "Mata": "mata",
    "BA": ba,
    "Walnut": walnut,
    "DOT": dot,
    "JFLAP": "jflap",
    "CSV": "csv",
}


def write_input(program: Path, folder: Path, title: str, transitions: int) -> Path:
    path, source = folder / f"{title}-{transitions}", FORMATS[title]
    if isinstance(source, str):
        harness.run(program, "convert", folder / f"AT&T-{transitions}", "--to", source, "-o", path)
    else:
        path.write_text("\n".join(source(transitions // len(LETTERS))))
    return path


def growth_table(program: Path, folder: Path, misses: list[str]) -> str:
    rows = []

    def add(job: str, commands: list[list[object]], ours: bool = True) -> None:
        small, large = map(measure, commands)
        growth = large.seconds / small.seconds
        times = [f"{small.seconds:.3f} s", f"{large.seconds:.2f} s"]
        rows.append([job, *times, f"{growth:.1f}×", f"{large.megabytes:.0f} MB"])
        if ours and growth > MOST_GROWTH:
            misses.append(job)

    files = {title: [write_input(program, folder, title, size) for size in SIZES] for title in FORMATS}
    for title, paths in files.items():
        add(f"read {title}", [[program, "convert", path, "--to", "text", "-o", "/dev/null"] for path in paths])
    parse = "import json, sys; json.load(open(sys.argv[1]))"
    add("Python's `json.load`, same JSON", [[sys.executable, "-c", parse, path] for path in files["JSON"]], ours=False)
    add("verify AT&T against JSON", [[program, "verify", a, b] for a, b in zip(files["AT&T"], files["JSON"])])
    add("verify the DSA against itself", [[program, "verify", path, path] for path in files["text, a DSA"]])
    return harness.table(["job", f"{SIZES[0]:,} transitions", f"{SIZES[1]:,}", "growth", "peak memory"], rows)


def refusal_table(program: Path, folder: Path, misses: list[str]) -> str:
    with (folder / "huge").open("wb") as file:
        file.truncate(1 << 30)
    (folder / "deep.regex").write_text("(" * 100_000 + "a" + ")" * 100_000)
    (folder / "deep.json").write_text('{"x": ' + "[" * 100_000 + "]" * 100_000 + "}")
    (folder / "deep.dot").write_text("digraph " + "{" * 100_000 + "}" * 100_000)
    (folder / "deep.jff").write_text("<structure>" * 100_000 + "</structure>" * 100_000)
    cases = {
        r"`(a\|b)*a(a\|b){40}`": ["--regex", "(a|b)*a(a|b){40}"],
        "a file of 1 GB": [str(folder / "huge")],
        "100,000 nested brackets, regex": [str(folder / "deep.regex"), "--from", "regex"],
        "the same, JSON": [str(folder / "deep.json")],
        "the same, DOT": [str(folder / "deep.dot")],
        "the same, XML": [str(folder / "deep.jff")],
    }
    rows = []
    for title, arguments in cases.items():
        run = measure([program, "minimize", *arguments], status=2)
        flag = re.search(r"--max-[a-z-]+", run.errors)
        if not flag or run.seconds > REFUSAL_SECONDS or run.megabytes > REFUSAL_MEGABYTES:
            misses.append(title)
        rows.append([title, f"`{flag[0]}`" if flag else "no flag", f"{run.seconds:.2f} s", f"{run.megabytes:.0f} MB"])
    return harness.table(["input", "the refusal names", "time", "peak memory"], rows)


def main() -> None:
    program = harness.program(harness.parser(__doc__).parse_args().program)
    misses: list[str] = []
    with tempfile.TemporaryDirectory() as folder:
        tables = [table(program, Path(folder), misses) for table in (growth_table, refusal_table)]
    method = f"Wall time of the whole command, best of {REPEATS}, on {harness.machine()}."
    harness.publish(PAGE, "scaling", "\n\n".join([method, *tables]))
    if misses:
        sys.exit(f"past the target: {'; '.join(misses)}")


if __name__ == "__main__":
    main()
