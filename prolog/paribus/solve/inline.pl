% Included by each module of the Prolog engine: compiles arithmetic and record access in line.

:- use_module(records, [inline/2]).
:- set_prolog_flag(optimise, true).

goal_expansion(Goal, Expansion) :-
    inline(Goal, Expansion).
