"""Maximum weight matching, by rustworkx's blossom algorithm.

Equal weights are its slow case: half a minute on a sparse graph of 10,000 vertices, spent on one
giant blossom. So pendant edges are settled first, a greedy matching is offered as a start, and
an odd component gets a spare vertex. None of the three changes the size of the result.
"""

import heapq
from collections.abc import Mapping

from hedonic_logic.model.indexed import IndexedGame

Pair = tuple[int, int]

_RUST_LIMIT = 2**120
"""rustworkx adds weights in 128 bits. Heavier ones go to networkx, which is exact and slower."""


def maximum_matching(graph: IndexedGame) -> list[Pair]:
    """A matching of greatest weight in a symmetric game with positive values. Deterministic."""
    if len({weight for row in graph.values for weight in row.values()}) > 1:
        parts = (part for part in graph.components() if len(part) > 1)
        return sorted(pair for part in parts for pair in _blossom(_edges(graph, part)))
    pairs, guess = _greedy(graph)
    for part in graph.components(set(range(graph.n)).difference(*pairs)):
        guessed = [(v, guess[v]) for v in part if v in guess]
        pairs += guessed if len(guessed) == len(part) // 2 else _complete(graph, part, guess)
    return sorted(pairs)


def _greedy(graph: IndexedGame) -> tuple[list[Pair], dict[int, int]]:
    """Match vertices of least degree first. Gives the forced pairs, then the guessed ones.

    Some maximum matching holds any given pendant edge, so all before the first guess are safe.
    """
    degree = {v: len(row) for v, row in enumerate(graph.values)}
    waiting = sorted((d, v) for v, d in degree.items())
    forced: list[Pair] = []
    guess: dict[int, int] = {}
    while waiting:
        _, v = heapq.heappop(waiting)
        if not degree.get(v):
            continue
        _, w = min((degree[w], w) for w in graph.values[v] if w in degree)
        if degree[v] == 1 and not guess:
            forced.append((min(v, w), max(v, w)))
        else:
            guess[min(v, w)] = max(v, w)
        del degree[v], degree[w]
        for neighbour in (*graph.values[v], *graph.values[w]):
            if neighbour in degree:
                degree[neighbour] -= 1
                heapq.heappush(waiting, (degree[neighbour], neighbour))
    return forced, guess


def _complete(graph: IndexedGame, part: list[int], guess: Mapping[int, int]) -> list[Pair]:
    """A largest matching of the part. The bonus on guessed edges never outweighs a whole edge."""
    edges = {(v, w): len(part) + (guess.get(v) == w) for v, w in _edges(graph, part)}
    spare = graph.n
    if len(part) % 2:
        edges |= {(v, spare): len(part) for v in part}
    return [pair for pair in _blossom(edges) if spare not in pair]


def _edges(graph: IndexedGame, part: list[int]) -> dict[Pair, int]:
    inside = set(part)
    return {(v, w): x for v in part for w, x in graph.values[v].items() if v < w and w in inside}


def _blossom(edges: Mapping[Pair, int]) -> list[Pair]:
    vertices = sorted({v for pair in edges for v in pair})
    place = {v: i for i, v in enumerate(vertices)}
    weighted = [(place[v], place[w], weight) for (v, w), weight in edges.items()]
    if max(edges.values()) < _RUST_LIMIT:
        import rustworkx as rx

        graph: rx.PyGraph[int, int] = rx.PyGraph()
        graph.add_nodes_from(vertices)
        graph.add_edges_from(weighted)
        matching = rx.max_weight_matching(graph, weight_fn=int)
    else:
        import networkx as nx

        matching = nx.max_weight_matching(nx.Graph((v, w, {"weight": x}) for v, w, x in weighted))
    return [(vertices[min(pair)], vertices[max(pair)]) for pair in matching]
