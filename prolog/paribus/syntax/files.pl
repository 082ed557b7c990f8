:- module(paribus_files,
          [ source_text/4,
            included_path/3,
            same_path/2
          ]).
:- use_module('../common/errors', [input_error/2]).
:- use_module(decode, [stream_text/4, string_text/3]).

/** <module> Finding and opening sources
*/

:- meta_predicate with_path(+, 0).

%!  source_text(+Source, +Where, -Text:atom, -Notes) is det.
%
%   Where is the place that asked for Source.

source_text(text(Name, String), _, Text, []) :-
    string_text(String, Name, Text).
source_text(stdin, _, Text, Notes) :-
    stream_property(In, alias(user_input)),
    !,
    stream_property(In, encoding(Encoding)),
    setup_call_cleanup(( set_stream(In, encoding(octet)), prompt(Prompt, '') ),
                       stream_text(In, '<stdin>', Text, Notes),
                       ( set_stream(In, encoding(Encoding)), prompt(_, Prompt) )).
source_text(file(Path), Where, Text, Notes) :-
    setup_call_cleanup(open_file(Path, Where, In), stream_text(In, Path, Text, Notes), close(In)).

open_file(Path, Where, In) :-
    catch(with_path(Path, open_bytes(Path, In)), error(Formal, _),
          ( open_failure(Formal, Reason), input_error(cannot_read(Path, Reason), Where) )).

open_bytes(Path, In) :-
    (   exists_directory(Path)
    ->  throw(error(directory, _))
    ;   open(Path, read, In, [type(binary)]),
        set_stream(In, record_position(false))
    ).

open_failure(existence_error(_, _), missing) :- !.
open_failure(permission_error(_, _, _), forbidden) :- !.
open_failure(directory, directory) :- !.
open_failure(_, unusable).

% Under LC_ALL=C a path beyond ASCII has no encoding, and is then taken to be UTF-8.
with_path(Path, Goal) :-
    (   catch(( exists_file(Path) -> true ; true ), error(_, _), fail)
    ->  once(Goal)
    ;   catch(setlocale(ctype, Locale, 'C.UTF-8'), error(_, _), fail)
    ->  call_cleanup(once(Goal), setlocale(ctype, _, Locale))
    ;   once(Goal)
    ).

%!  included_path(+Written, +Includer, -Path:atom) is det.
%
%   Written is looked for beside the source Includer, and then in the working directory.
%   As in Prolog, `.pl` may be left out.

included_path(Written, Includer, Path) :-
    atom_string(Given, Written),
    (   Includer = file(File),
        \+ sub_atom(Given, 0, _, _, /),
        folder(File, Folder)
    ->  atom_concat(Folder, Given, Beside)
    ;   Beside = Given
    ),
    (   ( Base = Beside ; Base = Given ),
        ( Path = Base ; atom_concat(Base, '.pl', Path) ),
        catch(with_path(Path, exists_file(Path)), error(_, _), fail)
    ->  true
    ;   Path = Beside
    ).

% file_directory_name/2 depends on the locale.
folder(File, Folder) :-
    sub_atom(File, Before, 1, After, /),
    sub_atom(File, _, After, 0, Base),
    \+ sub_atom(Base, _, _, _, /),
    !,
    Length is Before + 1,
    sub_atom(File, 0, Length, _, Folder).

%!  same_path(+Path1, +Path2) is semidet.
%
%   Both name one file, perhaps through links.

same_path(Path1, Path2) :-
    atom_concat(Path1, Path2, Both),
    catch(with_path(Both, same_file(Path1, Path2)), error(_, _), fail).
