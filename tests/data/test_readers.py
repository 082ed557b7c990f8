"""One small table as people save it. Each form gives the clean file's facts, or a message that names the cause."""

import json
import random
import sqlite3
import zipfile
from contextlib import closing
from datetime import date, datetime, timedelta
from decimal import Decimal
from fractions import Fraction

import pytest
from paribus import InputError, KnowledgeBase, Text

RULES = """\
#input born(person: name, born: date) from people.
#input savings(person: name, net_savings: decimal) from people.
#input children(person: name, children: integer) from people.
#input student(person: name, student: boolean) from people.
"""
CLEAN = """\
person,born,net_savings,children,student
Zoë,1990-01-25,1234.5,2,true
007,2001-04-03,-0.25,0,false
Mary-Jane,,16000,,
"""
FACTS = {
    "born('Zoë',date(1990,1,25))", "savings('Zoë',1234.5)", "children('Zoë',2)", "student('Zoë')",
    "born('007',date(2001,4,3))", "savings('007',-0.25)", "children('007',0)", "-student('007')",
    "savings('Mary-Jane',16000)",
}  # fmt: skip
HEADER = ["person", "born", "net_savings", "children", "student"]
TYPED = [
    ["Zoë", date(1990, 1, 25), 1234.5, 2, True],
    ["007", date(2001, 4, 3), -0.25, 0, False],
    ["Mary-Jane", None, 16000, None, None],
]


def changed(*pairs, text=CLEAN):
    for old, new in pairs:
        assert old in text
        text = text.replace(old, new)
    return text


def dates(first, second):
    return changed(("1990-01-25", first), ("2001-04-03", second))


SEMICOLONS = changed((",", ";"), (".", ","))
SAME = {
    "clean": CLEAN.encode(),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-be"),
    "utf-32": CLEAN.encode("utf-32"),
    "unicode text": changed((",", "\t"), ("\n", "\r\n")).encode("utf-16"),
    "separate accent": changed(("ë", "e\u0308")),
    "windows line ends": changed(("\n", "\r\n")),
    "doubled line ends": changed(("\n", "\r\r\n")),
    "old mac line ends": changed(("\n", "\r")),
    "dos end": CLEAN + "\x1a",
    "no last line end": CLEAN.rstrip(),
    "tabs": changed((",", "\t")),
    "bars": changed((",", "|")),
    "decimal commas": SEMICOLONS,
    "thousands points": changed(("1234,5", "1.234,5"), ("16000", "16.000"), text=SEMICOLONS),
    "thousands spaces": changed(("1234,5", "1\u00a0234,5"), ("16000", "16\u202f000"), text=SEMICOLONS),
    "thousands commas": changed(("1234.5", '"1,234.50"'), ("16000", '"16,000"')),
    "currency": changed(("1234.5", '"£1,234.50"'), ("-0.25", "-£0.25")),
    "accountant": changed(("-0.25", "(0.25)")),
    "minus after": changed(("-0.25", "0.25-")),
    "typographic minus": changed(("-0.25", "\u22120.25")),
    "exponent": changed(("16000", "1.6E+04")),
    "whole with a point": changed((",2,", ",2.0,")),
    "sep line": "sep=;\n" + SEMICOLONS,
    "title": 'People, "April" report\n\n# Exported: 2026-04-01\n' + CLEAN,
    "blank rows": changed(("true\n", "true\n\n,,,,\n  \n")) + ",,,,\n",
    "joined files": changed(("true\n", "true\n\ufeff" + ",".join(HEADER) + "\n")),
    "header words": changed(("person,born,net_savings", "PERSON , Born,Net Savings")),
    "spaces": changed((",", " , ")),
    "quotes": "\n".join(", ".join(f'"{cell}"' for cell in line.split(",")) for line in CLEAN.splitlines()),
    "space after quotes": changed(("007", '"007" '), ("true", '"true" ')),
    "other columns": "\n".join(f'x,{line},"a\nb",' for line in CLEAN.splitlines()),
    "short row": changed(("16000,,", "16000")),
    "yes and no": changed(("true", "Yes"), ("false", "N")),
    "german booleans": changed(("true", "WAHR"), ("false", "FALSCH")),
    "one and zero": changed(("true", "1"), ("false", "0")),
    "day first": dates("25/01/1990", "03/04/2001"),
    "month first": dates("1/25/1990", "4/3/2001"),
    "points": dates("25.01.1990", "3.4.2001"),
    "year first": dates("1990/01/25", "20010403"),
    "month names": dates("25-Jan-1990", '"April 3rd, 2001"'),
    "midnight": dates("1990-01-25 00:00:00", "2001-04-03T00:00:00Z"),
}
REFUSED = {
    "ambiguous date": (dates("05/01/1990", "03/04/2001"), 2, 2, "--dates dmy"),
    "both orders": (dates("25/01/1990", "01/25/1990") + "x,03/04/2001\n", 5, 2, "ambiguous"),
    "no century": (dates("25/01/90", "2001-04-03"), 2, 2, "century"),
    "no such day": (dates("1990-01-25", "2001-02-29"), 3, 2, "no such day"),
    "time of day": (dates("1990-01-25 09:30", "2001-04-03"), 2, 2, "time of day"),
    "serial date": (dates("32898", "36984"), 2, 2, "count of days"),
    "ambiguous comma": (changed(("1234.5", '"1,234"'), ("-0.25", "0")), 2, 3, "--decimal-mark"),
    "ambiguous point": (changed(("1234,5", "1.234"), ("-0,25", "0"), text=SEMICOLONS), 2, 3, "--decimal-mark"),
    "bad grouping": (changed(("1234.5", '"12,34.5"')), 2, 3, "decimal number"),
    "fraction": (changed((",2,", ",2.5,")), 2, 4, "an integer, not `2.5`"),
    "not available": (changed(("16000", "n/a")), 4, 3, "`net_savings` takes a decimal"),
    "nan": (changed(("16000", "NaN")), 4, 3, "not `NaN`"),
    "percent": (changed(("16000", "16%")), 4, 3, "not `16%`"),
    "two lines": (changed(("16000", '"16\n17"')), 4, 3, "decimal"),
    "maybe": (changed(("false", "maybe")), 3, 5, "boolean"),
    "unquoted comma": (changed(("Zoë", "Smith, Zoë")), 2, 6, "6 cells"),
    "open quote": (changed(("007", '"007')), 3, None, "never closed"),
    "stray quote": (changed(("007", '"007'), ("16000", '"16000"')), 3, None, "not closed"),
    "missing column": (changed(("born", "borne")), 1, None, "did you mean borne"),
    "column twice": (changed(("student\n", "student,born\n")), 1, 6, "twice"),
    "unknown encoding": (CLEAN.encode().replace(b"007", b"\x81"), 3, None, "UTF-8"),
    "empty": (b"\n", None, None, "empty"),
    "binary": (b"\x89PNG\r\n\0\0", None, None, "not a text file"),
    "old workbook": (b"\xd0\xcf\x11\xe0\xa1\xb1", None, None, ".xls"),
    "damaged workbook": (b"PK\3\4 and no more", None, None, "workbook"),
}


