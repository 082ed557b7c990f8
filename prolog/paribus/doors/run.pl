:- module(paribus_run, [run/3]).

/** <module> The stored questions and tests of a knowledge base */

:- use_module(library(lists), [member/2]).
:- use_module('../common/errors', [input_error/2]).
:- use_module('../kb/store', [store_rule/4]).
:- use_module('../questions/query', [query/5]).
:- use_module('../questions/lint/hints', [goal_hints/3]).
:- use_module(messages, []).

%!  run(+KB, +Options, -Event) is multi.
%
%   A stream with an item for each `?-` and `#expect`, in the order written. An
%   item is the result of the query with its `goal` and its position, and for
%   an `#expect` also `expected` and `passed`.

run(KB, Options, Event) :-
    findall(stored(Statement, Names, Where),
            ( store_rule(KB, Statement, Names, Where),
              asks(Statement, _)
            ),
            Stored),
    (   query(KB, true, [], Options, Overall),
        get_dict(status, Overall, Status),
        Event = head(_{status: Status, lists: results})
    ;   member(One, Stored),
        outcome(KB, Options, One, Outcome),
        Event = item(Outcome)
    ).

asks(query(Goal), Goal).
asks(expect(_, Goal), Goal).

outcome(KB, Options, stored(Statement, Names, Where), Outcome) :-
    asks(Statement, Goal),
    copy_term(Goal-Names, Asked-AskedNames),
    query(KB, Asked, AskedNames, Options, Result),
    goal_hints(KB, Goal, Hints),
    position(Where, Position),
    verdict(Statement, Result, Where, Verdict),
    put_dict(_{goal: formula(Goal, Names), hints: Hints}, Result, Outcome0),
    put_dict(Position, Outcome0, Outcome1),
    put_dict(Verdict, Outcome1, Outcome).

position(at(File, Line, Column), _{file: File, line: Line, column: Column}) :- !.
position(_, _{}).

verdict(query(_), _, _, _{}).
verdict(expect(Expected, _), Result, Where, _{expected: Expected, passed: Passed}) :-
    (   get_dict(bindings, Result, _)
    ->  input_error(expect_with_variables, Where)
    ;   get_dict(answer, Result, Expected)
    ->  Passed = true
    ;   Passed = false
    ).
