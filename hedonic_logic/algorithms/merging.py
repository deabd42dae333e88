"""The algorithms that only ever join coalitions: Match and Merge, the CSC algorithm and Arbmax."""

import random
from collections.abc import Iterable

from hedonic_logic.algorithms.matching import Pair, maximum_matching
from hedonic_logic.model.indexed import Groups, IndexedGame


def match_and_merge(game: IndexedGame) -> list[list[int]]:
    """Algorithm 1: k-1 rounds, each of which merges the ends of a maximum weight matching.

    After the first round, only a coalition that has just grown is matched, and only to a single
    agent. The edge between the two weighs the sum of the edges that it stands for.
    """
    groups = [list(pair) for pair in maximum_matching(game)] if game.k > 1 else []
    single = set(range(game.n)).difference(*groups)
    growing = list(groups)
    while growing and len(growing[0]) < game.k:
        joins = _recruits(game, growing, single)
        for group, agent in joins:
            group.append(agent)
            single.remove(agent)
        growing = [group for group, _ in joins]
    return groups + [[v] for v in sorted(single)]


def _recruits(
    game: IndexedGame, growing: list[list[int]], single: set[int]
) -> list[tuple[list[int], int]]:
    """A maximum weight matching of coalitions, each named by its first member, to singles."""
    named = {group[0]: group for group in growing}
    values: list[dict[int, int]] = [{} for _ in range(game.n)]
    for name, group in named.items():
        for v in group:
            for w, value in game.values[v].items():
                if w in single:
                    values[name][w] = values[w][name] = values[name].get(w, 0) + value
    matching = maximum_matching(IndexedGame(values, 2))
    return [(named[v], w) if v in named else (named[w], v) for v, w in matching]


def merge_along(game: IndexedGame, groups: Groups, edges: Iterable[Pair]) -> list[list[int]]:
    """Join the coalitions at the ends of each edge in turn, if they fit within k.

    Coalitions only grow, so after one pass over all edges no merge can raise the welfare.
    """
    home = game.homes(groups)
    members = dict(enumerate(map(list, groups)))
    for v, w in edges:
        small, large = sorted((home[v], home[w]), key=lambda g: len(members[g]))
        if small != large and len(members[small]) + len(members[large]) <= game.k:
            for agent in members[small]:
                home[agent] = large
            members[large] += members.pop(small)
    return list(members.values())


def merge_into_csc(game: IndexedGame, groups: Groups | None = None) -> list[list[int]]:
    """The CSC algorithm, heaviest edges first, from connected `groups` or from singletons."""
    edges = sorted(_edges(game), key=lambda edge: -game.values[edge[0]][edge[1]])
    return merge_along(game, _singletons(game) if groups is None else groups, edges)


def arbmax(game: IndexedGame, seed: int) -> list[list[int]]:
    """Merge in random order. Every maximal partition into connected coalitions can come out."""
    edges = _edges(game)
    random.Random(seed).shuffle(edges)
    return merge_along(game, _singletons(game), edges)


def _singletons(game: IndexedGame) -> Groups:
    return [[v] for v in range(game.n)]


def _edges(game: IndexedGame) -> list[Pair]:
    return [(v, w) for v, row in enumerate(game.values) for w in sorted(row) if v < w]
