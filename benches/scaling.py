#!/usr/bin/env python3
"""Measures how reading and verifying grow, and what a refusal costs; writes the tables into docs/limits.md."""

import argparse
import json
import os
import platform
import random
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LETTERS = "abcdefghij"
SIZES = (100_000, 1_000_000)
# Linear growth gives 10, and tables that outgrow the cache somewhat more; quadratic growth gives 100.
MOST_GROWTH = 25
REFUSAL_SECONDS = 5
REFUSAL_MEGABYTES = 2048


@dataclass
class Run:
    seconds: float
    megabytes: float
    message: str


def measure(command: list[str], statuses: set[int], repeats: int) -> Run:
    """The quickest of some runs, each of which must end with one of the statuses."""
    runs = []
    for _ in range(repeats):
        start = time.perf_counter()
        with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as child:
            message = child.stderr.read() if child.stderr else ""
            _, status, usage = os.wait4(child.pid, 0)
            child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode not in statuses:
            sys.exit(f"{' '.join(command)} ended with status {child.returncode}: {message}")
        unit = 1 << 20 if sys.platform == "darwin" else 1 << 10
        runs.append(Run(time.perf_counter() - start, usage.ru_maxrss / unit, message))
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
}


def write_input(program: str, folder: Path, title: str, transitions: int) -> str:
    path, source = folder / f"{title}-{transitions}", FORMATS[title]
    if isinstance(source, str):
        original = folder / f"AT&T-{transitions}"
        subprocess.run([program, "convert", original, "--to", source, "-o", path], check=True)
    else:
        # Line by line: a child's peak memory starts at this process's.
        with path.open("w") as file:
            file.writelines(line + "\n" for line in source(transitions // len(LETTERS)))
    return str(path)


def growth_table(program: str, folder: Path, repeats: int, misses: list[str]) -> list[str]:
    rows = [
        f"| job | {SIZES[0]:,} transitions | {SIZES[1]:,} | growth | memory |",
        "| --- | ---: | ---: | ---: | ---: |",
    ]

    def add(job: str, commands: list[list[str]], ours: bool = True) -> None:
        small, large = (measure(command, {0}, repeats) for command in commands)
        growth = large.seconds / small.seconds
        rows.append(
            f"| {job} | {small.seconds:.3f} s | {large.seconds:.2f} s | {growth:.1f}× | {large.megabytes:.0f} MB |"
        )
        if ours and growth > MOST_GROWTH:
            misses.append(job)

    files = {title: [write_input(program, folder, title, size) for size in SIZES] for title in FORMATS}
    for title, paths in files.items():
        add(f"read {title}", [[program, "run", path, ""] for path in paths])
    parse = "import json, sys; json.load(open(sys.argv[1]))"
    add("Python's `json.load`, same JSON", [[sys.executable, "-c", parse, path] for path in files["JSON"]], ours=False)
    add("verify AT&T against JSON", [[program, "verify", a, b] for a, b in zip(files["AT&T"], files["JSON"])])
    add("verify the DSA against itself", [[program, "verify", path, path] for path in files["text, a DSA"]])
    return rows


def refusal_table(program: str, folder: Path, repeats: int, misses: list[str]) -> list[str]:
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
    rows = ["| input | refusal names | time | memory |", "| --- | --- | ---: | ---: |"]
    for title, arguments in cases.items():
        run = measure([program, "minimize", *arguments], {2, 3}, repeats)
        flag = re.search(r"--max-[a-z-]+", run.message)
        if not flag or run.seconds > REFUSAL_SECONDS or run.megabytes > REFUSAL_MEGABYTES:
            misses.append(title)
        rows.append(f"| {title} | `{flag[0] if flag else '?'}` | {run.seconds:.2f} s | {run.megabytes:.0f} MB |")
    return rows


def build() -> str:
    command = ["cargo", "build", "--release", "--message-format=json-render-diagnostics"]
    lines = subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True).stdout.splitlines()
    return str(next(path for line in reversed(lines) if (path := json.loads(line).get("executable"))))


def processor() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    return model[1] if model else platform.machine()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", help="the dsamin to measure (default: build one in release mode)")
    parser.add_argument("--repeats", type=int, default=3, help="runs of each job; the quickest counts")
    parser.add_argument("--no-docs", action="store_true", help="only print the tables")
    arguments = parser.parse_args()
    program = arguments.program or build()
    misses: list[str] = []
    with tempfile.TemporaryDirectory() as folder:
        tables = [table(program, Path(folder), arguments.repeats, misses) for table in (growth_table, refusal_table)]
    method = f"Wall time of the whole command, best of {arguments.repeats}, on {processor()}; memory is the peak."
    report = "\n\n".join([method, *map("\n".join, tables)])
    print(report)
    if not arguments.no_docs:
        page = ROOT / "docs/limits.md"
        before, mark, _ = page.read_text().partition("<!-- written by benches/scaling.py from here on -->\n")
        page.write_text(f"{before}{mark}{report}\n")
    if misses:
        sys.exit(f"past the target: {'; '.join(misses)}")


if __name__ == "__main__":
    main()
