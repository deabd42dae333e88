import warnings
from pathlib import Path

import pytest

from hedonic_logic.formats.read import read_game
from hedonic_logic.model.errors import InputWarning
from hedonic_logic.model.numbers import show


@pytest.fixture
def samples():
    return Path(__file__).parent / "samples"


@pytest.fixture
def saved(tmp_path):
    """Put text or bytes in a file whose name gives nothing away."""

    def save(content, name="file"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    return save


@pytest.fixture
def read(saved):
    """Read content as a game, in short: "a-b:2 b-c | lone". It warns of `warns` and no more."""

    def run(content, warns=(), **options):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            game = read_game(saved(content), **options)
        said = [str(w.message) for w in caught if w.category is InputWarning]
        wanted = [warns] if isinstance(warns, str) else list(warns)
        assert len(said) == len(wanted), said
        assert all(part in message for part, message in zip(wanted, said, strict=True)), said
        edges = [
            (f"{a}>{b}" if game.directed else "-".join(sorted((a, b))))
            + f":{show(weight)}" * (weight != 1)
            for a, b, weight in game.edges
        ]
        lone = set(game.agents) - {agent for edge in game.edges for agent in edge[:2]}
        return " ".join([*sorted(edges), *["|"] * bool(lone), *sorted(lone)])

    return run
