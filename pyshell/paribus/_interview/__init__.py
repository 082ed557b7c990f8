"""An interview: questions about the unknowns, until the goal is settled.

state.py keeps the answers, replies.py reads what a person types, and dialogue.py is `paribus ask` and `:ask`.
"""

from .state import Interview, Question

__all__ = ["Interview", "Question"]
