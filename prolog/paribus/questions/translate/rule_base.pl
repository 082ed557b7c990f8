:- module(paribus_rule_base,
          [ rule_base_statement/2,
            default_rule/2
          ]).
:- use_module(library(apply), [exclude/3, maplist/3]).
:- use_module('../../kb/expand', [statement_formula/2]).
:- use_module('../../syntax/tree', [right_nested/3]).

/** <module> Defaults and rules as a rule base

This is the star translation of Zhou, Lin and Zhang (Theorems 3 to 5).
*/

%!  rule_base_statement(+Statement, -Translated) is det.
%
%   The paper has no choices, aggregates or conditional literals, so rules with them stay.

rule_base_statement(assume(Level, Statement), assume(Level, Translated)) :-
    !,
    rule_base_statement(Statement, Translated).
rule_base_statement(Statement, rule(implies(If, Head), [])) :-
    default_rule(Statement, rule(Head, Body)),
    Body \== [],
    \+ ( statement_formula([Head|Body], Part), beyond_the_paper(Part) ),
    !,
    right_nested(Body, and, If).
rule_base_statement(Statement, Rule) :-
    default_rule(Statement, Rule).

beyond_the_paper(cond(_, _)).
beyond_the_paper(set(_, _)).
beyond_the_paper(aggregate(_, _, _)).
beyond_the_paper(head_aggregate(_, _, _)).

%!  default_rule(+Statement, -Rule) is det.
%
%   Rule is the rule that a default stands for. Other statements stay as they are.

default_rule(default(Prerequisite, Justifications, Consequents), rule(Head, Body)) :-
    !,
    right_nested(Consequents, or, Head),
    maplist(unrefuted, Justifications, Tests),
    exclude(==(true), [Prerequisite|Tests], Body).
default_rule(Statement, Statement).

unrefuted(neg(atom(Atom)), not(atom(Atom))) :- !.
unrefuted(Justification, not(neg(Justification))).
