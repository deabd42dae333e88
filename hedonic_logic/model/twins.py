"""Twins: agents that can be swapped without changing the game."""

from hedonic_logic.model.indexed import IndexedGame


def are_twins(game: IndexedGame, a: int, b: int) -> bool:
    """Whether swapping a and b maps the game onto itself."""
    swap = {a: b, b: a}
    return all(
        len(rows[a]) == len(rows[b])
        and all(rows[b].get(swap.get(w, w)) == value for w, value in rows[a].items())
        for rows in (game.values, game.incoming)
    )


def twin_classes(game: IndexedGame) -> list[list[int]]:
    """Partition the agents into classes of twins, singletons included, each in rising order.

    Twins are neighbours, or else have the very same links, so no other pairs are compared.
    """
    leader_of: dict[object, int] = {}
    classes: dict[int, list[int]] = {}
    for v in range(game.n):
        links = frozenset(game.values[v].items()), frozenset(game.incoming[v].items())
        leader = leader_of.setdefault(links, v)
        if leader == v:
            linked = (w for w in game.neighbours[v] if w in classes and are_twins(game, v, w))
            leader = next(linked, v)
        classes.setdefault(leader, []).append(v)
    return list(classes.values())
