:- module(paribus_ground_symmetry, [break_symmetry/4]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [append/3, same_length/2, select/3]).

/** <module> Leaving out the instances of a constraint that mirror others

`:- at(A,P), at(B,P), A != B.` says the same with A and B exchanged, so those with A before B are enough.
*/

%!  break_symmetry(+Head, +Body, +Steps0, -Steps) is det.
%
%   Steps is the plan Steps0, with an order in place of one test of X != Y, if Head has no variable and
%   some renaming that exchanges X and Y leaves Body as it is.

break_symmetry(Head, Body, Steps0, Steps) :-
    ground(Head),
    append(Before, [test(cmp(\=, X, Y))|After], Steps0),
    var(X), var(Y), X \== Y,
    call_with_inference_limit(mirrored(Body, X, Y), 20 000, Outcome),
    Outcome \== inference_limit_exceeded,
    !,
    append(Before, [goal(X @< Y, [])|After], Steps).
break_symmetry(_, _, Steps, Steps).

mirrored(Body0, X0, Y0) :-
    copy_term(Body0-X0-Y0, Body-X-Y),
    copy_term(Body0-X0-Y0, Image-Y-X),
    term_variables(Body0, All),
    term_variables(Body, Variables),
    \+ \+ ( name_variables(Variables, 1),
            term_variables(Image, Renamed),
            same_items(Image, Body),
            sort([X, Y|Renamed], Names),
            same_length(Names, All),
            maplist(variable_name, Names) ).

name_variables([], _).
name_variables(['$variable'(N)|Variables], N) :-
    Next is N + 1,
    name_variables(Variables, Next).

variable_name('$variable'(_)).

same_items([], []).
same_items([Item|Items], Others0) :-
    select(Other, Others0, Others),
    same_item(Item, Other),
    same_items(Items, Others).

same_item(Item, Item).
same_item(cmp(\=, A, B), cmp(\=, B, A)).
