:- module(paribus_hypotheses,
          [ named_statement/5
          ]).
:- use_module(library(apply), [exclude/3, foldl/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../../common/variables', [variables_except/3]).
:- use_module('../../kb/expand', [lift//3, mark_anonymous/3, scope_variables/2, unpool/2]).
:- use_module('../../syntax/tree', [complete_names/3]).
:- use_module(fresh, [fresh_name/4, numbered_name/3]).
:- use_module(rule_base, [default_rule/2]).

/** <module> Assumptions and abducibles as ordinary rules

Inoue's K* (section 4.2) names the assumption `H :- B` by an atom D over its variables:

    H :- D, B.      D :- not -D.      -D :- not D.

Satoh and Iwayama (section 2) give the abducible P a counterpart N:

    P :- not N.     N :- not P.

The papers instantiate these over all terms. Here the rules for D also have the positive
part of B, which makes them safe and leaves out only instances that can never fire.
*/

%!  named_statement(+Supply, +Statement, +Names0, -Rule, -Names) is multi.
%
%   Rule is one of those for an assumption or an abducible, or else Statement itself.

named_statement(Supply, assume(_, Statement), Names0, Rule, Names) :-
    !,
    default_rule(Statement, rule(Head0, Body0)),
    curried(Head0, Body0, Head1, Body1),
    instance(rule(Head1, Body1), Names0, rule(Head, Written), Equations, Variables),
    complete_names(Variables, Names0, Names),
    numbered_name(Supply, assumed, Name),
    Atom =.. [Name|Variables],
    append(Written, Equations, Body),
    binders(Variables, Body, Guard),
    (   Rule = rule(Head, [atom(Atom)|Body])
    ;   either(atom(Atom), neg(atom(Atom)), Guard, Rule)
    ).
named_statement(Supply, abducible(Formula0, Conditions0), Names0, Rule, Names) :-
    !,
    instance(rule(Formula0, Conditions0), Names0, rule(Formula, Conditions), Equations, Variables),
    complete_names(Variables, Names0, Names),
    append(Conditions, Equations, Guard),
    (   signed_atom(Formula, not_, Prefix, Atom)
    ->  Atom =.. [Name|Arguments],
        atom_concat(Prefix, Name, Wanted),
        fresh_name(Supply, counterpart(Prefix, Name), Wanted, New),
        Counterpart =.. [New|Arguments],
        either(Formula, atom(Counterpart), Guard, Rule)
    ;   Rule = rule(or(Formula, not(Formula)), Guard)
    ).
named_statement(_, Statement, Names, Statement, Names).

either(This, That, Guard, rule(Head, Body)) :-
    member(Head-Other, [This-That, That-This]),
    append(Guard, [not(Other)], Body).

signed_atom(atom(Atom), Prefix, Prefix, Atom).
signed_atom(neg(atom(Atom)), Prefix0, Prefix, Atom) :-
    atom_concat(Prefix0, neg_, Prefix).

curried(Head0, Body0, Head, Body) :-
    (   Head0 = implies(If, Then)
    ->  append(Body0, [If], Body1),
        curried(Then, Body1, Head, Body)
    ;   Head = Head0,
        phrase(foldl(conjuncts, Body0), Body)
    ).

conjuncts(and(Left, Right)) --> !, conjuncts(Left), conjuncts(Right).
conjuncts(Formula) --> [Formula].

% Each alternative of a pool, and each value of Variables, is a hypothesis of its own.
instance(Rule0, Names, Rule, Equations, Variables) :-
    term_variables(Names, Named),
    variables_except(Rule0, Named, Anonymous),
    unpool(Rule0, Rule1),
    phrase(lift(head, Rule1, Rule), Equations),
    mark_anonymous(Anonymous, Rule, Marked),
    scope_variables(Marked, Own),
    term_variables(Own-Equations, Variables).

binders([], _, []).
binders([_|_], Body, Binders) :- exclude(binds_nothing, Body, Binders).

binds_nothing(not(_)).
binds_nothing(cond(_, _)).
