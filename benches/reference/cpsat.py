"""The peer `cpsat`: each round of the model goes to OR-Tools CP-SAT, as an expert would script it."""

from __future__ import annotations

import importlib
import time
from collections.abc import Sequence

from .automata import Dfa, Dsa
from .model import Model

# By name, so that the benchmarks can be type-checked without it.
cp_model = importlib.import_module("ortools.sat.python.cp_model")


def minimize(dfa: Dfa, weights: Sequence[int], deadline: float) -> tuple[int, Dsa | None]:
    """A lower bound, and a DSA that meets it unless the time ran out."""
    clauses: list[list[int]] = []
    costs: list[tuple[int, int]] = []
    model, bound = Model(dfa, weights, clauses.append, lambda variable, weight: costs.append((variable, weight))), 0
    while (left := deadline - time.monotonic()) > 0:
        problem, solver = cp_model.CpModel(), cp_model.CpSolver()
        flags = {variable: problem.new_bool_var("") for variable in range(1, model.top + 1)}
        for clause in clauses:
            problem.add_bool_or([flags[literal] if literal > 0 else ~flags[-literal] for literal in clause])
        problem.minimize(sum(weight * flags[variable] for variable, weight in costs if weight))
        solver.parameters.max_time_in_seconds = left
        solver.parameters.num_workers = 1
        solver.parameters.linearization_level = 2
        status = solver.solve(problem)
        bound = max(bound, round(solver.best_objective_bound))
        if status != cp_model.OPTIMAL:
            break
        true = {variable for variable, flag in flags.items() if solver.value(flag)}
        if not model.refine(true):
            return bound, model.read(true)
    return bound, None
