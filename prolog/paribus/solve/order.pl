:- module(paribus_order,
          [ first_cursor/3,
            refresh_cursor/3,
            next_decision/3,
            bump/2,
            decay/1,
            rephase/2
          ]).
:- use_module(records, [goal_expansion/2]).
:- set_prolog_flag(optimise, true).

/** <module> Which literal to decide next

Preferred literals come first, then the variables that were active in recent conflicts, then the
rest. A heap would cost more in Prolog than the propagation it steers, so the active variables
are a list that is sorted every few conflicts.

A cursor(Preferred, Active, Rest) holds the suffixes of the three lists that may still have an
open member. Each level keeps its own, so a backjump restores it.
*/

%!  first_cursor(+Engine, +Preferred, -Cursor) is det.
%
%   Cursor is at the start of the order of decisions, where the Preferred literals come first.

first_cursor(Engine, Preferred, cursor(Preferred, Active, Rest)) :-
    engine(Engine, [active(Active), decidable(Rest)]).

%!  refresh_cursor(+Engine, +Cursor0, -Cursor) is det.
%
%   Takes up the order that the conflicts since Cursor0 have left.

refresh_cursor(Engine, cursor(Preferred, _, Rest), cursor(Preferred, Active, Rest)) :-
    engine(Engine, [active(Active)]).

%!  next_decision(+Cursor0, -Literal, -Cursor) is semidet.
%
%   Fails if the assignment is total.

next_decision(cursor(Preferred0, Active0, Rest0), Literal, Cursor) :-
    (   open_literal(Preferred0, Literal, Preferred)
    ->  Cursor = cursor(Preferred, Active0, Rest0)
    ;   open_variable(Active0, Variable, Active)
    ->  Cursor = cursor([], Active, Rest0),
        phase_literal(Variable, Literal)
    ;   open_variable(Rest0, Variable, Rest),
        Cursor = cursor([], [], Rest),
        phase_literal(Variable, Literal)
    ).

open_literal([Literal|Literals], Open, Rest) :-
    value(Literal, Value),
    (   var(Value)
    ->  Open = Literal,
        Rest = Literals
    ;   open_literal(Literals, Open, Rest)
    ).

open_variable([Variable|Variables], Open, Rest) :-
    variable(Variable, [positive(Literal)]),
    value(Literal, Value),
    (   var(Value)
    ->  Open = Variable,
        Rest = Variables
    ;   open_variable(Variables, Open, Rest)
    ).

phase_literal(Variable, Literal) :-
    variable(Variable, [phase(Phase), positive(Positive), forced(Forced)]),
    (   Forced \== none
    ->  negation(Forced, Literal)
    ;   Phase > 0
    ->  negation(Positive, Literal)
    ;   Literal = Positive
    ).

%!  bump(+Literals, +Engine) is det.
%
%   Raises the activity of the variables of Literals, which took part in a conflict.

bump(Literals, Engine) :-
    engine(Engine, [increment(Increment)]),
    bump(Literals, Increment, Engine).

bump([], _, _).
bump([Literal|Literals], Increment, Engine) :-
    literal(Literal, [variable(Variable)]),
    variable(Variable, [activity(Activity0)]),
    (   Activity0 == 0
    ->  engine(Engine, [active(Active)]),
        store(engine:active, Engine, [Variable|Active])
    ;   true
    ),
    Activity is Activity0 + Increment,
    store(variable:activity, Variable, Activity),
    bump(Literals, Increment, Engine).

%!  decay(+Engine) is det.
%
%   Ends a conflict: later ones count for more.

decay(Engine) :-
    engine(Engine, [increment(Increment0), active(Active), conflicts(Conflicts), sort_at(Due)]),
    (   Increment0 > 1.0e100
    ->  rescale(Active, Increment0),
        Increment = 1.0
    ;   Increment is Increment0 / 0.95
    ),
    store(engine:increment, Engine, Increment),
    (   Conflicts >= Due
    ->  sort_by(variable:activity, @>=, Active, Sorted),
        store(engine:active, Engine, Sorted),
        length(Sorted, Length),
        Next is Conflicts + 1 + Length // 800,
        store(engine:sort_at, Engine, Next)
    ;   true
    ).

rescale([], _).
rescale([Variable|Variables], Divisor) :-
    variable(Variable, [activity(Activity0)]),
    Activity is max(Activity0 / Divisor, 1.0e-100),
    store(variable:activity, Variable, Activity),
    rescale(Variables, Divisor).

%!  rephase(+Engine, +Restarts) is det.
%
%   Saved phases can hold a search for good in a corner with no model. So at some restarts, ever
%   further apart, the active variables start afresh: in turn all true and all false.

rephase(Engine, Restarts) :-
    Round is truncate(sqrt(Restarts / 6)),
    (   Restarts =:= 6 * Round * Round
    ->  engine(Engine, [active(Variables)]),
        Sign is 1 - 2 * (Round mod 2),
        set_phases(Variables, Sign)
    ;   true
    ).

set_phases([], _).
set_phases([Variable|Variables], Sign) :-
    variable(Variable, [phase(Saved)]),
    Phase is Sign * abs(Saved),
    store(variable:phase, Variable, Phase),
    set_phases(Variables, Sign).
