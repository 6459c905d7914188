"""The automata of automata-lib and AALpy, to and from our JSON. Neither is imported until one is asked for."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from ._errors import Error

Document = dict[str, Any]

# Neither library has classes of letters, so each letter of a class takes room of its own.
MOST_ENTRIES = 10_000_000


def to_document(foreign: Any) -> Document | None:
    """Our JSON for an automaton of either library; None for anything else."""
    kinds = {(kind.__module__.partition(".")[0], kind.__name__) for kind in type(foreign).__mro__}
    if ("automata", "DFA") in kinds or ("automata", "NFA") in kinds:
        is_nfa = ("automata", "NFA") in kinds
        arcs = [
            (source, letter, target)
            for source, row in foreign.transitions.items()
            for letter, targets in row.items()
            for target in (targets if is_nfa else [targets])
        ]
        states = {state: _label(state) for state in sorted(foreign.states, key=_label)}
        letters = sorted(foreign.input_symbols, key=str)
        return _document(is_nfa, letters, states, foreign.initial_state, foreign.final_states, arcs)
    if ("aalpy", "Dfa") in kinds:
        arcs = [(source, letter, target) for source in foreign.states for letter, target in source.transitions.items()]
        states = {state: _label(state.state_id) for state in foreign.states}
        letters = list(dict.fromkeys(letter for _, letter, _ in arcs))
        accepting = {state for state in foreign.states if state.is_accepting}
        return _document(False, letters, states, foreign.initial_state, accepting, arcs)
    return None


def _label(state: object) -> str:
    if isinstance(state, (set, frozenset)):
        return "{" + ",".join(sorted(map(_label, state))) + "}"
    return str(state)


def _document(
    is_nfa: bool,
    letters: list[Any],
    labels: Mapping[Any, str],
    initial: Hashable,
    accepting: Iterable[Hashable],
    arcs: list[tuple[Any, Any, Any]],
) -> Document:
    _by_name(letters)
    # States such as 1 and "1" differ, though they print alike.
    is_ambiguous = len(set(labels.values())) < len(labels)
    names = {state: f"q{number}" for number, state in enumerate(labels)} if is_ambiguous else labels
    try:
        # The empty string is automata-lib's empty move.
        spelt = sorted((names[source], str(letter), names[target]) for source, letter, target in arcs)
        return {
            "kind": "nfa" if is_nfa else "dfa",
            "alphabet": [str(letter) for letter in letters],
            "states": list(names.values()),
            "initial": names[initial],
            "accepting": sorted(names[state] for state in accepting),
            "transitions": [[source, [] if is_nfa and not letter else letter, to] for source, letter, to in spelt],
        }
    except KeyError as missing:
        raise Error(f"the automaton uses a state that is not among its states: {missing}") from None


def _by_name(letters: Iterable[Hashable]) -> dict[str, Hashable]:
    named: dict[str, Hashable] = {}
    for letter in letters:
        if named.setdefault(str(letter), letter) != letter:
            raise Error(f"the letters {named[str(letter)]!r} and {letter!r} differ, but are written alike")
    return named


def _spelt(symbol: Any) -> list[str]:
    if isinstance(symbol, str):
        return [symbol]
    return [f"{symbol['prefix']}{number}" for number in range(symbol["first"], symbol["last"] + 1)]


def _rows(dfa: Document) -> dict[str, dict[str, str]]:
    letters = sum(1 if isinstance(symbol, str) else symbol["last"] - symbol["first"] + 1 for symbol in dfa["alphabet"])
    if letters > len(dfa["alphabet"]) and letters * len(dfa["states"]) > MOST_ENTRIES:
        raise Error(f"with its classes spelt out, the DFA has more than {MOST_ENTRIES} transitions", "limit")
    rows: dict[str, dict[str, str]] = {state: {} for state in dfa["states"]}
    for source, symbol, target in dfa["transitions"]:
        rows[source].update(dict.fromkeys(_spelt(symbol), target))
    return rows


def to_automata_lib(dfa: Document) -> Any:
    """An `automata.fa.dfa.DFA` for a complete DFA."""
    from automata.fa.dfa import DFA

    rows = _rows(dfa)
    return DFA(
        states=set(rows),
        input_symbols=set(rows[dfa["initial"]]),
        transitions=rows,
        initial_state=dfa["initial"],
        final_states=set(dfa["accepting"]),
    )


def to_aalpy(dfa: Document, letters: Iterable[Hashable]) -> Any:
    """An `aalpy.automata.Dfa` for a complete DFA, with each of `letters` in place of its name."""
    from aalpy.automata import Dfa, DfaState

    originals, accepting = _by_name(letters), set(dfa["accepting"])
    states = {name: DfaState(name, name in accepting) for name in dfa["states"]}
    for name, row in _rows(dfa).items():
        states[name].transitions.update((originals.get(letter, letter), states[to]) for letter, to in row.items())
    return Dfa(states[dfa["initial"]], list(states.values()))
