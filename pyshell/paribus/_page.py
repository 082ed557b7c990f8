"""An explanation as one self-contained web page.

The tree is a flat list of rows with their levels, since browsers cannot nest elements as deep as a proof can go.
Users' text is only ever escaped into element content, and the page's policy allows no script but its own.
"""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Sequence
from hashlib import sha256
from html import escape
from importlib.resources import files

from . import _tree as tree


def page(title: str, verdict: str, steps: Sequence[tree.Step], roots: Sequence[int]) -> str:
    style, script = (files(__package__).joinpath(name).read_text("utf-8") for name in ("page.css", "page.js"))
    policy = f"default-src 'none'; style-src {_digest(style)}; script-src {_digest(script)}"
    rows = "\n".join(_row(row) for row in tree.rows(steps, roots))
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
<p><button id="expand">Expand all</button> <button id="collapse">Collapse all</button></p>
<div id="tree" data-open="{tree.comfortable_depth(steps, roots)}" data-turn="{tree.LEVELS_A_TURN}">
{rows}
</div>
<script>{script}</script>
</body>
</html>
"""


def _digest(text: str) -> str:
    return f"'sha256-{b64encode(sha256(text.encode()).digest()).decode()}'"


def _row(row: tree.Row) -> str:
    step = row.step
    opens = bool(step["children"]) and not row.repeated
    toggle = '<button class="toggle" aria-expanded="true" aria-label="Reasons"></button>' if opens else ""
    parts = [f'<span class="label {tree.tone(step)}">{escape(tree.label(step))}</span>']
    if remark := tree.remark(step):
        parts.append(f'<span class="remark">{escape(remark)}</span>')
    if row.repeated:
        parts.append(f'<a href="#step-{step["id"]:d}">shown above</a>')
    elif rule := tree.rule(step):
        parts.append(f'<code class="rule">{escape(rule)}</code>')
    anchor = f' id="step-{step["id"]:d}"' if opens else ""
    return f'<div class="row" data-depth="{row.depth}"{anchor}>{toggle}<div>{" ".join(parts)}</div></div>'
