import codecs

import pytest

from sim.errors import InputError
from sim.yaml_input import YamlFile


def value_of(text):
    return YamlFile(f"value: {text}", "file").fields(1, "format", "value")["value"]


def refusal(data, *keys):
    with pytest.raises(InputError) as raised:
        document = YamlFile(data, "file")
        document.fields(1, "format", *keys)
        document.raise_faults()
    return str(raised.value)


@pytest.mark.parametrize(
    ("typed", "number"),
    [
        *[("1e2", 100), ("1E+2", 100), (".5", 0.5), ("-.5", -0.5), ("5.", 5), ("+3", 3)],
        *[("010", 10), ("08", 8), ("'2.5'", 2.5), ('" 7 "', 7), ("−4", -4), ("“6”", 6)],
    ],
)
def test_numbers_mean_what_they_say(typed, number):
    assert value_of(typed).number() == number


@pytest.mark.parametrize("typed", ["1:30", "0x10", "1_0", "no", "2024-13-45", "1e999", "[1]", "٣"])
def test_what_yaml_would_make_a_number_of_is_refused(typed):
    value = value_of(typed)
    value.number()
    with pytest.raises(InputError, match="file, line 1: value is"):
        value.document.raise_faults()


def test_a_thousands_comma_gets_both_readings():
    value = value_of("1,250")
    value.number()
    with pytest.raises(InputError, match=r"1\.250.* or 1250"):
        value.document.raise_faults()


def test_a_long_integer_keeps_every_digit():
    assert value_of("9007199254740993").integer() == 9007199254740993


@pytest.mark.parametrize("typed", ["no", "1e3", "2024-13-45", "010", "Rock (1, 2)"])
def test_a_text_stays_as_typed(typed):
    assert value_of(typed).text() == typed


def test_two_slashes_are_a_comment_only_in_json():
    assert value_of("|-\n  // kept").text() == "// kept"


def test_choices_ignore_case():
    assert value_of("Robot View").choice(["trails", "robot-view"]) == "robot-view"


def test_a_wrong_choice_gets_a_suggestion():
    value = value_of("trials")
    value.choice(["links", "trails"])
    with pytest.raises(InputError, match="Did you mean 'trails'"):
        value.document.raise_faults()


def test_aliases_and_merges_are_read():
    text = "a: &base {x: 1, y: 2}\nb: {<<: *base, y: 3}"
    merged = YamlFile(text, "file").fields(1, "format", "a", "b")["b"].fields("x", "y")
    assert (merged["x"].number(), merged["y"].number()) == (1, 3)


def test_a_guessed_encoding_is_warned_of():
    document = YamlFile("value: é à".encode("cp1252"), "file")
    assert "UTF-8" in document.warnings[0]


def test_one_stray_byte_leaves_the_other_letters_alone():
    document = YamlFile("value: é à ô # ".encode() + b"\x92", "file")
    assert document.fields(1, "format", "value")["value"].text() == "é à ô"


LAUGHS = "a0: &a0 [1, 1]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(30))

REFUSED = {
    "size": ("#" * 4_000_001, "limit of 4 MB"),
    "values": ("a: [" + "1," * 175_001 + "]", "limit of 175,000 values"),
    "depth": ("a: " + "[" * 40 + "]" * 40, "limit of 32"),
    "great depth": ("a: " + "[" * 100_000, "32"),
    "aliases": (LAUGHS, "aliases expanded"),
    "aliased points": ("a: [&p '" + "(1, 2) " * 999 + "'" + ", *p" * 999 + "]", "aliases expanded"),
    "circular alias": ("a: &a [*a]", "line 1: *a needs"),
    "python tag": ("\na: !!python/object/apply:os.getcwd []", "line 2: YAML tags"),
    "two documents": ("a: 1\n---\na: 2", "line 3: a second document"),
    "binary": (b"a: 1\n\x89PNG\x00\x01", "line 2: this is not plain text"),
    "cut-off UTF-16": (codecs.BOM_UTF16_LE + b"a\x00:", "cut off"),
    "open bracket": ("a: 1\nb: [1, 2\n\n\nc: 3", "line 2: this is not valid YAML"),
    "many faults": ("".join(f"k{n}: 1\n" for n in range(999)), "stopped after 200 faults"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_refusals_name_the_cause(case):
    data, words = REFUSED[case]
    assert words in refusal(data, "a", "b")
