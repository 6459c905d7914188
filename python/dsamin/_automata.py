"""DFAs and DSAs."""

from __future__ import annotations

import json
from collections.abc import Callable, Hashable, Iterable
from functools import cached_property
from os import PathLike
from typing import Any, NamedTuple

from . import _foreign, _native
from ._errors import Error
from ._options import settings

Word = str | Iterable[object]


class Transition(NamedTuple):
    """A DFA's labels have one letter each."""

    source: str
    label: tuple[str, ...]
    target: str


class Move(NamedTuple):
    """A transition that fires after reading `word[start:end]`, of which its label is a suffix."""

    source: str
    label: tuple[str, ...]
    target: str
    start: int
    end: int


class Run(NamedTuple):
    """All that an automaton does on one word."""

    moves: list[Move]
    accepted: bool


class Automaton:
    """A DFA or a DSA, which never changes. `dsamin.read` makes one.

    A word is a string, cut into letters as by `dsamin run`, or a list of letters. A letter that is no string
    goes by its `str`. One that is not in the alphabet raises `Error`, unless `skip_unknown` passes over it.
    """

    def __init__(self, native: _native.Automaton) -> None:
        self._native = native

    @cached_property
    def _document(self) -> dict[str, Any]:
        return self.to_dict()

    @property
    def size(self) -> int:
        """States + transitions + total label length."""
        return self._native.size

    @property
    def alphabet(self) -> list[str]:
        """The letters. A class of numbered ones is listed once, as `k1..k99`."""
        return [_name(symbol) for symbol in self._document["alphabet"]]

    @property
    def states(self) -> list[str]:
        return list(self._document["states"])

    @property
    def initial(self) -> str:
        return str(self._document["initial"])

    @property
    def accepting(self) -> list[str]:
        return list(self._document["accepting"])

    @property
    def transitions(self) -> list[Transition]:
        return [
            Transition(source, tuple(map(_name, label if isinstance(label, list) else [label])), target)
            for source, label, target in self._document["transitions"]
        ]

    def accepts(self, word: Word, *, separator: str | None = None, skip_unknown: bool = False) -> bool:
        """Whether the word is in the language."""
        return self._native.accepts(_letters(word), separator, skip_unknown)

    def run(self, word: Word, *, separator: str | None = None, skip_unknown: bool = False) -> Run:
        """The moves on a word, and the verdict."""
        moves, accepted = self._native.moves(_letters(word), separator, skip_unknown)
        return Run([Move(source, tuple(label), to, start, end) for source, label, to, start, end in moves], accepted)

    def alerts(self, word: Word, *, separator: str | None = None, skip_unknown: bool = False) -> list[int]:
        """The length of each accepted prefix of the word."""
        return self._native.alerts(_letters(word), separator, skip_unknown)

    def canonical(self, *, max_states: int | None = None, max_table: int | None = None) -> Dfa:
        """The complete DFA with the fewest states for the language."""
        return Dfa(self._native.dfa(True, settings({"max_states": max_states, "max_table": max_table})))

    def to_dict(self) -> dict[str, Any]:
        """The automaton in our JSON."""
        document: dict[str, Any] = json.loads(self.dumps("json"))
        return document

    def dumps(self, format: str = "text", *, hide_dead: bool = False, title: str | None = None) -> str:
        """The automaton in any format of `--to`. `hide_dead` is for drawings, and `title` for the HTML page."""
        return self._native.render(format, hide_dead, title)

    def save(
        self, path: str | PathLike[str], format: str | None = None, *, hide_dead: bool = False, title: str | None = None
    ) -> None:
        """Replaces a file in one step, in the format of its extension unless one is named."""
        self._native.save(path, format, hide_dead, title)

    def to_automata_lib(self) -> Any:
        """A complete `automata.fa.dfa.DFA` for the language."""
        return _foreign.to_automata_lib(self._complete_dfa())

    def to_aalpy(self, letters: Iterable[Hashable] = ()) -> Any:
        """A complete `aalpy.automata.Dfa` for the language. Its inputs are strings, but for those among `letters`."""
        return _foreign.to_aalpy(self._complete_dfa(), letters)

    def _complete_dfa(self) -> dict[str, Any]:
        return Dfa(self._native.dfa(self._native.is_dsa, settings({}))).to_dict()

    def _repr_svg_(self) -> str | None:
        for hide_dead in (False, True):
            try:
                return self.dumps("svg", hide_dead=hide_dead)
            except Error as error:
                if error.kind != "limit":
                    raise
        return None

    def __str__(self) -> str:
        return self.dumps()

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of size {self.size}>"

    def __eq__(self, other: object) -> bool:
        """Whether the two are written alike. `dsamin.verify` compares languages."""
        return self._document == other._document if isinstance(other, Automaton) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.size)

    def __reduce__(self) -> tuple[Callable[[str], Automaton], tuple[str]]:
        return _restore, (self.dumps("json"),)


class Dfa(Automaton):
    """A deterministic finite automaton. A missing transition rejects."""


class Dsa(Automaton):
    """A state reads until one of its labels is a suffix of what it has read, and the longest such label moves it."""

    def tracking_dfa(self, *, max_states: int | None = None, max_table: int | None = None) -> Dfa:
        """The DFA whose states say how much of its labels this DSA has read."""
        return Dfa(self._native.dfa(False, settings({"max_states": max_states, "max_table": max_table})))


def wrap(native: _native.Automaton) -> Dfa | Dsa:
    return Dsa(native) if native.is_dsa else Dfa(native)


def _restore(document: str) -> Automaton:
    return wrap(_native.read_bytes(document.encode(), settings({"format": "json"})))


def _name(symbol: Any) -> str:
    return symbol if isinstance(symbol, str) else "{prefix}{first}..{prefix}{last}".format(**symbol)


def _letters(word: Word) -> str | list[str]:
    if isinstance(word, (bytes, bytearray)):
        raise Error("a word is a string or a list of letters; decode the bytes first")
    return word if isinstance(word, str) else [str(letter) for letter in word]
