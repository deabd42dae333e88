# The public API. Type checkers read this file, and so does __init__.py, to import on first use.
from .api.algorithms import Run as Run
from .api.algorithms import run as run
from .api.cliques import Cliques as Cliques
from .api.cliques import cliques as cliques
from .api.stability import check as check
from .api.stability import solve as solve
from .api.verification import Verification as Verification
from .api.verification import verify as verify
from .claims.reproduce import Claim as Claim
from .claims.reproduce import Reproduction as Reproduction
from .claims.reproduce import reproduce as reproduce
from .formats.distances import Metric as Metric
from .formats.distances import read_metric as read_metric
from .formats.partitions import read_partition as read_partition
from .formats.read import read_game as read_game
from .formats.write import write_partition as write_partition
from .model.errors import EngineError as EngineError
from .model.errors import InputError as InputError
from .model.errors import InputWarning as InputWarning
from .model.family import empty_core_game as empty_core_game
from .model.game import Game as Game
from .reductions.check import build_reduction as build_reduction
from .reductions.check import check_reduction as check_reduction
from .reductions.reduction import Reduction as Reduction
from .reductions.result import ReductionCheck as ReductionCheck
from .report.draw import Picture as Picture
from .report.draw import draw as draw
from .search.result import SearchResult as SearchResult
from .search.sampling import search_random as search_random
from .search.sweep import search_sweep as search_sweep

__version__: str
