"""Time limits and progress reports."""

import math
import time
from collections.abc import Callable

from hedonic_logic.model.errors import InputError, LimitReached

Progress = Callable[[str], None]
"""Receives a line that says how the work is going."""

TIME_RAN_OUT = "the time limit ran out"


class Deadline:
    """The moment at which a time limit, counted from now, runs out. None is no limit."""

    def __init__(self, seconds: float | None = None) -> None:
        if seconds is not None and not (isinstance(seconds, int | float) and seconds >= 0):
            raise InputError(f"the time limit must be 0 or more seconds, not {seconds!r}")
        self._end = time.monotonic() + (math.inf if seconds is None else seconds)

    def remaining(self) -> float | None:
        """Seconds left, in the form that a `time_limit` argument takes."""
        return None if self._end == math.inf else max(0.0, self._end - time.monotonic())

    @property
    def passed(self) -> bool:
        return time.monotonic() >= self._end

    def check(self) -> None:
        """Raise LimitReached once the time is up."""
        if self.passed:
            raise LimitReached(TIME_RAN_OUT)
