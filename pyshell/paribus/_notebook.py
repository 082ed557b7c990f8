"""Results as HTML for a notebook. All text is escaped, and there is no script."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape
from typing import Any

from . import _reasons as reasons
from . import _render as render
from . import _results as results
from . import _tree as tree
from ._errors import place
from ._listing import KINDS
from ._output import Output

Json = dict[str, Any]

_MOST_ROWS = 50
_MOST_LINES = 200
_LEFT = ' style="text-align: left"'
_LISTS = {
    results.Model: "models",
    results.WorldView: "world_views",
    results.ExtensionClass: "classes",
    results.Explanation: "explanations",
}


def result_html(result: Any) -> str | None:
    """None where the plain `repr` will do."""
    plain, out = result.to_dict(), Output(colour=False)
    if isinstance(result, results.WhyResult):
        return _why(plain)
    if isinstance(result, results.QueryResult):
        return _answer(plain, out) + _hints(plain)
    if isinstance(result, results.CheckResult):
        return _lines(render.verdict(out, plain, {}))
    if isinstance(result, results.RunResult):
        return _outcomes(plain["results"], out)
    if isinstance(result, results.Outcome):
        return _outcomes([plain], out)
    if type(result) in _LISTS:
        title, *rest = KINDS[_LISTS[type(result)]].lines(out, [plain], 1, True)
        return _lines([title.replace(" 1", "", 1), *rest])
    return None


def listing_html(head: Json, items: Sequence[Json], first: int, more: bool) -> str:
    kind = KINDS[head["lists"]]
    lines = kind.lines(Output(colour=False), items, first, first == 1 and not more) if items else []
    if more:
        ending = "There are more."
    elif head["status"] != "consistent" and not items:
        ending = f"No model: the program is {head['status']}."
    else:
        ending = render.count(len(items), kind.noun) + (" left." if first > 1 else ".")
    return _lines(lines) + _paragraph(ending) + _hints(head)


def _answer(result: Json, out: Output) -> str:
    if result["status"] != "consistent":
        return _paragraph(f"No model: the program is {result['status']}.")
    if result.get("conditions") or result.get("missing"):
        return _lines(render.answer(out, result, {}))
    if not result.get("bindings") or not result["bindings"][0]:
        return _paragraph(" ".join(render.answer(out, result, {})))
    names = sorted(result["bindings"][0])
    return _table(names, [[row[name] for name in names] for row in result["bindings"]], "answer")


def _outcomes(items: Sequence[Json], out: Output) -> str:
    """The failures come first, as the table may be cut short."""
    failed_first = sorted(items, key=lambda item: item.get("passed") is not False)
    return _table(["", "question", "result", "where"], [_outcome_row(item, out) for item in failed_first], "result")


def _outcome_row(item: Json, out: Output) -> list[str]:
    where = place(item.get("file"), item.get("line")).removesuffix(": ")
    if "expected" not in item:
        found = render.answer(out, item, {}) if item["status"] == "consistent" else ["no answer"]
        return ["", f"?- {item['goal']}.", "\n".join(found[:_MOST_ROWS]), where]
    found = [item["answer"]] if item["passed"] else render.failure({**item, "file": None, "line": None})
    return ["ok" if item["passed"] else "FAILED", f"#expect {render.expectation(item)}.", "\n".join(found), where]


def _why(result: Json) -> str:
    return _lines(reasons.text(result, tree.comfortable_depth(result["steps"], result["roots"])).splitlines())


def _table(names: Sequence[str], rows: Sequence[Sequence[str]], noun: str) -> str:
    body = "".join(_row("td", row) for row in rows[:_MOST_ROWS])
    cut = f"The first {_MOST_ROWS} of " if len(rows) > _MOST_ROWS else ""
    table = f"<table><thead>{_row('th', names)}</thead><tbody>{body}</tbody></table>"
    return table + _paragraph(f"{cut}{render.count(len(rows), noun)}.")


def _row(tag: str, cells: Iterable[str]) -> str:
    texts = (_text(cell).replace("\n", "<br>") for cell in cells)
    return f"<tr>{''.join(f'<{tag}{_LEFT}>{text}</{tag}>' for text in texts)}</tr>"


def _lines(lines: Sequence[str]) -> str:
    rest = [f"... and {render.count(len(lines) - _MOST_LINES, 'more line')}"] if len(lines) > _MOST_LINES else []
    text = "\n".join([*lines[:_MOST_LINES], *rest])
    return f"<pre>{escape(text)}</pre>" if text else ""


def _hints(result: Json) -> str:
    return "".join(_paragraph(f"hint: {hint}") for hint in result.get("hints", ()))


def _paragraph(text: str) -> str:
    return f"<p>{_text(text)}</p>"


def _text(text: str) -> str:
    """A notebook would take what stands between two dollar signs in one element for mathematics."""
    return escape(text).replace("$", "<span>$</span>")
