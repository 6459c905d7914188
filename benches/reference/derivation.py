"""The paper's derivation of a DSA from a DFA, read literally, over every set of states."""

from __future__ import annotations

import itertools
from collections.abc import Iterator

from .automata import Dfa, Dsa, Word, suffixes


def simple_words(dfa: Dfa, source: int, kept: set[int]) -> dict[Word, int]:
    """The words of the simple paths from `source` that pass no kept state, each with its end."""
    words = {}
    pending: list[tuple[Word, int, frozenset[int]]] = [((), source, frozenset())]
    while pending:
        word, state, seen = pending.pop()
        for letter, target in enumerate(dfa.delta[state]):
            if target not in seen:
                words[(*word, letter)] = target
                if target not in kept:
                    pending.append(((*word, letter), target, seen | {target}))
    return words


def longest_suffix(word: Word, targets: dict[Word, int]) -> int | None:
    return next((targets[suffix] for suffix in suffixes(word) if suffix in targets), None)


def labels_of(dfa: Dfa, source: int, kept: set[int]) -> dict[Word, int] | None:
    """None unless the kept states are suffix-tracking from `source`."""
    words = simple_words(dfa, source, kept)
    labels = {word: target for word, target in words.items() if target in kept}
    for word, state in words.items():
        if state in kept:
            continue
        steps = ((letter, target) for letter, target in enumerate(dfa.delta[state]) if target not in kept)
        if longest_suffix(word, labels) is not None or any(longest_suffix((*word, a), words) != t for a, t in steps):
            return None
    for word in sorted(labels, key=len):
        if longest_suffix(word[1:], labels) == labels[word]:
            del labels[word]

    def is_useless_loop(word: Word) -> bool:
        overlaps = (other != word and other[: len(end)] == end for end in suffixes(word) for other in labels)
        return labels[word] == source and not dfa.accepting[source] and not any(overlaps)

    while loop := next(filter(is_useless_loop, labels), None):
        del labels[loop]
    return labels


def all_derived(dfa: Dfa) -> Iterator[Dsa]:
    accepting = {state for state, accepts in enumerate(dfa.accepting) if accepts}
    free = [state for state in range(1, len(dfa.delta)) if state not in accepting]
    for count in range(len(free) + 1):
        for extra in itertools.combinations(free, count):
            kept = {0, *accepting, *extra}
            rows = {state: row for state in kept if (row := labels_of(dfa, state, kept)) is not None}
            if len(rows) == len(kept):
                yield Dsa(dfa.letters, accepting, rows)
