import gzip
import io
import subprocess
import sys

import pytest

from magyari import InputError, LimitError
from magyari.formats import read_file, read_text
from magyari.syntax.limits import MAX_SIZE
from support.spellings import ACCEPTED

SAMPLES = [text for text, _, _ in ACCEPTED]


@pytest.fixture
def read_bytes(tmp_path):
    def read(data, **options):
        (tmp_path / "system").write_bytes(data)
        return read_file(tmp_path / "system", **options)

    return read


@pytest.mark.parametrize(
    "save",
    [
        *(
            pytest.param(
                lambda text, e=encoding, m=mark: (m + text).encode(e), id=encoding + "-bom" * len(mark)
            )
            for encoding in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
            for mark in ("", "\ufeff")
        ),
        pytest.param(lambda text: text.replace("\n", "\r\n").encode() + b"\r\n\x1a", id="dos"),
        pytest.param(lambda text: text.replace("\n", "\r").encode(), id="cr"),
        pytest.param(lambda text: ("\n \n" + text + " \t\n\n").encode(), id="blank-lines"),
        pytest.param(lambda text: text.rstrip().encode(), id="no-final-newline"),
    ],
)
def test_saved_another_way(read_bytes, save):
    for text in SAMPLES:
        assert read_bytes(save(text)) == read_text(text), text


@pytest.mark.parametrize(
    ("comment", "encoding"),
    [("Gröbner", "cp1252"), ("Грёбнер", "cp1251"), ("Gröbner", "cp437"), ("表", "sjis")],
)
def test_code_page_in_a_comment(read_bytes, comment, encoding):
    assert read_bytes(f"# {comment}\nx - 1".encode(encoding)).texts() == ["x - 1"]


def test_windows_signs(read_bytes):
    assert read_bytes("x\xb2 \u2013 2\xd7y\xb7x\xb3".encode("cp1252")).texts() == ["-2*x^3*y + x^2"]


@pytest.mark.parametrize(
    ("text", "encoding"), [("2\u03bb - 1", "cp1253"), ("2\u03a7 - 1", "cp1253"), ("x\xb2 - 1", "cp437")]
)
def test_code_page_in_an_equation_is_not_guessed(read_bytes, text, encoding):
    with pytest.raises(InputError, match=r"line 1, column 2: .*--encoding"):
        read_bytes(text.encode(encoding))
    assert read_bytes(text.encode(encoding), encoding=encoding) == read_text(text)


def test_xml_names_its_encoding(read_bytes):
    xml = '<?xml version="1.0" encoding="ISO-8859-7"?><a><vars>λ</vars><basis><poly>λ</poly></basis></a>'
    assert read_bytes(xml.encode("iso-8859-7")).variables == ("λ",)


@pytest.mark.parametrize(
    ("data", "encoding", "cause"),
    [
        (b"", None, "system: the input is empty"),
        (gzip.compress(b"x - 1", mtime=0), None, "not a text file"),
        (bytes(range(256)), None, "not a text file"),
        (b"x - 1\ny +* 2", None, "system, line 2, column 4"),
        ("x - 1".encode("utf-16")[:-1], None, "not valid utf-16"),
        (b"x - \xff", "utf-8", "not valid utf-8 at byte 4"),
        (b"x", "klingon", "unknown encoding"),
        (b"x", "zlib", "unknown encoding"),
    ],
)
def test_bad_file(read_bytes, data, encoding, cause):
    with pytest.raises(InputError, match=cause):
        read_bytes(data, encoding=encoding)


def test_missing_file_and_folder(tmp_path):
    with pytest.raises(InputError, match=r"cannot read .*absent: no such file"):
        read_file(tmp_path / "absent")
    with pytest.raises(InputError, match="it is a folder"):
        read_file(tmp_path)


def test_oversized_file(tmp_path):
    with open(tmp_path / "large", "wb") as file:
        file.truncate(MAX_SIZE + 1)
    with pytest.raises(LimitError, match="50 MB"):
        read_file(tmp_path / "large")


def test_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO("λ² = 2".encode("utf-16"))))
    assert read_file("-").texts() == ["λ^2 - 2"]


def test_plain_input_loads_nothing_heavy():
    script = (
        "import sys; from magyari.formats import as_system; as_system(['x - 1', 2]); as_system('x\\n0\\nx');"
        "print([name for name in ('sympy', 'xml', 'urllib.parse') if name in set(sys.modules) - before])"
    )
    script = "import sys, flint, pathlib; before = set(sys.modules);" + script
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "[]\n"
