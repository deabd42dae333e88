"""Making a DRAT proof with CaDiCaL. The checker does not use this file."""

from collections.abc import Iterable, Sequence
from typing import Any

from pysat.solvers import Solver

from hedonic_logic.runtime.worker import report

SOLVER = "cadical195"
_SLICE = 20_000


def solve_in_slices(solver: Any, conflicts: float = float("inf")) -> bool | None:
    """Solve, or give None after this many conflicts.

    CaDiCaL holds the interpreter lock and cannot be interrupted, so it is made to pause often.
    """
    while conflicts > 0:
        solver.conf_budget(int(min(_SLICE, conflicts)) + 1)
        answer = solver.solve_limited()
        if answer is not None:
            return bool(answer)
        conflicts -= _SLICE
        report(f"sat: {solver.accum_stats()['conflicts']:,} conflicts")
    return None


def refute(clauses: Iterable[Sequence[int]]) -> list[str] | None:
    """The lines of a DRAT proof that the clauses cannot be satisfied, or None if they can."""
    with Solver(name=SOLVER, with_proof=True) as solver:
        for clause in clauses:
            if not clause:
                return ["0"]
            solver.add_clause(clause)
        if solve_in_slices(solver):
            return None
        lines = [" ".join(line.split()) for line in solver.get_proof()]
    return [*lines[: lines.index("0") if "0" in lines else len(lines)], "0"]
