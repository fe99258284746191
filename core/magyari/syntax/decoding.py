"""From bytes to clean text: encodings, byte-order marks and line ends."""

import codecs
import re

from magyari.runtime.errors import LimitError
from magyari.syntax.limits import MAX_SIZE
from magyari.syntax.scanner import UNDECODED
from magyari.syntax.source import Source, excerpt

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# Without a mark, a wide encoding shows by which of every four bytes are often zero.
_WIDE = {(0, 1, 2): "utf-32-be", (1, 2, 3): "utf-32-le", (0, 2): "utf-16-be", (1, 3): "utf-16-le"}
# Bytes that make sense in an equation only as Windows' dashes, space, superscripts and dot. Its times
# sign is a letter in other code pages, so it counts only before an operand.
_WINDOWS_SIGNS = r"[\udc96\udc97\udca0\udcb2\udcb3\udcb9\udcb7]|\udcd7(?= ?[0-9A-Za-z(])"
_BINARY = "this is not a text file; if it is compressed or a document, save the equations as plain text"


def decode(data: bytes, name: str = "", encoding: str | None = None) -> str:
    """The text of a file.

    A code page that nothing names is not guessed. Its letters become U+FFFD, which does no harm in a
    comment and gets a message anywhere else.
    """
    whole = Source("", name)
    if len(data) > MAX_SIZE:
        raise whole.error(0, f"the input passes the limit of {MAX_SIZE // 10**6} MB", LimitError)
    marked = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    named = marked or encoding or _declared_in_xml(data)
    wide = None if named else _wide_encoding(data[:400])
    named = named or wide
    try:
        text = data.decode(named) if named else _decode_unnamed(data)
    except LookupError:
        raise whole.error(0, f"unknown encoding '{excerpt(str(named))}'") from None
    except ValueError as error:
        where = f" at byte {error.start}" if isinstance(error, UnicodeDecodeError) else ""
        raise whole.error(
            0, _BINARY if wide else f"the file is not valid {excerpt(str(named))}{where}"
        ) from None
    if re.search(r"[\x00-\x08\x0e-\x19]", text):
        raise whole.error(0, _BINARY)
    return text


def clean(text: str, name: str = "") -> Source:
    """The text with one kind of line end, and without the marks that some editors add."""
    if len(text) > MAX_SIZE:
        raise Source("", name).error(0, f"the input passes the limit of {MAX_SIZE // 10**6} MB", LimitError)
    if not text.isascii():
        text = re.sub(r"[\ud800-\udfff]", UNDECODED, text.lstrip("\ufeff"))
        text = re.sub("[\xa0\u2000-\u200a\u202f\u205f\u3000]", " ", text)  # as web pages indent code
    text = text.rstrip("\x1a").replace("\r\r\n", "\n").replace("\r\n", "\n")
    for line_end in "\r\v\f\x1c\x1d\x1e\x85\u2028\u2029":
        text = text.replace(line_end, "\n")
    return Source(text, name)


def _wide_encoding(start: bytes) -> str | None:
    return _WIDE.get(tuple(k for k in range(4) if start[k::4].count(0) * 16 > len(start)))


def _declared_in_xml(data: bytes) -> str | None:
    declaration = data.startswith(b"<?xml") and re.search(rb"encoding=[\"']([-\w]+)", data[:100])
    # A declaration that can be read as ASCII is not in a wide encoding, whatever it says.
    if declaration and not declaration[1].lower().startswith(b"utf"):
        return declaration[1].decode()
    return None


def _decode_unnamed(data: bytes) -> str:
    try:
        return data.decode()
    except UnicodeDecodeError:
        text = data.decode(errors="surrogateescape")
        return re.sub(_WINDOWS_SIGNS, lambda sign: bytes([ord(sign[0]) & 0xFF]).decode("cp1252"), text)
