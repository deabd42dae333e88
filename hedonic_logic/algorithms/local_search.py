"""A quick partition of good welfare, with no guarantee: where the exact search starts."""

import random
from collections import deque
from math import log
from statistics import median

from hedonic_logic.model.indexed import Groups, IndexedGame


def improve(game: IndexedGame, groups: Groups) -> Groups:
    """Merge groups, and move or swap agents, while that raises welfare. Values are symmetric."""
    members = [set(group) for group in groups]
    home = game.homes(groups)

    def move(v: int, target: int) -> None:
        members[home[v]].remove(v)
        members[target].add(v)
        home[v] = target

    queue = deque(sorted(range(game.n), key=lambda v: -game.ceiling[v]))
    queued = set(queue)
    while queue:
        v = queue.popleft()
        queued.remove(v)
        origin = home[v]
        target, leaving, arriving = _best_change(game, members, home, v)
        if not leaving:
            continue
        if target == len(members):
            members.append(set())
        for w in leaving:
            move(w, target)
        for w in arriving:
            move(w, origin)
        fresh = (members[origin] | members[target]) - queued
        queued |= fresh
        queue.extend(fresh)
    return [sorted(group) for group in members if group]


def _best_change(
    game: IndexedGame, members: list[set[int]], home: list[int], v: int
) -> tuple[int, list[int], list[int]]:
    """Another group, who goes there from v's, and who comes back. Nobody goes if nothing gains."""
    own = members[home[v]]
    now = game.worth(v, own)
    changes: list[tuple[int, int, list[int], list[int]]] = [(0, home[v], [], [])]
    changes.append((-now, len(members), [v], []))
    for target in {home[w] for w, _ in game.friends[v]} - {home[v]}:
        other = members[target]
        gain = game.worth(v, other) - now
        if len(other) + len(own) <= game.k:
            changes.append((sum(game.worth(w, other) for w in own), target, list(own), []))
        if len(other) < game.k:
            changes.append((gain, target, [v], []))
        for w in other:
            back = game.worth(w, own) - game.worth(w, other) - 2 * game.values[v].get(w, 0)
            changes.append((gain + back, target, [v], [w]))
    return max(changes, key=lambda change: change[0])[1:]


def anneal(game: IndexedGame, groups: Groups, steps: int, enough: int) -> Groups:
    """The best partition met in a walk of moves and swaps that sometimes accepts a loss.

    It stops early at a welfare of `enough`. Values are symmetric, and must fit in floats.
    """
    rng, worth = random.Random(steps), game.worth
    links = [(v, w) for v, friends in enumerate(game.friends) for w, _ in friends]
    typical = median(game.values[v][w] for v, w in links)
    home = game.homes(groups)
    members = [list(group) for group in groups]
    welfare = most = sum(game.utilities(groups))
    for step in range(steps):
        v, friend = links[int(rng.random() * len(links))]
        own, other = members[home[v]], members[home[friend]]
        if own is other:
            continue
        gain = worth(v, other) - worth(v, own)
        seat = int(rng.random() * game.k)  # v takes this seat, and whoever had it takes v's
        if seat < len(other):
            w = other[seat]
            gain += worth(w, own) - worth(w, other) - 2 * game.values[v].get(w, 0)
        if gain < 0 and gain < typical * (0.45 - 0.3 * step / steps) * log(1 - rng.random()):
            continue
        target = home[friend]
        if seat < len(other):
            own.append(other.pop(seat))
            home[w] = home[v]
        own.remove(v)
        other.append(v)
        home[v] = target
        welfare += 2 * gain
        if welfare > most:
            most, groups = welfare, [list(group) for group in members if group]
            if most >= enough:
                break
    return groups
