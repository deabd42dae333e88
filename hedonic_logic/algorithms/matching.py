"""Maximum weight matching, by rustworkx's blossom algorithm.

Equal weights are its slow case: half a minute on a sparse graph of 10,000 vertices, spent on one
giant blossom. So what needs no blossom is settled first, and rustworkx gets the parts that are
still in doubt, with a matching to start from. The result is exact all the same.
"""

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
    mate, live = _greedy(graph)
    _augment(graph, mate, live)
    pairs = [(v, w) for v, w in mate.items() if v < w and v not in live]
    for part in graph.components(live):
        start = [(v, mate[v]) for v in part if v < mate.get(v, v)]
        pairs += start if len(start) == len(part) // 2 else _complete(graph, part, mate)
    return sorted(pairs)


def _greedy(graph: IndexedGame) -> tuple[dict[int, int], set[int]]:
    """Match vertices of least degree first. Gives the mates, and the vertices not yet settled.

    Some maximum matching holds any given pendant edge, so pairs before the first guess are final.
    """
    rows = graph.values
    degree = [len(row) for row in rows]
    by_degree: list[list[int]] = [[] for _ in range(max(degree, default=0) + 1)]
    for v in reversed(range(graph.n)):
        by_degree[degree[v]].append(v)
    mate: dict[int, int] = {}
    live, least = None, 1
    while least < len(by_degree):
        if not by_degree[least]:
            least += 1
        elif (v := by_degree[least].pop()) not in mate and degree[v] == least:
            if least > 1 and live is None:
                live = {u for u in range(graph.n) if degree[u] and u not in mate}
            w = min((w for w in rows[v] if w not in mate), key=degree.__getitem__)
            mate[v], mate[w] = w, v
            for u in (*rows[v], *rows[w]):
                if u not in mate:
                    degree[u] -= 1
                    by_degree[degree[u]].append(u)
            least = max(1, least - 2)
    return mate, live or set()


def _augment(graph: IndexedGame, mate: dict[int, int], live: set[int]) -> None:
    """Flip the augmenting paths that need no blossom, and settle the Hungarian trees.

    In such a tree the outer vertices have only inner neighbours, so no matching does better there.
    """
    unexplored = set(live)
    for root in sorted(live - mate.keys()):
        if root in mate:
            continue
        outer, parent, end = _alternating_tree(graph, mate, unexplored, root)
        if end is None:
            unexplored.difference_update(outer, parent)
            if all(w in parent or w not in live for v in outer for w in graph.values[v]):
                live.difference_update(outer, parent)
        while end is not None:
            v, following = parent[end], mate.get(parent[end])
            mate[v], mate[end], end = end, v, following


def _alternating_tree(
    graph: IndexedGame, mate: Mapping[int, int], among: set[int], root: int
) -> tuple[list[int], dict[int, int], int | None]:
    """The outer vertices, the parent of each inner one, and a free vertex if one is reached."""
    outer, parent, seen = [root], {}, {root}
    for v in outer:
        for w in graph.values[v]:
            if w in among and w not in seen:
                parent[w] = v
                if w not in mate:
                    return outer, parent, w
                seen.update((w, mate[w]))
                outer.append(mate[w])
    return outer, parent, None


def _complete(graph: IndexedGame, part: list[int], start: Mapping[int, int]) -> list[Pair]:
    """A largest matching of the part. The bonus on the start's edges never outweighs an edge.

    A spare vertex evens out an odd part, which saves the search that would end in vain.
    """
    edges = {(v, w): len(part) + (start.get(v) == w) for v, w in _edges(graph, part)}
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
