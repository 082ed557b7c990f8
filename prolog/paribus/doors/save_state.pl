:- module(paribus_save_state, [save_state/0]).

/** <module> Compiles the bridge into the saved state that Python starts from */

:- use_module(library(lists), [member/2]).
:- use_module(library(qsave), [qsave_program/2]).
:- use_module(bridge, []).

%!  save_state is det.
%
%   Writes the state to the file named on the command line.

save_state :-
    current_prolog_flag(argv, [File]),
    load_lazy_modules,
    ( exists_source(library(pcre)) -> use_module(library(pcre), []) ; true ),
    qsave_program(File, [goal(true), toplevel(halt), autoload(false), class(development), init_file(none)]).

% Some modules load on first use. In a state they cost next to nothing, while from
% source each run that needs one would compile it.
load_lazy_modules :-
    module_property(paribus_save_state, file(Here)),
    forall(( member(Folder, ['../syntax', '../solve', '../questions']),
             absolute_file_name(Folder, Path, [relative_to(Here)]),
             source_below(Path, File)
           ),
           use_module(File, [])).

% library(filesex) does this too, but each start would then load its foreign library.
source_below(Folder, File) :-
    directory_files(Folder, Names),
    member(Name, Names),
    \+ sub_atom(Name, 0, 1, _, '.'),
    atomic_list_concat([Folder, Name], /, Path),
    (   exists_directory(Path)
    ->  source_below(Path, File)
    ;   file_name_extension(_, pl, Name),
        File = Path
    ).