@pytest.fixture(scope="module")
def kb():
    with KnowledgeBase.from_text(RULES) as shared:
        yield shared


@pytest.fixture(scope="module")
def save(tmp_path_factory):
    """Always the same file, so that loading it replaces the last test's."""
    path = tmp_path_factory.mktemp("readers") / "people.csv"

    def save_file(content):
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save_file


def facts(kb):
    (model,) = kb.models()
    return set(model.literals)


def cited(why):
    return [(step.file, step.line) for step in why.steps]


def loaded(*data, rules=RULES, **options):
    with KnowledgeBase.from_text(rules) as kb:
        kb.load_data(*data, **options)
        return facts(kb)


@pytest.mark.parametrize("form", SAME)
def test_an_ordinary_file_gives_the_clean_facts(kb, save, form, recwarn):
    kb.load_data(save(SAME[form]))
    assert facts(kb) == FACTS
    assert not recwarn.list


@pytest.mark.parametrize("form", REFUSED)
def test_a_bad_file_is_refused_with_its_place_and_changes_nothing(kb, save, form):
    content, line, column, cause = REFUSED[form]
    kb.load_data(save(CLEAN))
    with pytest.raises(InputError) as caught:
        kb.load_data(path := save(content))
    assert (caught.value.file, caught.value.line, caught.value.column) == (str(path), line, column)
    assert cause in caught.value.message
    assert facts(kb) == FACTS


@pytest.mark.parametrize(
    ("content", "note"),
    [
        (CLEAN.encode("cp1252"), "people.csv:2: .*Windows-1252"),
        (CLEAN + "Total,,17234.25,2,\n", "people.csv:5: .*totals"),
    ],
)
def test_a_guess_is_noted(save, content, note):
    with pytest.warns(UserWarning, match=note):
        assert loaded(save(content)) == FACTS


def test_a_row_called_total_that_is_no_sum_stays(save):
    assert loaded(save(CLEAN + "total,,5,,\n")) == FACTS | {"savings(total,5)"}


