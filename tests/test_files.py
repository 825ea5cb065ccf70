import errno
import os
import sys

import pytest

from sim.errors import InputError
from sim.files import atomic_write, check_writable

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX links, modes and pipes")


@pytest.fixture
def earlier(tmp_path):
    path = tmp_path / "work.yaml"
    path.write_text("earlier")
    return path


def is_untouched(path):
    return path.read_text() == "earlier" and list(path.parent.iterdir()) == [path]


def test_the_file_changes_only_when_the_block_ends(earlier):
    with atomic_write(earlier) as temporary:
        temporary.write_text("later")
        assert (earlier.read_text(), temporary.suffix) == ("earlier", ".yaml")
    assert (earlier.read_text(), temporary.exists()) == ("later", False)


def test_ctrl_c_leaves_the_earlier_file(earlier):
    with pytest.raises(KeyboardInterrupt), atomic_write(earlier) as temporary:
        temporary.write_text("hal")
        raise KeyboardInterrupt
    assert is_untouched(earlier)


def test_a_full_disk_is_named_and_leaves_the_earlier_file(earlier, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with (
        pytest.raises(InputError, match=r"work\.yaml: no space left"),
        atomic_write(earlier) as new,
    ):
        new.write_text("later")
    assert is_untouched(earlier)


@posix
@pytest.mark.skipif(getattr(os, "geteuid", int)() == 0, reason="root may write anywhere")
def test_an_unwritable_folder_is_named(earlier):
    earlier.parent.chmod(0o500)
    with pytest.raises(InputError, match="permission denied"):
        check_writable(earlier)
    earlier.parent.chmod(0o700)
    assert is_untouched(earlier)


@pytest.mark.parametrize(("name", "words"), [("nowhere/a.npz", "no folder"), ("", "is a folder")])
def test_a_place_that_cannot_hold_a_file_is_refused(tmp_path, name, words):
    with pytest.raises(InputError, match=words):
        check_writable(tmp_path / name)


@posix
def test_a_link_and_the_permissions_are_kept(earlier):
    link = earlier.with_name("link.yaml")
    link.symlink_to(earlier)
    earlier.chmod(0o640)
    with atomic_write(link) as temporary:
        temporary.write_text("later")
    assert link.is_symlink()
    assert (earlier.read_text(), earlier.stat().st_mode & 0o777) == ("later", 0o640)


@posix
def test_a_device_or_pipe_is_never_replaced(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with pytest.raises(InputError, match="not an ordinary file"):
        check_writable(tmp_path / "pipe")
