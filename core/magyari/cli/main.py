"""The `magyari` command: its subcommands, and errors as one line with an exit status."""

import gc
import io
import os
import sys
from importlib import import_module
from typing import Annotated

import typer

from magyari.cli.equations import shielded
from magyari.cli.options import example
from magyari.cli.supervision import supervised
from magyari.runtime.errors import LimitError, MagyariError, PluginError
from magyari.runtime.version import __version__

INTERRUPTED = 130

# Each is a function of the same name in a module of that name, or in `optima`; `plugins` is a group.
# Its help ends with these arguments as an example.
COMMANDS = {
    "spectrum": "-q 1 -N 3 --dimension 3 --alpha 0,1",
    "secular": "-q 1 -N 3 --dimension D --alpha a,b",
    "series": "-q 1 -N 2 --alpha 1,1 --order 2",
    "states": '"x^6 - 7*x^2" --dimension 1',
    "levels": '"x^6 - 7*x^2" --dimension 1 --count 4',
    "ode": "\"y'' - 2z y' + E y = 0\" --degree 3",
    "export": "-q 2 -N 3 --format singular",
    "solve": '"x^2 + y^2 = 5" "y = 2/x" --where "x > 0"',
    "regions": '"x^3 + a*x + 1 = 0" --parameters a',
    "minimize": '"x + y" "x^2 + y^2 <= 1"',
    "maximize": '"x*y" "x + y = 10"',
    "basis": '"x = t^2" "y = t^3" --eliminate t',
    "compare": "-q 2 -N 3 --engine janet,f4 --repeats 1",
    "sweep": "-q 1..2 -N 2..3 --out results",
    "plugins": "--json",
}


def application(word: str = "") -> typer.Typer:
    """The application, with only the command that the word names, if any: all would slow a short run."""
    app = typer.Typer(
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback(invoke_without_command=True, epilog=example('solve "x^2 = 2" "y = x"'))(overview)
    for name in [word] if word in COMMANDS else COMMANDS:
        module = import_module(f"magyari.cli.{'optima' if name.endswith('imize') else name}")
        epilog = example(f"{name} {COMMANDS[name]}")
        if name == "plugins":
            app.add_typer(module.app, name=name, epilog=epilog)
        else:
            app.command(name, epilog=epilog)(getattr(module, name))
    return app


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
    arguments = shielded(sys.argv[1:] if arguments is None else arguments)
    try:
        status = application(*arguments[:1])(arguments, prog_name="magyari", standalone_mode=False)
        sys.stdout.flush()
    except PluginError as error:
        if os.environ.get("MAGYARI_DEBUG"):
            raise
        return _fail(f"{error} (MAGYARI_DEBUG=1 shows where)", error.exit_status)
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
