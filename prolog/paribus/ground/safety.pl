:- module(paribus_ground_safety,
          [ safe_steps/2,
            enumerable/2,
            risky/2,
            forget_safety/2
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../kb/core', [occurrence/4]).
:- use_module('../kb/literals', [key_literal/2, literal_key/2]).
:- use_module(context, [context_view/2]).
:- use_module(modes, [literal_mode/3]).
:- use_module(plan, [clause_plan/5]).
:- use_module(stores, [store_size/3]).
:- use_module(view, [view_add/2, view_entry/2, view_flag/3, view_loop/3, view_remove/2]).
:- use_module('../kb/prolog/natives', [native_key/1, native_literal/1, native_ready/2]).

/** <module> Which calls end without the domain */

%!  safe_steps(+Context, +Steps) is semidet.
%
%   Neither the plan Steps nor anything that it calls needs the domain.

safe_steps(Context, Steps) :-
    context_view(Context, View),
    needs_no_domain(View, Steps).

needs_no_domain(View, Steps) :-
    \+ ( member(Step, Steps), unsafe_step(Step, View) ).

unsafe_step(domain(_), _).
unsafe_step(branches(Plans, _), View) :-
    member(Steps, Plans),
    \+ needs_no_domain(View, Steps).
unsafe_step(call(Literal, Mode), _) :-
    native_literal(Literal),
    !,
    \+ native_ready(Literal, Mode).
unsafe_step(call(Literal, Mode), View) :-
    literal_key(Literal, Key),
    \+ enumerable(View, Key),
    \+ safe_mode(View, Key, Mode).

%!  enumerable(+View, +Key) is semidet.
%
%   A call with nothing bound finds every literal of the predicate without the domain.

enumerable(View, Key) :-
    (   view_flag(View, Key, facts)
    ->  \+ native_key(Key)
    ;   key_literal(Key, Literal), literal_mode(Literal, [], Mode), safe_mode(View, Key, Mode)
    ).

%   A recursive call is taken to be safe; what was concluded from that goes if it is not.

safe_mode(View, Key, Mode) :-
    view_entry(View, safe(Key, Mode, Known)),
    !,
    Known \== false.
safe_mode(View, Key, Mode) :-
    view_add(View, safe(Key, Mode, supposed)),
    forall(clause_plan(View, Key, Mode, _, Steps), needs_no_domain(View, Steps)),
    !,
    conclude(View, Key, Mode, true).
safe_mode(View, Key, Mode) :-
    conclude(View, Key, Mode, false),
    view_loop(View, Key, Loop),
    Loop \== none,
    forall(view_loop(View, Other, Loop), view_remove(View, safe(Other, _, true))),
    fail.

conclude(View, Key, Mode, Verdict) :-
    view_remove(View, safe(Key, Mode, _)),
    view_add(View, safe(Key, Mode, Verdict)).

%!  forget_safety(+View, +Key) is det.
%
%   The rules of Key, or of something beneath it, have changed.

forget_safety(View, Key) :-
    view_remove(View, safe(Key, _, _)).

%!  risky(+Context, +Task) is semidet.
%
%   Task makes a call that may not end. It waits for what the user wrote before it, as that may guard it.

risky(Context, Task) :-
    context_view(Context, View),
    occurrence(Task, lit(Literal), _, _),
    literal_key(Literal, Key),
    \+ store_size(View, Key, _),
    ( view_flag(View, Key, endless) ; \+ enumerable(View, Key) ),
    !.
