"""library(paribus) in a program that has its own libraries, operators, flags and expansions."""

import subprocess
from pathlib import Path

import pytest

LIBRARY = Path(__file__).parents[2] / "prolog"

HOSTS = {
    "libraries and operators": """
        :- use_module(library(clpfd)).
        :- use_module(library(chr)).
        :- use_module(library(apply_macros)).
        :- use_module(library(yall)).
        :- use_module(library(arithmetic)).
        :- op(900, fy, [not, rules, facts, text, none, goal]), op(700, xfx, [in, at, view]), op(200, xf, [row, all]).
        :- op(200, xfy, =), op(1150, fx, [(#), show, pred, table]), op(700, xfx, *), op(0, xfx, is), op(0, fy, \\+).
    """,
    "syntax flags": """
        :- set_prolog_flag(double_quotes, codes), set_prolog_flag(back_quotes, symbol_char).
        :- set_prolog_flag(rational_syntax, natural), set_prolog_flag(character_escapes, false).
        :- set_prolog_flag(encoding, iso_latin_1), set_prolog_flag(allow_variable_name_as_functor, true).
        :- set_prolog_flag(var_prefix, true).
    """,
    "other flags": """
        :- set_prolog_flag(prefer_rationals, true), set_prolog_flag(optimise, true).
        :- set_prolog_flag(occurs_check, error), set_prolog_flag(autoload, false), set_prolog_flag(iso, true).
    """,
    "expansions and predicates": """
        goal_expansion(memberchk(_, _), fail).
        goal_expansion(_ is _, fail).
        term_expansion((_ --> _), []).
        member(_, _) :- throw(host). last(_, _) :- throw(host). sumlist(_, _) :- throw(host).
        portray(_) :- write(host).
    """,
}

# A module with the standard syntax, whatever the host has done to `user`.
CLIENT = """\
:- module(client, []).
:- set_module(base(system)).
:- set_prolog_flag(var_prefix, false), set_prolog_flag(double_quotes, string).
:- use_module(library(paribus)).

:- begin_kb(block).
flies(X) :- bird(X), not -flies(X).
bird(polly).
#include 'part.incl'.
:- end_kb.

show(Term) :- write_canonical(Term), nl.

main :-
    forall(kb_holds(block, sings(Bird)), show(Bird)),
    kb_load(files, ['text.lp', 'terms.pl']),
    forall(kb_holds(files, size(Size)), show(Size)),
    forall(( kb_holds(files, word(Word)), string_codes(Word, Codes) ), show(Codes)),
    findall(Model, kb_model(files, Model), Models), length(Models, Count), show(Count),
    forall(kb_abduce(files, wet, Hypotheses), show(Hypotheses)),
    kb_answer(files, path(1, 3), Answer, [time_limit(60)]), show(Answer),
    kb_why(files, path(1, 3), Tree), get_dict(answer, Tree, Explained), show(Explained),
    kb_unload(files).
"""
TEXT = """\
size(7/2). size(2**3). edge(1,2). edge(2,3).
path(X,Y) :- edge(X,Y). path(X,Y) :- path(X,Z), edge(Z,Y).
1 { pick(1..3) } 1. big :- #sum{ X : pick(X) } > 1.
#abducible rain. wet :- rain.
"""


@pytest.mark.parametrize("host", HOSTS)
def test_the_library_loads_cleanly_and_answers(host, write, tmp_path):
    write("host.pl", HOSTS[host] + "\n")
    write("client.pl", CLIENT)
    write("part.incl", "sings(X) :- flies(X) ; canary(X).\ncanary(X) :- size(X).\n#defined size/1.\n")
    write("text.lp", TEXT + 'word("a").\n' + "".join(f'filler({n},"s").\n' for n in range(400)))
    write("terms.pl", 'word("à\\n").\nsize(X) :- edge(1, Y), X is Y * 10.\n')
    swipl = ["swipl", "-q", "-f", "none", "--no-packs", "-p", f"library={LIBRARY}"]
    goals = ["consult(host)", "use_module(library(paribus))", "use_module(client)", "client:main", "halt"]
    words = [word for goal in goals for word in ("-g", goal)]
    done = subprocess.run([*swipl, *words], cwd=tmp_path, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    assert done.stderr == ""
    assert done.stdout.split() == ["polly", "3", "8", "20", "[97]", "[224,10]", "6", "[rain]", "yes", "yes"]
