"""The CNF which says that a partition withstands some given coalitions.

Every stable partition, once its twins are sorted, satisfies every clause below when the variables
are read as follows. So if the clauses cannot be satisfied, no partition is stable.

    together(a, b)       a and b share a coalition
    counter[v][j]        v has more than j companions, among the pairs named so far
    at_least(v, t)       v's utility is t or more
    Diagram._node        as its docstring says
    equal                no member of one coalition would gain

Variables are numbered in order of first use. A stored proof refers to these numbers, so any change
to the clauses or their order needs a new certificate version. For the same reason no library
encoding is used. Integers here have no size limit.
"""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from itertools import accumulate, combinations, pairwise

from hedonic_logic.model.concepts import Blocking, Concept, Nash
from hedonic_logic.model.errors import LimitReached
from hedonic_logic.model.indexed import IndexedGame

TRUE, FALSE = 1, -1
MOST_VARIABLES = 10_000_000


class Formula:
    def __init__(
        self, game: IndexedGame, concept: Concept, twins: Iterable[Sequence[int]] = ()
    ) -> None:
        self.game, self.concept = game, concept
        self.variables = 1
        self.clauses = [[TRUE]]
        self.pairs: dict[tuple[int, int], int] = {}
        self._counter: dict[int, list[int]] = {}
        self._levels: dict[int, list[int]] = {}
        self._at_least: dict[tuple[int, int], int] = {}
        self._utility: dict[int, Diagram] = {}
        self._full: dict[int, int] = {}
        self._next_twin: dict[int, int] = {}
        for members in twins:
            self._next_twin.update(pairwise(members))
            for a, b, c in combinations(members, 3):  # twins in one coalition stand side by side
                self.add(-self.together(a, c), self.together(a, b))

    @classmethod
    def of(
        cls,
        game: IndexedGame,
        concept: Concept,
        twins: Iterable[Sequence[int]],
        scopes: Iterable[Sequence[int]],
        coalitions: Iterable[Sequence[int]],
    ) -> "Formula":
        """The formula of a certificate. Leaving out a scope or a coalition only weakens it."""
        formula = cls(game, concept, twins)
        for scope in scopes:
            formula.transitive(scope)
        for coalition in coalitions:
            formula.forbid(coalition)
        return formula

    def fresh(self) -> int:
        self.variables += 1
        if self.variables > MOST_VARIABLES:
            raise LimitReached(f"the formula outgrew {MOST_VARIABLES:,} variables")
        return self.variables

    def add(self, *literals: int) -> None:
        if TRUE not in literals:
            self.clauses.append([literal for literal in literals if literal != FALSE] or [FALSE])

    def together(self, a: int, b: int) -> int:
        pair = (a, b) if a < b else (b, a)
        if pair not in self.pairs:
            self.pairs[pair] = self.fresh()
            if self.game.k < self.game.n:
                for v in pair:
                    self._count(v, self.pairs[pair])
        return self.pairs[pair]

    def _count(self, v: int, companion: int) -> None:
        """Extend v's sequential counter (Sinz 2005) by one pair: nobody has k companions."""
        before = [TRUE, *self._counter.get(v, ()), FALSE]
        self._counter[v] = [self.fresh() for _ in range(min(len(before), self.game.k) - 1)]
        for j, more in enumerate(self._counter[v]):
            self.add(-before[j + 1], more)
            self.add(-before[j], -companion, more)
        if len(before) > self.game.k:
            self.add(-before[self.game.k - 1], -companion)

    def transitive(self, scope: Sequence[int]) -> None:
        """Among these agents, a companion's companion is a companion."""
        for a, b, c in combinations(scope, 3):
            x, y, z = self.together(a, b), self.together(b, c), self.together(a, c)
            self.clauses += [[-x, -y, z], [-x, y, -z], [x, -y, -z]]

    def at_least(self, v: int, level: int) -> int:
        if level > self.game.ceiling[v]:
            return FALSE
        if (v, level) not in self._at_least:
            if v not in self._utility:
                self._utility[v] = self._sum(v, self.game.values[v])
            literal = self._at_least[v, level] = self.fresh()
            self.add(-literal, self._utility[v].reaches(level))
            levels = self._levels.setdefault(v, [])
            place = bisect_left(levels, level)
            if place > 0:
                self.add(-literal, self._at_least[v, levels[place - 1]])
            if place < len(levels):
                self.add(-self._at_least[v, levels[place]], literal)
            levels.insert(place, level)
            if v in self._next_twin:  # twins are sorted by utility
                self.add(-literal, self.at_least(self._next_twin[v], level))
        return self._at_least[v, level]

    def _sum(self, v: int, values: dict[int, int]) -> "Diagram":
        terms = [(values[w], self.together(v, w)) for w in sorted(values)]
        return Diagram(self, terms, self.game.k - 1)

    def forbid(self, coalition: Sequence[int]) -> None:
        """Say that this coalition of at most k agents does not deviate."""
        game, concept = self.game, self.concept
        if isinstance(concept, Nash):
            self._forbid_move(coalition[0], coalition[1:])
            return
        offers = [(v, game.worth(v, coalition)) for v in coalition]
        if not isinstance(concept, Blocking):  # contractual: harm to an outsider stops it too
            self._forbid_weakly(offers, self._harms(coalition))
        elif concept.weak:
            self._forbid_weakly(offers, [])
        else:
            self.add(*(self.at_least(v, concept.content(game, worth)) for v, worth in offers))

    def _forbid_weakly(self, offers: list[tuple[int, int]], excuses: list[int]) -> None:
        """Some member would lose, or else (`equal`) none would gain."""
        equal = self.fresh()
        self.add(equal, *excuses, *(self.at_least(v, worth + 1) for v, worth in offers))
        for v, worth in offers:
            self.add(-equal, self.at_least(v, worth))

    def _harms(self, coalition: Sequence[int]) -> list[int]:
        """For each outsider: its companions in the coalition are worth more than 0 to it."""
        rows = self.game.values
        outsiders = {w for v in coalition for w in self.game.incoming[v]}.difference(coalition)
        return [
            self._sum(w, {v: rows[w][v] for v in coalition if v in rows[w]}).reaches(1)
            for w in sorted(outsiders)
        ]

    def _forbid_move(self, mover: int, joined: Sequence[int]) -> None:
        """The mover has what `joined` offers, unless its friends there are apart from each other,
        or with another of its enemies, or in a full coalition."""
        game, row = self.game, self.game.values[mover]
        friends = [w for w in joined if row.get(w, 0) > 0]
        if not friends:
            self.add(self.at_least(mover, 0))
            return
        host, *others = friends
        if host not in self._full:
            everybody = {w: 1 for w in range(game.n) if w != host}
            self._full[host] = self._sum(host, everybody).reaches(game.k - 1)
        self.add(
            self.at_least(mover, game.worth(mover, joined)),
            *(-self.together(host, w) for w in others),
            *(self.together(host, w) for w in sorted(row) if row[w] < 0 and w not in joined),
            self._full[host],
        )


