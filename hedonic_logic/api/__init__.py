"""The public functions. Each checks its input, runs an engine in a worker, and names the answer."""
