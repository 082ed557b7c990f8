:- module(paribus_clasp_command, [clasp_command/1]).

/** <module> Where clasp is */

%!  clasp_command(-Command:list(atom)) is semidet.
%
%   Command starts clasp; its first element is the executable.

clasp_command(Command) :-
    (   current_prolog_flag(paribus_clasp_command, Given),
        Given = [_|_]
    ->  Command = Given
    ;   absolute_file_name(path(clasp), Executable,
                           [extensions(['', exe]), access(execute), file_errors(fail)])
    ->  Command = [Executable]
    ).
