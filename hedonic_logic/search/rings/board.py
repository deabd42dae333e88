"""The record that the compiled code works on, and its small operations.

A set of agents is an int64 with one bit an agent. Numba passes a record by address, so the
kernels share one `Board` and allocate nothing.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros
from numba.extending import intrinsic

MOST_AGENTS = 63
WORDS = 4
"""The annealing remembers 64 blockers a word."""

_ROOM = MOST_AGENTS + 1
_BOARD = np.dtype(
    [
        ("n", "i8"),
        ("k", "i8"),
        ("weak", "i8"),  # 1 for the strict core
        ("random", "u8"),
        ("sectors", "i8"),
        ("hub", "i8"),
        ("friends", "i8", _ROOM),
        ("fallback", "i8", _ROOM),  # what each agent is sure of without the others
        ("twins", "i8", _ROOM),  # each agent's class, itself included
        ("count", "i8"),
        ("groups", "i8", _ROOM),  # the partition: the first `count` of these
        ("utility", "i8", _ROOM),
        ("members", "i8", _ROOM),  # with `pools`, the stack of the blocker search
        ("pools", "i8", _ROOM),
        ("learnt", "i8"),
        ("place", "i8", _ROOM),  # with `ranked`, twins in order of utility
        ("ranked", "i8", _ROOM),
        ("ranks", "i8", 64 * WORDS),  # the places of each remembered blocker's members
        ("standing", "i8", WORDS),  # the remembered blockers that block now
        ("before", "i8", _ROOM),  # the partition before a move
        ("refused", "i8", (WORDS, _ROOM, _ROOM + 2)),
    ]
)

Board = Any
Array = Any
_F = TypeVar("_F", bound=Callable[..., Any])


def compiled(function: _F) -> _F:
    return cast(_F, numba.njit(cache=True, error_model="numpy")(function))


def new_board(k: int, *, weak: bool, seed: int) -> Board:
    board = np.zeros(1, _BOARD)[0]
    board["k"], board["weak"], board["random"] = k, weak, seed % 2**64
    return board


@intrinsic
def size(context: Any, agents: Any) -> Any:
    """The number of agents in a set."""
    return agents(agents), lambda _, builder, __, values: builder.ctpop(values[0])


@compiled
def first(agents: int) -> int:
    return int(trailing_zeros(agents))


@compiled
def everybody(n: int) -> int:
    return ~(-1 << n)


@compiled
def below(board: Board, limit: int) -> int:
    """A random number from 0 to limit - 1, by SplitMix64."""
    board.random += np.uint64(0x9E3779B97F4A7C15)
    z = board.random
    z = (z ^ z >> np.uint64(30)) * np.uint64(0xBF58476D1CE4E5B9)
    z = (z ^ z >> np.uint64(27)) * np.uint64(0x94D049BB133111EB)
    return np.int64(z >> np.uint64(33)) * limit >> 31


@compiled
def anyone(board: Board, agents: int) -> int:
    """A random member of a set that is not empty."""
    for _ in range(below(board, size(agents))):
        agents &= agents - 1
    return first(agents)


@compiled
def find_twins(board: Board) -> None:
    """Fill in `twins` from `friends`."""
    left = everybody(board.n)
    while left:
        v = first(left)
        alike, rest = 0, left
        while rest:
            w = first(rest)
            rest &= rest - 1
            differences = (board.friends[v] ^ board.friends[w]) & ~(1 << v | 1 << w)
            if not differences and board.fallback[v] == board.fallback[w]:
                alike |= 1 << w
        left &= ~alike
        rest = alike
        while rest:
            board.twins[first(rest)] = alike
            rest &= rest - 1
