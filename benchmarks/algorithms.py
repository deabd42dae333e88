"""The paper's algorithms: against networkz, on 10,000 agents, and Cliques_k on planted graphs.

    python benchmarks/algorithms.py [networkz] [large] [cliques]

Times are CPU seconds of the public functions, this process's plus the worker's, and include the
worker's start and imports. networkz's imports are not counted, so that comparison also gives our
time for each call after the first. networkz comes with the `benchmark` extra.
"""

import random
import sys
from itertools import combinations
from os import times

import networkx as nx

import hedonic_logic as hl
from hedonic_logic.algorithms.catalogue import ALGORITHMS
from hedonic_logic.runtime.worker import stop_idle


def timed(function, *arguments):
    """The result and the CPU seconds."""
    start = sum(times()[:4])
    result = function(*arguments)
    stop_idle()  # a child's time is counted once it has ended
    return result, sum(times()[:4]) - start


def against_networkz():
    from networkz.algorithms.approximation.coalition_formation import match_and_merge

    print("Match and Merge at k=4 on 2,000 agents: CPU seconds")
    graphs = {
        "G(n, m), mean degree 6": nx.gnm_random_graph(2000, 6000, seed=1),
        "G(n, m), mean degree 20": nx.gnm_random_graph(2000, 20000, seed=1),
        "Watts-Strogatz, degree 6": nx.watts_strogatz_graph(2000, 6, 0.3, seed=1),
        "Barabasi-Albert, m=3": nx.barabasi_albert_graph(2000, 3, seed=1),
    }
    run = hl.run

    def repeat(graph, calls):
        return [run("match-and-merge", graph, 4) for _ in range(calls)]

    for name, graph in graphs.items():
        first, many = timed(repeat, graph, 1)[1], timed(repeat, graph, 11)[1]
        ours = (many - first) / 10
        groups, theirs = timed(match_and_merge, graph, 4)
        print(
            f"  {name}: networkz {theirs:.2f}, with {sum(len(g) > 4 for g in groups)} groups "
            f"above k; ours {ours:.3f} ({theirs / ours:.0f}x), "
            f"first call {first:.2f} ({theirs / first:.0f}x)"
        )
    small = nx.Graph([(0, 1), (1, 3), (1, 4), (2, 3), (2, 4)])
    print(f"  networkz on {list(small.edges)} at k=4: {match_and_merge(small, 4)}")


def large():
    print("10,000 agents at k=4 (core3 at k=3): CPU seconds")
    graphs = {
        "G(n, m)": nx.gnm_random_graph(10_000, 30_000, seed=1),
        "Watts-Strogatz": nx.watts_strogatz_graph(10_000, 6, 0.3, seed=1),
        "Barabasi-Albert": nx.barabasi_albert_graph(10_000, 3, seed=1),
    }
    rng = random.Random(1)
    weighted = nx.Graph((v, w, {"weight": rng.randint(1, 10)}) for v, w in graphs["G(n, m)"].edges)
    for algorithm in ALGORITHMS:
        cells = []
        takes_weights = "core" not in algorithm
        for name, graph in (graphs | ({"weighted": weighted} if takes_weights else {})).items():
            result, cpu = timed(hl.run, algorithm, graph, 3 if algorithm == "core3" else 4)
            assert result.verdict == "found"
            cells.append(f"{name} {cpu:.1f}")
        print(f"  {algorithm}: {', '.join(cells)}", flush=True)


def planted(n, k, degree, seed):
    rng = random.Random(seed)
    order = rng.sample(range(n), n)
    graph = nx.Graph(e for i in range(0, n, k) for e in combinations(order[i : i + k], 2))
    while graph.number_of_edges() < n * degree // 2:
        graph.add_edge(*rng.sample(range(n), 2))
    return graph


def cliques():
    print("Cliques_k, 300 vertices, mean degree 12: the slowest of 5 seeds, CPU seconds")
    for k in (3, 4, 5):
        runs = [timed(hl.cliques, planted(300, k, 12, seed), k) for seed in range(5)]
        assert all(result.verdict == "exists" for result, _ in runs)
        print(f"  k={k}: {max(cpu for _, cpu in runs):.1f}")


if __name__ == "__main__":
    parts = {"networkz": against_networkz, "large": large, "cliques": cliques}
    for part in sys.argv[1:] or parts:
        parts[part]()
