"""What the public functions return: frozen, exact, and in the caller's own agents."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Literal, NoReturn

from hedonic_logic.model.concepts import concept_named
from hedonic_logic.model.display import Displayed, Table
from hedonic_logic.model.game import Agent, Game
from hedonic_logic.model.numbers import Number, show, simplest
from hedonic_logic.model.partition import Partition, utilities


class Amounts(dict[Agent, Number]):
    """A number for each agent. Read-only, and unlike a mapping proxy it can be pickled."""

    def _refuse(self, *args: object, **kwargs: object) -> NoReturn:
        raise TypeError("results are read-only; copy with dict() first")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[type["Amounts"], tuple[dict[Agent, Number]]]:
        return Amounts, (dict(self),)


@dataclass(frozen=True, kw_only=True)
class Outcome(Displayed):
    """A result that may hold a partition of a game. It is scored from the game's own weights."""

    game: Game = field(repr=False)
    partition: Partition | None

    @cached_property
    def utilities(self) -> Mapping[Agent, Number] | None:
        return None if self.partition is None else Amounts(utilities(self.game, self.partition))

    @cached_property
    def welfare(self) -> Number | None:
        return None if self.utilities is None else simplest(Fraction(sum(self.utilities.values())))

    def _headline(self) -> str:
        """The answer in a sentence."""
        return f"A partition into groups of at most {self.game.k}."

    def _table(self) -> Table:
        got = self.utilities or {}
        rows = [
            (str(number), ", ".join(f"{agent} ({show(got[agent])})" for agent in group))
            for number, group in enumerate(self.partition or (), 1)
        ]
        footer = "" if self.welfare is None else f"Welfare: {show(self.welfare)}"
        return Table(self._headline(), ("Group", "Agents (utility)"), rows, footer)


@dataclass(frozen=True, kw_only=True)
class Solution(Outcome):
    """The answer of `solve`.

    A partition given here has passed the exact check, even beside "unknown": then a limit ran out
    before the count, the list or the best one was settled. `note` says which limit.
    """

    verdict: Literal["exists", "empty", "unknown"]
    concept: str
    epsilon: Number | None = None
    engine: str
    count: int | None = None
    partitions: tuple[Partition, ...] | None = None
    certificate: str | None = None
    note: str = ""

    def _headline(self) -> str:
        subject = _subject(self.game, self.concept, self.epsilon)
        if self.verdict == "unknown":
            so_far = " This partition is stable:" if self.partition else ""
            return f"Unknown, for the {subject}: {self.note}.{so_far}"
        if self.verdict == "empty":
            return f"The {subject} is empty: every partition is blocked."
        if self.count is not None:
            return f"The {subject} holds {self.count:,} partition{'s' * (self.count != 1)}."
        return f"A stable partition exists: the {subject} is not empty."


@dataclass(frozen=True, kw_only=True)
class Witness:
    """Who would break away, and what each of them gets before and after.

    Under Nash stability `coalition` is the one that would form, and `mover` is the agent who
    chooses it; the others have no say and need not gain.
    """

    coalition: tuple[Agent, ...]
    before: Mapping[Agent, Number]
    after: Mapping[Agent, Number]
    mover: Agent | None = None


@dataclass(frozen=True, kw_only=True)
class Stability(Outcome):
    """The answer of `check`. `stable` is None if a limit ran out."""

    stable: bool | None
    witness: Witness | None
    concept: str
    epsilon: Number | None = None
    note: str = ""

    def _headline(self) -> str:
        subject = _subject(self.game, self.concept, self.epsilon)
        if self.stable is None:
            return f"Unknown whether the partition is in the {subject}: {self.note}."
        if self.witness is None:
            return f"Stable: the partition is in the {subject}."
        mover, *joined = map(str, self.witness.coalition)
        if self.witness.mover is None:
            change = "These agents would break away together."
        else:
            change = (
                f"{mover} would leave to {'join ' + ', '.join(joined) if joined else 'be alone'}."
            )
        return f"Not stable: the partition is not in the {subject}. {change}"

    def _table(self) -> Table:
        if (witness := self.witness) is None:
            return super()._table()
        rows = [
            (str(a), show(witness.before[a]), show(witness.after[a])) for a in witness.coalition
        ]
        return Table(self._headline(), ("Agent", "Before", "After"), rows)


@dataclass(frozen=True, kw_only=True)
class Optimum(Outcome):
    """The answer of `optimize`. No partition has more welfare than `bound`."""

    verdict: Literal["optimal", "unknown"]
    bound: Number
    engine: str
    note: str = ""

    def _headline(self) -> str:
        if self.verdict == "optimal":
            return f"This partition has the greatest welfare at k={self.game.k}."
        return (
            f"Unknown at k={self.game.k}: {self.note}. No partition has more welfare than "
            f"{show(self.bound)}. The best one found:"
        )


def _subject(game: Game, concept: str, epsilon: Number | None) -> str:
    return f"{concept_named(concept, epsilon).title} at k={game.k}"
