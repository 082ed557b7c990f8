"""Paribus answers questions about rules that have exceptions and knowledge that has gaps.

>>> from paribus import KnowledgeBase
>>> kb = KnowledgeBase.from_text("bird(polly). flies(X) :- bird(X), not -flies(X).")
>>> kb.query("flies(polly)").answer
'yes'
"""

from typing import TYPE_CHECKING

from ._errors import EngineError, InputError, LimitError, ParibusError, ParibusWarning

__all__ = [
    "CheckResult",
    "Decision",
    "EngineError",
    "Explanation",
    "ExtensionClass",
    "InputError",
    "Interview",
    "KnowledgeBase",
    "LimitError",
    "Model",
    "Outcome",
    "ParibusError",
    "ParibusWarning",
    "QueryResult",
    "Question",
    "Results",
    "RunResult",
    "Step",
    "Term",
    "Text",
    "Variable",
    "WhyResult",
    "WorldView",
]

if TYPE_CHECKING:
    from ._api import KnowledgeBase
    from ._decide import Decision
    from ._interview import Interview, Question
    from ._results import (
        CheckResult,
        Explanation,
        ExtensionClass,
        Model,
        Outcome,
        QueryResult,
        RunResult,
        Step,
        WhyResult,
        WorldView,
    )
    from ._streams import Results
    from ._values import Term, Text, Variable
else:
    _HOMES = {"Decision": "._decide", "Interview": "._interview", "Question": "._interview", "Variable": "._values"}
    _HOMES |= {"KnowledgeBase": "._api", "Results": "._streams", "Term": "._values", "Text": "._values"}

    def __getattr__(name: str) -> object:
        # The command line has no use for the API, and would pay to import dataclasses.
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from importlib import import_module

        return getattr(import_module(_HOMES.get(name, "._results"), __name__), name)

    def __dir__() -> list[str]:
        return __all__
