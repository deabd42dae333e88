"""Opening a game from a file, standard input or the bundled instances."""

import sys
from pathlib import Path

from hedonic_logic.formats.atomic import PathLike
from hedonic_logic.formats.game_json import game_from_json, parse_json
from hedonic_logic.formats.instances import instance
from hedonic_logic.model.game import Game, as_game


def read_game(source: PathLike, k: int | None = None) -> Game:
    """Read a game. `k` overrides the one stored with it."""
    if source == "-":
        return as_game(game_from_json(parse_json(sys.stdin.read())), k)
    if Path(source).is_file():
        return as_game(game_from_json(parse_json(Path(source).read_text(encoding="utf-8"))), k)
    return as_game(instance(str(source)).game, k)
