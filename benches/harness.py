"""What the benchmarks share: finding the program, timing a command, and writing into the docs."""

from __future__ import annotations

import argparse
import os
import platform
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DOCS = ROOT / "docs"
SHARED = ROOT.parent / "shared"


@dataclass(frozen=True)
class Run:
    """One finished command."""

    status: int
    output: str
    errors: str
    seconds: float
    megabytes: float


def parser(description: str | None) -> argparse.ArgumentParser:
    """A parser with the options that every benchmark takes."""
    result = argparse.ArgumentParser(description=description, formatter_class=argparse.RawDescriptionHelpFormatter)
    result.add_argument("--program", type=Path, help="the dsamin to measure (default: build one for release)")
    result.add_argument("--shared", type=existing_folder, default=SHARED, help="the outside data sets: see docs/benchmarks.md")
    return result


def existing_folder(text: str) -> Path:
    if not Path(text).is_dir():
        raise argparse.ArgumentTypeError(f"there is no folder {text}")
    return Path(text)


def has_data(shared: Path, needed_for: str) -> bool:
    """Whether the outside data is there; if not, says what is left out. A file that it lacks still fails."""
    if not shared.is_dir():
        print(f"left out, since there is no {shared} (see docs/benchmarks.md): {needed_for}", file=sys.stderr)
    return shared.is_dir()


def program(given: Path | None) -> Path:
    if given is not None:
        return given.resolve()
    subprocess.run(["cargo", "build", "--release", "--locked"], cwd=ROOT, check=True)
    return Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "release" / "dsamin"


def run(*command: object) -> Run:
    """Runs a command to its end, with its wall time and its peak resident memory."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors, tempfile.NamedTemporaryFile() as peak:
        # A child of this script would inherit the script's own peak, so GNU time stands between them.
        timed = ["time", "--quiet", "--format=%M", f"--output={peak.name}", *map(str, command)]
        environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "1"}
        start = time.perf_counter()
        done = subprocess.run(
            timed, stdin=subprocess.DEVNULL, stdout=output, stderr=errors, env=environment, check=False
        )
        seconds = time.perf_counter() - start
        output.seek(0)
        errors.seek(0)
        return Run(done.returncode, output.read().decode(), errors.read().decode(), seconds, int(peak.read()) / 1024)


def unpack_mlregtest(shared: Path, folder: Path) -> dict[str, int]:
    """Unpacks the acceptors and returns the known minimum of each, by name."""
    if not has_data(shared, "this benchmark, which needs MLRegTest"):
        raise SystemExit
    folder.mkdir(exist_ok=True)
    subprocess.run(["tar", "xzf", shared / "mlregtest" / "acceptors.tar.gz", "-C", folder], check=True)
    rows = [line.split("\t") for line in (shared / "mlregtest" / "minima.tsv").read_text().splitlines()[1:]]
    return {row[0]: int(row[4]) for row in rows}


def machine() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    return f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores"


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """A Markdown table whose first column is aligned left and the others right."""
    lines = [header, ["---", *["---:"] * (len(header) - 1)], *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def publish(page: Path, section: str, text: str) -> None:
    """Prints `text` and puts it between the page's `<!-- section -->` and `<!-- /section -->`."""
    print(text, end="\n\n", flush=True)
    before, start, rest = page.read_text().partition(f"<!-- {section} -->\n")
    _, end, after = rest.partition(f"<!-- /{section} -->")
    if not end:
        raise SystemExit(f"{page}: there is no section {section!r}")
    draft = page.with_suffix(".draft")
    draft.write_text(f"{before}{start}{text}\n{end}{after}")
    draft.replace(page)
