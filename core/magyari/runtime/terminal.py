"""Progress and notices on standard error."""

import os
import sys
import time
from contextlib import suppress

QUIET_SECONDS = 1.0
_REDRAW_SECONDS = 0.1
_ERASE_LINE = "\r\x1b[K"


def is_terminal() -> bool:
    return sys.stderr is not None and sys.stderr.isatty() and os.environ.get("TERM") != "dumb"


def printable(text: str) -> str:
    """The text on one line, with nothing that a terminal would obey."""
    if text.isprintable():
        return text
    return "".join(character if character.isprintable() else ascii(character)[1:-1] for character in text)


def notice(text: str) -> None:
    """Tell of something that does not stop the run."""
    print(f"{_ERASE_LINE * is_terminal()}magyari: {printable(text)}", file=sys.stderr, flush=True)


class ProgressLine:
    """One line that appears after a second, is drawn over itself, and leaves nothing behind."""

    def __init__(self) -> None:
        self._start = time.monotonic()
        self._next_drawing = self._start + QUIET_SECONDS
        self._text = ""
        self._shown = False

    def update(self, stage: str, detail: str) -> None:
        is_typing = stage == "reading" and "-" in sys.argv and os.isatty(0)
        self._text = "" if is_typing else ": ".join(filter(None, (stage, detail)))
        self.draw()

    def draw(self) -> None:
        now = time.monotonic()
        if not self._text or now < self._next_drawing:
            return
        self._next_drawing = now + _REDRAW_SECONDS
        minutes, seconds = divmod(int(now - self._start), 60)
        clock = f"{minutes // 60}:{minutes % 60:02}:{seconds:02}".removeprefix("0:")
        with suppress(OSError):  # a terminal that has gone away must not end the run
            width = os.get_terminal_size(sys.stderr.fileno()).columns or 80
            self._shown = True
            self._write(printable(f"[{clock}] {self._text}")[: width - 1])

    def erase(self) -> None:
        if self._shown:
            self._shown = False
            with suppress(OSError):
                self._write("")

    def _write(self, text: str) -> None:
        # With wrapping off, wide characters cannot push the line onto a second row.
        sys.stderr.write(f"{_ERASE_LINE}\x1b[?7l{text}\x1b[?7h\r")
        sys.stderr.flush()
