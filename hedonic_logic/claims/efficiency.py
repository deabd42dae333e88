"""The paper's claims about welfare, each against the exact optimum."""

from fractions import Fraction

from hedonic_logic.algorithms.catalogue import plan
from hedonic_logic.algorithms.merging import arbmax, match_and_merge, merge_along, merge_into_csc
from hedonic_logic.claims.scope import Effort, Family, Verdict, clique, optimum, span
from hedonic_logic.formats.instances import instance
from hedonic_logic.model.concepts import concept_named
from hedonic_logic.model.game import Game, bound
from hedonic_logic.model.indexed import Groups, IndexedGame
from hedonic_logic.model.partition import require_partition, to_groups


def _share(game: IndexedGame, groups: Groups) -> Fraction:
    """The partition's welfare, as a part of the greatest."""
    require_partition(game, groups)
    best = optimum(game)
    return Fraction(sum(game.utilities(groups)), best) if best else Fraction(1)


def _numbered(game: Game, *groups: list[int]) -> Groups:
    return to_groups(game, [[f"v{number}" for number in group] for group in groups])


def maxutil_example(effort: Effort) -> Verdict:
    game = instance("paper-maxutil").game
    indexed = IndexedGame.of(game)
    shown, best = indexed.utilities(_numbered(game, [1, 3, 6], [2, 4, 7], [5, 8])), optimum(indexed)
    return sum(shown) == best == 14, f"paper-maxutil: welfare {sum(shown)}, optimum {best}"


def match_and_merge_example(effort: Effort) -> Verdict:
    game = instance("paper-match-and-merge").game
    found = sorted(map(sorted, match_and_merge(IndexedGame.of(game))))
    named = " ".join("{" + ",".join(str(game.agents[v]) for v in group) + "}" for group in found)
    return found == _numbered(game, [1, 2], [3, 4, 5, 6]), f"paper-match-and-merge: {named}"


def _within_ratio(algorithm: str, family: Family) -> Verdict:
    def test(game: Game) -> bool:
        chosen, indexed = plan(algorithm, game), IndexedGame.of(game)
        groups = chosen.execute(indexed)
        assert groups is not None and chosen.ratio is not None
        stable = chosen.concept is None or chosen.concept.witness(indexed, groups) is None
        return stable and _share(indexed, groups) >= chosen.ratio

    return family.all(test)


def unweighted_ratio(effort: Effort) -> Verdict:
    return _within_ratio("match-and-merge", effort.graphs())


def weighted_ratio(effort: Effort) -> Verdict:
    return _within_ratio("match-and-merge", effort.weighted())


def merged_into_csc(effort: Effort) -> Verdict:
    return _within_ratio("match-and-merge-csc", effort.graphs() + effort.weighted())


def merging_is_no_better_at_3(effort: Effort) -> Verdict:
    game = IndexedGame.of(clique(6, 3))
    share = _share(game, merge_into_csc(game, match_and_merge(game)))
    return share == Fraction(1, 2), f"the clique of 6: {share} of the optimum"


def tightness(effort: Effort) -> Verdict:
    def test(game: Game) -> bool:
        indexed = IndexedGame.of(game)
        return _share(indexed, match_and_merge(indexed)) == Fraction(1, indexed.k - 1)

    ks = effort.ks(3, 6, 8)
    return Family((clique(2 * k, k) for k in ks), f"the clique of 2k, {span(ks)}").all(test)


def weighted_worst_case(effort: Effort) -> Verdict:
    figure = instance("paper-weighted-worst-case").game
    triangles, places = [edge for edge in figure.edges if edge[2] == 1], effort.pick(3, 6)
    bridges = [("v3", "v4", Fraction(1, 10**place)) for place in range(1, places + 1)]

    def test(game: Game) -> bool:
        indexed = IndexedGame.of(game)
        return 6 * _share(indexed, match_and_merge(indexed)) == 2 + game.edges[-1][2]

    games = (Game([*triangles, bridge], k=3) for bridge in bridges)
    return Family(games, f"paper-weighted-worst-case, epsilon=1/10 to 1/10^{places}").all(test)


def path_of_stars(k: int) -> Game:
    """Agents 0 to k-1 form a path, and each of them has k-1 leaves."""
    leaves = [(centre, k + centre * (k - 1) + i) for centre in range(k) for i in range(k - 1)]
    return Game([*((v, v + 1) for v in range(k - 1)), *leaves], agents=range(k * k), k=k)


def arbmax_bound(effort: Effort) -> Verdict:
    def test(game: Game) -> bool:
        indexed = IndexedGame.of(game)
        edges = [(v, w) for v, row in enumerate(indexed.values) for w in row if v < w]
        path_first = sorted(edges, key=max)
        groups = merge_along(indexed, [[v] for v in range(indexed.n)], path_first)
        return _maximal(indexed, groups) and _share(indexed, groups) == Fraction(1, bound(game))

    ks = effort.ks(2, 5, 7)
    return Family(map(path_of_stars, ks), f"the path of k stars, {span(ks)}").all(test)


def arbmax_is_maximal(effort: Effort) -> Verdict:
    def test(game: Game) -> bool:
        indexed = IndexedGame.of(game)
        groups = arbmax(indexed, effort.seed)
        require_partition(indexed, groups)
        return _maximal(indexed, groups) and concept_named("csc").witness(indexed, groups) is None

    return (effort.graphs() + effort.weighted()).all(test)


def _maximal(game: IndexedGame, groups: Groups) -> bool:
    return not any(
        len(one) + len(other) <= game.k and any(game.worth(v, other) for v in one)
        for i, one in enumerate(groups)
        for other in groups[:i]
    )
