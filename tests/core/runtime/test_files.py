import errno
import os
from pathlib import Path

import pytest

from magyari import InputError, LimitError
from magyari.runtime.files import prepare_folder, write_atomically


def test_a_full_disk_leaves_the_old_content(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "")

    write_atomically(tmp_path / "file", "old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(LimitError, match="no space left"):
        write_atomically(tmp_path / "file", "new")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_link_is_followed(tmp_path):
    (tmp_path / "link").symlink_to("file")
    write_atomically(tmp_path / "link", "λ")
    assert (tmp_path / "file").read_bytes() == "λ".encode()


def test_only_abandoned_drafts_are_cleared(tmp_path):
    for name in (".magyari-old.part", ".magyari-new.part", "mine.part"):
        (tmp_path / name).touch()
        if "new" not in name:
            os.utime(tmp_path / name, (0, 0))
    prepare_folder(tmp_path)
    assert sorted(os.listdir(tmp_path)) == [".magyari-new.part", "mine.part"]


def test_a_read_only_folder(tmp_path, monkeypatch):
    def refuse(*arguments):  # permission bits do not stop root
        raise OSError(errno.EROFS, "")

    monkeypatch.setattr(Path, "write_bytes", refuse)
    with pytest.raises(InputError, match="read-only file system"):
        prepare_folder(tmp_path)
