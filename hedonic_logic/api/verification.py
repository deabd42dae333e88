"""`verify`."""

from dataclasses import dataclass, field

from hedonic_logic.certificates.verify import Certificate, Rejected
from hedonic_logic.formats.atomic import (
    PathLike,
    require_distinct,
    require_writable,
    write_atomically,
)
from hedonic_logic.formats.game_json import parse_json
from hedonic_logic.formats.source import read_bytes
from hedonic_logic.formats.text import decode
from hedonic_logic.model.display import Displayed, Table
from hedonic_logic.model.errors import InputError, LimitReached
from hedonic_logic.model.game import Game
from hedonic_logic.model.numbers import Number
from hedonic_logic.runtime.limits import Deadline, Progress
from hedonic_logic.runtime.worker import isolated, offer


@dataclass(frozen=True, kw_only=True)
class Verification(Displayed):
    """The answer of `verify`. `valid` is None if a limit ran out, and `note` says why not True.

    `claim` is "exists", "empty" or "no-cliques", and `statement` says it in words. It is about
    `game`, the one in the file: compare that with the game that you mean.
    """

    valid: bool | None
    claim: str
    statement: str
    game: Game = field(repr=False)
    concept: str | None
    epsilon: Number | None
    note: str = ""

    def _table(self) -> Table:
        if self.valid:
            return Table(f"Valid: {self.statement}.")
        opening = "Unknown whether" if self.valid is None else "Not valid. It does not show that"
        return Table(f"{opening} {self.statement}: {self.note}.")


def verify(
    certificate: PathLike,
    *,
    cnf: PathLike | None = None,
    proof: PathLike | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Verification:
    """Check a certificate file, trusting nothing in it.

    `cnf` and `proof` are files to write the rebuilt formula and its DRAT proof to, for another
    checker such as drat-trim. They are written before the proof is replayed.
    """
    deadline, content = Deadline(time_limit), read_bytes(certificate)
    try:
        read = Certificate.of(parse_json(decode(content)))
    except InputError as error:
        raise InputError(f"{certificate}: {error}") from None
    require_distinct(certificate, cnf, proof)
    outputs = [path for path in (cnf, proof) if path is not None]
    for path in outputs:
        if read.claim == "exists":
            raise InputError(f"{certificate} holds a partition, so it has no formula or proof")
        require_writable(path)

    def save(texts: tuple[str, str]) -> None:
        for path, text in zip((cnf, proof), texts, strict=True):
            if path is not None:
                write_atomically(path, text)

    valid: bool | None
    try:
        note = isolated(
            _objection, read, bool(outputs), deadline=deadline, progress=progress, interim=save
        )
        valid = not note
    except LimitReached as limit:
        valid, note = None, str(limit)
    return Verification(
        valid=valid,
        claim=read.claim,
        statement=_statement(read),
        game=read.game,
        concept=read.concept.name if read.concept else None,
        epsilon=read.concept.epsilon if read.concept else None,
        note=note,
    )


def _objection(certificate: Certificate, export: bool) -> str:
    try:
        if export:
            offer((certificate.cnf(), certificate.proof()))
        certificate.check()
    except Rejected as rejection:
        return str(rejection) or "rejected"
    return ""


def _statement(certificate: Certificate) -> str:
    game = certificate.game
    subject = f"this game of {len(game.agents)} agents and {len(game.edges)} edges"
    if certificate.concept is None:
        return f"{subject} has no partition into cliques of {game.k}"
    state = "is empty" if certificate.claim == "empty" else "holds the given partition"
    return f"at k={game.k}, the {certificate.concept.title} of {subject} {state}"
