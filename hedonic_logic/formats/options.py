"""What the user may say about a file, where its content does not say enough."""

from collections.abc import Sequence
from dataclasses import dataclass

from hedonic_logic.formats.text import some
from hedonic_logic.model.errors import InputError

FORMATS = {
    "json": "game JSON",
    "node-link": "node-link JSON",
    "edges": "an edge list",
    "matrix": "an adjacency matrix",
    "survey": "a survey",
    "gml": "GML",
    "graphml": "GraphML",
    "pajek": "Pajek",
    "mtx": "Matrix Market",
    "metis": "METIS",
    "dimacs": "DIMACS",
    "konect": "KONECT",
    "graph6": "graph6",
    "sparse6": "sparse6",
}
"""Each value of `format`, and what the summary calls it."""

ALIASES = {
    "csv": "table",
    "tsv": "table",
    "xlsx": "table",
    "edgelist": "edges",
    "edge-list": "edges",
    "matrix-market": "mtx",
    "g6": "graph6",
    "s6": "sparse6",
}
"""A "table" is an edge list, a matrix or a survey, whichever its cells show."""

SYMMETRIZE = ("mutual", "either", "sum")
DUPLICATES = ("first", "last", "min", "max", "sum")


@dataclass(frozen=True, kw_only=True)
class Options:
    """See `read_game` for the meaning of each."""

    format: str | None = None
    directed: bool = False
    symmetrize: str | None = None
    unweighted: bool = False
    duplicates: str | None = None
    graph: int | str | None = None
    weight: str | None = None
    columns: Sequence[int | str] = ()
    header: bool | None = None
    delimiter: str | None = None
    decimal: str | None = None
    encoding: str | None = None

    def __post_init__(self) -> None:
        if self.format not in ALIASES:
            _require_choice("format", self.format, tuple(FORMATS))
        _require_choice("symmetrize", self.symmetrize, SYMMETRIZE)
        _require_choice("duplicates", self.duplicates, DUPLICATES)
        _require_choice("decimal", self.decimal, ("point", "comma"))
        if self.delimiter not in (None, "tab", "space") and (
            len(self.delimiter or "") != 1 or self.delimiter in ('"', "\n", "\r")
        ):
            raise InputError(f"--delimiter is one character, tab or space, not {self.delimiter!r}")
        if isinstance(self.columns, str) or len(self.columns) == 1:
            raise InputError("give --column once for each column to read, so at least twice")


def _require_choice(option: str, value: str | None, choices: Sequence[str]) -> None:
    if value is not None and value not in choices:
        raise InputError(f"--{option} must be one of {', '.join(choices)}, not {value!r}")


def choose(titles: Sequence[str], wanted: int | str | None, noun: str = "graph") -> int:
    """The position of the graph or sheet that is wanted, by its title or its number from 1."""
    if not titles:
        raise InputError(f"there is no {noun} in it")
    if wanted is None and len(titles) == 1:
        return 0
    if isinstance(wanted, str) and wanted:
        named = [i for i, title in enumerate(titles) if title.casefold() == wanted.casefold()]
        if len(named) == 1:
            return named[0]
    if (number := str(wanted)[:12]).isdecimal() and 1 <= int(number) <= len(titles):
        return int(number) - 1
    by_title = f", or one of {some([repr(t) for t in titles if t], 10)}" if any(titles) else ""
    fault = f"it holds {len(titles):,} {noun}s" if wanted is None else f"no {noun} {wanted!r}"
    raise InputError(f"{fault}; say which with --{noun}: 1 to {len(titles)}{by_title}")
