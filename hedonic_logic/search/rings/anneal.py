"""The filter's second stage: anneal a partition against the blockers met so far.

A blocker is remembered on head counts, as "the i-th worst off of this class has less than t".
The energy of a partition adds up, over those blockers, how far the nearest member is from
refusing. Only at energy 0 is the costly search for a new blocker run.
"""

import math

from hedonic_logic.search.kernel.bits import compiled, lowest, size, without_lowest
from hedonic_logic.search.rings.blockers import find_blocker, score
from hedonic_logic.search.rings.board import (
    WORDS,
    Board,
    anyone,
    roll,
)
from hedonic_logic.search.rings.dynamics import break_away, scatter

_TEMPERATURE = 0.3
_ROUND = 512
"""Moves between two fresh starts."""


@compiled
def forget(board: Board) -> None:
    """Drop the blockers, as a new graph requires."""
    board.learnt = 0
    for v in range(board.n):
        board.place[v] = v


@compiled
def anneal(board: Board, moves: int) -> int:
    """How many moves it took to leave a stable partition on the board; -1 if more than `moves`.

    Welfare pulls too, with a strength drawn anew for each round: most stable partitions are rich.
    """
    energy = welfare = standing = 0
    pull = 0.0
    for move in range(moves):
        if move % _ROUND == 0:
            scatter(board)
            pull = 0.05 * (1 + roll(board, 4))
        count = board.count
        for g in range(count):
            board.before[g] = board.groups[g]
        if move % _ROUND:
            coalition = _propose(board, standing)
            if not coalition:
                continue
            break_away(board, coalition)
        score(board)
        after, richer = _energy(board), board.utility[: board.n].sum()
        while after == 0:
            blocker = find_blocker(board)
            if not blocker:
                return move
            _learn(board, blocker)
            after = _energy(board)
        gain = (energy - after) / _TEMPERATURE + pull * (richer - welfare)
        if move % _ROUND == 0 or gain >= 0 or roll(board, 1 << 20) < math.exp(gain) * (1 << 20):
            energy, welfare, standing = after, richer, _standing(board)
        else:
            board.count = count
            for g in range(count):
                board.groups[g] = board.before[g]
    return -1


@compiled
def _standing(board: Board) -> int:
    """The members of a random remembered blocker, of those that `_energy` has just counted."""
    words = min(WORDS, board.learnt + 63 >> 6)
    word = roll(board, words)
    while not board.standing[word]:
        word = (word + 1) % words
    members, ranks = 0, board.ranks[64 * word + anyone(board, board.standing[word])]
    while ranks:
        members |= 1 << board.place[lowest(ranks)]
        ranks = without_lowest(ranks)
    return members


@compiled
def _propose(board: Board, blocker: int) -> int:
    """A coalition to try: the blocker, or a group that takes in a friend of a member; or 0."""
    if roll(board, 8) == 0:
        return blocker
    v = anyone(board, blocker) if roll(board, 2) else roll(board, board.n)
    strangers = board.friends[v] & ~_home(board, v)
    if not strangers:
        return 0
    w = anyone(board, strangers)
    if roll(board, 2):
        v, w = w, v
    group = _home(board, v)
    if size(group) == board.k or roll(board, 4) == 0:
        leaving = anyone(board, group)
        if board.twins[w] >> leaving & 1:
            return 0
        group ^= 1 << leaving
    return group | 1 << w


@compiled
def _home(board: Board, v: int) -> int:
    g = 0
    while not board.groups[g] >> v & 1:
        g += 1
    return int(board.groups[g])


@compiled
def _energy(board: Board) -> int:
    """Rank the agents, then count the blockers left at their utilities, and at 1 and 2 more."""
    for i in range(board.n):
        v = board.place[i]
        key = lowest(board.twins[v]) << 6 | board.utility[v]
        while i and board.ranked[i - 1] > key:
            board.ranked[i], board.place[i] = board.ranked[i - 1], board.place[i - 1]
            i -= 1
        board.ranked[i], board.place[i] = key, v
    energy = 0
    for word in range(min(WORDS, board.learnt + 63 >> 6)):
        left = board.learnt - 64 * word
        a = b = c = -1 << left if left < 64 else 0
        for i in range(board.n):
            u = board.ranked[i] & 63
            a |= board.refused[word, i, u]
            b |= board.refused[word, i, u + 1]
            c |= board.refused[word, i, u + 2]
        board.standing[word] = ~a
        energy += size(~a) + size(~b) + size(~c)
    return energy


@compiled
def _learn(board: Board, blocker: int) -> None:
    """Note, for each rank and utility, whether such an agent would refuse this blocker.

    A weak blocker stands only while one chosen member gains, and the others do not lose.
    """
    word, bit = board.learnt // 64 % WORDS, 1 << board.learnt % 64
    taken, ranks, gainer = 0, 0, False
    for i in range(board.n):
        v = board.place[i]
        enough = board.k + 2
        alike = blocker & board.twins[v]
        if size(taken & board.twins[v]) < size(alike):
            taken |= 1 << v
            ranks |= 1 << i
            enough = size(board.friends[lowest(alike)] & blocker)
            if board.weak and (gainer or enough == board.utility[v]):
                enough += 1
            else:
                gainer = True
        for u in range(board.k + 2):
            board.refused[word, i, u] = board.refused[word, i, u] & ~bit | bit * (u >= enough)
    board.ranks[board.learnt % (64 * WORDS)] = ranks
    board.learnt += 1
