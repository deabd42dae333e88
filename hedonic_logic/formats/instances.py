"""The games that come with the package."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from hedonic_logic.formats.game_json import game_from_json, parse_json
from hedonic_logic.model.errors import InputError
from hedonic_logic.model.game import Game
from hedonic_logic.runtime.resources import resource


@dataclass(frozen=True, kw_only=True)
class Instance:
    """A bundled game, where it comes from, and its known answers, one mapping for each k."""

    name: str
    description: str
    source: str
    game: Game
    expected: tuple[Mapping[str, Any], ...]


def instance_names() -> list[str]:
    return sorted(path.stem for path in resource("instances").glob("*.json"))


def instance(name: str) -> Instance:
    """One bundled instance. Its file holds the game, or names a networkx generator."""
    if name not in instance_names():
        raise InputError(f"no bundled instance is called {name!r}; `instances` lists them")
    data = parse_json((resource("instances") / f"{name}.json").read_text(encoding="utf-8"))
    if "networkx" in data:
        import networkx as nx

        graph = nx.relabel_nodes(getattr(nx, data["networkx"])(), str)
        game = Game.from_networkx(graph, weight="weight" if data["weighted"] else None)
    else:
        game = game_from_json(data)
    return Instance(
        name=name,
        description=data["description"],
        source=data["source"],
        game=game,
        expected=tuple(data["expected"]),
    )


def instances() -> tuple[Instance, ...]:
    """Every bundled instance, by name."""
    return tuple(map(instance, instance_names()))
