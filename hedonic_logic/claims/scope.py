"""The games on which the paper's general claims are tried, and how a trial is reported."""

import random
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations

from hedonic_logic.formats.game_json import game_to_json
from hedonic_logic.model.game import Game
from hedonic_logic.model.indexed import IndexedGame
from hedonic_logic.reductions.graphs import all_graphs
from hedonic_logic.reductions.problems import best_groups
from hedonic_logic.runtime.worker import report

Verdict = tuple[bool, str]
"""Whether a claim holds, and on what. If it does not, the text gives the counterexample."""


@dataclass(frozen=True)
class Family:
    games: Iterable[Game]
    scope: str

    def __add__(self, other: "Family") -> "Family":
        return Family([*self.games, *other.games], f"{self.scope}; {other.scope}")

    def all(self, test: Callable[[Game], bool]) -> Verdict:
        count = 0
        for count, game in enumerate(self.games, 1):
            report(f"game {count:,}")
            if not test(game):
                return False, f"fails on {game_to_json(game)}"
        return count > 0, f"{count:,} games: {self.scope}"


@dataclass(frozen=True)
class Effort:
    thorough: bool = False
    seed: int = 0

    def pick(self, usual: int, thorough: int) -> int:
        return thorough if self.thorough else usual

    def ks(self, least: int, usual: int, thorough: int) -> range:
        return range(least, self.pick(usual, thorough) + 1)

    def graphs(self, ks: range | None = None) -> Family:
        most, ks = self.pick(6, 7), ks or self.ks(2, 5, 7)
        games = (graph.with_k(k) for graph in all_graphs(most, 1) for k in ks)
        return Family(games, f"all graphs of up to {most} agents, {span(ks)}")

    def weighted(self) -> Family:
        ks = self.ks(2, 5, 7)
        return Family(self._weighted(ks), f"random weighted ones of 5 to 9 agents, {span(ks)}")

    def _weighted(self, ks: range) -> Iterator[Game]:
        rng = random.Random(self.seed)
        for _ in range(self.pick(100, 1000)):
            n, density, top = rng.randint(5, 9), rng.uniform(0.3, 1), rng.choice((2, 10, 100))
            pairs = [pair for pair in combinations(range(n), 2) if rng.random() < density]
            edges = [(v, w, rng.randint(1, top)) for v, w in pairs]
            yield Game(edges, agents=range(n), k=rng.choice(ks))


def span(ks: range) -> str:
    return f"k={ks[0]}" + f" to {ks[-1]}" * (len(ks) > 1)


def clique(n: int, k: int) -> Game:
    return Game(combinations(range(n), 2), agents=range(n), k=k)


def optimum(game: IndexedGame) -> int:
    """The greatest welfare, in the game's units."""
    return sum(game.utilities(best_groups(game)))