def test_options_settle_what_is_ambiguous(save):
    path = save("person;born;net_savings;children;student\nann;03/04/2001;1.234;;\n")
    assert loaded(path, dates="dmy", decimal_mark=",") == {"born(ann,date(2001,4,3))", "savings(ann,1234)"}
    assert loaded(path, dates="mdy", decimal_mark=".") == {"born(ann,date(2001,3,4))", "savings(ann,1.234)"}
    with pytest.raises(InputError, match="decimal mark is `,`"):
        loaded(save(CLEAN), decimal_mark=",")
    with pytest.raises(InputError, match="no such day"):
        loaded(save(SAME["day first"]), dates="mdy")


def test_random_numbers_and_dates_are_read_exactly(tmp_path):
    draw = random.Random(14)
    rows = [(Decimal(draw.randrange(-10**12, 10**12)).scaleb(-draw.randrange(5)),
             date(1900, 1, 1) + timedelta(draw.randrange(60000))) for _ in range(300)]  # fmt: skip
    swap = str.maketrans(",.", ".,")
    for line in (
        lambda x, day: f"{x:f},{day}",
        lambda x, day: f'"{x:,f}",{day:%m/%d/%Y}',
        lambda x, day: f"{x:,f}".translate(swap) + f";{day:%d.%m.%Y}",
    ):
        text = "\n".join(line(*row) for row in rows)
        (tmp_path / "t.csv").write_text(("x;day\n" if ";" in text else "x,day\n") + text)
        with KnowledgeBase.from_text("#input t(x: decimal, day: date).", data=tmp_path / "t.csv") as kb:
            found = {(Fraction(one["X"]), one["D"]) for one in kb.query("t(X,D)").values}
        assert found == {(Fraction(x), day) for x, day in rows}


def test_cell_text_is_never_a_program_or_a_constant():
    cells = ['x\'). t(eve,"y"). %', "X", "max", "1+2", "a\\", '"', "line\nbreak", "[]", "\u202eabc", "😀", "a\0b"]
    with KnowledgeBase.from_text("#const max=5. #input t(n: name, s: text).") as kb:
        kb.load_data({"t": [{"n": cell, "s": cell} for cell in cells]})
        kb.add("#const other=1.")
        found = [(one["N"], one["S"]) for one in kb.query("t(N,S)").values]
        decided = [one.values for one in kb.decide("t(N,S)", data=[{"n": cell, "s": cell} for cell in cells], by="n")]
    assert sorted(found) == sorted((cell, Text(cell)) for cell in cells)
    assert decided == [({"N": cell, "S": Text(cell)},) for cell in cells]


def records():
    return [dict(zip(HEADER, row, strict=True)) for row in TYPED]


@pytest.mark.parametrize("name", ["people.jsonl", "people.json"])
def test_json(tmp_path, name):
    lines = [json.dumps({key.upper(): value for key, value in row.items() if value is not None}, default=str)
             for row in reversed(records())]  # fmt: skip
    (tmp_path / name).write_text("\n\n".join(lines) if name.endswith("l") else f"[{', '.join(lines)}]")
    assert loaded(tmp_path / name) == FACTS


def test_json_keeps_every_digit_and_cites_a_bad_line(write):
    rules = "#input t(x: decimal)."
    assert loaded(write("t.jsonl", '{"x": 0.10000000000000000001}'), rules=rules) == {"t(0.10000000000000000001)"}
    for bad in ('{"x": }', '{"x": NaN}', '{"x": [1]}', '{"x": true}', "7"):
        with pytest.raises(InputError, match=r"t\.jsonl:2"):
            loaded(write("t.jsonl", '{"x": 1}\n' + bad), rules=rules)


def test_sqlite_has_a_table_for_each(tmp_path):
    with closing(sqlite3.connect(path := tmp_path / "a #1?.db")) as database, database:
        database.execute(f"create table People ({', '.join(HEADER)})")
        database.executemany(
            "insert into people values (?,?,?,?,?)", [[n, b and str(b), *rest] for n, b, *rest in TYPED]
        )
        database.executescript("create table unused (x); create view rate as select 0.1 as r")
    assert loaded(path, rules=RULES + "#input rate(r: decimal).") == FACTS | {"rate(0.1)"}
    with pytest.raises(InputError, match="the file has `People`.* the inputs read `t`"):
        loaded(path, rules="#input t(x: name).")


def workbook(path, **sheets):
    from openpyxl import Workbook

    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def test_a_workbook_has_a_table_for_each_sheet(tmp_path):
    laid_out = [["Report"], [], *([None, *row] for row in [HEADER, *TYPED])]
    path = workbook(tmp_path / "all.xlsx", notes=[["Read me"]], People=laid_out, rate=[["r"], [0.1 + 0.2]])
    assert loaded(path, rules=RULES + "#input rate(r: decimal).") == FACTS | {"rate(0.3)"}
    with KnowledgeBase.from_text(RULES, data=path) as kb:
        assert (f"{path}[People]", 5) in cited(kb.why("children('007',0)"))
    assert loaded(workbook(tmp_path / "people.xlsx", notes=[["Read me"]], Sheet1=laid_out)) == FACTS


