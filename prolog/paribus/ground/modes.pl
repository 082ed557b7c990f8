:- module(paribus_ground_modes,
          [ literal_mode/3,
            given/3,
            not_given/3
          ]).
:- use_module(library(apply), [foldl/5, maplist/3]).
:- use_module('../common/variables', [covered/2]).
:- use_module('../kb/literals', [literal_arguments/2]).

/** <module> Modes: `b` for each argument of a call that is bound, and `f` for each that is free */

%!  literal_mode(+Literal, +Bound, -Mode) is det.
%
%   The mode in which Literal is called once the variables Bound have values.

literal_mode(Literal, Bound, Mode) :-
    literal_arguments(Literal, Arguments),
    maplist(argument_mode(Bound), Arguments, Mode).

argument_mode(Bound, Argument, Mode) :-
    covered(Argument, Bound),
    !,
    Mode = b.
argument_mode(_, _, f).

%!  given(+Mode, +Arguments, -Bound) is det.
%!  not_given(+Mode, +Arguments, -Free) is det.
%
%   Bound has the arguments of mode `b`, and Free those of mode `f`.

given(Mode, Arguments, Bound) :-
    foldl(given_argument, Mode, Arguments, Bound, []).

given_argument(b, Argument) --> [Argument].
given_argument(f, _) --> [].

not_given(Mode, Arguments, Free) :-
    foldl(free_argument, Mode, Arguments, Free, []).

free_argument(b, _) --> [].
free_argument(f, Argument) --> [Argument].
