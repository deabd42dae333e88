"""The result of checking a reduction, and instances as JSON and as files."""

import json
from dataclasses import dataclass
from typing import Any

from hedonic_logic.formats.distances import Metric, metric_csv
from hedonic_logic.formats.game_json import game_to_json
from hedonic_logic.formats.text import counted, some
from hedonic_logic.model.display import Displayed, Table
from hedonic_logic.model.game import Game
from hedonic_logic.model.numbers import json_number, show
from hedonic_logic.reductions.problems import NUMBERED, Case

BOUNDED = "This is a bounded check, not a proof for all sizes."


@dataclass(frozen=True, kw_only=True)
class ReductionCheck(Displayed):
    """The answer of `check_reduction`. `holds` is None if a limit ran out before any mismatch.

    `yes` and `no` count the source's answers, and `witnesses` those that were carried across and
    found valid. `counterexample` is a shrunk source instance, and `reason` what goes wrong on it.
    """

    holds: bool | None
    source: str
    target: str
    k: int
    scope: str
    yes: int
    no: int
    witnesses: int
    counterexample: Case | None = None
    reason: str = ""
    warnings: tuple[str, ...] = ()
    note: str = ""

    @property
    def checked(self) -> int:
        return self.yes + self.no

    def _table(self) -> Table:
        subject = f"reduction from {self.source} to {self.target} at k={self.k}"
        counts = (
            f"Checked {counted(self.checked, 'instance')}: {self.yes:,} yes and {self.no:,} no. "
            f"Witnesses carried across and found valid: {self.witnesses:,}."
        )
        if self.counterexample is not None:
            lines = [f"Counterexample: {_described(self.source, self.counterexample)}"]
            lines += [f"On it, {self.reason}.", counts, *filter(None, [self.note.capitalize()])]
            return Table(f"The {subject} fails.", footer="\n".join(lines))
        headline = f"The {subject} holds on {self.scope}."
        if self.holds is None:
            headline = f"Unknown whether the {subject} holds on {self.scope}: {self.note}."
        return Table(headline, footer=f"{counts}\n{BOUNDED}")


def _described(problem: str, case: Case) -> str:
    if isinstance(case, Metric):
        rows = [" ".join(map(show, row)) for row in case.distances]
        return f"{counted(len(rows), 'agent')}, with the distances {some(rows, 12)}."
    game, number = (case, None) if isinstance(case, Game) else case
    link = ">" if game.directed else "-"
    edges = [f"{a}{link}{b}" + f":{show(x)}" * game.weighted for a, b, x in game.edges]
    text = f"agents {some(list(map(str, game.agents)), 30)}; edges {some(edges, 60) or 'none'}"
    return f"{text}." if number is None else f"{text}; {NUMBERED[problem]} {show(number)}."


def case_json(problem: str, case: Case) -> dict[str, Any]:
    """A game in the usual form, with its epsilon or threshold; or a metric."""
    if isinstance(case, Metric):
        rows = [list(map(json_number, row)) for row in case.distances]
        return {"agents": list(map(str, case.agents)), "distances": rows}
    if isinstance(case, Game):
        return game_to_json(case)
    return game_to_json(case[0]) | {NUMBERED[problem]: json_number(case[1])}


def case_text(problem: str, case: Case) -> str:
    """The content of a file that `reduction check` reads back."""
    return (
        metric_csv(case)
        if isinstance(case, Metric)
        else json.dumps(case_json(problem, case)) + "\n"
    )