class Diagram:
    """A decision diagram for the sum of (weight, literal) terms, of which at most `most` hold."""

    def __init__(self, formula: Formula, terms: list[tuple[int, int]], most: int) -> None:
        self.formula = formula
        self.terms = sorted(terms, key=lambda term: -term[0])
        weights = [weight for weight, _ in self.terms]
        self.gains = [0, *accumulate(max(weight, 0) for weight in weights)]
        self.losses = [0, *accumulate(min(weight, 0) for weight in weights)]
        # With equal weights, tracking how many terms may still hold only multiplies the nodes.
        self.most = most if len(set(weights)) > 1 else len(terms)
        self.nodes: dict[tuple[int, int, int], int] = {}

    def reaches(self, level: int) -> int:
        """A literal that implies that the sum is at least `level`."""
        return self._node(0, self.most, level)

    def _node(self, i: int, most: int, level: int) -> int:
        """Read: at most `most` of the terms from i on hold, and they sum to `level` or more."""
        most = min(most, len(self.terms) - i)
        if most < 0 or level > self.gains[i + most] - self.gains[i]:
            return FALSE
        if level <= self.losses[-1] - self.losses[i]:
            return TRUE
        if (i, most, level) not in self.nodes:
            weight, literal = self.terms[i]
            taken = self._node(i + 1, most - 1, level - weight)
            passed = self._node(i + 1, most, level)
            node = self.nodes[i, most, level] = self.formula.fresh()
            self.formula.add(-node, -literal, taken)
            self.formula.add(-node, literal, passed)
            self.formula.add(-node, taken, passed)
        return self.nodes[i, most, level]


def dimacs(clauses: Sequence[Sequence[int]]) -> str:
    variables = max((abs(literal) for clause in clauses for literal in clause), default=0)
    lines = (" ".join(map(str, (*clause, 0))) for clause in clauses)
    return "\n".join((f"p cnf {variables} {len(clauses)}", *lines, ""))
