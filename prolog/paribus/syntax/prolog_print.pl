:- module(paribus_prolog_print, [goal_text/2]).
:- use_module(builtins, [builtin/2]).
:- use_module(numerals, [number_text/2]).
:- use_module(prolog_formulas, [plain_atom/1]).

/** <module> Goals that only Prolog's syntax has, as text */

:- op(700, xfx, [#=, #\=, #<>, #<, #>, #=<, #>=]).
:- op(900, fy, not).

%!  goal_text(@Formula, -Text:string) is semidet.
%
%   Formula is a call that has goals as its arguments, and so reads better with Prolog's operators.
%   Its variables are '$var'(Name).

goal_text(atom(Goal), Text) :-
    functor(Goal, Name, Arity),
    (   builtin(Name/Arity, Kind)
    ->  Kind == control
    ;   \+ plain_atom(Goal)
    ),
    format(string(Text), '~W', [Goal, [quoted(true), portray_goal(paribus_prolog_print:leaf), priority(999),
                                       module(paribus_prolog_print)]]).

:- public leaf/2.

leaf('$var'(Name), _) :-
    !,
    format('~w', [Name]).
leaf(Number, _) :-
    number(Number), \+ integer(Number),
    number_text(Number, Text),
    format('~w', [Text]).
