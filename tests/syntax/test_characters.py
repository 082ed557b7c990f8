"""Every character of the Basic Multilingual Plane, wherever a program or a goal may have any."""

import re
import unicodedata

import pytest
from paribus import InputError, KnowledgeBase

PLANE = [chr(code) for code in range(1, 0x10000) if not 0xD800 <= code <= 0xDFFF]
BATCHES = ["".join(PLANE[start : start + 64]) for start in range(0, len(PLANE), 64)]
SUFFIXES = [".lp", ".pl"]


def quoted(text):
    return '"' + re.sub(r'(["\\])', r"\\\1", text).replace("\n", r"\n").replace("\r", r"\r") + '"'


def escaped(text):
    return '"' + "".join(f"\\u{ord(character):04x}" for character in text) + '"'


def texts(kb):
    return {int(binding["N"]): binding["S"] for binding in kb.query("text(N,S)").bindings}


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_comments(suffix, write):
    lines = [re.sub("[\n\r]", "", batch) for batch in BATCHES]
    program = "".join(f"% {line}\nline({n}) :- % {line}\n true.\n" for n, line in enumerate(lines))
    with KnowledgeBase.from_files(write("comments" + suffix, "true.\n" * (suffix == ".lp") + program)) as kb:
        assert len(kb.query("line(N)").bindings) == len(BATCHES)


# Plain facts have a reader of their own.
@pytest.mark.parametrize(("spelling", "body"), [(quoted, ""), (quoted, " :- on"), (escaped, "")])
@pytest.mark.parametrize("suffix", SUFFIXES)
def test_strings(suffix, spelling, body, write):
    program = "".join(f"text({n},{spelling(batch)}){body}.\n" for n, batch in enumerate(BATCHES))
    with KnowledgeBase.from_files(write("strings" + suffix, "on.\n" + program)) as kb:
        assert texts(kb) == dict(enumerate(map(quoted, BATCHES)))


def test_goals_and_added_text():
    with KnowledgeBase.from_text("") as kb:
        kb.add("".join(f"text({n},{quoted(batch)}).\n" for n, batch in enumerate(BATCHES)))
        for start in range(0, len(BATCHES), 32):
            goal = ", ".join(f"text({n},{quoted(BATCHES[n])})" for n in range(start, min(start + 32, len(BATCHES))))
            assert kb.query(goal).answer == "yes"


# A text within Latin-1 is stored, and searched, in another way than a wider one.
@pytest.mark.parametrize("suffix", SUFFIXES)
def test_latin_1_alone(suffix, write):
    characters = PLANE[:255]
    program = "".join(f"text({n},{quoted(one)}) :- on. % {one.strip()}\n" for n, one in enumerate(characters))
    with KnowledgeBase.from_files(write("latin" + suffix, "on.\nvoilà('à').\n" + program)) as kb:
        assert texts(kb) == dict(enumerate(map(quoted, characters)))
        assert kb.query('voilà(à), text(223,"à")').answer == "yes"


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_quoted_names(suffix, write):
    # Alone, as an accent would join the letter before it.
    stable = [one for one in PLANE[31:] if unicodedata.is_normalized("NFC", one) and not unicodedata.combining(one)]
    names = [" " + " ".join(stable[start : start + 64]) for start in range(0, len(stable), 64)]
    names = ["'" + re.sub(r"(['\\])", r"\\\1", name) + "'" for name in names]
    program = "".join(f"text({n},{name}).\n" for n, name in enumerate(names))
    with KnowledgeBase.from_files(write("names" + suffix, program)) as kb:
        assert texts(kb) == dict(enumerate(names))


def test_escapes_beyond_the_plane():
    with KnowledgeBase.from_text(r'text(1,"\ud83d\ude00"). text(2,"\U0001F600").') as kb:
        assert texts(kb) == {1: '"😀"', 2: '"😀"'}


@pytest.mark.parametrize("escape", [r"\u12", r"\u12g4", r"\u0000", r"\ud83d", r"\ude00", r"\U00110000", r"\u"])
def test_an_escape_that_names_no_character(escape):
    with pytest.raises(InputError, match="names no character") as refusal:
        KnowledgeBase.from_text(f'p("a{escape}").')
    assert refusal.value.column == 5


@pytest.mark.parametrize("text", ["p. % \0", "p. % à \0", "p. % Ω \0"])
def test_a_zero_byte_is_still_refused(text, write):
    with pytest.raises(InputError, match="not a text file"):
        KnowledgeBase.from_files(write("binary.lp", text))
