:- module(paribus_dispatch,
          [ has_unknowns/1,
            dispatch_query/5,
            dispatch_abduce/5,
            dispatch_why/5,
            dispatch_why_status/3,
            dispatch_models/3,
            dispatch_check/4,
            dispatch_trace/3,
            dispatch_translate/3
          ]).
:- use_module(library(lists), [append/2, member/2]).
:- use_module(library(option), [option/2]).
:- use_module('../common/errors', [input_error/2]).
:- use_module('../kb/store', [store_rule/4]).
:- use_module(abduce, [abduce/5]).
:- use_module(check, [check/4]).
:- use_module(dense, [dense_query/5, dense_why/5, dense_why_status/3]).
:- use_module(models, [models/3]).
% Many programs have no use for these.
:- autoload(trace, [trace/3]).
:- autoload(translate, [translate/3]).
:- autoload('unknowns/abduce', [unknowns_abduce/5]).
:- autoload('unknowns/listing', [with_unknowns_guessed/4]).
:- autoload('unknowns/query', [unknowns_query/5]).
:- autoload('unknowns/study', [open_unknowns/3]).
:- autoload('unknowns/vary', [with_varied/4]).
:- autoload('unknowns/why', [unknowns_why/5, unknowns_why_status/3]).

/** <module> The questions, for programs with and without unknowns

A program in which facts answer every `#ask` is an ordinary one. The option vary(Patterns), with Formula-Names
pairs, first turns the facts that match into unknowns.
*/

:- meta_predicate dispatch(+, +, 0, 0).

%!  has_unknowns(+KB) is semidet.
%
%   KB has an `#ask`.

has_unknowns(KB) :-
    store_rule(KB, ask(_, _), _, _),
    !.

dispatch(KB, Options, Plain, Open) :-
    findall(Own, member(vary(Own), Options), Lists),
    append(Lists, Patterns),
    (   Patterns == []
    ->  choose(KB, Options, Plain, Open)
    ;   with_varied(KB, Patterns, Options, choose(KB, Options, Plain, Open))
    ).

choose(KB, Options, Plain, Open) :-
    (   has_unknowns(KB), open_unknowns(KB, Options, Where)
    ->  forall(refused_option(Options, Words), input_error(not_with_unknowns(Words), Where)),
        catch(Open, error(paribus(input, periods_in_sum(Unit)), nowhere), input_error(periods_in_sum(Unit), Where))
    ;   call(Plain)
    ).

refused_option(Options, Words) :-
    option(semantics(Semantics), Options),
    Semantics \== stable,
    format(atom(Words), 'the semantics `~w`', [Semantics]).
refused_option(Options, 'listing all explanations, minimal or not,') :-
    option(minimal(none), Options).

%!  dispatch_query(+KB, +Goal, +Names, +Options, -Result) is det.
%!  dispatch_abduce(+KB, +Goal, +Names, +Options, -Event) is multi.
%!  dispatch_why(+KB, +Goal, +Names, +Options, -Result) is det.
%!  dispatch_why_status(+KB, +Options, -Result) is det.
%
%   As query/5, abduce/5, why/5 and why_status/3, for all values of the unknowns.

dispatch_query(KB, Goal, Names, Options, Result) :-
    dispatch(KB, Options, dense_query(KB, Goal, Names, Options, Result),
             unknowns_query(KB, Goal, Names, Options, Result)).

dispatch_abduce(KB, Goal, Names, Options, Event) :-
    dispatch(KB, Options, abduce(KB, Goal, Names, Options, Event),
             unknowns_abduce(KB, Goal, Names, Options, Event)).

dispatch_why(KB, Goal, Names, Options, Result) :-
    dispatch(KB, Options, dense_why(KB, Goal, Names, Options, Result),
             unknowns_why(KB, Goal, Names, Options, Result)).

dispatch_why_status(KB, Options, Result) :-
    dispatch(KB, Options, dense_why_status(KB, Options, Result), unknowns_why_status(KB, Options, Result)).

%!  dispatch_models(+KB, +Options, -Event) is multi.
%!  dispatch_check(+KB, +Formulas, +Options, -Result) is det.
%
%   As models/3 and check/4. Unknown truths and choices go through all their values.

dispatch_models(KB, Options, Event) :-
    Plain = models(KB, Options, Event),
    dispatch(KB, Options, Plain, with_unknowns_guessed(KB, models, Options, Plain)).

dispatch_check(KB, Formulas, Options, Result) :-
    Plain = check(KB, Formulas, Options, Result),
    dispatch(KB, Options, Plain, once(with_unknowns_guessed(KB, check, Options, Plain))).

%!  dispatch_trace(+KB, +Options, -Event) is multi.
%!  dispatch_translate(+KB, +Target, -Result) is det.
%
%   As trace/3 and translate/3. They refuse a program that has an unknown.

dispatch_trace(KB, Options, Event) :-
    dispatch(KB, Options, trace(KB, Options, Event), refuse(KB, '`trace`')).

dispatch_translate(KB, Target, Result) :-
    dispatch(KB, [], translate(KB, Target, Result), refuse(KB, '`translate`')).

refuse(KB, Command) :-
    open_unknowns(KB, [], Where),
    input_error(not_with_unknowns(Command), Where).
