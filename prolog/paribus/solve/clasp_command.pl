:- module(paribus_clasp_command, [clasp_command/2, wheel/1]).
:- autoload(clasp_process, [clasp_version/2]).

/** <module> Where clasp is, and whether to trust it */

:- dynamic known_version/2.
:- volatile known_version/2.

%!  clasp_command(+Rules, -Command:list(atom)) is semidet.
%
%   Command starts a clasp that is fit for Rules, which is `normal` or `disjunctive`. Its first
%   element is the executable.

clasp_command(Rules, Command) :-
    once(( candidate(Command), fit(Rules, Command) )).

%   The flag decides, unless it names the clingo wheel: a clasp on the PATH solves as fast and has
%   no Python to start.

candidate(Command) :-
    (   current_prolog_flag(paribus_clasp_command, Given),
        Given = [_|_]
    ->  (   wheel(Given),
            on_path(Command)
        ;   Command = Given
        )
    ;   on_path(Command)
    ).

%!  wheel(+Command) is semidet.
%
%   Command runs the clingo wheel, in a Python of its own.

wheel([_, '-m', clingo|_]) :- !.
wheel([_, '-P', '-m', clingo|_]).

on_path([Executable]) :-
    absolute_file_name(path(clasp), Executable,
                       [extensions(['', exe]), access(execute), file_errors(fail)]).

%   clasp 3.3.5 loses models of some disjunctive programs, with every option that was tried.

fit(normal, _).
fit(disjunctive, Command) :-
    (   wheel(Command)
    ->  true
    ;   (   known_version(Command, Version)
        ->  true
        ;   clasp_version(Command, Version),
            assertz(known_version(Command, Version))
        ),
        Version @>= 3-4
    ).
