:- module(paribus_isolation, [isolate/1]).
:- set_module(base(system)).

/** <module> Keeping the host's declarations out of our modules

A module normally inherits from `user`, and so sees the operators, expansions and predicates
that the host has put there. Each door loads this file before anything else. From then on every
module under our folder, whenever it loads, inherits from `system` and has the standard syntax.
*/

% Each is local to a module. Not every version of SWI-Prolog has them all.
syntax_flag(double_quotes, string).
syntax_flag(back_quotes, codes).
syntax_flag(character_escapes, true).
syntax_flag(var_prefix, false).
syntax_flag(rational_syntax, compatibility).
syntax_flag(var_tag, dict).
syntax_flag(unknown, error).

%!  isolate(+Module) is det.
%
%   Module inherits from `system` and has the standard syntax. A door calls this on itself.

isolate(Module) :-
    set_module(Module:base(system)),
    forall(( syntax_flag(Flag, Value), current_prolog_flag(Flag, _) ),
           set_prolog_flag(Module:Flag, Value)).

own_file(File) :-
    module_property(paribus_isolation, file(Here)),
    atom_concat(Folder, 'doors/isolation.pl', Here),
    sub_atom(File, 0, _, _, Folder).

:- multifile system:term_expansion/2.

system:term_expansion((:- module(Module, Exports)),
                      [ (:- module(Module, Exports)), (:- paribus_isolation:isolate(Module)) ]) :-
    \+ current_prolog_flag(xref, true),
    prolog_load_context(file, File),
    own_file(File).

% SWI-Prolog's own libraries do not all load in ISO mode, and ours may be wanted at any time.

:- multifile user:prolog_load_file/2.
:- dynamic user:prolog_load_file/2.

user:prolog_load_file(Module:Spec, Options) :-
    current_prolog_flag(iso, true),
    paribus_isolation:own_module(Module),
    setup_call_cleanup(set_prolog_flag(iso, false), load_files(Module:Spec, Options), set_prolog_flag(iso, true)).

:- public own_module/1.

own_module(Module) :-
    module_property(Module, file(File)),
    ( Module == paribus -> true ; own_file(File) ).
