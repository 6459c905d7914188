"""What can be asked of a language. Each function takes one as `read` does."""

from __future__ import annotations

import json
import warnings
from collections.abc import Mapping
from dataclasses import fields
from os import PathLike
from typing import TYPE_CHECKING, Any, TypeVar

from . import _native
from ._automata import Dsa
from ._errors import Error, Note, depth_of_caller
from ._languages import Language, load
from ._options import LanguageOptions, SearchOptions, settings
from ._results import Certified, Decision, Minima, Result, Suite, Verdict, Verification

if TYPE_CHECKING:
    from typing_extensions import Unpack

_Answer = TypeVar("_Answer", Result, Certified, Minima, Decision)


def minimize(language: Language | None = None, **options: Unpack[SearchOptions]) -> Result:
    """A DSA of the least size. A limit or Ctrl-C ends the search with the best so far, and both bounds."""
    return _ask(Result, "minimize", language, options)


def certify(language: Language | None = None, **options: Unpack[SearchOptions]) -> Certified:
    """As `minimize`, with a certificate."""
    return _ask(Certified, "certify", language, options)


def decide(language: Language | None = None, size: int | None = None, **options: Unpack[SearchOptions]) -> Decision:
    """Whether the language has a DSA of at most this size."""
    return _ask(Decision, "decide", language, options, _count("size", size))


def all_minimal(language: Language | None = None, *, limit: int = 1000, **options: Unpack[SearchOptions]) -> Minima:
    """The minimal DSAs, up to the names of states, but no more than `limit`."""
    return _ask(Minima, "all_minimal", language, options, _count("limit", limit))


def fewest_states(language: Language | None = None, **options: Unpack[SearchOptions]) -> Result:
    """A DSA with the fewest states, however long its labels. The `lower_bound` is in states."""
    return _ask(Result, "fewest_states", language, options)


def combine(operation: str, *languages: Language, **options: Unpack[SearchOptions]) -> Result:
    """A smallest DSA for the "union", "intersection", "difference" or "concatenation" of two languages,
    or for the "complement", "star" or "reversal" of one. A pattern counts as the last of them.
    """
    given = settings(options)
    combined = _native.apply(operation, _operands(languages, options, given), given)
    return _answer(Result, _native.search("minimize", combined, 0, given))


def verify(first: Language, second: Language | None = None, **options: Unpack[LanguageOptions]) -> Verification:
    """Whether two languages are the same. A pattern may stand for the second."""
    given = settings(options)
    operands = _operands((first,) if second is None else (first, second), options, given)
    if len(operands) != 2:
        raise Error(f"verify takes two languages, not {len(operands)}")
    return Verification(**json.loads(_native.verify(operands[0], operands[1], given)))


def check(
    language: Language | None = None,
    certificate: bytes | str | PathLike[str] | None = None,
    *,
    export: str | PathLike[str] | None = None,
    veripb: str | PathLike[str] | None = None,
    **options: Unpack[LanguageOptions],
) -> Verdict:
    """Checks a certificate, given as bytes or as a path, against a language. If it is valid, VeriPB's input goes into
    the existing directory `export`, and the program `veripb` must accept it too.
    """
    if not isinstance(certificate, (bytes, str, PathLike)):
        raise Error(f"certificate: expected bytes or a path, not {certificate!r}")
    given = settings(options)
    keys, sentence = _native.check(load(language, options, given), certificate, export, veripb, given)
    return Verdict(**json.loads(keys), _sentence=sentence)


def tests(language: Language | None = None, *, canonical: bool = False, **options: Unpack[SearchOptions]) -> Suite:
    """Words that fire every transition and catch every single fault of a DSA: the given one, or else a minimal
    one, or with `canonical` the canonical DFA. The time limit is for the search alone.
    """
    given = settings(options)
    subject = load(language, options, given)
    if canonical:
        subject = subject.dfa(True, given)
    elif not subject.is_dsa:
        result = _answer(Result, _native.search("minimize", subject, 0, given))
        if result.status != "optimal":
            _note(f"the words are for a DSA of size {result.size}, which is not proved minimal")
        subject = result.dsa._native
    as_json, as_text, as_csv = _native.tests(subject, settings({"max_table": options.get("max_table")}))
    keys = json.loads(as_json)
    keys["tests"] = [(test["word"], test["accepted"]) for test in keys["tests"]]
    return Suite(**keys, _texts={"json": as_json, "text": as_text, "csv": as_csv})


def _ask(
    kind: type[_Answer], question: str, language: Language | None, options: Mapping[str, Any], number: int = 0
) -> _Answer:
    given = settings(options)
    return _answer(kind, _native.search(question, load(language, options, given), number, given))


def _answer(kind: type[_Answer], found: _native.Found) -> _Answer:
    keys = json.loads(found.keys)
    statistics, dsa = keys.pop("statistics"), found.dsa
    known = keys | {
        "_keys": keys,
        "statistics": statistics,
        "summary": found.lines,
        "interrupted": found.interrupted,
        "dsa": dsa and Dsa(dsa),
        "dsas": [Dsa(each) for each in found.dsas],
        "certificate": found.certificate,
    }
    return kind(**{field.name: known[field.name] for field in fields(kind) if field.name in known})


def _operands(
    languages: tuple[Language, ...], options: Mapping[str, Any], given: _native.Settings
) -> list[_native.Automaton]:
    operands = [load(language, {**options, "regex": None, "keywords": None}, given) for language in languages]
    if options.get("regex") is not None or options.get("keywords") is not None:
        operands.append(load(None, options, given))
    return operands


def _count(name: str, value: object) -> int:
    if not hasattr(value, "__index__") or value.__index__() < 0:
        raise Error(f"{name}: expected a whole number that is not negative, not {value!r}")
    return min(int(value.__index__()), 2**63)


def _note(text: str) -> None:
    warnings.warn(text, Note, stacklevel=depth_of_caller())
