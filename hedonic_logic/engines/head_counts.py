"""Stability on head counts, for a game that is a few classes of twins (head_counts.lp)."""

from collections import Counter
from collections.abc import Generator, Sequence

from hedonic_logic.engines.asp import Program, new_levels
from hedonic_logic.engines.lazy import Engine
from hedonic_logic.formats.asp_facts import fact
from hedonic_logic.model.concepts import Blocking
from hedonic_logic.model.indexed import Coalition, Groups, IndexedGame


class HeadCountEngine(Engine):
    """Needs non-negative values. Finds one stable partition, not all."""

    name = "asp"
    concept: Blocking

    def __init__(
        self, game: IndexedGame, concept: Blocking, classes: Sequence[Sequence[int]]
    ) -> None:
        super().__init__(game, concept, classes)
        self.classes = sorted(classes, key=len)
        self._kind = {v: t for t, members in enumerate(self.classes) for v in members}
        facts = [fact("k", min(game.k, game.n))]
        facts += [fact("slot", j + 1) for j in range(most_coalitions(game))]
        for t, members in enumerate(self.classes):
            between = {self._kind[w]: value for w, value in game.values[members[0]].items()}
            facts += [fact("class", t, len(members))]
            facts += [fact("between", t, c, value) for c, value in between.items()]
        self.program = Program(["head_counts"], facts)
        self._levels: set[tuple[int, int]] = set()
        self._named = 0

    def _models(self) -> Generator[Groups, None, None]:
        for heads in self.program.answers("has", 3):
            unplaced = [iter(members) for members in self.classes]
            groups: dict[int, list[int]] = {}
            for slot, t, _ in heads:
                groups.setdefault(slot, []).append(next(unplaced[t]))
            yield list(groups.values())

    def _forbid(self, coalitions: Sequence[Coalition]) -> None:
        game, concept = self.game, self.concept
        facts: list[tuple[object, ...]] = []
        for coalition in coalitions:
            self._named += 1
            facts.append(("weak" if concept.weak else "strong", self._named))
            for t, heads in Counter(map(self._kind.__getitem__, coalition)).items():
                level = concept.content(game, game.worth(self.classes[t][0], coalition))
                facts.append(("content", self._named, t, heads, level))
                facts += new_levels(self._levels, t, level, concept.weak)
        self.program.next_round(facts)


def most_coalitions(game: IndexedGame) -> int:
    """The most coalitions of a partition in which any two together exceed k.

    They pair off into sets of at least k+1 agents, and the largest alone holds more than k/2.
    """
    pairs, rest = divmod(game.n, game.k + 1)
    return max(1, 2 * pairs + (2 * rest > game.k))
