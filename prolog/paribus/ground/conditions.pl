:- module(paribus_ground_conditions,
          [ condition_atom/5,
            condition_body/3
          ]).
:- use_module(code, [add_clause/2]).
:- use_module(compile, [conjunction_goal/6, formula_goal/5]).
:- use_module(context, [context_view/2, context_where/2]).
:- use_module(view, [view_add/2, view_entry/2]).

/** <module> Atoms that stand for a piece of a body

A *condition* is an atom '$condition'(Hash, Values). Hash names an item of some statement, and Values are
those of its outer variables. The rows of one statement share their conditions, whichever predicates they
define. The code goes with that of a predicate, so each of these has a copy, and any copy will do.
*/

%!  condition_atom(+Context, +Key, +Item, +Variables, -Atom) is det.
%
%   Atom holds just if Item does, in a row of Key, once its outer Variables have values.

condition_atom(Context, Key, Item, Variables, '$condition'(Hash, Variables)) :-
    context_view(Context, View),
    context_where(Context, Where),
    variant_sha1(condition(Variables, Item, Where), Hash),
    (   view_entry(View, condition_owner(Hash, Key))
    ->  true
    ;   copy_term(Variables-Item, Values-Copy),
        body_goal(Copy, Context, Values, Body, Goal),
        add_clause(View, ( condition(Hash, Key, Values, Body) :- Goal )),
        view_add(View, condition_owner(Hash, Key))
    ).

body_goal(some(_, Items), Context, Bound, Body, Goal) :-
    !,
    conjunction_goal(Context, Items, Bound, [], Body, Goal).
body_goal(Item, Context, Bound, [Formula], Goal) :-
    formula_goal(Context, Bound, Item, Formula, Goal).

%!  condition_body(+View, +Atom, -Body) is nondet.
%
%   The condition Atom holds if all the ground formulas of Body do. A body may come more than once.

condition_body(View, '$condition'(Hash, Values), Body) :-
    once(view_entry(View, condition_owner(Hash, Key))),
    view_entry(View, condition(Hash, Key, Values, Body)).
