"""Compiled branch and bound for a blocking coalition, on head counts.

Of each class of twins a blocker may as well take the worst off, so the search asks only whether
to take one more of a class, and never which.
"""

from hedonic_logic.search.rings.board import Board, anyone, compiled, everybody, first, size


@compiled
def score(board: Board) -> None:
    """Fill in `utility` from the partition."""
    for g in range(board.count):
        score_group(board, board.groups[g])


@compiled
def score_group(board: Board, group: int) -> int:
    """Fill in the members' `utility`. Who gets less than its fallback leaves; the rest is given."""
    before = 0
    while group != before:
        before = rest = group
        while rest:
            v = first(rest)
            rest &= rest - 1
            worth = size(board.friends[v] & group)
            board.utility[v] = max(worth, board.fallback[v])
            group ^= int(worth < board.fallback[v]) << v
    return group


@compiled
def find_blocker(board: Board) -> int:
    """A coalition that blocks `utility`, from a random root; 0 if there is none."""
    pool = roots = _peel(board, 0, everybody(board.n), board.k)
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
def _worst_off(board: Board, agents: int) -> int:
    worst = first(agents)
    agents &= agents - 1
    while agents:
        v = first(agents)
        agents &= agents - 1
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
            v = first(rest)
            rest &= rest - 1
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
            v = first(rest)
            rest &= rest - 1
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
            newcomer = _worst_off(board, board.twins[first(options & pool)] & pool)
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
