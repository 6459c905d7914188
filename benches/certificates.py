"""What certificates cost beside the plain search, written into docs/certificates.md.

All of MLRegTest is minimized plainly, then with certificates, which are then checked: once as one
batch, and once with a process for each file. Fails if a verdict is wrong or a ratio is above 10.
"""

from __future__ import annotations

import json
import shutil
import subprocess
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

import harness

MOST_RATIO = 10

Command = Sequence[object]


def seconds(commands: Sequence[Command], minima: Sequence[int]) -> float:
    """The wall time of the commands, which between them must report exactly these minima."""
    start = time.perf_counter()
    runs = [subprocess.run([*map(str, command), "--json"], capture_output=True, check=True) for command in commands]
    elapsed = time.perf_counter() - start
    results = [json.loads(line) for run in runs for line in run.stdout.splitlines()]
    if [(result["status"], result["size"]) for result in results] != [("optimal", size) for size in minima]:
        raise SystemExit(f"`{commands[0][1]}` did not prove the known minima")
    return elapsed


def main() -> None:
    parser = harness.parser(__doc__)
    parser.add_argument("--repeats", type=int, default=3, help="rounds, of which the fastest counts")
    arguments = parser.parse_args()
    dsamin = harness.program(arguments.program)
    with tempfile.TemporaryDirectory() as scratch:
        automata, proofs = Path(scratch, "automata"), Path(scratch, "certificates")
        known = harness.unpack_mlregtest(arguments.shared, automata)
        files = sorted(automata.glob("*.att"))
        minima = [known[file.stem] for file in files]
        places = [(file, proofs / f"{file.name}.cert") for file in files]
        ways: dict[str, list[list[Command]]] = {
            "one batch": [
                [[dsamin, "batch", automata]],
                [[dsamin, "batch", automata, "--certificates", proofs]],
                [[dsamin, "check", automata, proofs]],
            ],
            "a process for each file": [
                [[dsamin, "minimize", file] for file in files],
                [[dsamin, "minimize", file, "--certificate", place] for file, place in places],
                [[dsamin, "check", file, place] for file, place in places],
            ],
        }
        rows, ratios = [], []
        for way, stages in ways.items():
            rounds = []
            for _ in range(arguments.repeats):
                shutil.rmtree(proofs, ignore_errors=True)
                proofs.mkdir()
                rounds.append([seconds(commands, minima) for commands in stages])
            plain, writing, checking = map(min, zip(*rounds, strict=True))
            ratios.append((writing + checking) / plain)
            rows.append([way, f"{plain:.2f} s", f"{writing:.2f} s", f"{checking:.2f} s", f"{ratios[-1]:.1f}×"])
        sizes = [place.stat().st_size for _, place in places]

    table = harness.table(["", "plain search", "search and write", "check", "both, over plain"], rows)
    method = (
        f"All {len(files):,} automata of MLRegTest; wall time on one thread, best of {arguments.repeats},"
        f" on {harness.machine()}.\nThe certificates take {sum(sizes) / 1e6:.0f} MB, and the largest"
        f" {max(sizes) / 1e3:.0f} kB."
    )
    harness.publish(harness.DOCS / "certificates.md", "cost", f"{table}\n\n{method}")
    if max(ratios) > MOST_RATIO:
        raise SystemExit(f"certificates cost more than {MOST_RATIO} times the plain search")


if __name__ == "__main__":
    main()
