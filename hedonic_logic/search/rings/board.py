"""The record that the compiled code works on, and its small operations.

A set of agents is an int64 with one bit an agent. Numba passes a record by address, so the
kernels share one `Board` and allocate nothing.
"""

import hashlib
from pathlib import Path
from typing import Any

import numpy as np

from hedonic_logic.search.kernel import bits
from hedonic_logic.search.kernel.bits import (
    F,
    below,
    compiled,
    inlined,
    lowest,
    pointer,
    random_below,
    size,
    without_lowest,
)

MOST_AGENTS = 63
WORDS = 4
"""The annealing remembers 64 blockers a word."""

_ROOM = MOST_AGENTS + 1
_BOARD = np.dtype(
    [
        ("n", "i8"),
        ("k", "i8"),
        ("weak", "i8"),  # 1 for the strict core
        ("dice", "i8", (1,)),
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


def entry(function: F) -> F:
    """As `bits.entry`, with the files of this folder in the name too."""
    sources = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
    function.__qualname__ += "_" + hashlib.sha256(sources).hexdigest()[:12]
    return bits.entry(function)


def new_board(k: int, *, weak: bool, seed: str) -> Board:
    board = np.zeros(1, _BOARD)[0]
    board["k"], board["weak"], board["sectors"] = k, weak, 1
    board["dice"] = int.from_bytes(hashlib.sha256(seed.encode()).digest()[:7], "big")
    return board


@inlined
def roll(board: Board, limit: int) -> int:
    """A random number from 0 to limit - 1."""
    return random_below(pointer(board.dice), limit)


@compiled
def anyone(board: Board, agents: int) -> int:
    """A random member of a set that is not empty."""
    for _ in range(roll(board, size(agents))):
        agents = without_lowest(agents)
    return lowest(agents)


@compiled
def find_twins(board: Board) -> None:
    """Fill in `twins` from `friends`."""
    left = below(board.n)
    while left:
        v = lowest(left)
        alike, rest = 0, left
        while rest:
            w = lowest(rest)
            rest = without_lowest(rest)
            differences = (board.friends[v] ^ board.friends[w]) & ~(1 << v | 1 << w)
            if not differences and board.fallback[v] == board.fallback[w]:
                alike |= 1 << w
        left &= ~alike
        rest = alike
        while rest:
            board.twins[lowest(rest)] = alike
            rest = without_lowest(rest)
