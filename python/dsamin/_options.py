"""The keyword arguments that functions share. Each is the command line's flag of that name."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Iterable, Mapping
from typing import Literal, TypedDict

from . import _native


class ReadOptions(TypedDict, total=False):
    """How to read a language, and how large it may be."""

    alphabet: str | Iterable[object] | None
    alphabet_class: str | Iterable[str] | None
    syntax: Literal["rust", "pcre", "python", "delimited", "textbook", "events"] | None
    match: Literal["whole", "contains", "starts", "ends"] | None
    merge_letters: bool
    format: str | None
    automaton: str | int | None
    charset: str | None
    initial: str | None
    commas: Literal["list", "literal"] | None
    lambda_: Literal["empty", "letter"] | None
    zero: Literal["empty", "letter"] | None
    ranges: Literal["expand", "literal"] | None
    long_labels: Literal["word", "letter"] | None
    slash: Literal["output", "letter"] | None
    fourth_column: Literal["output", "weight"] | None
    guards: Literal["formula", "letter"] | None
    wildcards: Literal["expand", "letter"] | None
    max_file_size: int | None
    max_nesting: int | None
    max_states: int | None
    max_table: int | None
    max_memory: int | None
    time_limit: float | None


class LanguageOptions(ReadOptions, total=False):
    """The same, with patterns that may stand in place of a language. A list stands for its union."""

    regex: str | Iterable[str] | None
    keywords: Iterable[str] | None


class SearchOptions(LanguageOptions, total=False):
    """The same, with how to search."""

    threads: int | None
    backend: Literal["cadical", "varisat"] | None
    encoding: Literal["lazy", "direct"] | None
    external: str | None
    without: str | Iterable[str] | None
    progress: bool | Callable[[int, int], object] | None


def settings(options: Mapping[str, object]) -> _native.Settings:
    """The options but for the patterns. The time limit counts from here."""
    given = {name: value for name, value in options.items() if name not in ("regex", "keywords")}
    if isinstance(given.get("progress"), bool):
        given["progress"] = _printer() if given["progress"] else None
    return _native.Settings(given)


def _printer() -> Callable[[int, int], None]:
    start = time.monotonic()

    def show(lower: int, upper: int) -> None:
        print(f"{time.monotonic() - start:7.1f} s  {lower} <= minimum <= {upper}", file=sys.stderr, flush=True)

    return show
