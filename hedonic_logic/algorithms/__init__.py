"""The polynomial algorithms of the paper, and blocking dynamics."""
