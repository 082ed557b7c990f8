:- module(paribus_library_conditions, [impose_conditions/1]).

/** <module> The conditions of an open answer, as constraints on the caller's variables */

:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module('../common/errors', [input_error/2]).
:- autoload(library(clpq), [{}/1]).

:- multifile paribus_errors:wording//1.

paribus_errors:wording(conditions_unwanted) -->
    ['this answer has conditions that are no linear constraints; take them with the option conditions(List)'].

%!  impose_conditions(+Conditions) is semidet.
%
%   Gives Conditions to library(clpq). It is an error if it cannot express them all, as with the setting of an
%   unknown, whose value may have to be whole or a date.

impose_conditions(Conditions) :-
    (   maplist(constraint, Conditions, Constraints)
    ->  maplist({}, Constraints)
    ;   input_error(conditions_unwanted, nowhere)
    ).

constraint(Comparison, Constraint) :-
    Comparison =.. [Name, Left, Right],
    relation(Names, Relation),
    memberchk(Name, Names),
    !,
    linear(Left),
    linear(Right),
    Constraint =.. [Relation, Left, Right].

relation([<, @<, #<], <).
relation([=<, @=<, #=<], =<).
relation([>, @>, #>], >).
relation([>=, @>=, #>=], >=).
relation([=, =:=, #=], =:=).
relation([\=, =\=, #\=], =\=).

linear(Term) :- var(Term), !.
linear(Term) :- number(Term), !.
linear(Term) :-
    Term =.. [Name, First|Others],
    memberchk(Name, [+, -, *, /]),
    maplist(linear, [First|Others]).
