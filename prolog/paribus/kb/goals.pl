:- module(paribus_kb_goals, [prepare_goal/5]).
:- use_module(library(lists), [member/2]).
:- use_module(library(terms), [mapsubterms/3]).
:- use_module('../common/errors', [input_error/2]).
:- use_module('../syntax/tree', [named_operation/1]).
:- use_module(clauses, [goal_item/4]).
:- use_module(division, [divides/1, division_in_doubt/1]).
:- use_module(expand, [map_formula//4, substitute_constants/3]).
:- use_module(store, [store_constants/2, store_has_prolog_file/1, store_module/2, store_rule/4]).
:- use_module(values, [evaluable/1]).
:- use_module(prolog/linking, [link_goal/4]).

/** <module> Goals in the core language */

%!  prepare_goal(+KB, +Goal, +Names, -Free, -Item) is det.
%
%   Item is a copy of Goal in the core language. Free has Name=Variable for the variables of
%   that copy whose values are asked for.

prepare_goal(KB, Goal0, Names0, Free, Item) :-
    copy_term_nat(Goal0-Names0, Goal1-Names),
    store_constants(KB, Constants),
    substitute_constants(Constants, Goal1, Goal2),
    pairs_as_data(KB, Goal2, Goal, [], _),
    check_goal_division(KB, Goal0, Goal),
    link_goal(KB, Goal, Names, Linked),
    goal_item(Linked, Names, Free, Item).

%   A goal has no file to say what `/` means, so it may divide only where that is beyond doubt.

check_goal_division(KB, Written, Goal) :-
    (   divides(Written), divides(Goal),
        store_module(KB, Module),
        division_in_doubt(Module),
        \+ store_has_prolog_file(KB),
        \+ stored_goal(KB, Written)
    ->  input_error(division_outside_file(goal), nowhere)
    ;   true
    ).

stored_goal(KB, Goal) :-
    member(Statement, [query(Stored), expect(_, Stored), expect(_, Stored, _)]),
    store_rule(KB, Statement, _, _),
    Stored =@= Goal.

%   In a Prolog-style program `apple-3` and `K-V` are data. A goal means them so where arithmetic
%   is undefined, or would send its variables through the domain.

pairs_as_data(KB, Formula0, Formula) -->
    (   { Formula0 = atom(Atom0) }
    ->  { mapsubterms(data(KB), Atom0, Atom), Formula = atom(Atom) }
    ;   map_formula(pairs_as_data(KB), unchanged, Formula0, Formula)
    ).

unchanged(Term, Term) --> [].

data(KB, Term, Data) :-
    subsumes_term('$op'(_, _, _), Term),
    Term = '$op'(Op, A, B),
    \+ named_operation(Op),
    (   ground(Term) -> symbolic(Term) ; ( symbolic(Term) ; store_has_prolog_file(KB) ) ),
    !,
    mapsubterms(data(KB), [A, B], Operands),
    Data =.. [Op|Operands].

symbolic(Term) :-
    nonvar(Term),
    (   Term = '$op'(Op, A, B)
    ->  \+ named_operation(Op), ( symbolic(A) ; symbolic(B) )
    ;   \+ number(Term), \+ evaluable(Term), Term \= '$pool'(_)
    ).
