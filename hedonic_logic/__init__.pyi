# The public API. Type checkers read this file, and so does __init__.py, to import on first use.
from .api.stability import check as check
from .api.stability import solve as solve
from .api.verification import Verification as Verification
from .api.verification import verify as verify
from .formats.read import read_game as read_game
from .model.errors import EngineError as EngineError
from .model.errors import InputError as InputError
from .model.errors import InputWarning as InputWarning
from .model.game import Game as Game

__version__: str
