"""The synthetic suite: random DFAs, DFAs of planted DSAs, and sets of random keywords."""

from __future__ import annotations

import keyword
import random
import string
from collections.abc import Callable, Sequence
from functools import partial

from .automata import Dfa, Dsa, Word, explore


def alphabet(size: int) -> list[str]:
    return list(string.ascii_lowercase[:size])


def random_dfa(states: int, letters: int, seed: int) -> Dfa:
    """Uniform transitions, with a tenth of the states accepting, drawn until the minimal DFA has so many states."""
    dice = random.Random(seed)
    while True:
        drawn = dice.randint(states, states + states // 2 + 1)
        delta = [[dice.randrange(drawn) for _ in range(letters)] for _ in range(drawn)]
        dfa = Dfa(alphabet(letters), delta, [dice.random() < 0.1 for _ in range(drawn)]).minimal()
        if len(dfa.delta) == states:
            return dfa


def planted(states: int, letters: int, labels: int, longest: int, seed: int) -> Dfa:
    """The language of a random DSA with so many labels on each state."""
    dice = random.Random(seed)
    rows: dict[int, dict[Word, int]] = {state: {} for state in range(states)}
    for state, row in rows.items():
        while len(row) < labels:
            word = tuple(dice.randrange(letters) for _ in range(dice.randint(2, longest)))
            row.setdefault(word, dice.randrange(states) if row else (state + 1) % states)
    return Dsa(alphabet(letters), {states - 1}, rows).to_dfa().minimal()


def keywords(words: Sequence[str], *, anywhere: bool) -> Dfa:
    """The words over a to z that end with a keyword, or that contain one `anywhere`."""
    prefixes = {word[:end] for word in words for end in range(len(word) + 1)}
    endings = tuple(words)

    def step(pending: str, letter: int) -> str:
        if anywhere and pending.endswith(endings):
            return pending
        text = pending + string.ascii_lowercase[letter]
        return next(text[start:] for start in range(len(text) + 1) if text[start:] in prefixes)

    return explore(alphabet(26), "", step, lambda pending: pending.endswith(endings)).minimal()


def suite(seed: int) -> dict[str, Callable[[], Dfa]]:
    """The 22 instances by name, each as the function that makes it."""
    dice, makers = random.Random(seed), dict[str, Callable[[], Dfa]]()
    lists = {
        str(count): ["".join(dice.choices(alphabet(26), k=dice.randint(4, 9))) for _ in range(count)]
        for count in (10, 30, 100, 300)
    }
    lists["python"] = [word.lower() for word in keyword.kwlist]
    for kind in ("contains", "ends-with"):
        for name, words in lists.items():
            makers[f"{kind}-{name}"] = partial(keywords, words, anywhere=kind == "contains")
    for shape in ((8, 8, 4, 5), (16, 8, 4, 6), (32, 16, 6, 6), (64, 16, 6, 6)):
        makers[f"planted-{shape[0]}"] = partial(planted, *shape, seed)
    for states in (40, 80, 160, 320):
        for letters in (2, 3):
            makers[f"random-{states}x{letters}"] = partial(random_dfa, states, letters, seed)
    return makers
