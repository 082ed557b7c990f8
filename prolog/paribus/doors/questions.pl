:- module(paribus_questions,
          [ answer/4,
            event/4
          ]).

/** <module> The questions that every door can ask

A question is a term whose name is the command. It has either one answer or a
stream of events. Options come from checked_options/3, and facts(Items) gives
what holds for this question alone. The results still hold leaves,
which each door converts in its own way.
*/

:- use_module(library(apply), [exclude/3]).
:- use_module(library(lists), [append/3]).
:- use_module('../kb/store', [first_with_facts/3, with_facts/3]).
:- use_module('../questions/directives', [question_items/5]).
:- use_module('../questions/dispatch',
              [ dispatch_abduce/5, dispatch_check/4, dispatch_models/3, dispatch_query/5, dispatch_trace/3,
                dispatch_translate/3, dispatch_why/5, dispatch_why_status/3 ]).
:- use_module('../questions/lint/hints', [goal_hints/3]).
:- use_module(options, [option_facts/2]).
:- use_module(run, [expectations/2, run/4]).
:- use_module(warnings, [abandon_warnings/1, begin_warnings/4, end_warnings/5, warning_dicts/2]).
% Many programs have no use for these.
:- autoload('../questions/interview', [next_question/6, question_purpose/6]).

%!  answer(+Question, +KB, +Options, -Result:dict) is det.
%
%   Result has the key `warnings` if there are any. The question `lint` has nothing else.

answer(Question, KB, Options, Result) :-
    option_facts(Options, Given),
    question_items(KB, Question, Options, Given, Items),
    with_facts(KB, Items, warned_answer(Question, KB, Options, Result)).

warned_answer(expectations, KB, _, _{expectations: Expectations}) :-
    !,
    expectations(KB, Expectations).
warned_answer(lint, KB, Options0, _{warnings: Dicts}) :-
    !,
    exclude(==(strict(true)), Options0, Options),
    begin_warnings(KB, true, Options, Warnings),
    abandon_warnings(KB),
    warning_dicts(Warnings, Dicts).
warned_answer(Question, KB, Options, Result) :-
    warned(Question, KB, Options, Warnings, plain_answer(Question, KB, Options, Result0)),
    with_warnings(Warnings, Result0, Result).

plain_answer(query(Goal, Names), KB, Options, Result) :-
    goal_hints(KB, Goal, Hints),
    dispatch_query(KB, Goal, Names, Options, Result0),
    with_hints(Hints, Result0, Result).
plain_answer(why(Goal, Names, Given), KB, Options0, Result) :-
    goal_hints(KB, Goal, Hints),
    ( Given == none -> Options = Options0 ; Options = [given(Given)|Options0] ),
    dispatch_why(KB, Goal, Names, Options, Result0),
    put_dict(goal, Result0, formula(Goal, Names), Result1),
    with_hints(Hints, Result1, Result).
plain_answer(interview(Goal, Names, Skipped), KB, Options, Result) :-
    goal_hints(KB, Goal, Hints),
    next_question(KB, Goal, Names, Skipped, Options, Result0),
    with_hints(Hints, Result0, Result).
plain_answer(purpose(Goal, Names, Unknown), KB, Options, Result) :-
    question_purpose(KB, Goal, Names, Unknown, Options, Result).
plain_answer(why, KB, Options, Result) :-
    dispatch_why_status(KB, Options, Result).
plain_answer(check(Formulas), KB, Options, Result) :-
    dispatch_check(KB, Formulas, Options, Result).
plain_answer(translate(Target), KB, _, Result) :-
    dispatch_translate(KB, Target, Result).

%!  event(+Question, +KB, +Options, -Event) is multi.
%
%   Event is head(Dict), and then item(Value) for each result. The head has the warnings,
%   except that each item of `run` has those that its own goal met.

event(Question, KB, Options, Event) :-
    option_facts(Options, Given),
    question_items(KB, Question, Options, Given, Items),
    first_with_facts(KB, Items, warned(Question, KB, Options, Warnings, plain_event(Question, KB, Options, Event0))),
    Event0 =.. [Kind, Value0],
    ( Kind == head -> with_warnings(Warnings, Value0, Value) ; Value = Value0 ),
    Event =.. [Kind, Value].

plain_event(models, KB, Options, Event) :-
    dispatch_models(KB, Options, Event).
plain_event(abduce(Goal, Names), KB, Options, Event) :-
    goal_hints(KB, Goal, Hints),
    dispatch_abduce(KB, Goal, Names, Options, Event0),
    (   Event0 = head(Head0)
    ->  with_hints(Hints, Head0, Head),
        Event = head(Head)
    ;   Event = Event0
    ).
plain_event(run(Which), KB, Options, Event) :-
    run(KB, Which, Options, Event).
plain_event(trace, KB, Options, Event) :-
    dispatch_trace(KB, Options, Event).

% The first solution of Ask gets the warnings of the program, and each gets those met on the way to it.
:- meta_predicate warned(+, +, +, -, 0).

warned(Question, KB, Options, Warnings, Ask) :-
    question_goal(Question, Goal, Names),
    copy_term(Goal-Names, Asked-AskedNames),
    catch(( begin_warnings(KB, Goal, Options, Standing),
            Pending = pending(Standing),
            call(Ask),
            end_warnings(KB, Asked, AskedNames, Options, Met) ),
          Ball,
          ( abandon_warnings(KB), throw(Ball) )),
    arg(1, Pending, Unreported),
    nb_setarg(1, Pending, []),
    append(Unreported, Met, Warnings).

question_goal(query(Goal, Names), Goal, Names) :- !.
question_goal(why(Goal, Names, _), Goal, Names) :- !.
question_goal(interview(Goal, Names, _), Goal, Names) :- !.
question_goal(abduce(Goal, Names), Goal, Names) :- !.
question_goal(_, true, []).

with_warnings([], Result, Result) :- !.
with_warnings(Warnings, Result0, Result) :-
    warning_dicts(Warnings, Dicts),
    put_dict(warnings, Result0, Dicts, Result).

with_hints([], Result, Result) :- !.
with_hints(Hints, Result0, Result) :-
    put_dict(hints, Result0, Hints, Result).
