"""`run`: one of the paper's algorithms on one game, under a time limit."""

from dataclasses import dataclass
from typing import Literal

from hedonic_logic.algorithms.catalogue import MAX_RESTARTS, Plan, plan
from hedonic_logic.model.errors import EngineError, LimitReached
from hedonic_logic.model.game import GameLike, as_game
from hedonic_logic.model.indexed import Groups, IndexedGame
from hedonic_logic.model.numbers import Number, whole
from hedonic_logic.model.partition import require_partition, to_partition
from hedonic_logic.model.results import Outcome
from hedonic_logic.runtime.limits import Deadline, Progress
from hedonic_logic.runtime.worker import isolated, offer, report


@dataclass(frozen=True, kw_only=True)
class Run(Outcome):
    """The answer of `run`.

    `guarantee` says in words what the other fields say in parts. The partition has passed the
    exact check for `concept`. It has at least `ratio` of the greatest welfare by the paper's
    theorem. `restarts` is None except for the heuristic.
    """

    verdict: Literal["found", "unknown"]
    algorithm: str
    guarantee: str
    concept: str | None
    epsilon: Number | None
    ratio: Number | None
    restarts: int | None
    note: str = ""

    def _headline(self) -> str:
        subject = f"{self.algorithm} at k={self.game.k}"
        if self.restarts is not None:
            subject += f", after {self.restarts:,} restart{'s' * (self.restarts != 1)}"
        if self.verdict == "unknown":
            return f"Unknown, from {subject}: {self.note}."
        return f"{subject}. Guarantee: {self.guarantee}."


def run(
    algorithm: str,
    game: GameLike,
    k: int | None = None,
    *,
    epsilon: object = None,
    max_restarts: int = MAX_RESTARTS,
    time_limit: float | None = None,
    seed: int = 0,
    progress: Progress | None = None,
) -> Run:
    """Run an algorithm of Levinger, Hazon, Simola and Azaria (AAMAS 2024).

    `algorithm` is match-and-merge, match-and-merge-csc, core3, core-heuristic, csc, nash,
    additive-core, multiplicative-core or arbmax. A game outside its assumptions raises InputError.
    `epsilon` defaults to the paper's. `seed` steers core-heuristic and arbmax. The heuristic
    cannot end on an empty core, so it gives "unknown" after `max_restarts` or `time_limit`.
    """
    deadline = Deadline(time_limit)
    game = as_game(game, k)
    chosen = plan(algorithm, game, epsilon)
    arguments = chosen, IndexedGame.of(game), seed, whole(max_restarts, "max_restarts", 0)
    restarts = [0]
    groups, note = None, "the restarts ran out; `solve` decides whether the core is empty"
    try:
        groups = isolated(
            checked_run, *arguments, deadline=deadline, progress=progress, interim=restarts.append
        )
    except LimitReached as limit:
        note = str(limit)
    return Run(
        game=game,
        partition=None if groups is None else to_partition(game, groups),
        verdict="unknown" if groups is None else "found",
        algorithm=algorithm,
        guarantee=chosen.guarantee,
        concept=chosen.concept.name if chosen.concept else None,
        epsilon=chosen.concept.epsilon if chosen.concept else None,
        ratio=chosen.ratio,
        restarts=restarts[-1] if algorithm == "core-heuristic" else None,
        note=note if groups is None else "",
    )


def checked_run(chosen: Plan, game: IndexedGame, seed: int, max_restarts: int) -> Groups | None:
    """The worker's part: run the algorithm, then check the stability that it promises."""

    def tell(restarts: int) -> None:
        offer(restarts)
        report(f"{chosen.algorithm}: {restarts:,} restarts so far")

    report(f"running {chosen.algorithm}")
    groups = chosen.execute(game, seed, max_restarts, tell)
    if groups is not None:
        require_partition(game, groups)
        report("checking the partition")
        if chosen.concept and chosen.concept.witness(game, groups) is not None:
            raise EngineError(f"{chosen.algorithm} left the {chosen.concept.title}")
    return groups
