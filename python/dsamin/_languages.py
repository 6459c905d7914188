"""Everything that can stand for a language."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Protocol

from . import _foreign, _native
from ._automata import Automaton, Dfa, Dsa, wrap
from ._errors import Error
from ._options import LanguageOptions, ReadOptions, settings

if TYPE_CHECKING:
    from typing_extensions import Unpack


class ForeignAutomaton(Protocol):
    """A DFA or an NFA of automata-lib, or a Dfa of AALpy."""

    @property
    def initial_state(self) -> Any: ...


Language = Automaton | os.PathLike[str] | str | bytes | Mapping[str, Any] | ForeignAutomaton

_CHANGE_THE_LETTERS = ("alphabet", "alphabet_class", "merge_letters")
_SURROGATE = re.compile("[\ud800-\udfff]")


def read(language: Language | None = None, **options: Unpack[LanguageOptions]) -> Dfa | Dsa:
    """The automaton for a language, which is given by `regex=`, by `keywords=`, or as one of these:

    a path, the bytes of a file, a dict in our JSON, an automaton of ours, a DFA or an NFA of automata-lib,
    or a Dfa of AALpy. An NFA or a pattern becomes a DFA.
    """
    return wrap(load(language, options, settings(options)))


def loads(text: str | bytes, **options: Unpack[ReadOptions]) -> Dfa | Dsa:
    """The automaton in the contents of a file, in any readable format."""
    if isinstance(text, str):
        # The mark outweighs an encoding that the text itself declares.
        text = text.removeprefix("\ufeff").encode("utf-8-sig")
    return wrap(_native.read_bytes(text, settings(options)))


def load(language: Language | None, options: Mapping[str, Any], given: _native.Settings) -> _native.Automaton:
    regex, keywords = options.get("regex"), options.get("keywords")
    if [language is None, regex is None, keywords is None].count(False) != 1:
        raise Error("give one of a language, regex= and keywords=")
    if regex is not None:
        return _native.read_regexes(_strings("regex", regex), given)
    if keywords is not None:
        return _native.read_keywords(_strings("keywords", keywords), given)
    if isinstance(language, Automaton):
        if all(options.get(name) in (None, False) for name in _CHANGE_THE_LETTERS):
            return language._native
        return _native.read_bytes(language.dumps("json").encode(), given)
    if isinstance(language, bytes):
        return _native.read_bytes(language, given)
    if isinstance(language, str) and not os.path.lexists(language):
        raise Error(f"there is no file {language!r}; give a pattern as regex=, and a file's text to loads()", "io")
    if isinstance(language, (str, os.PathLike)):
        return _native.read_file(language, given)
    return _native.read_bytes(_json(language), given)


def _strings(name: str, patterns: Any) -> list[str]:
    if isinstance(patterns, os.PathLike):
        format = "keywords" if name == "keywords" else "regex-list"
        raise Error(f"{name}: give a file as the language, with format={format!r}")
    is_single = isinstance(patterns, (str, bytes)) or not hasattr(patterns, "__iter__")
    listed = [patterns] if is_single else list(patterns)
    for pattern in listed:
        if not isinstance(pattern, str):
            hint = "; give its text, with syntax='pcre'" if isinstance(pattern, re.Pattern) else ""
            raise Error(f"{name}: expected a string, not {pattern!r}{hint}")
        if _SURROGATE.search(pattern):
            raise Error(f"{name}: {pattern!r} holds a lone surrogate, which is no character")
    return sorted(listed) if isinstance(patterns, (set, frozenset)) else listed


def _json(language: object) -> bytes:
    document = language if isinstance(language, Mapping) else _foreign.to_document(language)
    if document is None:
        raise Error(
            f"a {type(language).__name__} is no language: give a path, a dict in our JSON, "
            "a DFA or an NFA of automata-lib, or a Dfa of AALpy"
        )
    try:
        return json.dumps(document, default=_plain, ensure_ascii=False).encode()
    except (TypeError, ValueError, RecursionError) as error:
        raise Error(f"the dict is not JSON: {error}") from None


def _plain(value: object) -> object:
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, (set, frozenset)):
        return sorted(value, key=str)
    raise TypeError(f"it holds a {type(value).__name__}")
