:- module(paribus_cases, [case_answer/6]).

/** <module> One case of `decide`, asked alone */

:- use_module(library(apply), [exclude/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../common/errors', [input_error/2]).
:- use_module(questions, [answer/4]).
:- use_module(warnings, [warning_dicts/2]).

%!  case_answer(+Question, +KB, +Items, +Repeats, +Options, -Result) is det.
%
%   As answer/4 with Items in force. Repeats are the warnings that their rows have earned.

case_answer(Question, KB, Items, Repeats0, Options, Result) :-
    exclude(silenced(Options), Repeats0, Repeats),
    (   memberchk(strict(true), Options), Repeats = [warning(Kind, Message, Where)|_]
    ->  input_error(warning(Kind, Message), Where)
    ;   true
    ),
    answer(Question, KB, [facts(Items)|Options], Result0),
    warning_dicts(Repeats, Dicts),
    append(Dicts, Result0.get(warnings, []), Warnings),
    put_dict(warnings, Result0, Warnings, Result).

silenced(Options, warning(Kind, _, _)) :-
    member(no_warn(Kinds), Options),
    memberchk(Kind, Kinds),
    !.
