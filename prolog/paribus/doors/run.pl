:- module(paribus_run,
          [ run/4,
            expectations/2
          ]).

/** <module> The stored questions and tests of a knowledge base */

:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module('../common/errors', [input_error/2]).
:- use_module('../kb/store', [store_rule/4, with_facts/3]).
:- use_module('../questions/directives', [question_items/5]).
:- use_module('../questions/dispatch', [dispatch_query/5]).
:- use_module('../questions/lint/hints', [goal_hints/3]).
:- use_module(messages, []).
:- use_module(options, [option_facts/2]).
:- use_module(warnings, [abandon_warnings/1, end_warnings/5, warning_dicts/2]).
:- autoload(instead, [what_holds/4]).

%!  run(+KB, +Which, +Options, -Event) is multi.
%
%   A stream with an item for each `?-` and `#expect`, in the order written. Which is `all`, or the
%   `number` of one. An item is the result of the query with its `goal` and its position. For an
%   `#expect` it also has `expected` and `passed`, any facts under `with`, and on a failure `instead`.

run(KB, Which, Options, Event) :-
    findall(One, ( stored(KB, Number, One), ( Which == all -> true ; Which == Number ) ), Chosen),
    (   overall(Which, KB, Options, Head),
        Event = head(Head)
    ;   member(One, Chosen),
        outcome(KB, Options, One, Outcome),
        Event = item(Outcome)
    ).

overall(all, KB, Options, _{status: Status, lists: results}) :-
    !,
    dispatch_query(KB, true, [], Options, Overall),
    get_dict(status, Overall, Status).
overall(_, _, _, _{lists: results}).

%!  expectations(+KB, -Expectations) is det.
%
%   Each `#expect`, described as in an item of run/4 and with its `number`. None is tried.

expectations(KB, Expectations) :-
    findall(Dict,
            ( stored(KB, Number, One), description(One, Described), get_dict(expected, Described, _),
              put_dict(number, Described, Number, Dict) ),
            Expectations).

stored(KB, Number, One) :-
    findall(stored(Goal, Expected, Facts, Names, Where),
            ( store_rule(KB, Statement, Names, Where), asks(Statement, Goal, Expected, Facts) ),
            All),
    nth1(Number, All, One).

asks(query(Goal), Goal, none, []).
asks(expect(Expected, Goal), Goal, Expected, []).
asks(expect(Expected, Goal, Facts), Goal, Expected, Facts).

description(stored(Goal, Expected, Facts, Names, Where), Dict) :-
    findall(Pair, described(Expected, Facts, Where, Pair), Pairs),
    dict_pairs(Dict, _, [goal-formula(Goal, Names)|Pairs]).

described(Expected, _, _, expected-Expected) :- Expected \== none.
described(_, Facts, _, with-Leaves) :- Facts \== [], maplist(fact_leaf, Facts, Leaves).
described(_, _, at(File, Line, Column), Pair) :- member(Pair, [file-File, line-Line, column-Column]).

fact_leaf(Fact, formula(Fact, [])).

outcome(KB, Options, One, Outcome) :-
    One = stored(_, _, Facts, _, Where),
    option_facts(Options, Given),
    findall(statement(rule(Fact, []), [], Where), member(Fact, Facts), Own),
    append(Given, Own, All),
    question_items(KB, run, Options, All, Items),
    with_facts(KB, Items, result(KB, Options, One, Result)),
    description(One, Description),
    put_dict(Description, Result, Outcome).

result(KB, Options, One, Result) :-
    One = stored(Goal, _, _, Names, Where),
    copy_term(Goal-Names, Asked-AskedNames),
    catch(dispatch_query(KB, Asked, AskedNames, Options, Answer), error(paribus(input, Cause), nowhere),
          input_error(Cause, Where)),
    end_warnings(KB, Goal, Names, Options, Warnings),
    goal_hints(KB, Goal, Hints),
    verdict(One, KB, Options, Answer, Verdict),
    warning_pairs(Warnings, Warned),
    append(Verdict, Warned, Pairs),
    put_dict([hints-Hints|Pairs], Answer, Result).

warning_pairs([], []) :- !.
warning_pairs(Warnings, [warnings-Dicts]) :-
    warning_dicts(Warnings, Dicts).

verdict(stored(_, none, _, _, _), _, _, _, []) :- !.
verdict(stored(_, _, _, _, Where), _, _, Answer, _) :-
    get_dict(bindings, Answer, _),
    input_error(expect_with_variables, Where).
verdict(stored(_, Expected, _, _, _), _, _, Answer, [passed-true]) :-
    get_dict(answer, Answer, Expected),
    !.
verdict(stored(Goal, _, _, _, _), KB, Options, _, [passed-false, instead-Literals]) :-
    what_holds(KB, Goal, Options, Literals),
    abandon_warnings(KB).
