"""What people type in an interview, and the values that it gives."""

from datetime import date
from decimal import Decimal
from fractions import Fraction

import pytest
from paribus import InputError
from paribus._interview.replies import choices, read_choice, read_value
from paribus._tables.cells import Style


@pytest.mark.parametrize(
    ("kind", "typed", "value", "printed"),
    [
        *(("truth", word, True, "") for word in ("y", " YES. ", "Yeah!", "true", "'yes'", True)),
        *(("truth", word, False, "") for word in ("N", "nope", "False", False)),
        *(("decimal", word, 6000, "6000") for word in ("6000", "£6,000", "6 000", "6k", "6000.", "６０００", 6000.0)),
        *(("decimal", word, Decimal("5999.9"), "5999.9") for word in ("$5,999.90", "5.999,90 €", "5999,9")),
        ("decimal", "-.05", Decimal("-0.05"), "-0.05"),
        ("decimal", "1/3", Fraction(1, 3), "1r3"),
        ("decimal", "1" * 40 + ".5", Decimal("1" * 40 + ".5"), "1" * 40 + ".5"),
        *(("integer", word, 0, "0") for word in ("0", "None", "zero", "0.0")),
        ("integer", "Two", 2, "2"),
        *(
            ("date", word, date(1959, 12, 31), "date(1959,12,31)")
            for word in ("1959-12-31", "31/12/1959", "12/31/1959", "31st of Dec 1959", "date(1959, 12, 31)")
        ),
    ],
)
def test_a_careless_value_is_understood(kind, typed, value, printed):
    assert read_value(kind, typed, Style())[:2] == (value, printed)


@pytest.mark.parametrize(
    ("kind", "typed", "complaint"),
    [
        ("truth", "maybe", "is not yes or no"),
        ("truth", "not sure at all", "is not yes or no"),
        ("integer", "2.5", "is not a whole number"),
        ("integer", True, "is not a whole number"),
        *(("decimal", word, "is not a number") for word in ("", "k", "1/0", "1+1", "5). evil. p(5", "1,2,3", None)),
        ("decimal", "9" * 5000, r"9\.\.\.` is not a number"),
        ("date", "2023-02-29", "no such day"),
        ("date", "03/04/2001", "the day or the month may come first, so write it as"),
        ("date", "3/4/01", "no century"),
    ],
)
def test_a_bad_value_is_refused(kind, typed, complaint):
    with pytest.raises(InputError, match=complaint):
        read_value(kind, typed, Style())


def test_the_options_for_tables_settle_what_is_ambiguous():
    assert read_value("date", "03/04/2001", Style(dates="mdy")).value == date(2001, 3, 4)
    assert read_value("decimal", "6,000", Style(decimal_mark=",")).value == 6


def test_a_choice_by_its_name_its_start_or_its_place():
    options = choices(["owner", "private_tenant", "'Public Tenant'", '"lodger"'])
    typed = ["OWNER.", "private tenant", "pub", "public-tenant", "4", "l"]
    assert [options.index(read_choice(options, text, Style())) for text in typed] == [0, 1, 2, 2, 3, 3]
    for text, complaint in (("p", "could be"), ("onwer", "did you mean owner"), ("5", "is not owner"), ("", "is not")):
        with pytest.raises(InputError, match=complaint):
            read_choice(options, text, Style())


def test_among_numbers_a_number_is_never_a_place():
    options = choices(["10", "2.5", "1", "more"])
    assert [read_choice(options, text, Style()).printed for text in ("1", "2,50", "ten")] == ["1", "2.5", "10"]
    with pytest.raises(InputError):
        read_choice(options, "2", Style())
