"""Answers. Their fields are the keys of the command line's JSON."""

from __future__ import annotations

import copy
import html
from dataclasses import dataclass, field
from os import PathLike
from typing import Any, Literal

from . import _native
from ._automata import Dsa


@dataclass(frozen=True, kw_only=True)
class _Search:
    size: int
    lower_bound: int
    lower_bound_on_trust: bool = False
    """Whether the bound is the word of an `external` solver."""
    interrupted: bool
    """Whether Ctrl-C ended the search."""
    statistics: list[dict[str, Any]] = field(repr=False, compare=False)
    summary: list[str] = field(repr=False)
    _keys: dict[str, Any] = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        """What the command line prints with `--json`."""
        document = copy.deepcopy(self._keys)
        if dsas := getattr(self, "dsas", None):
            document["dsas"] = [dsa.to_dict() for dsa in dsas]
        dsa = getattr(self, "dsa", None)
        return document | {"dsa": dsa and dsa.to_dict()}

    def __str__(self) -> str:
        return "".join(f"# {line}\n" for line in self.summary) + str(getattr(self, "dsa", None) or "")

    def _repr_html_(self) -> str:
        summary, dsa = html.escape("\n".join(self.summary)), getattr(self, "dsa", None)
        picture = (dsa and dsa._repr_svg_()) or ""
        return f"<pre>{summary}</pre>{picture[max(picture.find('<svg'), 0) :]}"


@dataclass(frozen=True, kw_only=True)
class Result(_Search):
    """The best DSA found, verified. It is "optimal" if `lower_bound` proves that, else "bounded"."""

    status: Literal["optimal", "bounded"]
    dfa: dict[str, int]
    """The `states` and the `size` of the canonical DFA."""
    dsa: Dsa


@dataclass(frozen=True, kw_only=True)
class Certified(Result):
    """A result with the proof of both its bounds, for `check`."""

    certificate: bytes = field(repr=False)

    def save_certificate(self, path: str | PathLike[str]) -> None:
        """Replaces a file in one step."""
        _native.write_file(path, self.certificate)


@dataclass(frozen=True, kw_only=True)
class Minima(Result):
    """A result with the minimal DSAs, which are all there are if `complete`."""

    count: int
    complete: bool
    dsas: list[Dsa] = field(repr=False)


@dataclass(frozen=True, kw_only=True)
class Decision(_Search):
    """True just if the answer is "yes". `dsa` is None if it is "no"."""

    answer: Literal["yes", "no", "unknown"]
    dsa: Dsa | None

    def __bool__(self) -> bool:
        return self.answer == "yes"


@dataclass(frozen=True)
class Verification:
    """True if the languages are the same. If not, `witness` is a shortest word that only one accepts."""

    equivalent: bool
    witness: list[str] | None
    accepted_by: Literal["first", "second"] | None

    def __bool__(self) -> bool:
        return self.equivalent


@dataclass(frozen=True, kw_only=True)
class Verdict:
    """True if the certificate is valid. It proves the DSA minimal only if the status is "optimal"."""

    valid: bool | None
    status: Literal["optimal", "bounded", "invalid", "stopped"]
    size: int | None
    lower_bound: int | None
    reason: str | None = None
    _sentence: str = field(repr=False)

    def __bool__(self) -> bool:
        return self.valid is True

    def __str__(self) -> str:
        return self._sentence


@dataclass(frozen=True, kw_only=True)
class Suite:
    """Words with their verdicts, and how many transitions and faults they cover."""

    tests: list[tuple[list[str], bool]] = field(repr=False)
    letters: int
    fired: int
    unfired: int
    caught: int
    harmless: int
    _texts: dict[str, str] = field(repr=False)

    def dumps(self, format: Literal["text", "json", "csv"] = "text") -> str:
        """What `dsamin tests` prints."""
        return self._texts[format]

    def __str__(self) -> str:
        return self.dumps()
