"""Runs a peer on DFAs in JSON or AT&T text. Prints a table, separated by tabs, with a line for each file."""

from __future__ import annotations

import argparse
import importlib
import itertools
import time
from collections.abc import Callable, Sequence
from pathlib import Path

from reference.automata import Dfa, Dsa, read

# The package that each peer needs.
PACKAGES = {"oll": "pysat", "cpsat": "ortools"}

Peer = Callable[[Dfa, Sequence[int], float], tuple[int, Dsa | None]]


def minimize(dfa: Dfa, peer: Peer, deadline: float) -> tuple[int, Dsa | None]:
    """Runs the peer on groups of interchangeable letters. A group that repeats within a label is halved."""
    columns: dict[tuple[int, ...], list[int]] = {}
    for letter, column in enumerate(zip(*dfa.delta, strict=True)):
        columns.setdefault(column, []).append(letter)
    groups, lower = list(columns.values()), 0
    while True:
        rows = [[row[group[0]] for group in groups] for row in dfa.delta]
        grouped = Dfa([dfa.letters[group[0]] for group in groups], rows, dfa.accepting)
        bound, dsa = peer(grouped, [len(group) for group in groups], deadline)
        lower = max(lower, bound)
        if dsa is None:
            return lower, None
        words = [word for labels in dsa.labels.values() for word in labels]
        repeated = {group for word in words for group in word if word.count(group) > 1 and len(groups[group]) > 1}
        if not repeated:
            break
        for group in repeated:
            half = len(groups[group]) // 2
            groups.append(groups[group][half:])
            groups[group] = groups[group][:half]
    labels = {
        state: {
            spelt: target for word, target in row.items() for spelt in itertools.product(*(groups[g] for g in word))
        }
        for state, row in dsa.labels.items()
    }
    result = Dsa(dfa.letters, dsa.accepting, labels)
    if result.size() != bound or not dsa.to_dfa().is_equivalent(grouped):
        raise SystemExit("the peer's DSA has another size or another language than it should")
    return bound, result


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("peer", choices=PACKAGES)
    parser.add_argument("seconds", type=float, help="the time limit for one file")
    parser.add_argument("files", nargs="+", type=Path)
    arguments = parser.parse_args()
    peer: Peer = importlib.import_module(f"reference.{arguments.peer}").minimize
    print("name", "letters", "dfa_states", "dfa_size", "minimum", "lower_bound", "seconds", sep="\t")
    for file in arguments.files:
        start = time.monotonic()
        dfa = read(file)
        bound, dsa = minimize(dfa, peer, time.monotonic() + arguments.seconds)
        seconds, letters, states = time.monotonic() - start, len(dfa.letters), len(dfa.delta)
        figures = letters, states, states * (1 + 2 * letters), bound if dsa else "?", bound
        print(file.stem, *figures, f"{seconds:.4f}", sep="\t", flush=True)


if __name__ == "__main__":
    main()
