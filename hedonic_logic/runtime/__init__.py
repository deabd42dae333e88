"""Time limits, the worker process that enforces them, and bundled data."""
