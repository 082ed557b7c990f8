"""The layout of the Prolog sources: which way imports go, the two single entrances, records and PlDoc."""

import os
import re
from pathlib import Path

import pytest

SOURCES = Path(__file__).parents[1] / "prolog" / "paribus"
MAY_IMPORT = {
    "common": set(),
    "syntax": {"common"},
    "kb": {"common", "syntax"},
    "ground": {"common", "syntax", "kb"},
    "linear": {"common", "kb"},
    "unknowns": {"common", "syntax", "kb", "ground", "linear"},
    "solve": {"common"},
    "search": {"common", "kb", "solve"},
    "semantics": {"common", "syntax", "kb", "search"},
    "questions": {"common", "syntax", "kb", "ground", "linear", "unknowns", "search", "semantics"},
    "doors": {"common", "syntax", "kb", "ground", "solve", "questions"},
}
ENTRANCES = {"ground": "ground/ground", "solve": "solve/solver"}
RECORDS = {"row": 3, "part": 5, "info": 6, "session": 3}

FILES = {
    path.relative_to(SOURCES).with_suffix("").as_posix(): path.read_text(encoding="utf-8")
    for path in sorted(SOURCES.rglob("*.pl"))
}
HEADER = re.compile(r":- module\((\w+),\s*\[(.*?)\]\s*\)\.", re.S)
FILE_OF_MODULE = {header[1]: name for name, text in FILES.items() if (header := HEADER.search(text))}


def code(text):
    return re.sub(r"(?m)^\s*%.*", "", re.sub(r"(?s)/\*\*.*?\*/", "", text))


def folder(name):
    return name.split("/")[0]


def used_files(name, text):
    """Those that it loads, and those whose modules it names in a goal."""
    for spec in re.findall(r"\b(?:use_module|autoload|reexport)\(('[^']*'|[a-z][\w/]*(?=[,)]))", code(text)):
        yield os.path.normpath(os.path.join(os.path.dirname(name), spec.strip("'")))
    yield from (FILE_OF_MODULE[module] for module in re.findall(r"\b(\w+):", code(text)) if module in FILE_OF_MODULE)


def trespasses(name, text):
    for used in sorted(set(used_files(name, text))):
        if folder(used) != folder(name) and (
            folder(used) not in MAY_IMPORT[folder(name)] or ENTRANCES.get(folder(used), used) != used
        ):
            yield f"{name} uses {used}"


def arity(text, start):
    """Of the compound whose arguments begin at `start`."""
    depth, count = 0, 1
    for character in text[start:]:
        depth += (character in "([{") - (character in ")]}")
        if depth < 0:
            break
        count += character == "," and depth == 0
    return count


def positional_records(name, text):
    text = code(text)
    for found in re.finditer(rf"(?<![\w:])({'|'.join(RECORDS)})\(", text):
        if arity(text, found.end()) == RECORDS[found[1]]:
            yield f"{name}: {text[found.start() :].splitlines()[0]}"


def undocumented(name, text):
    exports = re.findall(r"(?m)(?:^|[,\s])([a-z]\w*)//?\d+", re.sub(r"%.*", "", HEADER.search(text)[2]))
    described = "".join(re.findall(r"(?m)((?:^%!.*\n)+)%\n% +\S", text))
    return [f"{name}: {export}" for export in exports if not re.search(rf"%! +{export}\b", described)]


def faults(find, names=FILES):
    return [fault for name in names for fault in find(name, FILES[name])]


def test_imports_go_down_and_through_the_entrances():
    assert {folder(name) for name in FILES} == set(MAY_IMPORT)
    assert faults(trespasses) == []


@pytest.mark.parametrize(
    "name, line",
    [
        ("kb/store", ":- use_module('../ground/ground', [with_view/5])."),
        ("questions/query", ":- use_module('../ground/slice', [])."),
        ("search/session", ":- autoload('../solve/native', [])."),
        ("search/session", "close :- paribus_bridge:serve(_, _)."),
    ],
)
def test_a_trespass_is_seen(name, line):
    assert len(list(trespasses(name, line))) == 1


def test_each_paper_has_one_module():
    papers = {name.split("/")[1] for name in FILES if folder(name) == "semantics"} - {"messages"}
    assert papers == {"abduction", "alternating", "assumptions", "default_logic", "world_views"}


def test_shared_records_are_used_by_the_names_of_their_fields():
    assert list(positional_records("example", "p(row(_, f(A, B), _)) :- row(R, [id(A), head(B)]).")) != []
    users = [name for name in FILES if folder(name) not in ("syntax", "solve") and name != "common/records"]
    assert faults(positional_records, users) == []


def test_each_export_has_its_modes_and_says_what_it_is_for():
    assert undocumented("example", ":- module(m, [p/1]).\n%!  p(+X) is det.\n\np(_).") == ["example: p"]
    assert faults(undocumented) == []


def test_no_source_tests_with_rational():
    """SWI-Prolog 9.0.4 can collect the argument of rational/1 before the test."""
    assert [name for name, text in FILES.items() if re.search(r"(?<![\w:])rational\(\w+\)", code(text))] == []
