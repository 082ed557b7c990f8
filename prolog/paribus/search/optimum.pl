:- module(paribus_optimum, [optimal_bounds/3]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [append/3]).
:- use_module(session, [session_label/3, session_property/2]).
:- use_module(truth, [weight_in/3]).

/** <module> Weak constraints: the least cost, priority by priority */

:- meta_predicate optimal_bounds(+, 3, -).

%!  optimal_bounds(+Session, :Find, -Bounds) is det.
%
%   Of the models that call(Find, Assumed, Preferred, Model) can give, the literals Bounds hold
%   in just the cheapest.

optimal_bounds(Session, Find, Bounds) :-
    session_property(Session, costs(Levels)),
    foldl(minimise(Session, Find), Levels, [], Bounds).

minimise(Session, Find, Pairs, Bounds0, Bounds) :-
    maplist(cheap_literal(Session), Pairs, Cheap),
    (   call(Find, Bounds0, Cheap, Model)
    ->  weight_in(Model, Pairs, Cost),
        foldl(add_gain, Pairs, 0, Floor),
        descend(search(Session, Find, Pairs, Bounds0), Floor, Cost, 1, Least),
        at_most(Session, Pairs, Least, Bound),
        append(Bounds0, [Bound], Bounds)
    ;   Bounds = Bounds0
    ).

cheap_literal(Session, Weight-Formula, Literal) :-
    Weight > 0,
    !,
    session_label(Session, not(Formula), Literal).
cheap_literal(Session, _-Formula, Literal) :-
    session_label(Session, Formula, Literal).

add_gain(Weight-_, Sum0, Sum) :-
    Sum is Sum0 + min(Weight, 0).

%   No model costs less than Floor, and one costs Cost. Steps double while they succeed, since
%   a failure is the expensive outcome.

descend(Search, Floor, Cost, Step, Least) :-
    Search = search(Session, Find, Pairs, Bounds),
    (   Floor >= Cost
    ->  Least = Cost
    ;   Target is max(Cost - Step, (Floor + Cost) div 2),
        at_most(Session, Pairs, Target, Bound),
        (   call(Find, [Bound|Bounds], [], Model)
        ->  weight_in(Model, Pairs, Lower), Longer is 2 * Step,
            descend(Search, Floor, Lower, Longer, Least)
        ;   Higher is Target + 1,
            descend(Search, Higher, Cost, 1, Least)
        )
    ).

at_most(Session, Pairs, Cost, Bound) :-
    Above is Cost + 1,
    session_label(Session, not(sum(Above, Pairs)), Bound).
