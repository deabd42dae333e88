"""What the two ring searches share: their bounds, and the way from a board to a tally."""

from dataclasses import asdict, dataclass
from typing import Any

from hedonic_logic.model.errors import EngineError
from hedonic_logic.model.game import Game
from hedonic_logic.model.indexed import IndexedGame
from hedonic_logic.search.confirm import confirm, searched_concept
from hedonic_logic.search.result import Finding, Tally, counted
from hedonic_logic.search.rings.blockers import score_group
from hedonic_logic.search.rings.board import (
    Board,
    new_board,
)


@dataclass(frozen=True, kw_only=True)
class Space:
    k: int
    sectors: int
    classes: int
    max_agents: int
    hub: int
    fallbacks: bool
    concept: str
    effort: int
    seed: int
    game_time_limit: float | None

    def identity(self) -> dict[str, Any]:
        return {"search": "rings", **asdict(self)}

    def fallback_range(self) -> range:
        """The fallbacks that an agent may have.

        From k // 2 up, one who brings its private clique along leaves too few places to win over
        a neighbour. So the cliques add no blocker, and the filter may leave them out.
        """
        return range(self.k // 2, self.k - 1) if self.fallbacks else range(1)

    def rings(self) -> str:
        """The bounds in words."""
        hub = f", a hub of at most {self.hub}" if self.hub else ""
        sizes = self.fallback_range()
        cliques = f", each with a private clique of {sizes[0]} to {sizes[-1]} more"
        return (
            f"rings with {counted(self.sectors, 'sector')} of at most {self.classes} twin "
            f"class{'es' * (self.classes > 1)}{hub} and at most "
            f"{counted(self.max_agents, 'agent')}{cliques * self.fallbacks}, at k={self.k}"
        )

    def board(self, shard: int) -> Board:
        board = new_board(self.k, weak=self.concept != "core", seed=f"{self.seed} {shard}")
        board["sectors"] = self.sectors
        return board

    def recheck(self, board: Board, tally: Tally) -> None:
        """Check exactly the partition that the filter left on the board as stable."""
        game, groups = IndexedGame.of(game_on(board)), partition_on(board)
        if (
            sorted(v for group in groups for v in group) != list(range(game.n))
            or max(map(len, groups)) > game.k
            or searched_concept(self.concept).witness(game, groups) is not None
        ):
            graph = [list(row) for row in game.values]
            raise EngineError(f"the filter wrongly called {groups} stable at k={game.k} in {graph}")
        tally.counters["rechecked"] += 1

    def decide(self, game: Game, tally: Tally) -> Finding:
        """Hand a game that the filter could not settle to an exact engine."""
        finding = confirm(game, self.concept, self.game_time_limit)
        tally.checked += 1
        tally.counters["survivors"] += 1
        tally.record(game, finding)
        return finding


def members(agents: int) -> list[int]:
    return [v for v in range(int(agents).bit_length()) if int(agents) >> v & 1]


def game_on(board: Board) -> Game:
    """The board's graph with its private cliques, hub first and then orbit by orbit.

    Agent `4.2` is the one of orbit 4 in sector 2.
    """
    n, hub, sectors = int(board["n"]), int(board["hub"]), int(board["sectors"])
    edges = [(v, w) for v in range(n) for w in members(board["friends"][v]) if v < w]
    cliques = _private_cliques(board)
    for v, clique in enumerate(cliques):
        edges += [(a, b) for place, b in enumerate(clique) for a in [v, *clique[:place]]]
    names = [f"hub.{v}" for v in range(hub)] + [
        f"{v // sectors}.{v % sectors}" if sectors > 1 else str(v)
        for v in range(n - hub + sum(map(len, cliques)))
    ]
    return Game([(names[a], names[b]) for a, b in edges], agents=names, k=int(board["k"]))


def partition_on(board: Board) -> list[list[int]]:
    """The board's partition in `game_on`. Whoever takes its fallback joins its private clique."""
    groups = [members(score_group(board, group)) for group in board["groups"][: board["count"]]]
    staying = {v for group in groups for v in group}
    for v, clique in enumerate(_private_cliques(board)):
        groups.append(clique if v in staying or not clique else [v, *clique])
    return [group for group in groups if group]


def _private_cliques(board: Board) -> list[list[int]]:
    """Numbered so that they form orbits too. A ring with fallbacks has no hub."""
    n, sectors = int(board["n"]), int(board["sectors"])
    cliques: list[list[int]] = []
    start = n
    for v, fallback in enumerate(map(int, board["fallback"][:n])):
        cliques.append(list(range(start + v % sectors, start + fallback * sectors, sectors)))
        if v % sectors == sectors - 1:
            start += fallback * sectors
    return cliques
