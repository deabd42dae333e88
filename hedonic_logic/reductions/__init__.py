"""Reductions, each a forward map and two witness maps, and one checker for all."""
