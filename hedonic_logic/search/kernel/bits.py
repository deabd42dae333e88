"""Machine words as sets, raw pointers, random numbers, and the way kernels are compiled.

Kernels pass pointers instead of arrays, which spares them all reference counting. Numba treats
signed overflow as impossible, so arithmetic that must wrap is unsigned or written in LLVM.
"""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, Protocol, TypeVar, cast

import numba
import numpy as np
from numba.core import cgutils, types
from numba.extending import intrinsic

F = TypeVar("F", bound=Callable[..., Any])

_njit: Any = numba.njit
_intrinsic: Any = intrinsic
_INTERNAL = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "error_model": "numpy"}


class Words(Protocol):
    """A pointer to 64-bit integers."""

    def __getitem__(self, index: int) -> int: ...
    def __setitem__(self, index: int, value: int) -> None: ...


def compiled(function: F) -> F:
    """Compile a function that only other kernels call."""
    return cast(F, _njit(**_INTERNAL)(function))


def inlined(function: F) -> F:
    """The same, for a step of an inner loop."""
    return cast(F, _njit(forceinline=True, **_INTERNAL)(function))


def entry(function: F) -> F:
    """Compile a function that Python calls, and keep the machine code on disk if possible.

    Numba's cache overlooks changes to other files, so the name carries a hash of them all.
    """
    sources = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
    function.__qualname__ += "_" + hashlib.sha256(sources).hexdigest()[:12]
    try:
        return cast(F, _njit(nogil=True, cache=True, error_model="numpy")(function))
    except RuntimeError:  # no folder is writable
        return cast(F, _njit(nogil=True, error_model="numpy")(function))


def _word_operation(build: Callable[[Any, Any], Any]) -> Callable[[int], int]:
    def typer(_: Any, word: Any) -> Any:
        return types.int64(types.int64), lambda _, builder, __, given: build(builder, given[0])

    return cast(Callable[[int], int], _intrinsic(typer))


size = _word_operation(lambda builder, word: builder.ctpop(word))
lowest = _word_operation(lambda builder, word: builder.cttz(word, cgutils.false_bit))
without_lowest = _word_operation(
    lambda builder, word: builder.and_(word, builder.sub(word, word.type(1)))
)


def _scratch(_: Any) -> Any:
    def build(context: Any, builder: Any, *_: Any) -> Any:
        with builder.goto_entry_block():
            return builder.alloca(context.get_value_type(types.int64), size=65)

    return types.CPointer(types.int64)(), build


def _pointer(_: Any, array: Any) -> Any:
    def build(context: Any, builder: Any, _: Any, given: Any) -> Any:
        return context.make_array(array)(context, builder, given[0]).data

    return types.CPointer(array.dtype)(array), build


def _advanced(_: Any, words: Any, count: Any) -> Any:
    return words(words, types.int64), lambda _, builder, __, given: builder.gep(given[0], given[1:])


scratch: Callable[[], Words] = _intrinsic(_scratch)
"""65 words on the calling function's stack, not cleared."""

pointer: Callable[[Any], Words] = _intrinsic(_pointer)
"""The data of a contiguous array, which the caller keeps alive."""

advanced: Callable[[Words, int], Words] = _intrinsic(_advanced)
"""The pointer that many words further on."""


@inlined
def below(n: int) -> int:
    """The set of agents 0 to n-1."""
    return ~(-1 << n) if n < 64 else -1


@inlined
def first_from(agents: int, start: int) -> int:
    """The first member of a non-empty set, counting in a circle from `start`."""
    later = agents & (-1 << start)
    return lowest(later if later else agents)


@inlined
def scramble(word: int) -> int:
    """The output function of SplitMix64 (Steele, Lea and Flood, 2014), a bijection."""
    z = np.uint64(word)
    z = (z ^ (z >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return np.int64(z ^ (z >> np.uint64(31)))  # type: ignore[return-value]


@inlined
def random_word(dice: Words) -> int:
    """The next 64 bits of the SplitMix64 generator whose state is `dice[0]`."""
    dice[0] = np.int64(np.uint64(dice[0]) + np.uint64(0x9E3779B97F4A7C15))  # type: ignore[assignment]
    return scramble(dice[0])


@inlined
def random_below(dice: Words, bound: int) -> int:
    """A number from 0 to bound-1, uniform to within bound / 2**32."""
    return (random_word(dice) & 0xFFFFFFFF) * bound >> 32
