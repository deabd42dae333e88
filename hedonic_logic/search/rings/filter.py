"""The compiled filter. It proposes stable partitions, and never says that there is none.

Its effort is counted in tries: one short run of the dynamics, or annealing that takes as long.
In a near miss the dynamics circle, far from any stable partition, so long runs would be wasted.
"""

from hedonic_logic.search.rings.anneal import anneal, forget
from hedonic_logic.search.rings.board import (
    Board,
    entry,
    find_twins,
)
from hedonic_logic.search.rings.dynamics import deal, run_dynamics, scatter

NEAR_MISS = 100
"""A game that takes this many tries is counted as a near miss."""

_RUNS = 4
_MOVES_IN_A_TRY = 16


@entry
def prepare(board: Board) -> None:
    """Call this whenever the graph has changed."""
    find_twins(board)
    forget(board)


@entry
def settle(board: Board, effort: int) -> int:
    """The tries it took to leave a stable partition on the board; -1 if `effort` was too few."""
    for run in range(min(_RUNS, effort)):
        if run % 2:
            scatter(board)
        else:
            deal(board)
        if run_dynamics(board, 4 + board.n // board.k):
            return run + 1
    moves = anneal(board, (effort - _RUNS) * _MOVES_IN_A_TRY)
    return -1 if moves < 0 else _RUNS + 1 + moves // _MOVES_IN_A_TRY
