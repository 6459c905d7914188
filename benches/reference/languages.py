"""The real suite: regexes made of English words, restriction sites and ua-parser's patterns.

docs/benchmarks.md says where each comes from. The two PyPI packages are installed under target/ if they are missing.
"""

from __future__ import annotations

import importlib
import importlib.metadata
import json
import os
import random
import re
import runpy
import subprocess
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

DICTIONARY = Path(os.environ.get("DSAMIN_WORDS", "/usr/share/dict/american-english"))
PACKAGES = Path(__file__).resolve().parents[2] / "target" / "data"
PRINTABLE = json.dumps([chr(code) for code in range(32, 127)])
IUPAC = {
    "R": "[AG]",
    "Y": "[CT]",
    "S": "[CG]",
    "W": "[AT]",
    "K": "[GT]",
    "M": "[AC]",
    "B": "[CGT]",
    "D": "[AGT]",
    "H": "[ACT]",
    "V": "[ACG]",
    "N": ".",
}


class Language(NamedTuple):
    name: str
    regex: str
    alphabet: str


class MissingData(Exception):
    """A data set is not here, and cannot be fetched."""


def site(package: str, version: str) -> Path:
    """The folder that holds this version of a PyPI package."""
    own = PACKAGES / f"{package}-{version}"
    for found in importlib.metadata.distributions(name=package, path=[str(own), *sys.path]):
        if found.version == version:
            return Path(str(found.locate_file("")))
    install = ["install", "--quiet", "--no-deps", "--no-compile", "--upgrade", f"--target={own}"]
    command = [sys.executable, "-m", "pip", *install, f"{package}=={version}"]
    if subprocess.run(command, stdout=sys.stderr, check=False).returncode != 0:
        raise MissingData(f"pip cannot install {package} {version}")
    return own


def dictionary() -> list[str]:
    if not DICTIONARY.exists():
        raise MissingData(f"there is no {DICTIONARY}; Debian's package wamerican has it")
    return [word for word in DICTIONARY.read_text(encoding="utf-8").split() if re.fullmatch("[a-z]{3,}", word)]


@cache
def restriction_sites() -> list[str]:
    table = runpy.run_path(str(site("biopython", "1.88") / "Bio/Restriction/Restriction_Dictionary.py"))["rest_dict"]
    sites = sorted({enzyme["site"] for enzyme in table.values() if re.fullmatch("[A-Z]{4,}", enzyme["site"])})
    return ["".join(IUPAC.get(base, base) for base in bases) for bases in sites]


def agents() -> list[Language]:
    """Every pattern of ua-parser, as a search in printable text."""
    sys.path.insert(0, str(site("ua-parser", "0.18.0")))
    module = importlib.import_module("ua_parser.user_agent_parser")
    sys.path.pop(0)
    languages = []
    for number, parser in enumerate(module.USER_AGENT_PARSERS + module.OS_PARSERS + module.DEVICE_PARSERS):
        flags = "i" if parser.user_agent_re.flags & re.IGNORECASE else ""
        languages.append(Language(f"agent-{number}", f".*(?{flags}:{parser.pattern}).*", PRINTABLE))
    return languages


def _word_lists(dice: random.Random) -> Iterator[Language]:
    words = dictionary()
    for count in (30, 30, 100, 100, 300, 300, 1000, 1000):
        chosen = dice.sample(words, count)
        yield Language(f"words-{count}-{chosen[0]}", f".*({'|'.join(chosen)})", "a-z")


def _site_lists(dice: random.Random) -> Iterator[Language]:
    for count in (50, 70):
        yield Language(f"enzymes-{count}", f".*({'|'.join(dice.sample(restriction_sites(), count))})", "ACGT")


def _gaps_and_runs(dice: random.Random) -> Iterator[Language]:
    short = [word for word in dictionary() if len(word) < 7]
    for most in (50, 100, 200, 400):
        yield Language(f"gap-{most}", f".*{dice.choice(short)}.{{0,{most}}}{dice.choice(short)}.*", "a-z")
    yield Language("run-hex", rf".*/{dice.choice(short)}_[0-9A-F]{{{dice.randint(500, 600)},}}\.html", PRINTABLE)
    yield Language("run-digits", f".*/{dice.randint(1000, 9999)}[0-9A-F]{{{dice.randint(250, 300)}}}.*", PRINTABLE)
    yield Language("run-quoted", f'.*{dice.choice(short)}="[^"]{{{dice.randint(900, 1100)}}}.*', PRINTABLE)
    names = "|".join("".join(dice.sample(short, 4)) for _ in range(3))
    yield Language("caseless", rf".*(?i:({names})\.class).*", PRINTABLE)


def _counting_agents(dice: random.Random) -> Iterator[Language]:
    counted = [each for each in agents() if len(re.findall(",[12]00}", each.regex)) == 1 and r"\b" not in each.regex]
    yield from sorted(dice.sample(counted, 18), key=counted.index)


def hard(seed: int, missing: list[MissingData] | None = None) -> Iterator[Language]:
    """36 languages of the kinds that 0.1.0 finds hard. With a list `missing`, lacking data is noted there and skipped."""
    dice = random.Random(seed)
    for kind in (_word_lists, _site_lists, _gaps_and_runs, _counting_agents):
        try:
            yield from kind(dice)
        except MissingData as error:
            if missing is None:
                raise
            missing.append(error)
