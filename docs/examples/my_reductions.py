"""Reductions to try `hedonic-logic reduction check` on. `lift` has a planted mistake."""

from itertools import combinations, product

from hedonic_logic import Game, Reduction


def hubs_of(graph):
    return [f"hub{i}" for i in range(len(graph.agents) // graph.k)]


def add_hubs(graph, k):
    """One hub for each clique, joined to every old vertex."""
    hubs = hubs_of(graph)
    edges = [*graph.edges, *product(graph.agents, hubs)]
    return Game(edges, agents=[*graph.agents, *hubs], k=k + 1)


def add_friendly_hubs(graph, k):
    """The mistake: the hubs are also joined to each other."""
    target = add_hubs(graph, k)
    return Game([*target.edges, *combinations(hubs_of(graph), 2)], agents=target.agents, k=k + 1)


def seat_hubs(graph, target, cliques):
    return [[*clique, hub] for clique, hub in zip(cliques, hubs_of(graph), strict=True)]


def drop_hubs(graph, target, cliques):
    return [[v for v in clique if v in graph.agents] for clique in cliques]


lift = Reduction(
    source="cliques",
    target="cliques",
    forward=add_friendly_hubs,
    to_target=seat_hubs,
    to_source=drop_hubs,
)

mended = Reduction(
    source="cliques", target="cliques", forward=add_hubs, to_target=seat_hubs, to_source=drop_hubs
)

to_welfare = Reduction(
    source="cliques",
    target="welfare",
    forward=lambda graph, k: (graph, len(graph.agents) * (k - 1)),
    to_target=lambda graph, target, partition: partition,
    to_source=lambda graph, target, partition: partition,
)
