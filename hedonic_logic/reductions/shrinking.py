"""Making a counterexample as small as single steps can."""

from collections.abc import Collection, Iterator
from itertools import combinations, islice

from hedonic_logic.formats.distances import Metric
from hedonic_logic.model.errors import InputError
from hedonic_logic.model.game import Agent, Game
from hedonic_logic.reductions.problems import Case, cast_of
from hedonic_logic.reductions.trial import Trial

_SUBSETS = 500
"""The most sets of k agents whose removal is tried at one step."""


def shrink(trial: Trial, case: Case) -> Iterator[tuple[Case, str]]:
    """Ever smaller instances on which the reduction still fails, each with the reason."""
    while found := next(_failing(trial, _smaller(trial, case)), None):
        case = found[0]
        yield found


def _failing(trial: Trial, cases: Iterator[Case]) -> Iterator[tuple[Case, str]]:
    for case in cases:
        try:
            mismatch = trial.judge(case).mismatch
        except InputError:  # the forward map does not take this one
            continue
        if mismatch:
            yield case, mismatch


def _smaller(trial: Trial, case: Case) -> Iterator[Case]:
    """Fewer agents first: a group of the witness, any k, or one. Then fewer or plainer edges."""
    cast = cast_of(case)
    leavers: list[Collection[Agent]] = list(trial.solve(trial.reduction.source, case) or ())
    leavers += islice(combinations(cast.agents, cast.k or 1), _SUBSETS)
    leavers += [] if isinstance(case, Metric) else [(agent,) for agent in cast.agents]
    leavers = [gone for gone in leavers if len(gone) < len(cast.agents)]
    if isinstance(case, Metric):
        yield from _smaller_metrics(case, leavers)
    else:
        for game in _smaller_games(cast, leavers):
            yield game if isinstance(case, Game) else (game, case[1])


def _smaller_games(game: Game, leavers: list[Collection[Agent]]) -> Iterator[Game]:
    edges, k, directed = game.edges, game.k, game.directed
    for gone in leavers:
        left = [edge for edge in edges if edge[0] not in gone and edge[1] not in gone]
        yield Game(left, agents=[a for a in game.agents if a not in gone], k=k, directed=directed)
    for i, (a, b, weight) in enumerate(edges):
        for lighter in dict.fromkeys((0, 1, weight // 2)):
            if lighter == 0 or 1 <= lighter < weight:
                changed = (*edges[:i], (a, b, lighter), *edges[i + 1 :])
                yield Game(changed, agents=game.agents, k=k, directed=directed)


def _smaller_metrics(metric: Metric, leavers: list[Collection[Agent]]) -> Iterator[Metric]:
    """Leave out a triple, or measure in a coarser unit."""
    d = metric.distances
    for gone in leavers:
        kept = [i for i, agent in enumerate(metric.agents) if agent not in gone]
        yield Metric(
            [[d[i][j] for j in kept] for i in kept], agents=[metric.agents[i] for i in kept]
        )
    longest = max(map(max, d), default=0)
    for unit in (longest, 10, 2) if longest > 1 else ():
        rows = [[-(-x // unit) for x in row] for row in d]  # rounding up keeps it a metric
        if max(map(max, rows)) < longest:
            yield Metric(rows, agents=metric.agents)
