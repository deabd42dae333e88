"""The one table that each result shows, in a terminal or a notebook."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape

_NOTEBOOK_ROWS = 200


@dataclass(frozen=True)
class Table:
    """Plain text throughout: whoever shows it escapes it."""

    headline: str
    columns: Sequence[str] = ()
    rows: Sequence[Sequence[str]] = ()
    footer: str = ""


class Displayed(ABC):
    """A result that can describe itself."""

    @abstractmethod
    def _table(self) -> Table: ...

    def _repr_html_(self) -> str:
        table = self._table()
        parts = [f"<p>{escape(table.headline)}</p>"]
        if table.rows:
            rows = [_row("td", row) for row in table.rows[:_NOTEBOOK_ROWS]]
            parts += ["<table>", _row("th", table.columns), *rows, "</table>"]
        if len(table.rows) > _NOTEBOOK_ROWS:
            parts.append(f"<p>and {len(table.rows) - _NOTEBOOK_ROWS:,} more rows</p>")
        if table.footer:
            parts.append(f"<p>{escape(table.footer)}</p>")
        # The classes keep MathJax away from names that hold dollar signs.
        return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def _row(tag: str, cells: Sequence[str]) -> str:
    inner = "".join(f'<{tag} style="text-align:left">{escape(cell)}</{tag}>' for cell in cells)
    return f"<tr>{inner}</tr>"
