"""The formula with every coalition in it, for other solvers. For small games only."""

import json
from collections.abc import Iterator
from itertools import accumulate, combinations
from math import comb

from hedonic_logic.certificates.formula import Formula, dimacs
from hedonic_logic.model.concepts import Blocking, Concept, Nash
from hedonic_logic.model.errors import InputError
from hedonic_logic.model.game import Game, names
from hedonic_logic.model.indexed import Coalition, IndexedGame

MOST_AGENTS = 120
MOST_SUBSETS = 500_000


def dimacs_text(game: Game, concept: Concept) -> str:
    """Satisfiable exactly if a stable partition exists. Comments name the pair variables."""
    indexed = IndexedGame.of(game)
    n, k = indexed.n, min(indexed.k, indexed.n)
    totals = accumulate(comb(n, size) for size in range(1, k + 1))
    if n > MOST_AGENTS or any(total > MOST_SUBSETS for total in totals):
        raise InputError(
            f"{n} agents at k={indexed.k} are too many for a formula that lists every coalition "
            f"(at most {MOST_AGENTS} agents and {MOST_SUBSETS:,} subsets); "
            "for an empty verdict, solve --certificate and verify --cnf give a smaller one"
        )
    formula = Formula(indexed, concept)
    pairs = {pair: formula.together(*pair) for pair in combinations(range(n), 2)}
    formula.transitive(range(n))
    for coalition in _deviations(indexed, concept):
        formula.forbid(coalition)
    name = [json.dumps(text) for text in names(game).values()]
    lines = [f"c satisfiable exactly if the {concept.title} at k={indexed.k} is not empty"]
    lines += [f"c together {x} {name[a]} {name[b]}" for (a, b), x in pairs.items()]
    return "\n".join([*lines, dimacs(formula.clauses)])


def _deviations(game: IndexedGame, concept: Concept) -> Iterator[Coalition]:
    for size in range(1, min(game.k, game.n) + 1):
        for members in combinations(range(game.n), size):
            if isinstance(concept, Nash):
                for v in members:
                    joined = [w for w in members if w != v]
                    if all(w in game.values[v] for w in joined):
                        yield (v, *joined)
            elif not isinstance(concept, Blocking) or len(game.components(members)) == 1:
                yield members
