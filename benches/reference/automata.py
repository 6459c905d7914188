"""DFAs and DSAs, written straight from the paper's definitions."""

from __future__ import annotations

import json
from collections import deque
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

Word = tuple[int, ...]
Key = TypeVar("Key", bound=Hashable)


def suffixes(word: Word) -> list[Word]:
    """The non-empty ones, longest first."""
    return [word[start:] for start in range(len(word))]


@dataclass
class Dfa:
    """Complete; state 0 is initial."""

    letters: list[str]
    delta: list[list[int]]
    accepting: list[bool]

    def minimal(self) -> Dfa:
        block = [int(accepts) for accepts in self.accepting]
        while True:
            numbers: dict[tuple[int, ...], int] = {}
            signatures = ((block[state], *(block[target] for target in row)) for state, row in enumerate(self.delta))
            finer = [numbers.setdefault(signature, len(numbers)) for signature in signatures]
            if len(numbers) == len(set(block)):
                break
            block = finer
        member = {number: state for state, number in enumerate(block)}
        return explore(
            self.letters,
            block[0],
            lambda number, letter: block[self.delta[member[number]][letter]],
            lambda number: self.accepting[member[number]],
        )

    def is_equivalent(self, other: Dfa) -> bool:
        seen, pending = {(0, 0)}, deque([(0, 0)])
        while pending:
            ours, theirs = pending.popleft()
            if self.accepting[ours] != other.accepting[theirs]:
                return False
            new = set(zip(self.delta[ours], other.delta[theirs], strict=True)) - seen
            seen |= new
            pending += new
        return True

    def to_json(self) -> dict[str, object]:
        return {
            "kind": "dfa",
            "alphabet": self.letters,
            "initial": "q0",
            "accepting": [f"q{state}" for state, accepts in enumerate(self.accepting) if accepts],
            "transitions": [
                [f"q{state}", letter, f"q{target}"]
                for state, row in enumerate(self.delta)
                for letter, target in zip(self.letters, row, strict=True)
            ],
        }


def explore(letters: Sequence[str], start: Key, step: Callable[[Key, int], Key], accepts: Callable[[Key], bool]) -> Dfa:
    """The DFA of the states that `step` reaches from `start`, numbered breadth first."""
    number, order, delta = {start: 0}, [start], []
    for state in order:
        targets = [step(state, letter) for letter in range(len(letters))]
        for target in targets:
            if target not in number:
                number[target] = len(order)
                order.append(target)
        delta.append([number[target] for target in targets])
    return Dfa(list(letters), delta, [accepts(state) for state in order])


@dataclass
class Dsa:
    """State 0 is initial. Every state is a key of `labels`, which gives the target of each of its labels."""

    letters: list[str]
    accepting: set[int]
    labels: dict[int, dict[Word, int]]

    def size(self) -> int:
        return len(self.labels) + sum(1 + len(word) for words in self.labels.values() for word in words)

    def to_dfa(self) -> Dfa:
        """Its states are a state, the longest pending prefix of a label, and whether a move has just ended."""
        prefixes = {
            state: {word[:end] for word in words for end in range(len(word))} for state, words in self.labels.items()
        }

        def step(place: tuple[int, Word, bool], letter: int) -> tuple[int, Word, bool]:
            state, pending, _ = place
            ends = suffixes((*pending, letter))
            for end in ends:
                if end in self.labels[state]:
                    return self.labels[state][end], (), True
            return state, next((end for end in ends if end in prefixes[state]), ()), False

        start: tuple[int, Word, bool] = 0, (), True
        return explore(self.letters, start, step, lambda place: place[2] and place[0] in self.accepting)

    def to_json(self) -> dict[str, object]:
        return {
            "kind": "dsa",
            "alphabet": self.letters,
            "states": [str(state) for state in self.labels],
            "initial": "0",
            "accepting": sorted(map(str, self.accepting)),
            "transitions": [
                [str(state), [self.letters[letter] for letter in word], str(target)]
                for state, words in self.labels.items()
                for word, target in words.items()
            ],
        }


def read(path: Path) -> Dfa:
    """The minimal DFA of a deterministic acceptor, in AT&T text or in dsamin's JSON."""
    text = path.read_text(encoding="utf-8")
    if path.suffix == ".att":
        rows = [line.split() for line in text.splitlines() if line.strip()]
        arcs = [(row[0], row[2], row[1]) for row in rows if len(row) > 2]
        letters = sorted({letter for _, letter, _ in arcs})
        initial, accepting = rows[0][0], {row[0] for row in rows if len(row) <= 2}
    else:
        data = json.loads(text)
        arcs, letters = data["transitions"], data["alphabet"]
        initial, accepting = data["initial"], set(data["accepting"])
    targets = {(source, letter): target for source, letter, target in arcs}
    if len(targets) < len(arcs):
        raise SystemExit(f"{path} is not deterministic")
    # The empty name is the sink.
    dfa = explore(letters, initial, lambda state, a: targets.get((state, letters[a]), ""), accepting.__contains__)
    return dfa.minimal()
