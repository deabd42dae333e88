"""The `hedonic-logic` command."""

import io
import sys
from typing import Annotated

import typer

from hedonic_logic import __version__
from hedonic_logic.cli import draw, games, paper, reductions, rings, stability, sweeps, synthesis

app = typer.Typer(
    help="Decide stability in hedonic games with bounded coalition size.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
search = typer.Typer(help="Hunt for games with an empty core.", no_args_is_help=True)
app.add_typer(search, name="search")

for _module in (stability, games, draw, paper, reductions):
    _module.register(app)
for _module in (synthesis, sweeps, rings):
    _module.register(search)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"hedonic-logic {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    pass


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a console may lack a name's letters
    app(prog_name="hedonic-logic")
