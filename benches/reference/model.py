"""The model that both peers solve: an earlier form of the lazy encoding, with a trie of labels for each class."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from .automata import Dfa, Dsa, Word, suffixes

MOST_LASSO_PLACES = 200

# The class of a word, and those of its non-empty proper suffixes; None for the empty word.
Place = tuple[int, frozenset[int] | None]


class Node(NamedTuple):
    """A word read from a kept class: the class that it leads to, and its variables, with 0 for none."""

    target: int
    present: int
    inner: int
    label: int


class Model:
    """The clauses and costs only ever grow; `clause` and `cost` receive them. Letter a stands for `weights[a]`."""

    def __init__(
        self,
        dfa: Dfa,
        weights: Sequence[int],
        clause: Callable[[list[int]], object],
        cost: Callable[[int, int], object],
    ) -> None:
        self.dfa, self.weights, self.clause, self.cost = dfa, weights, clause, cost
        self.top = 0
        self.kept = [self.variable() for _ in dfa.delta]
        rejecting = {tuple(row): state for state, row in enumerate(dfa.delta) if not dfa.accepting[state]}
        self.idle = [rejecting.get(tuple(row)) for row in dfa.delta]
        self.nodes: list[dict[Word, Node]] = [{(): Node(root, kept, kept, 0)} for root, kept in enumerate(self.kept)]
        self.expanded: list[set[Word]] = [set() for _ in dfa.delta]
        self.open: dict[int, tuple[int, Word]] = {}
        for root, kept in enumerate(self.kept):
            cost(kept, 1)
            if root == 0 or dfa.accepting[root]:
                clause([kept])
            self.expand(root, ())

    def variable(self) -> int:
        self.top += 1
        return self.top

    def weight(self, word: Word) -> int:
        return math.prod(self.weights[letter] for letter in set(word))

    def expand(self, root: int, word: Word) -> None:
        """Adds the children of a node, after those of its longest suffix that can have any."""
        nodes = self.nodes[root]
        if word in self.expanded[root]:
            return
        if shorter := next((end for end in suffixes(word[1:]) if end in nodes and nodes[end].inner), None):
            self.expand(root, shorter)
        self.expanded[root].add(word)
        parent = nodes[word]
        self.open.pop(parent.inner, None)
        paid, label_size, children = self.weight(word) if word else 0, len(word) + 2, []
        for letter, target in enumerate(self.dfa.delta[parent.target]):
            children.append(self.add_child(root, (*word, letter), target, parent.inner))
            self.cost(children[-1], (self.weight((*word, letter)) - paid) * label_size)
        if word:
            self.charge_branching(parent.inner, children, paid * label_size)

    def add_child(self, root: int, word: Word, target: int, parent: int) -> int:
        """Returns the variable for its presence, which is `parent` if it is always needed."""
        nodes = self.nodes[root]
        shorter = [nodes[end] for end in suffixes(word[1:]) if end in nodes]
        # The longest suffix that is always present hides the shorter ones and the empty one.
        sure = next((place for place, node in enumerate(shorter) if node.present == self.kept[root]), None)
        fallback = self.idle[root] if sure is None else shorter[sure].target
        needed = fallback != target and all(node.target != target for node in shorter[:sure])
        present = parent if needed else self.variable()
        label, inner = present, 0
        if not self.dfa.accepting[target]:
            label, inner = self.variable(), self.variable()
            for clause in ([-inner, -label], [-inner, present], [-label, present], [-present, inner, label]):
                self.clause(clause)
            self.cost(inner, self.weight(word))
            self.open[inner] = root, word
            for node in shorter:
                self.clause([-inner, -node.label])
        nodes[word] = Node(target, present, inner, label)
        self.clause([-label, self.kept[target]])
        if not needed:
            self.clause([-present, parent])
            rescuers = [present]
            for node in shorter[:sure]:
                if node.target == target:
                    rescuers.append(node.present)
                else:
                    self.clause([-parent, -node.present, *rescuers])
            if fallback != target:
                self.clause([-parent, *rescuers])
        return present

    def charge_branching(self, parent: int, children: Sequence[int], price: int) -> None:
        """An inner node has a child, and each child after the first starts a label of its own."""
        optional = [child for child in children if child != parent]
        if forced := len(children) - len(optional):
            self.cost(parent, (forced - 1) * price)
            for child in optional:
                self.cost(child, price)
            return
        self.clause([-parent, *optional])
        earlier = optional[0]
        for child in optional[1:]:
            extra, either = self.variable(), self.variable()
            for clause in ([-earlier, -child, extra], [-earlier, either], [-child, either]):
                self.clause(clause)
            self.cost(extra, price)
            earlier = either

    def lassos(self, root: int, true: set[int]) -> Iterator[frozenset[int]]:
        """Sets of classes of which one must be kept beside `root`, or a label from it would grow for ever."""
        delta, accepting = self.dfa.delta, self.dfa.accepting
        order: list[Place] = [(root, None)]
        path = {order[0]: frozenset[int]()}
        steps: dict[Place, list[Place]] = {}
        for place in order:
            state, others = place
            steps[place] = []
            for letter, target in enumerate(delta[state]):
                if self.kept[target] in true or target == self.idle[root]:
                    continue
                sources = () if others is None else (root, *others)
                after = frozenset(end for source in sources if not accepting[end := delta[source][letter]])
                if target in after:
                    continue
                if (target, after) not in path and len(order) < MOST_LASSO_PLACES:
                    path[target, after] = path[place] | {target}
                    order.append((target, after))
                if (target, after) in path:
                    steps[place].append((target, after))
        for place in order:
            pending, loop = [place], {place: path[place]}
            for here in pending:
                if place in steps[here]:
                    yield loop[here]
                    break
                for there in steps[here]:
                    if there not in loop:
                        loop[there] = loop[here] | {there[0]}
                        pending.append(there)

    def refine(self, true: set[int], *, expand: bool = True) -> bool:
        """Rules out a solution that uses open nodes, by lassos or else by expansion. False if nothing was added."""
        used = [node for inner, node in self.open.items() if inner in true]
        cuts = {(root, cut) for root in {root for root, _ in used} for cut in self.lassos(root, true)}
        cuts = {(root, cut) for root, cut in cuts if root == 0 or (0, cut) not in cuts}
        for root, cut in cuts:
            self.clause([-self.kept[root], *(self.kept[state] for state in cut)])
        blocked = {root for root, _ in cuts}
        for root, word in used:
            if expand and root not in blocked:
                self.expand(root, word)
        return bool(cuts or (expand and used))

    def read(self, true: set[int]) -> Dsa:
        labels = {
            root: {word: node.target for word, node in nodes.items() if node.label in true}
            for root, nodes in enumerate(self.nodes)
            if self.kept[root] in true
        }
        return Dsa(self.dfa.letters, {root for root in labels if self.dfa.accepting[root]}, labels)
