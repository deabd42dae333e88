"""A game as the algorithms see it: agents 0 to n-1, and integer values."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import gcd, lcm

from hedonic_logic.model.game import Game, bound
from hedonic_logic.model.numbers import Number, simplest

Coalition = tuple[int, ...]
Groups = Sequence[Sequence[int]]
"""A partition of the agents 0 to n-1."""


@dataclass(frozen=True, eq=False)
class IndexedGame:
    """`values[v][w]` is what v gets from w, counted in `unit`s. Zeros are left out."""

    values: Sequence[dict[int, int]]
    k: int
    unit: Number = 1

    @classmethod
    def of(cls, game: Game) -> "IndexedGame":
        """Number the agents in order, and scale the weights to coprime integers."""
        weights = {weight for _, _, weight in game.edges}
        scale = lcm(*(weight.denominator for weight in weights))
        divisor = gcd(*(int(weight * scale) for weight in weights)) or 1
        scaled = {weight: int(weight * scale) // divisor for weight in weights}
        place = {agent: v for v, agent in enumerate(game.agents)}
        values: list[dict[int, int]] = [{} for _ in game.agents]
        for a, b, weight in game.edges:
            values[place[a]][place[b]] = scaled[weight]
            if not game.directed:
                values[place[b]][place[a]] = scaled[weight]
        return cls(values, bound(game), simplest(Fraction(divisor, scale)))

    @property
    def n(self) -> int:
        return len(self.values)

    @cached_property
    def incoming(self) -> Sequence[dict[int, int]]:
        """`incoming[v][w]` is what w gets from v."""
        if self.symmetric:
            return self.values
        incoming: list[dict[int, int]] = [{} for _ in self.values]
        for v, row in enumerate(self.values):
            for w, value in row.items():
                incoming[w][v] = value
        return incoming

    @cached_property
    def neighbours(self) -> Sequence[Collection[int]]:
        """Those linked to each agent, in either direction and with either sign."""
        if self.symmetric:
            return self.values
        return [out | back for out, back in zip(self.values, self.incoming, strict=True)]

    @cached_property
    def friends(self) -> Sequence[Sequence[tuple[int, int]]]:
        """Each agent's (friend, positive value) pairs, best first."""
        return [
            sorted(((w, x) for w, x in row.items() if x > 0), key=lambda pair: -pair[1])
            for row in self.values
        ]

    @cached_property
    def ceiling(self) -> Sequence[int]:
        """The most that each agent can get in any coalition."""
        return [sum(x for _, x in friends[: self.k - 1]) for friends in self.friends]

    @cached_property
    def symmetric(self) -> bool:
        rows = self.values
        return all(rows[w].get(v) == x for v, row in enumerate(rows) for w, x in row.items())

    @cached_property
    def nonnegative(self) -> bool:
        return all(value > 0 for row in self.values for value in row.values())

    def worth(self, v: int, coalition: Iterable[int]) -> int:
        """W(v, S): what v gets in the coalition."""
        row = self.values[v]
        return sum([row[w] for w in coalition if w in row])

    def utilities(self, groups: Groups) -> list[int]:
        """What each agent gets in the partition."""
        home = self.homes(groups)
        return [
            sum([x for w, x in row.items() if home[w] == home[v]])
            for v, row in enumerate(self.values)
        ]

    def homes(self, groups: Groups) -> list[int]:
        """The position in `groups` of each agent's coalition."""
        home = [-1] * self.n
        for position, group in enumerate(groups):
            for v in group:
                home[v] = position
        return home

    def components(self, among: Iterable[int] | None = None) -> list[list[int]]:
        """The connected parts of the game, or of the given agents alone."""
        starts = range(self.n) if among is None else sorted(among)
        unseen = set(starts)
        parts = []
        for start in starts:
            if start in unseen:
                unseen.remove(start)
                part = [start]
                for v in part:
                    fresh = [w for w in self.neighbours[v] if w in unseen]
                    unseen.difference_update(fresh)
                    part.extend(fresh)
                parts.append(sorted(part))
        return parts

    def restricted(self, agents: Sequence[int]) -> "IndexedGame":
        """The game among these agents alone, renumbered in the order given."""
        place = {v: i for i, v in enumerate(agents)}
        values = [{place[w]: x for w, x in self.values[v].items() if w in place} for v in agents]
        return IndexedGame(values, self.k, self.unit)

    def real(self, amount: int) -> Number:
        """An amount in units, as a number in the user's weights."""
        return simplest(Fraction(amount * self.unit))
