"""The claims that `reproduce` recomputes."""
