"""The compiled filter for unweighted games of up to 64 agents. It proposes; it never refutes.

A set of agents is one 64-bit word. A graph is the set `friends[v]` for each agent v, and a
partition is the set `home[v]` for each. Only workers import the modules here: they load Numba.
"""

MOST_AGENTS = 64
MODELS = ("gnp", "tree", "watts-strogatz")

CERTAIN = 2**32
"""A probability is given as a whole number out of this."""
