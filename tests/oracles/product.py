"""Puts a question to the product, in process, and gives its answer the shape of the JSON."""

import sys
import tempfile
import warnings
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from pathlib import Path
from typing import Any
from unittest.mock import patch

from paribus import ExtensionClass, KnowledgeBase, Model, WorldView
from paribus._cli import main
from paribus._options import WARNING_KINDS
from reference.questions import Answer, Question

# Far above what any of these programs needs: it turns a hang into a failure that can be shrunk.
SECONDS = 20
LISTS = {Model: "models", WorldView: "world_views", ExtensionClass: "classes"}


def loaded(source: str, suffix: str = ".lp", engine: str | None = None) -> KnowledgeBase:
    if suffix == ".lp":
        return KnowledgeBase.from_text(source, time_limit=SECONDS, engine=engine, no_warn=WARNING_KINDS)
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        # The notes on skipped Prolog directives.
        warnings.simplefilter("ignore")
        path = Path(folder, "program" + suffix)
        path.write_text(source, encoding="utf-8")
        return KnowledgeBase.from_files(path, time_limit=SECONDS, engine=engine, no_warn=WARNING_KINDS)


def command_line(*words: str) -> int:
    with patch.object(sys, "argv", ["paribus", *words]):
        return main()


def plain(value: Any) -> Any:
    if is_dataclass(value):
        return {field.name: plain(getattr(value, field.name)) for field in fields(value)}
    if isinstance(value, Mapping):
        return dict(value)
    return [plain(item) for item in value] if isinstance(value, tuple) else value


def ask(kb: KnowledgeBase, question: Question) -> Answer:
    options = question.options()
    if question.command == "query":
        return plain(kb.query(question.subject, **options))
    if question.command == "check":
        return plain(kb.check(question.subject))
    if question.command == "abduce":
        return {"explanations": [list(each.hypotheses) for each in kb.abduce(question.subject, **options)]}
    results = kb.models(**options)
    answer: Answer = {"status": results.status}
    for result in results:
        answer.setdefault(LISTS[type(result)], []).append(plain(result))
    return answer
