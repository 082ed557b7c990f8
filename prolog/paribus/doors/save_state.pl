:- module(paribus_save_state, [save_state/0]).

/** <module> Compiles the bridge into the saved state that Python starts from */

:- use_module(library(qsave), [qsave_program/2]).
:- use_module(bridge, []).

%!  save_state is det.
%
%   Writes the state to the file named on the command line.

save_state :-
    current_prolog_flag(argv, [File]),
    qsave_program(File, [goal(true), toplevel(halt), autoload(false), class(development), init_file(none)]).
