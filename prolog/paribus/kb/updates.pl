:- module(paribus_kb_updates,
          [ store_read/3,
            store_reload/2,
            store_add/2,
            store_set_constants/2,
            check_statements/1
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module('../syntax/read', [read_sources/2]).
:- use_module(contents,
              [ add_facts/3, adopt_constants/2, assert_statement/5, constants/4, erase_origins/2, keep_verbatim/2,
                log_change/2, new_origin/4, promote_new_facts/2 ]).
:- use_module(division, [check_divisions/2, note_trait/4]).
:- use_module(literals, [plain_fact/2]).
:- use_module(registry, [store_module/2, with_store/3]).

/** <module> Changes to a knowledge base that happen whole or not at all

A change is first stored under new origins. If anything goes wrong those are erased;
otherwise the origins that they replace are.
*/

%   A change is updated in place. Its kind is `reload`, files(Paths), or mixed(Paths) if it also has text.
%   Its origins are File-Origin pairs, and its content is `facts` until it meets another statement.

:- record change(module, kind, origins = [], notes = [], fact_count = 0, content = facts).

%!  store_read(+KB, +Sources, -Notes) is det.
%
%   Adds the statements of Sources. A file that was read before replaces what it gave then.

store_read(KB, Sources, Notes) :-
    findall(Path, (member(file(File), Sources), absolute_file_name(File, Path)), Paths),
    sources_kind(Sources, Paths, Kind),
    change(KB, Kind, read_sources(Sources), Notes).

sources_kind(Sources, Paths, files(Paths)) :-
    forall(member(Source, Sources), Source = file(_)),
    !.
sources_kind(_, Paths, mixed(Paths)).

%!  store_reload(+KB, -Notes) is det.
%
%   Reads all the files of KB again. Text that was added stays.

store_reload(KB, Notes) :-
    store_module(KB, Module),
    findall(file(File), ( Module:loaded(Path), name_as_given(Module, Path, File) ), Sources),
    change(KB, reload, read_sources(Sources), Notes).

%   The name that the user gave, unless the working directory has changed since.

name_as_given(Module, Path, File) :- Module:origin(_, File, Path), absolute_file_name(File, Path), !.
name_as_given(_, Path, Path).

%!  store_add(+KB, +Items) is det.
%
%   Adds Items, as the reader gives them. An item can also be values(File, Pairs), which is like
%   facts(File, Pairs) except that no constant is replaced in it.

store_add(KB, Items) :-
    change(KB, mixed([]), give_items(Items), _).

give_items(Items, OnItem) :-
    maplist(OnItem, Items).

%!  store_set_constants(+KB, +Pairs) is det.
%
%   The Name-Term Pairs override `#const` from now on, in place of any given before.

store_set_constants(KB, Pairs) :-
    with_store(KB, Module,
               ( constants(Module, Pairs, [], Constants),
                 sig_atomic(( retractall(Module:overrides(_)), assertz(Module:overrides(Pairs)),
                              adopt_constants(Module, Constants) )) )).

change(KB, Kind, Reader, Notes) :-
    default_change(Change),
    change_module(Change, Module),
    change_kind(Change, Kind),
    with_store(KB, Module,
               catch(( call(Reader, paribus_kb_updates:take_item(Change)), commit(Change) ),
                     Error,
                     ( sig_atomic(roll_back(Change)), throw(Error) ))),
    change_notes(Change, Notes).

take_item(Change, facts(File, Pairs)) :-
    origin(Change, File, Origin),
    change_module(Change, Module),
    change_fact_count(Change, Count0),
    length(Pairs, Length),
    Count is Count0 + Length,
    nb_set_fact_count_of_change(Count, Change),
    log_facts(Module, Count, Pairs),
    add_facts(Module, Origin, Pairs).
take_item(Change, values(File, Pairs)) :-
    origin(Change, File, Origin),
    change_module(Change, Module),
    keep_verbatim(Module, Origin),
    take_item(Change, facts(File, Pairs)).
take_item(Change, statement(Statement, Names, Where)) :-
    where_line(Where, File, Line),
    (   plain_fact(Statement, Literal)
    ->  take_item(Change, facts(File, [Line-Literal]))
    ;   origin(Change, File, Origin),
        change_module(Change, Module),
        nb_set_content_of_change(rules, Change),
        assert_statement(Module, Origin, Statement, Names, Where)
    ).
take_item(Change, trait(Trait, Where)) :-
    where_line(Where, File, _),
    origin(Change, File, Origin),
    change_module(Change, Module),
    note_trait(Module, Origin, Trait, Where).
take_item(Change, note(Message, Where)) :-
    change_notes(Change, Notes0),
    append(Notes0, [note(Message, Where)], Notes),
    nb_set_notes_of_change(Notes, Change).

log_facts(Module, Count, _) :-
    Count > 1000,
    !,
    log_change(Module, everything).
log_facts(Module, _, Pairs) :-
    forall(member(_-Literal, Pairs), log_change(Module, added(Literal))).

where_line(nowhere, nowhere, 0) :- !.
where_line(Where, File, Line) :-
    arg(1, Where, File),
    arg(2, Where, Line).

origin(Change, File, Origin) :-
    change_origins(Change, Origins),
    memberchk(File-Origin, Origins),
    !.
origin(Change, File, Origin) :-
    change_module(Change, Module),
    change_kind(Change, Kind),
    change_origins(Change, Origins),
    origin_path(Kind, File, Path),
    sig_atomic(( new_origin(Module, File, Path, Origin),
                 nb_set_origins_of_change([File-Origin|Origins], Change) )).

origin_path(Kind, File, Path) :-
    File \== nowhere,
    catch(absolute_file_name(File, Path), error(_, _), fail),
    reads_file(Kind, Path),
    !.
origin_path(_, _, none).

reads_file(reload, _).
reads_file(files(_), _).
reads_file(mixed(Paths), Path) :- memberchk(Path, Paths).

commit(Change) :-
    change_module(Change, Module),
    change_kind(Change, Kind),
    change_origins(Change, Origins),
    change_content(Change, Content),
    findall(Old, replaced(Module, Kind, Origins, Old), Replaced),
    check_divisions(Module, Replaced),
    validate(Content, Replaced, Module, Constants),
    sig_atomic(( erase_origins(Module, Replaced),
                 remember_files(Module, Kind),
                 log_content(Content, Module),
                 adopt_constants(Module, Constants),
                 promote_new_facts(Module, Constants),
                 nb_set_origins_of_change([], Change) )).

%!  check_statements(+Module) is det.
%
%   Raises what is wrong with the statements as they are.

check_statements(Module) :-
    validate(rules, [], Module, _).

%   Raises what is wrong with the program as it would be. New facts alone can spoil nothing.

validate(facts, [], Module, Constants) :-
    !,
    Module:constants(Constants).
validate(_, Replaced, Module, Constants) :-
    Module:overrides(Overrides),
    constants(Module, Overrides, Replaced, Constants).

log_content(facts, _).
log_content(rules, Module) :- log_change(Module, rules).

replaced(Module, Kind, Origins, Old) :-
    Kind \== mixed([]),
    Module:origin(Old, _, Path),
    Path \== none,
    \+ memberchk(_-Old, Origins),
    once(( Kind == reload
         ; arg(1, Kind, Paths), memberchk(Path, Paths)
         ; member(_-New, Origins), Module:origin(New, _, Path)
         )).

remember_files(Module, Kind) :-
    forall(( compound(Kind), arg(1, Kind, Paths), member(Path, Paths), \+ Module:loaded(Path) ),
           assertz(Module:loaded(Path))).

roll_back(Change) :-
    change_module(Change, Module),
    change_origins(Change, Origins),
    findall(Origin, member(_-Origin, Origins), New),
    erase_origins(Module, New).
