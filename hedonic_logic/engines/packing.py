"""Set packing in HiGHS: choose coalitions, with rows that bound how often something is used."""

from collections.abc import Mapping, Sequence
from itertools import chain

import highspy
import numpy as np

from hedonic_logic.model.errors import EngineError


class Packing:
    """Maximise the value of the chosen columns. Its answers are floats, to be checked exactly."""

    def __init__(self, capacities: Sequence[int], fill: bool = False) -> None:
        """One row for each capacity. With `fill` each must be used up."""
        self.highs = highspy.Highs()
        self.set(output_flag=False, mip_rel_gap=0.0, mip_abs_gap=0.5)
        self.highs.changeObjectiveSense(highspy.ObjSense.kMaximize)
        upper = np.array(capacities, dtype=float)
        lower = upper if fill else np.full(len(upper), -highspy.kHighsInf)
        none = np.zeros(0, dtype=np.int32)
        self.highs.addRows(len(upper), lower, upper, 0, none, none, np.zeros(0))
        self.width = 0

    def set(self, **options: bool | int | float | str) -> None:
        for name, value in options.items():
            self.highs.setOptionValue(name, value)

    def add_columns(self, columns: Sequence[Sequence[int]], values: Sequence[float]) -> None:
        """Each column is the rows that it uses once."""
        count = len(columns)
        starts = np.cumsum([0, *map(len, columns)], dtype=np.int32)
        rows = np.fromiter(chain.from_iterable(columns), dtype=np.int32)
        bounds = np.zeros(count), np.full(count, highspy.kHighsInf)
        costs = np.array(values, dtype=float)
        self.highs.addCols(count, costs, *bounds, len(rows), starts[:-1], rows, np.ones(len(rows)))
        self.width += count

    def add_row(self, terms: Mapping[int, float], least: float = -np.inf, most: float = np.inf) -> None:
        columns = np.fromiter(terms, dtype=np.int32)
        self.highs.addRow(least, most, len(terms), columns, np.fromiter(terms.values(), dtype=float))

    def relax(self) -> tuple[list[float], list[float]]:
        """The linear relaxation: how much of each column is taken, and the price of each row."""
        self.highs.run()
        if self.highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            raise EngineError(f"HiGHS ended a linear relaxation with {self.highs.getModelStatus()}")
        solution = self.highs.getSolution()
        return list(solution.col_value), list(solution.row_dual)

    def choose(self) -> tuple[list[int] | None, bool]:
        """The best whole columns found, if any, and whether the search was complete."""
        everything = np.arange(self.width, dtype=np.int32)
        self.highs.changeColsIntegrality(self.width, everything, np.ones(self.width, dtype=np.uint8))
        self.highs.run()
        status = self.highs.getModelStatus()
        complete = status in (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kInfeasible)
        if self.highs.getInfo().primal_solution_status != highspy.kSolutionStatusFeasible:
            return None, complete
        return [j for j, x in enumerate(self.highs.getSolution().col_value) if x > 0.5], complete
