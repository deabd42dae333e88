"""Reading time per edge at two sizes, in each format, and how soon oversized files are refused.

python benchmarks/reading.py [EDGES]    # the larger size; the smaller is a tenth of it
"""

import gzip
import json
import random
import sys
import tempfile
import time
from pathlib import Path

from hedonic_logic import InputError, read_game
from hedonic_logic.formats.limits import MAX_BYTES


def random_edges(m):
    """Five edges from each of m / 5 agents, with weights from 1 to 9."""
    rng, n = random.Random(0), m // 5
    steps = range(1, n // 2)
    return n, [
        (a + 1, (a + step) % n + 1, rng.randint(1, 9))
        for a in range(n)
        for step in rng.sample(steps, 5)
    ]


def rows(template, edges):
    return "".join(template.format(*edge) + "\n" for edge in edges)


def metis(n, edges):
    lists = [[] for _ in range(n)]
    for a, b, weight in edges:
        lists[a - 1].append(f"{b} {weight}")
        lists[b - 1].append(f"{a} {weight}")
    return f"{n} {len(edges)} 1\n" + "\n".join(map(" ".join, lists))


def survey(n, edges):
    named = (";".join(f"p{b}" for _, b, _ in edges[5 * a : 5 * a + 5]) for a in range(n))
    return "name,friends\n" + rows("p{},{}", enumerate(named, 1))


def gml(n, edges):
    nodes = rows("node [ id {} ]", zip(range(1, n + 1), strict=True))
    return f"graph [\n{nodes}{rows('edge [ source {} target {} weight {} ]', edges)}]"


def graphml(n, edges):
    nodes = rows('<node id="{}"/>', zip(range(1, n + 1), strict=True))
    links = rows('<edge source="{}" target="{}"><data key="weight">{}</data></edge>', edges)
    return f"<graphml><graph>{nodes}{links}</graph></graphml>"


WRITERS = {
    "CSV edge list": lambda n, edges: "source,target,weight\n" + rows("p{},p{},{}", edges),
    "plain edge list": lambda n, edges: rows("{} {} {}", edges),
    "survey": survey,
    "game JSON": lambda n, edges: json.dumps({"edges": edges}),
    "GML": gml,
    "GraphML": graphml,
    "Pajek": lambda n, edges: f"*Vertices {n}\n*Edges\n" + rows("{} {} {}", edges),
    "Matrix Market": lambda n, edges: (
        f"%%MatrixMarket matrix coordinate integer symmetric\n{n} {n} {len(edges)}\n"
        + rows("{} {} {}", edges)
    ),
    "METIS": metis,
}


def reading_seconds(path, text, m):
    path.write_text(text)
    start = time.process_time()
    game = read_game(path)
    seconds = time.process_time() - start
    assert len(game.edges) == m
    return seconds


def refusal_seconds(path, data):
    path.write_bytes(data)
    start = time.process_time()
    try:
        read_game(path)
    except InputError as error:
        assert "which is the limit" in str(error)
        return time.process_time() - start
    raise AssertionError("the file was read")


def main(m):
    small, large = random_edges(m // 10), random_edges(m)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "game")
        print(f"CPU seconds at {m // 10:,} and {m:,} edges, and the ratio per edge")
        for name, write in WRITERS.items():
            few, many = (reading_seconds(path, write(*g), len(g[1])) for g in (small, large))
            print(f"{name:16}{few:7.2f}{many:7.2f}{many / few / 10:7.2f}", flush=True)
        oversized = {
            "gzip of 5 GiB": gzip.compress(b" " * 2**24) * (10 * MAX_BYTES // 2**24),
            "11 million edges": b"1 2\n" * 11_000_000,
            "a billion vertices declared": b"*Vertices 1000000000",
        }
        for name, data in oversized.items():
            print(f"refused {name} in {refusal_seconds(path, data):.2f} s", flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 1_000_000)
