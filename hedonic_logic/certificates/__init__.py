"""The CNF of a claim, and the checker. Nothing here imports an engine."""
