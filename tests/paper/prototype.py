"""Prints what an independent implementation derives, one JSON object a line.

The argument is the folder that holds its `automata.py`, `derive.py` and `paper.py`.
"""

import importlib
import json
import random
import sys
from typing import Any


def main(folder: str) -> None:
    sys.path.insert(0, folder)
    automata, derive, paper = map(importlib.import_module, ("automata", "derive", "paper"))

    def show(name: str, dfa: Any, derived: list[Any] | None) -> None:
        dsas = None if derived is None else [dsa.to_json() for dsa in derived]
        print(json.dumps({"name": name, "dfa": dfa.to_json(), "derived": dsas}))

    for name, dfa in (paper.DFAS | {name: dsa.to_dfa() for name, dsa in paper.DSAS.items()}).items():
        show(name, dfa.minimal(), None)
    rng = random.Random(1)
    for _ in range(600):
        states, letters = rng.randint(1, 7), automata.alphabet(rng.randint(1, 3))
        rows = [[rng.randrange(states) for _ in letters] for _ in range(states)]
        accepting = {state for state in range(states) if rng.random() < 0.25}
        dfa = automata.explore(letters, 0, lambda state, letter, rows=rows: rows[state][letter], accepting.__contains__)
        show("random", dfa, list(derive.all_derived(dfa)))


if __name__ == "__main__":
    main(sys.argv[1])
