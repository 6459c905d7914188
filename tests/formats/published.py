"""Prints the states of the minimal complete DFA, and the letters, of each automaton in a Mata, VTF or Timbuk file."""

import re
import shlex
import sys
from collections import defaultdict
from pathlib import Path


def minimal_states(initial, final, arcs, letters):
    moves = defaultdict(set)
    for source, letter, target in arcs:
        moves[source, letter].add(target)
    rows, pending = {}, [frozenset(initial)]
    while pending:
        subset = pending.pop()
        if subset not in rows:
            rows[subset] = [frozenset().union(*(moves.get((q, a), ()) for q in subset)) for a in letters]
            pending += rows[subset]
    blocks, count = {subset: bool(subset & set(final)) for subset in rows}, 0
    while count < len(set(blocks.values())):
        count, numbers = len(set(blocks.values())), {}
        keys = {subset: (blocks[subset], *(blocks[target] for target in row)) for subset, row in rows.items()}
        blocks = {subset: numbers.setdefault(key, len(numbers)) for subset, key in keys.items()}
    return count


def timbuk(text):
    letters = re.findall(r"(\S+):1", text)
    arcs = [(p, a, q) for a, p, q in re.findall(r"(\w+)\((\w+)\) -> (\w+)", text)]
    initial = re.findall(r"^\w+(?:\(\))? -> (\w+)", text, re.MULTILINE)
    return minimal_states(initial, re.search("Final States(.*)", text)[1].split(), arcs, letters), len(letters)


def over_bits(arcs):
    """Guards become truth tables in Python's integers, and valuations that no guard tells apart one letter."""
    names = sorted({name for _, guard, _ in arcs for name in re.findall(r"a\d+", guard)})
    size = 1 << len(names)
    tables = {name: int(("1" * 2**i + "0" * 2**i) * (size >> i + 1), 2) for i, name in enumerate(names)}
    truth = {guard: eval(guard.replace("!", "~").replace("\\true", "-1"), dict(tables)) for _, guard, _ in arcs}
    groups = [(1 << size) - 1]
    for table in truth.values():
        groups = [part for group in groups for part in (group & table, group & ~table) if part]
    letters = range(len(groups))
    return [(p, a, q) for p, guard, q in arcs for a in letters if groups[a] & truth[guard]], letters, size


def mata(text):
    kind, *lines = (shlex.split(line.replace("\\", "\\\\")) for line in text.splitlines() if line.strip())
    keys = {line[0]: line[1:] for line in lines if line[0].startswith("%")}
    arcs = [(line[0], " ".join(line[1:-1]), line[-1]) for line in lines if not line[0].startswith("%")]
    letters = {letter for _, letter, _ in arcs}
    for width in map(int, keys.get("%Symbol-Vars", [])):
        letters = [f"{number:0{width}b}" for number in range(1 << width)]
    arcs, letters, size = over_bits(arcs) if kind == ["NFA-bits"] else (arcs, letters, len(letters))
    return minimal_states(keys["%Initial"], keys["%Final"], arcs, letters), size


content = Path(sys.argv[1]).read_text()
for counts in [timbuk(content)] if content.startswith("Ops") else map(mata, content.split("@")[1:]):
    print(*counts)
