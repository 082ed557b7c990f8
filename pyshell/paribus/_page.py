"""An explanation as one self-contained web page.

The tree is a flat list of rows with their levels, since browsers cannot nest elements as deep as a proof can go.
Users' text is only ever escaped into element content, and the page's policy allows no script but its own.
"""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Callable, Sequence
from hashlib import sha256
from html import escape
from importlib.resources import files

from . import _prose
from . import _tree as tree


def page(title: str, verdict: str, steps: Sequence[tree.Step], roots: Sequence[int], prose: bool = False) -> str:
    """The page has both the tree and the sentences. `prose` says which it opens with."""
    style, script = (files(__package__).joinpath(name).read_text("utf-8") for name in ("page.css", "page.js"))
    policy = f"default-src 'none'; style-src {_digest(style)}; script-src {_digest(script)}"
    rules = _view("tree", tree.informative(steps), roots, _rule_parts)
    sentences = _view("prose", *_prose.outline(steps, roots), _prose_parts)
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<title>{escape(title)}</title>
<style>{style}</style>
</head>
<body>
<h1>{escape(title)}</h1>
<p id="verdict">{escape(verdict)}</p>
<p><button id="expand">Expand all</button> <button id="collapse">Collapse all</button>
<label><input type="checkbox" id="sentences" role="switch"{" checked" * prose}> Sentences only</label></p>
{rules}
{sentences}
<script>{script}</script>
</body>
</html>
"""


def _digest(text: str) -> str:
    return f"'sha256-{b64encode(sha256(text.encode()).digest()).decode()}'"


def _view(name: str, steps: Sequence[tree.Step], roots: Sequence[int], parts: Callable[[tree.Row], list[str]]) -> str:
    rows = "\n".join(_row(name, row, parts(row)) for row in tree.rows(steps, roots))
    depth = tree.comfortable_depth(steps, roots)
    return f'<div id="{name}" data-open="{depth}" data-turn="{tree.LEVELS_A_TURN}">\n{rows}\n</div>'


def _row(view: str, row: tree.Row, parts: list[str]) -> str:
    opens = bool(row.step["children"]) and not row.repeated
    toggle = '<button class="toggle" aria-expanded="true" aria-label="Reasons"></button>' if opens else ""
    link = [f'<a href="#{view}-{row.step["id"]:d}">shown above</a>'] if row.repeated else []
    anchor = f' id="{view}-{row.step["id"]:d}"' if opens else ""
    return f'<div class="row" data-depth="{row.depth}"{anchor}>{toggle}<div>{" ".join(parts + link)}</div></div>'


def _rule_parts(row: tree.Row) -> list[str]:
    parts = [f'<span class="label {tree.tone(row.step)}">{escape(tree.label(row.step))}</span>']
    if remark := tree.remark(row.step):
        parts.append(f'<span class="remark">{escape(remark)}</span>')
    if not row.repeated and (rule := tree.rule(row.step)):
        parts.append(f'<code class="rule">{escape(rule)}</code>')
    return parts


def _prose_parts(row: tree.Row) -> list[str]:
    return [f'<span class="label {tree.tone(row.step)}">{escape(_prose.sentence(row))}</span>']
