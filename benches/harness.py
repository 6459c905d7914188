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
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DOCS = ROOT / "docs"
SHARED = ROOT.parent / "shared"
RELEASE = "97e6dfecdc9d247fb3cbb9f4c51ae62bd663761f"


@dataclass(frozen=True)
class Run:
    """One finished command."""

    status: int
    output: str
    errors: str
    seconds: float
    megabytes: float
    cpu_seconds: float


def parser(
    description: str | None, sections: Collection[str] = (), *, takes_program: bool = True
) -> argparse.ArgumentParser:
    """A parser with the options that every benchmark takes, and with a choice of sections if there are any."""

    def section(name: str) -> str:
        if name not in sections:
            raise argparse.ArgumentTypeError(f"there is no section {name!r}")
        return name

    result = argparse.ArgumentParser(description=description, formatter_class=argparse.RawDescriptionHelpFormatter)
    if takes_program:
        result.add_argument("--program", type=Path, help="the dsamin to measure (default: build one for release)")
    result.add_argument(
        "--shared", type=existing_folder, default=SHARED, help="the outside data sets: see docs/benchmarks.md"
    )
    if sections:
        result.add_argument("sections", nargs="*", type=section, metavar="SECTION")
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


def copy_release(folder: Path) -> None:
    """Puts the source of 0.1.0 into a folder."""
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, stdout=subprocess.PIPE, check=False)
    if archive.returncode != 0:
        raise SystemExit("this clone lacks the released commit; git fetch --unshallow brings it")
    subprocess.run(["tar", "x"], cwd=folder, input=archive.stdout, check=True)


def released(given: Path | None) -> Path:
    """The program of 0.1.0. It is built once, outside the checkout, whose build settings it must not inherit."""
    built = ROOT / "target" / "released" / "release" / "dsamin"
    if given is None and not built.exists():
        with tempfile.TemporaryDirectory() as folder:
            copy_release(Path(folder))
            command = ["cargo", "build", "--release", "--locked", f"--target-dir={built.parents[1]}"]
            subprocess.run(command, cwd=folder, check=True)
    return (given or built).resolve()


def run(*command: object, folder: Path | None = None) -> Run:
    """Runs a command to its end, with its wall time and its peak resident memory."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors, tempfile.NamedTemporaryFile() as peak:
        # A child of this script would inherit the script's own peak, so GNU time stands between them.
        timed = ["time", "--quiet", "--format=%M %U %S", f"--output={peak.name}", *map(str, command)]
        environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "1"}
        start = time.perf_counter()
        done = subprocess.run(
            timed, cwd=folder, stdin=subprocess.DEVNULL, stdout=output, stderr=errors, env=environment, check=False
        )
        seconds = time.perf_counter() - start
        output.seek(0)
        errors.seek(0)
        kilobytes, user, system = map(float, peak.read().split())
        texts = output.read().decode(), errors.read().decode()
        return Run(done.returncode, *texts, seconds, kilobytes / 1024, user + system)


def succeed(*command: object, folder: Path | None = None) -> Run:
    done = run(*command, folder=folder)
    if done.status != 0:
        raise SystemExit(f"{' '.join(map(str, command))} ended with status {done.status}: {done.errors}")
    return done


def unpack_mlregtest(shared: Path, folder: Path) -> dict[str, int]:
    """Unpacks the acceptors and returns the known minimum of each, by name."""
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


def parts(page: Path, section: str) -> tuple[str, str, str]:
    """The page, cut after its `<!-- section -->` and before its `<!-- /section -->`."""
    before, start, rest = page.read_text().partition(f"<!-- {section} -->\n")
    inside, end, after = rest.partition(f"<!-- /{section} -->")
    if not end:
        raise SystemExit(f"{page}: there is no section {section!r}")
    return before + start, inside, end + after


def publish(page: Path | None, section: str, text: str) -> None:
    """Prints `text`, and puts it into that section of the page, if there is a page."""
    print(text, end="\n\n", flush=True)
    if page is None:
        return
    before, _, after = parts(page, section)
    draft = page.with_suffix(".draft")
    draft.write_text(f"{before}{text}\n{after}")
    draft.replace(page)
