"""The folders and drives that the file dialog offers."""

import ctypes
import stat
from types import SimpleNamespace
from unittest import mock

import platformdirs

from sim.app.dialogs import files, places


def test_desktop_and_documents_are_where_the_system_says(user, tmp_path, monkeypatch):
    moved = tmp_path / "OneDrive" / "Dokumente"
    moved.mkdir(parents=True)
    monkeypatch.setattr(platformdirs, "user_documents_path", lambda: moved)
    monkeypatch.setattr(platformdirs, "user_desktop_path", lambda: tmp_path / "none")
    user.press("Ctrl+Shift+S")
    assert "place Desktop" not in user.app.ui.regions
    user.click("place Documents")
    user.type("here")
    assert (moved / "here.yaml").exists()


def test_windows_lists_its_drive_letters(monkeypatch):
    kernel = SimpleNamespace(GetLogicalDrives=lambda: 0b10100 | 1 << 25)
    monkeypatch.setattr(ctypes, "windll", SimpleNamespace(kernel32=kernel), raising=False)
    drives = [place.label for place in places.places() if place.icon == "hard-drive"]
    assert drives == ["C:\\", "E:\\", "Z:\\"]


def test_other_systems_list_what_is_mounted(user, tmp_path, monkeypatch):
    stick = tmp_path / "Volumes" / "STICK"
    stick.mkdir(parents=True)
    monkeypatch.delattr(ctypes, "windll", raising=False)
    monkeypatch.setattr(places, "_MOUNTS", (str(stick.parent), str(tmp_path / "none")))
    user.press("Ctrl+O")
    user.click("place STICK")
    assert user.dialog.folder == stick


def test_what_windows_marks_as_hidden_is_not_listed():
    def hidden(marks):
        entry = mock.Mock(**{"stat.return_value.st_file_attributes": marks})
        entry.name = "My Documents"
        return files._is_hidden(entry)

    assert hidden(stat.FILE_ATTRIBUTE_HIDDEN | stat.FILE_ATTRIBUTE_DIRECTORY)
    assert not hidden(stat.FILE_ATTRIBUTE_DIRECTORY)
