"""The certificate file: one JSON object that holds the game, the claim and the evidence."""

import json
from collections.abc import Mapping
from typing import Any

from hedonic_logic.formats.atomic import PathLike, write_atomically
from hedonic_logic.formats.game_json import game_to_json
from hedonic_logic.model.game import Game

FORMAT = "hedonic-logic certificate"
VERSION = 1


def write_certificate(path: PathLike, claim: str, game: Game, body: Mapping[str, Any]) -> None:
    """Write one key a line, the claim first, so that `head` shows what the file is about."""
    data = {
        "format": FORMAT,
        "version": VERSION,
        "claim": claim,
        "game": game_to_json(game),
        **body,
    }
    lines = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in data.items())
    write_atomically(path, "{\n" + ",\n".join(lines) + "\n}\n")
