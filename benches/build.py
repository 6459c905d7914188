"""The first `cargo build --release` of this checkout beside that of 0.1.0, written into docs/benchmarks.md.

Each starts from a fresh copy, with the crates already downloaded. Fails if ours takes more than half the time.
"""

from __future__ import annotations

import argparse
import os
import shutil
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

import harness

MOST_RATIO = 0.5


def copy_checkout(folder: Path) -> None:
    for name in harness.succeed("git", "-C", harness.ROOT, "ls-files", "-z").output.split("\0")[:-1]:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(harness.ROOT / name, folder / name)


def first_build(copy: Callable[[Path], None], jobs: int) -> harness.Run:
    with tempfile.TemporaryDirectory() as folder:
        copy(Path(folder))
        subprocess.run(["cargo", "fetch", "--quiet", "--locked"], cwd=folder, check=True)
        flags = ["--release", "--frozen", f"--jobs={jobs}", "--target-dir=target"]
        return harness.succeed("cargo", "build", *flags, folder=Path(folder))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="for cargo (default: the cores)")
    parser.add_argument("--alone", action="store_true", help="build only this checkout, and write nothing")
    arguments = parser.parse_args()
    now = first_build(copy_checkout, arguments.jobs)
    print(f"now: {now.seconds:.0f} s, {now.cpu_seconds:.0f} CPU s", flush=True)
    if arguments.alone:
        return
    then = first_build(harness.copy_release, arguments.jobs)
    pairs = {"wall seconds": (then.seconds, now.seconds), "CPU seconds": (then.cpu_seconds, now.cpu_seconds)}
    rows = [[name, f"{old:.0f}", f"{new:.0f}", f"{new / old:.2f}"] for name, (old, new) in pairs.items()]
    table = harness.table(["", "0.1.0", "now", "ratio"], rows)
    method = f"One build of each, one after the other, with {arguments.jobs} jobs on {harness.machine()}."
    harness.publish(harness.DOCS / "benchmarks.md", "build", f"{table}\n\n{method}")
    if now.seconds > MOST_RATIO * then.seconds:
        raise SystemExit("the first build takes more than half of the released one's time")


if __name__ == "__main__":
    main()