@pytest.mark.parametrize(
    ("cell", "cause"), [("=1+1", "not saved"), ("#DIV/0!", "#DIV/0!"), (datetime(2001, 4, 3), "a decimal number")]
)
def test_a_bad_cell_of_a_workbook(tmp_path, cell, cause):
    with pytest.raises(InputError, match=rf"t\.xlsx\[t\]:3:1: .*{cause}"):
        loaded(workbook(tmp_path / "t.xlsx", t=[["x"], [1], [cell]]), rules="#input t(x: decimal).")


def test_a_formula_gives_its_saved_result(tmp_path):
    draft = workbook(tmp_path / "draft.xlsx", t=[["x"], [1], ["=1+1"]])
    with zipfile.ZipFile(draft) as source, zipfile.ZipFile(tmp_path / "t.xlsx", "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(b"<v />", b"<v>2</v>").replace(b"<v></v>", b"<v>2</v>"))
    assert loaded(tmp_path / "t.xlsx", rules="#input t(x: decimal).") == {"t(1)", "t(2)"}


def test_dicts_and_frames():
    import pandas
    import polars

    assert loaded({"people": iter(records())}) == loaded(records()) == FACTS
    frame = pandas.DataFrame(records()).astype({"born": "datetime64[ns]"})
    for source in (frame, frame.set_index("person"), frame.convert_dtypes(), frame.to_dict("records")):
        assert loaded({"people": source}) == FACTS
    assert loaded(polars.DataFrame(records())) == loaded({"people": polars.LazyFrame(records())}) == FACTS
    for narrow in (pandas.DataFrame({"x": [0.1, None]}, dtype="float32"),
                   polars.DataFrame({"x": [0.1, None]}, {"x": polars.Float32})):  # fmt: skip
        assert loaded(narrow, rules="#input t(x: decimal).") == {"t(0.1)"}


def test_naming_a_table(paribus, write):
    write("rules.lp", RULES)
    write("export 1.csv", CLEAN)
    write("more.csv", ",".join(HEADER) + "\nal,,,3,\n")
    assert "TABLE=FILE" in paribus("models", "rules.lp", "--data", "export 1.csv").stderr
    assert "cannot read people.csv" in paribus("models", "rules.lp", "--data", "people.csv").stderr
    reply = paribus.json("models", "rules.lp", "--data", "people=-", "--data", "people=more.csv", stdin=CLEAN)
    assert set(reply["models"][0]["literals"]) == FACTS | {"children(al,3)"}


def test_a_proof_cites_the_row_of_a_fact(write):
    path = write("people.csv", "Title\n" + SAME["other columns"])
    with KnowledgeBase.from_text(RULES + "alone(P) :- children(P,0).", data=path) as kb:
        assert (str(path), 6) in cited(kb.why("alone('007')"))


PAY = "#input pay(person: name, amount: decimal). #input slip(number: integer) from pay.\n"
SUM = "total(T) :- T = #sum{ A,P : pay(P,A) }."


@pytest.mark.parametrize(
    ("rules", "rows", "lines"),
    [
        (PAY, "ann,5,1\nbob,5,2\nann,5.0,1\n", [4]),
        (PAY, "ann,5,1\nann,5,2\n", []),
        (PAY + SUM, "ann,5,1\nann,5,2\n", [3]),
        (PAY + SUM, "ann,5,1\nann,6,1\n", []),
    ],
)
def test_a_repeated_row_warns_until_it_is_gone(write, rules, rows, lines):
    with KnowledgeBase.from_text(rules, data=write("pay.csv", "person,amount,number\n" + rows)) as kb:
        warned = kb.query("pay(ann,5)").warnings
        assert [(one.kind, one.line) for one in warned] == [("repeated-row", line) for line in lines]
        assert all("`pay(ann,5)` again, as line 2 did" in one.message for one in warned)
        kb.load_data(write("pay.csv", "person,amount,number\n"))
        assert kb.lint() == ()


def test_a_row_that_repeats_one_of_another_file(write):
    files = [write(name, "person,amount,number\nann,5,1\n") for name in ("jan.csv", "feb.csv")]
    with (
        KnowledgeBase.from_text(PAY, data={"pay": files}) as kb,
        pytest.raises(InputError, match="feb.csv:2.*jan.csv:2"),
    ):
        kb.query("pay(ann,5)", strict=True)
