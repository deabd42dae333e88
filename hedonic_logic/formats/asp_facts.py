"""A game as the facts that the encodings take."""

from collections.abc import Iterable
from fractions import Fraction

from hedonic_logic.model.concepts import Blocking, Concept
from hedonic_logic.model.errors import InputError
from hedonic_logic.model.game import Game, names
from hedonic_logic.model.indexed import IndexedGame
from hedonic_logic.model.numbers import show

_LARGEST = 2**30
"""Half of clingo's range, which leaves room for the bounds that the sums are compared with."""


def fact(predicate: str, *arguments: object) -> str:
    return f"{predicate}({','.join(map(str, arguments))})."


def fits_clingo(game: IndexedGame, concept: Concept | None = None, welfare: bool = False) -> bool:
    """Whether every sum in the encodings stays within 32 bits. Beyond them clingo wraps silently.

    A stability rule adds up one agent's values twice, times epsilon's terms; welfare adds up all.
    """
    totals = [sum(map(abs, row.values())) for row in game.values]
    scale, margin = 2, 0
    if isinstance(concept, Blocking):
        scale = concept.factor.numerator + concept.factor.denominator
        margin = concept.margin // game.unit
    largest = scale * max([1, *totals]) + margin
    return max(largest, sum(totals) if welfare else 0) < _LARGEST


def require_fit(game: IndexedGame, concept: Concept | None = None, welfare: bool = False) -> None:
    if not fits_clingo(game, concept, welfare):
        top = max((abs(value) for row in game.values for value in row.values()), default=0)
        culprit = "weights" if concept is None or concept.epsilon is None else "weights and epsilon"
        raise InputError(
            f"the {culprit} need sums beyond clingo's 32-bit integers (the weight "
            f"{show(game.real(top))} is {top} units of {show(game.unit)}); "
            "the engines auto and sat have no such limit"
        )


def game_facts(game: IndexedGame, concept: Concept | None = None) -> list[str]:
    """Facts by index. A k above n is written as n, which means the same and always fits."""
    facts = [fact("k", max(1, min(game.k, game.n)))]
    if isinstance(concept, Blocking) and concept.name == "additive-core":
        facts.append(fact("margin", concept.margin // game.unit))
    if isinstance(concept, Blocking) and concept.name == "multiplicative-core":
        facts.append(fact("factor", *Fraction(concept.factor).as_integer_ratio()))
    facts += [fact("agent", v) for v in range(game.n)]
    for v, row in enumerate(game.values):
        facts += [fact("value", v, w, value) for w, value in row.items()]
    return facts


def asp_text(game: Game, concept: Concept) -> str:
    """The file that `export --to asp` writes."""
    indexed = IndexedGame.of(game)
    require_fit(indexed, concept)
    lines = [f"% value(X,Y,W): X gets W units of {show(indexed.unit)} from Y."]
    lines += game_facts(indexed, concept)
    lines += _name_facts(names(game).values())
    return "\n".join(lines) + "\n"


def _name_facts(texts: Iterable[str]) -> list[str]:
    escapes = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\n", "\0": "\\\\0"})
    return [fact("name", v, f'"{text.translate(escapes)}"') for v, text in enumerate(texts)]
