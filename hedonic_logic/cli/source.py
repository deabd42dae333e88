"""The GAME argument and the options that say how to read it."""

from dataclasses import dataclass
from typing import Annotated, Any

import typer

from hedonic_logic.cli.common import Terminal
from hedonic_logic.formats.options import DUPLICATES, FORMATS, SYMMETRIZE, Options
from hedonic_logic.model.game import Game


def _option(*flags: str, help: str, metavar: str | None = None) -> Any:
    return typer.Option(*flags, help=help, metavar=metavar, rich_help_panel="Reading the game")


@dataclass
class Reading:
    """How to read a game, for commands whose game argument is optional or has another name."""

    k: Annotated[
        int | None, typer.Option("-k", metavar="K", help="The most agents in one coalition.")
    ] = None
    format: Annotated[
        str | None,
        _option("--format", metavar="NAME", help=f"Instead of detecting: {', '.join(FORMATS)}."),
    ] = None
    directed: Annotated[
        bool, _option("--directed", help="Edges are one-way, in a file that does not say.")
    ] = False
    symmetrize: Annotated[
        str | None,
        _option(metavar="RULE", help=f"Make a one-way game symmetric: {', '.join(SYMMETRIZE)}."),
    ] = None
    unweighted: Annotated[bool, _option("--unweighted", help="Make positive weights 1.")] = False
    duplicates: Annotated[
        str | None,
        _option(metavar="RULE", help=f"Settle repeated edges: {', '.join(DUPLICATES)}."),
    ] = None
    graph: Annotated[
        str | None,
        _option("--graph", "--sheet", metavar="WHICH", help="Its title, or its number from 1."),
    ] = None
    weight: Annotated[
        str | None, _option(metavar="NAME", help="The column or attribute with the weights.")
    ] = None
    column: Annotated[
        list[str] | None,
        _option(metavar="WHICH", help="A column to read, by heading or number. Repeat it."),
    ] = None
    header: Annotated[
        bool | None, _option("--header/--no-header", help="Whether a table has headings.")
    ] = None
    delimiter: Annotated[
        str | None, _option(metavar="MARK", help="What parts cells: a character, tab or space.")
    ] = None
    decimal: Annotated[
        str | None, _option(metavar="MARK", help="A table's decimal mark: point or comma.")
    ] = None
    encoding: Annotated[
        str | None, _option(metavar="NAME", help="The code page, such as cp1250, if not Unicode.")
    ] = None

    def read(self, source: str, terminal: Terminal) -> Game:
        """Read the game, and say on standard error what was read."""
        from hedonic_logic.formats.read import read_described

        options = Options(
            format=self.format and self.format.lower(),
            directed=self.directed,
            symmetrize=self.symmetrize,
            unweighted=self.unweighted,
            duplicates=self.duplicates,
            graph=self.graph,
            weight=self.weight,
            columns=self.column or (),
            header=self.header,
            delimiter=self.delimiter,
            decimal=self.decimal,
            encoding=self.encoding,
        )
        terminal.progress(f"reading {source}")
        with terminal.limited():
            game, summary = read_described(source, self.k, options)
        if not terminal.quiet:
            terminal.note(summary)
        terminal.progress("working")
        return game


@dataclass(kw_only=True)
class GameSource(Reading):
    game: Annotated[
        str,
        typer.Argument(metavar="GAME", help="A file, - for standard input, or a bundled instance."),
    ]

    def load(self, terminal: Terminal) -> Game:
        return self.read(self.game, terminal)
