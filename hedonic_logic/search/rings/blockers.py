"""Compiled branch and bound for a blocking coalition, on head counts.

Of each class of twins a blocker may as well take the worst off, so the search asks only whether
to take one more of a class, and never which.
"""

from hedonic_logic.search.kernel.bits import below, compiled, lowest, size, without_lowest
from hedonic_logic.search.rings.board import (
    Board,
    anyone,
    entry,
)


@compiled
def score(board: Board) -> None:
    """Fill in `utility` from the partition."""
    for g in range(board.count):
        score_group(board, board.groups[g])


@entry
def score_group(board: Board, group: int) -> int:
    """Fill in the members' `utility`. Who gets less than its fallback leaves; the rest is given."""
    before = 0
    while group != before:
        before = rest = group
        while rest:
            v = lowest(rest)
            rest = without_lowest(rest)
            worth = size(board.friends[v] & group)
            board.utility[v] = max(worth, board.fallback[v])
            group ^= int(worth < board.fallback[v]) << v
    return group


@compiled
def find_blocker(board: Board) -> int:
    """A coalition that blocks `utility`, from a random root; 0 if there is none."""
    pool = roots = _peel(board, 0, below(board.n), board.k)
    while roots:
        root = _worst_off(board, board.twins[anyone(board, roots)] & roots)
        found = _grow(board, root, pool & ~(1 << root))
        if found:
            return found
        if not board.weak:  # no twin of the root is in any blocker
            pool = _peel(board, 0, pool & ~board.twins[root], board.k)
        roots &= pool & ~board.twins[root]
    return 0


@compiled
def leaks(board: Board) -> bool:
    """Whether an agent could bring all but one of its private clique into a coalition.

    That needs others who are content with the places left. The filter never proposes such a
    coalition, so it may miss the stable partitions of a ring that leaks. Overwrites `utility`.
    """
    k, found = board.k, False
    for v in range(0, board.n, board.sectors):
        for w in range(board.n):
            board.utility[w] = board.fallback[w] - 1
        board.utility[v] = 1
        board.k = k + 1 - board.fallback[v]
        found = found or _grow(board, v, below(board.n) ^ 1 << v) != 0
    board.k = k
    return found


@compiled
def _worst_off(board: Board, agents: int) -> int:
    worst = lowest(agents)
    agents = without_lowest(agents)
    while agents:
        v = lowest(agents)
        agents = without_lowest(agents)
        if board.utility[v] < board.utility[worst]:
            worst = v
    return worst


@compiled
def _peel(board: Board, members: int, pool: int, room: int) -> int:
    """The pool without those whom the members and `room` - 1 more of the pool cannot win over."""
    before = 0
    while pool != before:
        before = rest = pool
        while rest:
            v = lowest(rest)
            rest = without_lowest(rest)
            friends = board.friends[v]
            most = size(friends & members) + min(room - 1, size(friends & pool))
            pool ^= int(most + board.weak <= board.utility[v]) << v
    return pool


@compiled
def _grow(board: Board, root: int, pool: int) -> int:
    """A blocker made of the root, who must gain, and agents of the pool; or 0."""
    members, depth = 1 << root, 0
    while True:
        room = board.k - size(members)
        pool = _peel(board, members, pool, room) if room else 0
        options, spare, rest = -1, 64, members
        while rest and options:
            v = lowest(rest)
            rest = without_lowest(rest)
            friends = board.friends[v]
            lack = board.utility[v] + int(v == root or not board.weak) - size(friends & members)
            if lack > 0:
                offers = size(friends & pool)
                if lack > min(room, offers):
                    options = 0
                elif offers - lack < spare:
                    options, spare = friends, offers - lack
                if lack == room:
                    pool &= friends
        if options == -1:
            return members
        if options & pool:
            newcomer = _worst_off(board, board.twins[lowest(options & pool)] & pool)
            board.members[depth] = members
            board.pools[depth] = pool & ~board.twins[newcomer]
            depth += 1
            members |= 1 << newcomer
            pool ^= 1 << newcomer
        elif depth:
            depth -= 1
            members, pool = board.members[depth], board.pools[depth]
        else:
            return 0
