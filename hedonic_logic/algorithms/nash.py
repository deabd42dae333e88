"""Algorithm 5 of the paper: single agents move until the partition is Nash stable."""

from collections import deque

from hedonic_logic.model.indexed import IndexedGame


def nash_moves(game: IndexedGame) -> list[list[int]]:
    """From singletons, let each agent join the best coalition with room, while any gains.

    In a symmetric game each move raises the welfare by twice the mover's gain, so this ends.
    After a move, only the friends of the mover, or of a coalition that was full, are asked again.
    """
    home = list(range(game.n))
    members = [[v] for v in home]
    queue, queued = deque(home), set(home)
    while queue:
        v = queue.popleft()
        queued.remove(v)
        offers: dict[int, int] = {}
        for w, value in game.values[v].items():
            offers[home[w]] = offers.get(home[w], 0) + value
        now = offers.pop(home[v], 0)
        better = [g for g, worth in offers.items() if worth > now and len(members[g]) < game.k]
        if better:
            left, home[v] = members[home[v]], max(better, key=offers.__getitem__)
            concerned = left if len(left) == game.k else [v]  # a full coalition now has room
            fresh = sorted({w for u in concerned for w in game.values[u]} - queued)
            left.remove(v)
            members[home[v]].append(v)
            queue.extend(fresh)
            queued.update(fresh)
    return [group for group in members if group]
