"""The `magyari` command: its subcommands, and errors as one line with an exit status."""

import gc
import io
import os
import sys
from typing import Annotated

import typer

from magyari import __version__
from magyari.cli.basis import basis
from magyari.cli.compare import compare
from magyari.cli.export import export
from magyari.cli.plugins import app as plugins
from magyari.cli.secular import secular
from magyari.cli.series import series
from magyari.cli.solve import solve
from magyari.cli.spectrum import spectrum
from magyari.cli.states import states
from magyari.cli.supervision import supervised
from magyari.cli.sweep import sweep
from magyari.errors import LimitError, MagyariError

INTERRUPTED = 130

app = typer.Typer(add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False)
app.command()(spectrum)
app.command()(secular)
app.command()(series)
app.command(context_settings={"ignore_unknown_options": True})(states)  # a potential may start with "-"
app.command()(export)
app.command()(solve)
app.command()(basis)
app.command()(compare)
app.command()(sweep)
app.add_typer(plugins, name="plugins")


@app.callback(invoke_without_command=True)
def overview(
    invocation: typer.Context,
    version: Annotated[bool, typer.Option("--version", help="Show the version and exit.")] = False,
) -> None:
    """Solve polynomial systems and quasi-exactly solvable oscillators exactly."""
    if version or invocation.invoked_subcommand is None:
        print(f"magyari {__version__}" if version else invocation.get_help())
        raise typer.Exit


def run(arguments: list[str] | None = None) -> int:
    """Run a command line and return its exit status."""
    try:
        status = app(arguments, prog_name="magyari", standalone_mode=False)
        sys.stdout.flush()
    except MagyariError as error:
        return _fail(str(error), error.exit_status)
    except MemoryError:
        return _fail("out of memory", LimitError.exit_status)
    except (KeyboardInterrupt, typer.Abort):
        return _fail("interrupted", INTERRUPTED)
    except (BrokenPipeError, SystemExit) as error:  # typer turns the first into the second
        if not isinstance(error.__context__ if isinstance(error, SystemExit) else error, BrokenPipeError):
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        return 0
    except Exception as error:
        if hasattr(error, "format_message"):  # a usage error; typer does not export the class
            return _fail(error.format_message(), getattr(error, "exit_code", 2))
        if os.environ.get("MAGYARI_DEBUG"):
            raise
        return _fail(f"internal fault: {type(error).__name__}: {error} (MAGYARI_DEBUG=1 shows where)", 1)
    return _fail("interrupted", status) if status == INTERRUPTED else status or 0  # typer catches Ctrl-C


def _fail(message: str, status: int) -> int:
    print(f"magyari: {message}", file=sys.stderr)
    return status


def main() -> None:
    """The program: `run` in a worker process that can be stopped at any moment."""
    if isinstance(sys.stdout, io.TextIOWrapper):  # names may be Greek, whatever the locale is
        encoding = "utf-8" if sys.stdout.encoding == "ascii" else None
        sys.stdout.reconfigure(encoding=encoding, errors="backslashreplace")
    gc.freeze()  # loading libraries and lifting make many objects and hardly any garbage
    gc.set_threshold(200_000)
    try:
        status = supervised(run)
    except MagyariError as error:
        status = _fail(str(error), error.exit_status)
    except KeyboardInterrupt:
        status = _fail("interrupted", INTERRUPTED)
    sys.exit(status)
