"""Provably minimal deterministic suffix-reading automata.

>>> import dsamin
>>> result = dsamin.minimize(regex="(a|b)*aab")
>>> result.status, result.size, result.dsa.accepts("baab")
('optimal', 10, True)
"""

from ._automata import Automaton, Dfa, Dsa, Move, Run, Transition
from ._errors import Error, Note
from ._languages import Language, loads, read
from ._native import VERSION as _VERSION
from ._options import LanguageOptions, ReadOptions, SearchOptions
from ._questions import all_minimal, certify, check, combine, decide, fewest_states, minimize, tests, verify
from ._results import Certified, Decision, Minima, Result, Suite, Verdict, Verification

__version__ = _VERSION

__all__ = [
    "Automaton",
    "Certified",
    "Decision",
    "Dfa",
    "Dsa",
    "Error",
    "Language",
    "LanguageOptions",
    "Minima",
    "Move",
    "Note",
    "ReadOptions",
    "Result",
    "Run",
    "SearchOptions",
    "Suite",
    "Transition",
    "Verdict",
    "Verification",
    "all_minimal",
    "certify",
    "check",
    "combine",
    "decide",
    "fewest_states",
    "loads",
    "minimize",
    "read",
    "tests",
    "verify",
]
