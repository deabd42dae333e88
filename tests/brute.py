"""The definitions, by exhaustion. Shares no code with the package: it reads only the edges."""

from fractions import Fraction
from itertools import combinations


def values(game):
    value = {(a, b): weight for a, b, weight in game.edges}
    if not game.directed:
        value |= {(b, a): weight for a, b, weight in game.edges}
    return value


def partitions(agents, k):
    agents = list(agents)
    if not agents:
        yield []
        return
    for size in range(min(k, len(agents))):
        for mates in combinations(agents[1:], size):
            for rest in partitions([a for a in agents[1:] if a not in mates], k):
                yield [(agents[0], *mates), *rest]


def canonical(partition):
    return frozenset(map(frozenset, partition))


class Brute:
    def __init__(self, game):
        self.game, self.value = game, values(game)
        self.worth = {
            frozenset(group): self.gets(group)
            for size in range(1, min(game.k, len(game.agents)) + 1)
            for group in combinations(game.agents, size)
        }

    def gets(self, group):
        return {a: sum(self.value.get((a, b), 0) for b in group) for a in group}

    def utilities(self, partition):
        return {
            a: u for group in partition if group for a, u in self.worth[frozenset(group)].items()
        }

    def welfare(self, partition):
        return sum(self.utilities(partition).values())

    def blocks(self, coalition, partition, now, concept, epsilon=None):
        offer = self.worth[frozenset(coalition)]
        if concept == "core":
            return all(offer[a] > now[a] for a in offer)
        if concept == "additive-core":
            return all(offer[a] > now[a] + Fraction(str(epsilon)) for a in offer)
        if concept == "multiplicative-core":
            return all(offer[a] > now[a] * Fraction(str(epsilon)) for a in offer)
        if concept == "nash":
            open_groups = canonical(partition) | {frozenset()}
            return any(offer[a] > now[a] and offer.keys() - {a} in open_groups for a in offer)
        weakly = all(offer[a] >= now[a] for a in offer) and any(offer[a] > now[a] for a in offer)
        if concept == "strict-core" or not weakly:
            return weakly
        assert concept == "csc"
        then = self.utilities([set(group) - offer.keys() for group in partition])
        return all(then[a] >= now[a] for a in then)

    def is_stable(self, partition, concept="core", epsilon=None):
        now = self.utilities(partition)
        assert sorted(map(repr, (a for g in partition for a in g))) == sorted(
            map(repr, self.game.agents)
        )
        return not any(self.blocks(s, partition, now, concept, epsilon) for s in self.worth)

    def partitions(self):
        return partitions(self.game.agents, self.game.k)

    def stable(self, concept="core", epsilon=None):
        return [p for p in self.partitions() if self.is_stable(p, concept, epsilon)]

    def exists(self, concept="core", epsilon=None):
        return any(self.is_stable(p, concept, epsilon) for p in self.partitions())

    def best_welfare(self):
        return max(map(self.welfare, self.partitions()))
