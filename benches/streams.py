"""The speed and the memory of `run --alerts` on a log, beside `grep -c`. Fails below 50 MB/s or if memory grows."""

from __future__ import annotations

import random
import re
import string
import tempfile
from pathlib import Path

import harness

LEAST_SPEED = 50
MOST_GROWTH = 4


def block(words: list[str], keywords: list[str], chance: random.Random) -> str:
    """About a megabyte of log. One line in fifty ends with a keyword."""
    lines = []
    for number in range(12_000):
        ending = f" {chance.choice(keywords)}" if number % 50 == 0 else ""
        stamp = f"2024-03-{1 + number % 28:02}T{number % 24:02}:{number % 60:02}:07Z"
        lines.append(f"{stamp} INFO [worker-{number % 9}] {', '.join(chance.choices(words, k=6))}{ending}\n")
    return "".join(lines)


def watcher(keywords: list[str]) -> str:
    """A DSA for the texts that end with a keyword, where keywords do not overlap."""
    labels = ", ".join(keywords)
    return f"dsa\nalphabet a-z\ninitial quiet\naccepting alarm\nquiet {labels} -> alarm\nalarm {labels} -> alarm\n"


def fastest(*command: object) -> harness.Run:
    return min((harness.run(*command) for _ in range(3)), key=lambda run: run.seconds)


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument("--megabytes", type=int, default=200, help="about how long the log is")
    arguments = parser.parse_args()
    program, chance, rows, failures = harness.program(arguments.program), random.Random(1), [], []
    words = ["".join(chance.choices(string.ascii_lowercase, k=chance.randint(2, 9))) for _ in range(2000)]
    with tempfile.TemporaryDirectory() as folder:
        short, long, dsa, patterns = (Path(folder) / name for name in ("short", "long", "watch.dsa", "patterns"))
        for count in (2, 1000):
            keywords = ["".join(chance.choices(string.ascii_lowercase, k=10)) for _ in range(count)]
            text = block(words, keywords, chance)
            short.write_text(text)
            with long.open("w") as log:
                log.writelines([text] * arguments.megabytes)
            dsa.write_text(watcher(keywords))
            patterns.write_text("\n".join(keywords) + "\n")
            watch = [program, "run", dsa, "--alphabet-class", "ascii", "--alerts", "--input"]
            ours, small = fastest(*watch, long), fastest(*watch, short)
            grep = fastest("grep", "-c", "-F", "-f", patterns, long)
            alerts = len(re.findall("^accepted", ours.output, re.MULTILINE))
            if ours.status != 0 or alerts != int(grep.output):
                raise SystemExit(f"{alerts} alerts, but grep counts {grep.output.strip()}: {ours.errors}")
            speed, peer = (long.stat().st_size / 1e6 / run.seconds for run in (ours, grep))
            rows.append([f"{count:,}", *(f"{x:.0f}" for x in (speed, peer, small.megabytes, ours.megabytes))])
            rows[-1].insert(3, f"{speed / peer:.2f}")
            if speed < LEAST_SPEED or ours.megabytes > small.megabytes + MOST_GROWTH:
                failures.append(count)
    header = ["keywords", "`run`, MB/s", "`grep -c`, MB/s", "ratio", "memory on 1 MB", f"on {arguments.megabytes} MB"]
    note = f"Memory is in MB. Each time is the best of three, on {harness.machine()}."
    harness.publish(harness.DOCS / "streams.md", "speed", f"{harness.table(header, rows)}\n\n{note}")
    if failures:
        raise SystemExit(f"too slow, or memory grows, with {failures} keywords")


if __name__ == "__main__":
    main()
