"""Branch and bound for blocking coalitions, on bitsets.

`need[v]` is how many friends win v over: one more than it has now, or under weak blocking as many.
Every step burns one unit of `fuel[0]`. Once that is spent, finding no blocker proves nothing.
"""

from hedonic_logic.search.kernel.bits import (
    Words,
    compiled,
    first_from,
    inlined,
    lowest,
    scratch,
    size,
    without_lowest,
)


@inlined
def set_needs(friends: Words, n: int, k: int, weak: int, home: Words, need: Words) -> int:
    """Fill in `need`, and return the agents whose need some coalition could meet."""
    pool = 0
    for v in range(n):
        need[v] = size(friends[v] & home[v]) + 1 - weak
        pool |= (need[v] < k) << v
    return pool


@inlined
def peel(friends: Words, need: Words, pool: int) -> int:
    """Drop those who have too few friends in the pool, until all who are left have enough."""
    while True:
        before = rest = pool
        while rest:
            v = lowest(rest)
            rest = without_lowest(rest)
            pool &= ~((size(friends[v] & pool) < need[v]) << v)
        if pool == before:
            return pool


@inlined
def narrow(friends: Words, need: Words, members: int, pool: int, room: int) -> tuple[int, int]:
    """Who in the pool may still join, and those of whom one must: 0 if hopeless, -1 if none must.

    The members are never in the pool, so -1 cannot be mistaken for a set of agents.
    """
    options, least = -1, 64
    rest = members
    while rest:
        v = lowest(rest)
        rest = without_lowest(rest)
        lack = need[v] - size(friends[v] & members)
        spare = size(friends[v] & pool) - lack
        if (lack > room) | (spare < 0):
            return 0, 0
        pool &= friends[v] if lack == room else -1
        if (lack > 0) & (spare < least):
            options, least = friends[v], spare
    if least == 64:
        return pool, -1
    rest = pool
    while rest:
        w = lowest(rest)
        rest = without_lowest(rest)
        reach = size(friends[w] & members) + min(room - 1, size(friends[w] & pool))
        pool &= ~((reach < need[w]) << w)
    return pool, options & pool


@inlined
def _grow(friends: Words, need: Words, k: int, root: int, pool: int, turn: int, fuel: Words) -> int:
    """A coalition of the root and agents of the pool that meets every member's need, or 0."""
    joined, pools = scratch(), scratch()
    members, depth = 1 << root, 0
    while fuel[0] > 0:
        fuel[0] -= 1
        pool, options = narrow(friends, need, members, pool, k - 1 - depth)
        if options == -1:
            return members
        if options:
            newcomer = 1 << first_from(options, turn)
            pool ^= newcomer
            joined[depth], pools[depth] = newcomer, pool
            members |= newcomer
            depth += 1
        elif depth:
            depth -= 1
            members ^= joined[depth]
            pool = pools[depth]
        else:
            break
    return 0


@compiled
def find_blocker(
    friends: Words, n: int, k: int, weak: int, home: Words, least: int, turn: int, fuel: Words
) -> int:
    """A blocking coalition in which each member has `least` friends or more, or 0.

    Each agent, in a circle from `turn`, is tried as a root who gains. Under strong blocking a root
    that fails is in no blocker at all; under weak blocking it may join one in which another gains.
    With `least` above 0, weak blockers may be missed.
    """
    need = scratch()
    pool = set_needs(friends, n, k, weak, home, need)
    for v in range(n if least else 0):
        need[v] = max(need[v], least)
    roots = pool = peel(friends, need, pool)
    while roots:
        root = first_from(roots, turn)
        others = pool & ~(1 << root)
        need[root] += weak
        found = _grow(friends, need, k, root, others, turn, fuel)
        if found:
            return found
        need[root] -= weak
        if not weak:
            pool = peel(friends, need, others)
        roots &= pool & others
    return 0
