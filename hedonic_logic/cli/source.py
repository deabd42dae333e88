"""The GAME argument and the options that say how to read it."""

from dataclasses import dataclass
from typing import Annotated

import typer

from hedonic_logic.cli.common import Terminal
from hedonic_logic.formats.read import read_game
from hedonic_logic.model.game import Game


@dataclass
class Reading:
    """How to read a game, for commands whose game argument is optional or has another name."""

    k: Annotated[
        int | None, typer.Option("-k", metavar="K", help="The most agents in one coalition.")
    ] = None

    def read(self, source: str, terminal: Terminal) -> Game:
        with terminal.limited():
            return read_game(source, k=self.k)


@dataclass(kw_only=True)
class GameSource(Reading):
    game: Annotated[
        str,
        typer.Argument(metavar="GAME", help="A file, - for standard input, or a bundled instance."),
    ]

    def load(self, terminal: Terminal) -> Game:
        return self.read(self.game, terminal)
