"""The peer `oll`: core-guided MaxSAT on CaDiCaL, through python-sat."""

from __future__ import annotations

import time
from collections.abc import Sequence

from pysat.card import ITotalizer  # type: ignore[import-untyped]
from pysat.solvers import Solver  # type: ignore[import-untyped]

from .automata import Dfa, Dsa
from .model import Model

# Each stratum takes in the costs down to this fraction of the dearest one left.
STRATUM = 64


class Search:
    def __init__(self, dfa: Dfa, weights: Sequence[int]) -> None:
        self.sat = Solver(name="cadical195")
        self.soft: dict[int, int] = {}
        self.sums: dict[int, tuple[ITotalizer, int]] = {}
        self.model = Model(dfa, weights, self.sat.add_clause, self.cost)

    def cost(self, variable: int, weight: int) -> None:
        if weight:
            self.soft[variable] = self.soft.get(variable, 0) + weight

    def solve(self, false: Sequence[int], conflicts: int) -> bool | None:
        self.sat.conf_budget(conflicts)
        answer: bool | None = self.sat.solve_limited(assumptions=[-variable for variable in false])
        return answer

    def small_core(self) -> list[int]:
        core, place = [-literal for literal in self.sat.get_core()], 0
        while place < len(core) and len(core) > 1:
            if self.solve(core[:place] + core[place + 1 :], 200) is False:
                smaller = set(self.sat.get_core())
                core = [variable for variable in core if -variable in smaller]
            else:
                place += 1
        return core

    def pay(self, core: list[int]) -> int:
        """Takes the least weight in a core off each of its members, and returns it."""
        least = min(self.soft[variable] for variable in core)
        for variable in core:
            self.soft[variable] -= least
            if not self.soft[variable]:
                del self.soft[variable]
        self.sat.add_clause(core)
        return least

    def charge_above(self, total: ITotalizer, count: int, weight: int) -> None:
        if count >= len(total.lits):
            return
        if count >= len(total.rhs):
            total.increase(ubound=count, top_id=self.model.top)
            self.model.top = max(self.model.top, total.top_id)
            self.sat.append_formula(total.cnf.clauses[len(total.cnf.clauses) - total.nof_new :])
        self.cost(total.rhs[count], weight)
        self.sums[total.rhs[count]] = total, count

    def relax(self, core: list[int], weight: int) -> None:
        for variable in core:
            if variable in self.sums:
                total, count = self.sums[variable]
                self.charge_above(total, count + 1, weight)
        if len(core) > 1:
            total = ITotalizer(lits=core, ubound=1, top_id=self.model.top)
            self.model.top = total.top_id
            self.sat.append_formula(total.cnf.clauses)
            self.charge_above(total, 1, weight)


def minimize(dfa: Dfa, weights: Sequence[int], deadline: float) -> tuple[int, Dsa | None]:
    """A lower bound, and a DSA that meets it unless the time ran out."""
    search, bound = Search(dfa, weights), 0
    level = max(search.soft.values()) // STRATUM
    cores: list[tuple[list[int], int]] = []
    while time.monotonic() < deadline:
        answer = search.solve([variable for variable, weight in search.soft.items() if weight >= level], 20_000)
        if answer is None:
            continue
        if not answer:
            core = search.small_core()
            cores.append((core, search.pay(core)))
            bound += cores[-1][1]
            continue
        true = {literal for literal in search.sat.get_model() if literal > 0}
        if search.model.refine(true, expand=level <= 1):
            continue
        if cores:
            for core, weight in cores:
                search.relax(core, weight)
            cores = []
        elif level > 1:
            level = max((weight for weight in search.soft.values() if weight < level), default=0) // STRATUM
        else:
            return bound, search.model.read(true)
    return bound, None
