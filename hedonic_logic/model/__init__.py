"""Games, partitions, concepts, witnesses and results: exact arithmetic, no solver."""
