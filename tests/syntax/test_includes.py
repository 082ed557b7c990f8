"""The syntax of an included file. In a body, `;` is *or* in Prolog's syntax and *and* in clingo's."""

import pytest
from paribus import KnowledgeBase


@pytest.mark.parametrize(
    ("names", "answer"),
    [
        (["main.pl", "part.incl"], "yes"),
        (["main.pl", "part"], "yes"),
        (["main.pl", "middle.incl", "part.txt"], "yes"),
        (["main.lp", "part.pl"], "yes"),
        (["main.pl", "part.lp"], "unknown"),
        (["main.pl", "part.LP"], "unknown"),
        (["main.pl", "middle.lp", "part.incl"], "unknown"),
        (["main.lp", "part.incl"], "unknown"),
    ],
)
def test_a_file_keeps_the_syntax_of_its_includer_unless_its_suffix_names_one(names, answer, write):
    texts = [f'#include "{name}".\n' for name in names[1:]] + ["late.\nexcused :- late ; broken.\nbroken :- excused.\n"]
    main, *_ = [write(name, text) for name, text in zip(names, texts, strict=True)]
    with KnowledgeBase.from_files(main) as kb:
        assert kb.query("excused").answer == answer
