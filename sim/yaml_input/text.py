"""The decoding of a file into text that a YAML parser takes, with its line numbers unchanged."""

from __future__ import annotations

import codecs
import locale
import re

from sim.errors import InputError
from sim.files import StrPath, read_at_most

MAX_BYTES = 4_000_000

_MARKS = (  # UTF-32 first: its little-endian mark begins with UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ud800-\udfff\ufffe\uffff]")
_PASTED_INDENT = re.compile("^[ \t]*[\xa0\u2002\u2003\u202f][ \t\xa0\u2002\u2003\u202f]*", re.M)
_PASTED_SPACE = re.compile("(?<=[:,-])[\xa0\u202f]")
_FENCE = re.compile(r"^```\w* *$", re.M)  # copied along with an example
_JSON_COMMENT = re.compile(r"^[ \t]*//.*$", re.M)


def read_bytes(path: StrPath) -> bytes:
    """Read a file, but no more of it than it takes to see that it is too large."""
    return read_at_most(path, MAX_BYTES + 1)


def decode(data: bytes | str, source: str) -> tuple[str, list[str]]:
    """Return a file's text, and a warning if its encoding had to be guessed."""
    if len(data) > MAX_BYTES:
        raise InputError(
            f"{source}: the file is over the limit of {MAX_BYTES // 10**6} MB. "
            "Is it the right file?"
        )
    text, warnings = (data, []) if isinstance(data, str) else _decode_bytes(data, source)
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    text = text.replace("\ufeff", "").rstrip("\x1a")  # DOS ends a file with Ctrl-Z
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise InputError(
            f"{source}, line {line}: this is not plain text (character {ord(control[0]):#04x}). "
            "Is it the right file? If so, save it as plain text in UTF-8."
        )
    if not text.isascii():  # web pages put no-break spaces where YAML needs ordinary ones
        text = _PASTED_INDENT.sub(lambda indent: re.sub("[^\t]", " ", indent[0]), text)
        text = _PASTED_SPACE.sub(" ", text)
    text = _FENCE.sub("", text)
    is_json = text.lstrip().startswith(("{", "//"))
    return _JSON_COMMENT.sub("", text) if is_json else text, warnings


def _decode_bytes(data: bytes, source: str) -> tuple[str, list[str]]:
    marked = _marked_encoding(data)
    try:
        return data.decode(marked or "utf-8"), []
    except UnicodeDecodeError as error:
        if marked:
            line = data[: error.start].decode(marked, "replace").count("\n") + 1
            raise InputError(
                f"{source}, line {line}: the text is damaged or cut off. "
                "Open it in an editor, and save it as UTF-8."
            ) from None
    guess = _likeliest_encoding(data)
    warning = (
        f"{source} is not valid UTF-8, and was read as {guess}. "
        "If some letters look wrong, save it as UTF-8."
    )
    return data.decode(guess, "replace"), [warning]


def _likeliest_encoding(data: bytes) -> str:
    """Guess between UTF-8 with a stray byte and a code page: this system's, or Western Europe's."""
    text = data.decode("utf-8", "replace")
    accented = len(text) - len(text.encode("ascii", "ignore"))
    if accented > 2 * text.count("\ufffd"):
        return "utf-8"
    return locale.getencoding() if locale.getencoding().startswith("cp") else "cp1252"


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if len(data) >= 2 and data[:2].count(0) == 1:  # YAML's own rule for UTF-16 with no mark
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return None
