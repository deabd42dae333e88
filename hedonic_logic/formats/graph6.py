"""graph6 and sparse6, one graph a line. networkx decodes them, once their size is known."""

import re

from hedonic_logic.formats import limits
from hedonic_logic.formats.network import Network
from hedonic_logic.formats.options import Options, choose
from hedonic_logic.formats.text import lines
from hedonic_logic.model.errors import InputError

_CODE = re.compile(r"(?:>>(?:graph|sparse)6<<)?(:?)(~~[?-~]{6}|~[?-~]{3}|[?-}])([?-~]*)")


def vertex_count(line: str) -> int | None:
    """How many vertices the line's graph has, or None if it is no graph6 or sparse6."""
    if not (code := _CODE.fullmatch(line)):
        return None
    n = 0
    for character in code[2][{1: 0, 4: 1, 8: 2}[len(code[2])] :]:
        n = 64 * n + ord(character) - 63
    return n if code[1] or len(code[3]) == (n * (n - 1) // 2 + 5) // 6 else None


def read_graph6(text: str, options: Options) -> Network:
    import networkx as nx

    graphs = [row for row in lines(text) if not re.fullmatch(">>(graph|sparse)6<<", row[1])]
    number, line = graphs[choose([""] * len(graphs), options.graph)]
    if (n := vertex_count(line)) is None:
        raise InputError(f"line {number} is not a whole graph in graph6 or sparse6")
    code = line.rpartition("<<")[2].encode()
    sparse = code.startswith(b":")
    network = Network("sparse6" if sparse else "graph6", directed=False)
    if sparse:
        limits.require_at_most(6 * len(code) // (n.bit_length() + 1), 2 * limits.MAX_EDGES, "steps")
    else:
        limits.require_at_most(n * (n - 1) // 2, limits.MAX_CELLS, "cells")
    names = network.number_agents(n, first=0)
    graph = nx.from_sparse6_bytes(code) if sparse else nx.from_graph6_bytes(code)
    for a, b in graph.edges():
        network.add(names[a], names[b], 1, number)
    return network
