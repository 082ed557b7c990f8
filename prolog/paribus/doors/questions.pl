:- module(paribus_questions,
          [ answer/4,
            event/4
          ]).

/** <module> The questions that every door can ask

A question is a term whose name is the command. It has either one answer or a
stream of events. Options come from checked_options/3. The results still hold
leaves, which each door converts in its own way.
*/

:- use_module('../logic/abduce', [abduce/5]).
:- use_module('../logic/check', [check/4]).
:- use_module('../logic/models', [models/3]).
:- use_module('../logic/query', [query/5]).
:- use_module(hints, [goal_hints/3]).
:- use_module(run, [run/3]).
% Many programs have no use for these.
:- autoload('../explain/why', [why/5, why_status/3]).
:- autoload('../translate/trace', [trace/3]).
:- autoload('../translate/translate', [translate/3]).

%!  answer(+Question, +KB, +Options, -Result:dict) is det.

answer(query(Goal, Names), KB, Options, Result) :-
    goal_hints(KB, Goal, Hints),
    query(KB, Goal, Names, Options, Result0),
    with_hints(Hints, Result0, Result).
answer(why(Goal, Names, Given), KB, Options0, Result) :-
    goal_hints(KB, Goal, Hints),
    ( Given == none -> Options = Options0 ; Options = [given(Given)|Options0] ),
    why(KB, Goal, Names, Options, Result0),
    put_dict(goal, Result0, formula(Goal, Names), Result1),
    with_hints(Hints, Result1, Result).
answer(why, KB, Options, Result) :-
    why_status(KB, Options, Result).
answer(check(Formulas), KB, Options, Result) :-
    check(KB, Formulas, Options, Result).
answer(translate(Target), KB, _, Result) :-
    translate(KB, Target, Result).

%!  event(+Question, +KB, +Options, -Event) is multi.
%
%   Event is head(Dict), and then item(Value) for each result.

event(models, KB, Options, Event) :-
    models(KB, Options, Event).
event(abduce(Goal, Names), KB, Options, Event) :-
    goal_hints(KB, Goal, Hints),
    abduce(KB, Goal, Names, Options, Event0),
    (   Event0 = head(Head0)
    ->  with_hints(Hints, Head0, Head),
        Event = head(Head)
    ;   Event = Event0
    ).
event(run, KB, Options, Event) :-
    run(KB, Options, Event).
event(trace, KB, Options, Event) :-
    trace(KB, Options, Event).

with_hints([], Result, Result) :- !.
with_hints(Hints, Result0, Result) :-
    put_dict(hints, Result0, Hints, Result).
