"""Compiled branch and bound for a blocking coalition, on head counts.

Of each class of twins a blocker may as well take the worst off, so the search asks only whether
to take one more of a class, and never which.
"""

from hedonic_logic.search.kernel.bits import compiled, inlined
from hedonic_logic.search.rings.agents import MOST_AGENTS, Agents, least, nobody, only, under
from hedonic_logic.search.rings.board import Board, anyone


@compiled
def score(board: Board) -> None:
    """Fill in `utility` from the partition."""
    for g in range(board.count):
        score_group(board, board.groups[g])


@inlined
def score_group(board: Board, group: Agents) -> Agents:
    """Fill in the members' `utility`. Who gets less than its fallback leaves; the rest is given."""
    before = nobody()
    while group != before:
        before = group
        for v in before:
            worth = len(board.friends[v] & group)
            board.utility[v] = max(worth, board.fallback[v])
            if worth < board.fallback[v]:
                group ^= only(v)
    return group


@compiled
def find_blocker(board: Board) -> Agents:
    """A coalition that blocks `utility`, from a random root; the empty set if there is none."""
    pool = roots = _peel(board, nobody(), under(board.n), board.k)
    while roots:
        root = _worst_off(board, board.twins[anyone(board, roots)] & roots)
        found = _grow(board, root, pool & ~only(root))
        if found:
            return found
        if not board.weak:  # no twin of the root is in any blocker
            pool = _peel(board, nobody(), pool & ~board.twins[root], board.k)
        roots &= pool & ~board.twins[root]
    return nobody()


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
        found = found or bool(_grow(board, v, under(board.n) ^ only(v)))
    board.k = k
    return found


@inlined
def _worst_off(board: Board, agents: Agents) -> int:
    worst = least(agents)
    for v in agents:
        if board.utility[v] < board.utility[worst]:
            worst = v
    return worst


@compiled
def _peel(board: Board, members: Agents, pool: Agents, room: int) -> Agents:
    """The pool without those whom the members and `room` - 1 more of the pool cannot win over."""
    before = nobody()
    while pool != before:
        before = pool
        for v in before:
            friends = board.friends[v]
            most = len(friends & members) + min(room - 1, len(friends & pool))
            if most + board.weak <= board.utility[v]:
                pool ^= only(v)
    return pool


@compiled
def _grow(board: Board, root: int, pool: Agents) -> Agents:
    """A blocker made of the root, who must gain, and agents of the pool; or the empty set."""
    members, depth = only(root), 0
    while True:
        room = board.k - len(members)
        pool = _peel(board, members, pool, room) if room else nobody()
        options, spare = nobody(), MOST_AGENTS  # the friends of the member with fewest to spare
        for v in members:
            friends = board.friends[v]
            lack = board.utility[v] + int(v == root or not board.weak) - len(friends & members)
            if lack > 0:
                offers = len(friends & pool)
                if lack > min(room, offers):
                    options, spare = nobody(), 0
                    break
                if offers - lack < spare:
                    options, spare = friends, offers - lack
                if lack == room:
                    pool &= friends
        if spare == MOST_AGENTS:
            return members
        if options & pool:
            newcomer = _worst_off(board, board.twins[least(options & pool)] & pool)
            board.members[depth] = members
            board.pools[depth] = pool & ~board.twins[newcomer]
            depth += 1
            members |= only(newcomer)
            pool ^= only(newcomer)
        elif depth:
            depth -= 1
            members, pool = board.members[depth], board.pools[depth]
        else:
            return nobody()
