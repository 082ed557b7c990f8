:- module(paribus_library_conditions, [impose_conditions/1]).

/** <module> The conditions of an open answer, as constraints on the caller's variables */

:- use_module(library(apply), [maplist/2]).
:- autoload(library(clpq), [{}/1]).
:- autoload(library(when), [when/2]).

%!  impose_conditions(+Comparisons) is semidet.
%
%   Linear comparisons go to library(clpq). Any other waits until its variables have values.

impose_conditions(Comparisons) :-
    maplist(impose, Comparisons).

impose(Comparison) :-
    Comparison =.. [Name, Left, Right],
    relation(Names, Arithmetic, Standard),
    memberchk(Name, Names),
    !,
    (   linear(Left), linear(Right)
    ->  Constraint =.. [Arithmetic, Left, Right],
        { Constraint }
    ;   when(ground(Left-Right), call(Standard, Left, Right))
    ).
impose(Comparison) :-
    throw(error(domain_error(comparison, Comparison), _)).

relation([<, @<, #<], <, @<).
relation([=<, @=<, #=<], =<, @=<).
relation([>, @>, #>], >, @>).
relation([>=, @>=, #>=], >=, @>=).
relation([=, =:=, #=, is], =:=, ==).
relation([\=, =\=, #\=], =\=, \==).

linear(Term) :- var(Term), !.
linear(Term) :- number(Term), !.
linear(Term) :-
    Term =.. [Name, First|Others],
    memberchk(Name, [+, -, *, /]),
    maplist(linear, [First|Others]).
