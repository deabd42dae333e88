"""Blocking dynamics: let coalitions break away until none wants to.

This often reaches a stable partition at once. It may also cycle, which proves nothing.
"""

import random
from collections import deque
from collections.abc import Iterable, Sequence

from hedonic_logic.model.concepts import Blocking, Concept
from hedonic_logic.model.indexed import Coalition, Groups, IndexedGame
from hedonic_logic.runtime.worker import report

_PATIENCE = 40
"""Search steps, for each place in a coalition, spent on looking for a better blocker."""


class _State:
    """A partition that changes: each agent points to the list that is its coalition."""

    def __init__(self, game: IndexedGame) -> None:
        self.game = game
        self.home = [[v] for v in range(game.n)]

    def groups(self) -> Groups:
        return [list(group) for v, group in enumerate(self.home) if group[0] == v]

    def break_away(self, coalition: Sequence[int]) -> list[int]:
        """Form the coalition, merge what then fits, and return all whose coalition changed."""
        formed = list(coalition)
        touched = list(formed)
        for v in coalition:
            self.home[v].remove(v)
            touched += self.home[v]
            self.home[v] = formed
        if self.game.nonnegative:
            for group in {id(self.home[v]): self.home[v] for v in touched}.values():
                touched += self._absorb(group)
        return list(dict.fromkeys(touched))

    def _absorb(self, group: list[int]) -> list[int]:
        """Take in neighbouring coalitions while they fit, the most valuable first."""
        game, home = self.game, self.home
        absorbed: list[int] = []
        while 0 < len(group) < game.k:
            gain: dict[int, int] = {}
            room = game.k - len(group)
            for v in group:
                for w, value in game.values[v].items():
                    if home[w] is not group and len(home[w]) <= room:
                        gain[home[w][0]] = gain.get(home[w][0], 0) + value
            if not gain:
                break
            other = home[max(gain, key=gain.__getitem__)]
            for w in other:
                home[w] = group
            group += other
            absorbed = group
            other.clear()
        return absorbed


def settle(game: IndexedGame, concept: Concept, seed: int, moves: int) -> tuple[Groups, bool]:
    """The partition after about `moves` break-aways at most, and whether it is stable.

    "Stable" is the concept's own exact check of the final partition.
    """
    state, rng = _State(game), random.Random(seed)
    waiting: Iterable[int] = range(game.n)
    while True:
        if isinstance(concept, Blocking):
            moves = _chase(state, concept, waiting, moves, rng)
        groups = state.groups()
        if moves <= 0:
            return groups, False
        report("checking a partition")
        deviations = list(concept.deviations(game, groups))
        if not deviations:
            return groups, True
        rng.shuffle(deviations)
        changed: set[int] = set()
        for coalition in deviations:
            if changed.isdisjoint(coalition):  # so it still deviates
                changed.update(state.break_away(coalition))
                moves -= 1
        waiting = changed


def _chase(
    state: _State, concept: Blocking, first: Iterable[int], moves: int, rng: random.Random
) -> int:
    """Look for blockers around agents who have lost utility. Returns the moves left."""
    game = state.game
    need = [concept.need(game, game.worth(v, state.home[v])) for v in range(game.n)]
    pool = {v for v in range(game.n) if need[v] <= game.ceiling[v]}
    search = concept.search(game, need)

    def best_blocker(root: int) -> Coalition | None:
        found, extra = None, int(concept.weak)
        while need[root] + extra <= game.ceiling[root]:
            better = search.find(root, pool, extra, _PATIENCE * game.k * (1 if found else 20))
            if better is None:
                break
            found, extra = better, game.worth(root, better) - need[root] + 1
        return found

    queued = set(first)
    queue = deque(sorted(queued, key=lambda v: (-game.ceiling[v], rng.random())))
    while queue and moves > 0:
        root = queue.popleft()
        queued.remove(root)
        if coalition := best_blocker(root):
            moves -= 1
            report(f"blocking dynamics: {len(queue):,} agents to visit")
            touched = state.break_away(coalition)
            rng.shuffle(touched)
            for v in touched:
                before, need[v] = need[v], concept.need(game, game.worth(v, state.home[v]))
                (pool.add if need[v] <= game.ceiling[v] else pool.discard)(v)
                if (need[v] < before or v == root) and v not in queued:
                    queued.add(v)
                    queue.append(v)
    return moves
