"""Prints random DFAs with what the implementation in benches/reference derives from them, one JSON object a line."""

import json
import random
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "benches"))

from reference import automata, derivation, synthetic

rng = random.Random(1)
for _ in range(600):
    states, letters = rng.randint(1, 7), synthetic.alphabet(rng.randint(1, 3))
    rows = [[rng.randrange(states) for _ in letters] for _ in range(states)]
    accepting = {state for state in range(states) if rng.random() < 0.25}
    dfa = automata.explore(letters, 0, lambda state, letter, rows=rows: rows[state][letter], accepting.__contains__)
    print(json.dumps({"dfa": dfa.to_json(), "derived": [dsa.to_json() for dsa in derivation.all_derived(dfa)]}))
