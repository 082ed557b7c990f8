:- module(paribus_formula_words, [formula_words/5, rule_words/3]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../../kb/literals', [literal_formula/2]).
:- use_module('../../syntax/print', [formula_text/3, leaf_text/2]).
:- use_module(builtin_words, [builtin_words/3]).
:- use_module(figures, [relation_words/4]).
:- use_module(wordings, [listed/2, literal_words/4, value_words/2]).

/** <module> Formulas and statements in words */

%!  rule_words(+KB, +Leaf, -Words) is det.
%
%   Words are for the statement or literal Leaf, and are its text if it has no better wording.

rule_words(KB, term(Literal), Words) :- literal_words(KB, Literal, true, Words).
rule_words(KB, statement(Statement0, Names0), Words) :-
    copy_term(Statement0-Names0, Statement-Names),
    maplist(call_by_name, Names),
    (   statement_words(Statement, KB, Format, Parts)
    ->  format(string(Words), Format, Parts)
    ;   leaf_text(statement(Statement0, Names0), Words)
    ).

call_by_name(Name=Variable) :- ignore(Variable = '$var'(Name)).

statement_words(assume(_, Rule), KB, Format, Parts) :-
    statement_words(Rule, KB, Own, Parts),
    string_concat("normally ", Own, Format).
statement_words(abducible(Formula, _), KB, "it may be supposed that ~w", [Words]) :-
    formula_words(KB, [], Formula, true, Words).
statement_words(rule(false, [not(Formula)]), KB, "it must be that ~w", [Words]) :-
    condition_words(KB, Formula, Words).
statement_words(rule(Head, Body), KB, Format, Parts) :-
    maplist(condition_words(KB), Body, Texts),
    (   Body == []
    ->  Format = "~w", condition_words(KB, Head, Then), Parts = [Then]
    ;   listed(Texts, If),
        (   Head == false
        ->  Format = "it must not be that ~w", Parts = [If]
        ;   Format = "if ~w, then ~w", condition_words(KB, Head, Then), Parts = [If, Then]
        )
    ).

condition_words(KB, Formula, Words) :-
    formula_words(KB, [], Formula, true, Words).

%!  formula_words(+KB, +Names, +Formula, +Truth, -Words) is det.
%
%   Words say that Formula is `true` or `false`.

formula_words(KB, Names, Formula, Truth, Words) :-
    (   phrased(Formula, Truth, KB, Format, Parts)
    ->  format(string(Words), Format, Parts)
    ;   Truth == false
    ->  formula_words(KB, Names, Formula, true, Text), string_concat("it is not so that ", Text, Words)
    ;   formula_text(Formula, Names, Words)
    ).

phrased(atom('$pool'(Atoms)), true, KB, "~w", [Words]) :-
    findall(Text, ( member(Atom, Atoms), literal_words(KB, Atom, true, Text) ), Texts),
    listed(Texts, Words).
phrased(Formula, Truth, KB, "~w", [Words]) :-
    literal_formula(Literal, Formula),
    literal_words(KB, Literal, Truth, Words).
phrased(prolog(atom(Goal)), Truth, _, "~w", [Words]) :-
    builtin_words(Goal, Truth, Words).
phrased(prolog(atom(forall(_, _))), Truth, _, Format, []) :-
    memberchk(Truth-Format, [true-"every case passes the check", false-"a case fails the check"]).
phrased(not(Formula), Truth, KB, "~w", [Words]) :-
    memberchk(Truth-Opposite, [true-false, false-true]),
    formula_words(KB, [], Formula, Opposite, Words).
phrased(Formula, Truth, KB, Format, Parts) :-
    ( Formula = prolog(cmp(linear(Op), A, B)) ; Formula = cmp(linear(Op), A, B) ),
    phrased(cmp(Op, A, B), Truth, KB, Format, Parts).
phrased(cmp(Op, A, B), Truth, _, "~w ~w", [Left, Right]) :-
    value_words(A, Left),
    relation_words(Op, B, Truth, Right).
phrased(Formula, Truth, KB, Format, Parts) :-
    Formula =.. [Name|Operands0],
    connective(Name, Truth, Format),
    (   memberchk(Name, [exists, forall])
    ->  append(_, [Last], Operands0), Operands = [Last]
    ;   Operands = Operands0
    ),
    maplist(condition_words(KB), Operands, Parts).
phrased(set(Elements, Bounds), Truth, KB, Format, Parts) :-
    findall(element([], [Formula]), member(cond(Formula, _), Elements), Counted),
    (   Bounds == [], Truth == true
    ->  elements_words(KB, Counted, Words), Format = "it may be chosen that ~w", Parts = [Words]
    ;   phrased(aggregate(count, Counted, Bounds), Truth, KB, Format, Parts)
    ).
phrased(aggregate(Fun, Elements, Bounds), Truth, KB, "the ~w cases where ~w ~w", [Noun, Cases, Compared]) :-
    memberchk(Fun-Noun, [count-"number of", sum-"total over", 'sum+'-"total over", min-"least over", max-"most over"]),
    elements_words(KB, Elements, Cases),
    (   Bounds = [bound(>=, Exact), bound(=<, Same)], Exact == Same
    ->  relation_words(=, Exact, Truth, Compared)
    ;   ( Truth == true ; Bounds = [_] )
    ->  findall(Text, ( member(bound(Op, Term), Bounds), relation_words(Op, Term, Truth, Text) ), Texts),
        listed(Texts, Compared)
    ).

elements_words(KB, Elements, Words) :-
    findall(Text,
            ( member(element(_, Formulas), Elements), maplist(condition_words(KB), Formulas, Texts),
              listed(Texts, Text) ),
            Alternatives),
    atomic_list_concat(Alternatives, ' or ', Words).

connective(k, true, "it is known that ~w").
connective(k, false, "it is not known that ~w").
connective(m, true, "it is possible that ~w").
connective(m, false, "it is not possible that ~w").
connective(neg, true, "it is false that ~w").
connective(exists, true, "~w").
connective(forall, true, "in every case, ~w").
connective(Name, true, "~w and ~w") :- memberchk(Name, [and, conj]).
connective(Name, true, "either ~w or ~w") :- memberchk(Name, [or, disj]).
connective(Name, true, "if ~w then ~w") :- memberchk(Name, [implies, impl]).
connective(Name, true, "~w exactly if ~w") :- memberchk(Name, [iff, equiv]).
