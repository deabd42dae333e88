"""Small random changes to the graph on a board that keep its rotation.

The hub's agents come first. The rest come in orbits of one agent for each sector, and the
rotation moves each of them one place along its orbit.
"""

from hedonic_logic.search.kernel.bits import below, compiled, lowest, size, without_lowest
from hedonic_logic.search.rings.board import (
    Board,
    find_twins,
    roll,
)


@compiled
def mutate(board: Board, max_agents: int, fallbacks: bool) -> None:
    """Change the edges or the fallback of a class or an agent, or add or remove orbits."""
    kind = roll(board, 20)
    if 9 <= kind < 14 and board.n + board.sectors > max_agents:
        remove(board, 1 << roll(board, board.n))
    find_twins(board)
    v, w = roll(board, board.n), roll(board, board.n)
    these = board.twins[v] if roll(board, 4) else 1 << v
    room = (max_agents - board.n) // board.sectors
    if kind < 9:
        those = board.twins[w] if roll(board, 3) else 1 << w
        link(board, these, those, not board.friends[v] & those)
    elif kind < 13 and room:
        copy(board, v)
    elif kind == 13 and room:
        invent(board, v)
    elif 14 <= kind < 18:
        remove(board, these if kind == 14 else 1 << v)
    elif kind >= 18 and fallbacks:
        _set_fallback(board, these, board.k // 2 + roll(board, board.k - 1 - board.k // 2))
    elif kind >= 18 and room:
        attach_clique(board, these, 1 + roll(board, min(room, max(1, board.k - 2))))


@compiled
def start_necklace(board: Board, max_agents: int, fallbacks: bool) -> None:
    """Start afresh from a dense coalition that shares a few members with its image.

    Each sector then wants members of the next, which is how the known empty cores arise.
    """
    shared = 1 + roll(board, 3)
    orbits = max(1, min(board.k - shared, (max_agents - board.hub) // board.sectors))
    board.n = board.hub
    board.friends[:] = 0
    coalition = 0
    for orbit in range(orbits):
        coalition |= (3 if orbit < shared and board.sectors > 1 else 1) << _add(board, 0)
    rest, tenths = coalition, 6 + roll(board, 4)
    while rest:
        v = lowest(rest)
        rest = without_lowest(rest)
        for w in range(v):
            if coalition >> w & 1 and roll(board, 10) < tenths:
                link(board, 1 << v, 1 << w, True)
    if fallbacks:
        board.fallback[: board.n] = board.k - 2
        for v in range(board.n):
            if coalition >> v & 1:
                level = min(board.fallback[v], size(board.friends[v] & coalition) - 1)
                _set_fallback(board, 1 << v, max(level, board.k // 2))


@compiled
def link(board: Board, these: int, those: int, joined: bool) -> None:
    """Add or delete all edges between two sets, and between their images under the rotation."""
    last = _last_sector(board)
    for _ in range(board.sectors):
        rest = these | those
        while rest:
            v = lowest(rest)
            rest = without_lowest(rest)
            others = ((these >> v & 1) * those | (those >> v & 1) * these) & ~(1 << v)
            board.friends[v] = board.friends[v] | others if joined else board.friends[v] & ~others
        these, those = _turn(board, these, last), _turn(board, those, last)


@compiled
def _last_sector(board: Board) -> int:
    last = 0
    for v in range(board.hub + board.sectors - 1, board.n, board.sectors):
        last |= 1 << v
    return last


@compiled
def _turn(board: Board, agents: int, last: int) -> int:
    """The image of a set under the rotation."""
    hub = below(board.hub)
    return int(agents & hub | (agents & ~hub & ~last) << 1 | (agents & last) >> board.sectors - 1)


@compiled
def copy(board: Board, v: int) -> None:
    """Add an orbit of twins of v's orbit. A new class of two is a clique three times in four."""
    others = board.twins[v] & ~(1 << v)
    clique = board.friends[v] & others != 0 if others else roll(board, 4) > 0
    w = _add(board, board.fallback[v])
    link(board, 1 << w, board.friends[v], True)
    link(board, 1 << w, board.friends[v] | int(clique) << v, True)


@compiled
def invent(board: Board, v: int) -> None:
    """Add an orbit that is joined to random classes, with the fallback of v."""
    left, friends = below(board.n), 0
    odds = 2 + roll(board, 3)
    while left:
        alike = board.twins[lowest(left)]
        friends |= alike * (roll(board, odds) == 0)
        left &= ~alike
    w = _add(board, board.fallback[v])
    if roll(board, 3) == 0:
        friends |= 1 << w + roll(board, board.sectors)
    link(board, 1 << w, friends, True)


@compiled
def attach_clique(board: Board, these: int, orbits: int) -> None:
    """Add a clique that is joined to these agents alone, and so gives them somewhere to go."""
    clique = 0
    for _ in range(orbits):
        clique |= 1 << _add(board, 0)
    link(board, clique, clique | these, True)


@compiled
def count_classes(board: Board) -> int:
    """The twin classes outside the hub, counting once those that the rotation exchanges."""
    left, classes = below(board.n) & ~below(board.hub), 0
    while left:
        alike = board.twins[lowest(left)]
        for _ in range(board.sectors):
            left &= ~alike
            alike = _turn(board, alike, _last_sector(board))
        classes += 1
    return classes


@compiled
def remove(board: Board, agents: int) -> None:
    """Remove the orbits of these agents, but never the only one."""
    for start in range(board.n - board.sectors, board.hub - 1, -board.sectors):
        if agents >> start & below(board.sectors) and board.n > board.hub + board.sectors:
            lower = below(start)
            board.n -= board.sectors
            for v in range(board.n):
                old = v if v < start else v + board.sectors
                friends = board.friends[old]
                board.friends[v] = friends & lower | friends >> board.sectors & ~lower
                board.fallback[v] = board.fallback[old]


@compiled
def _add(board: Board, fallback: int) -> int:
    """Add an orbit with no edges, and give its first agent."""
    board.friends[board.n : board.n + board.sectors] = 0
    board.fallback[board.n : board.n + board.sectors] = fallback
    board.n += board.sectors
    return int(board.n - board.sectors)


@compiled
def _set_fallback(board: Board, agents: int, level: int) -> None:
    for start in range(board.hub, board.n, board.sectors):
        if agents >> start & below(board.sectors):
            board.fallback[start : start + board.sectors] = level
