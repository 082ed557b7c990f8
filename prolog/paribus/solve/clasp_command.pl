:- module(paribus_clasp_command, [clasp_command/1]).

/** <module> Where clasp is */

%!  clasp_command(-Command:list(atom)) is semidet.
%
%   Command starts clasp; its first element is the executable. The flag comes first, unless it
%   names the clingo wheel: a clasp on the PATH solves as fast and has no Python to start.

clasp_command(Command) :-
    (   current_prolog_flag(paribus_clasp_command, Given),
        Given = [_|_]
    ->  (   Given = [_, '-m', clingo|_],
            on_path(Native)
        ->  Command = Native
        ;   Command = Given
        )
    ;   on_path(Command)
    ).

on_path([Executable]) :-
    absolute_file_name(path(clasp), Executable,
                       [extensions(['', exe]), access(execute), file_errors(fail)]).
