:- module(paribus_library_tables,
          [ kb_load_data/2,
            kb_decide/5,
            kb_decide/6,
            data_items/4
          ]).

/** <module> Tables and decisions in library(paribus) */

:- use_module(library(apply), [maplist/3, partition/4]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(gensym), [gensym/2]).
:- use_module(library(lists), [append/2, member/2, nth1/3]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_keys_values/3, pairs_values/2]).
:- use_module('../common/errors', [input_error/2, message_text/2]).
:- use_module('../kb/copies', [store_from_image/2, store_image/3]).
:- use_module('../kb/store', [store_create/1, store_destroy/1, store_module/2]).
:- use_module('../kb/tables', [declared_columns/3, store_tables/2]).
:- use_module('../questions/decide', [case_items/3]).
:- use_module(csv_tables, [column_position/3, csv_table/3, record_key/4, row_cells/3, same_column/2, table_part/4]).
:- use_module(library_terms, [bind_names/2, give_missing/2, goal_formula/4, print_warning/2, value_term/2]).
:- use_module(options, [checked_options/3, split_option/4]).
:- use_module(questions, [answer/4]).
:- use_module(resources, [within_limits/2]).

%!  kb_load_data(+KB, +Data) is det.
%
%   Adds the facts that the `#input` statements of KB take from Data: a plain CSV file whose stem names its
%   table, Table=File, or a list of those. A file that is loaded already is replaced. On an error none is added.

kb_load_data(KB, Data) :-
    data_tables(KB, Data, Tables),
    load_tables(KB, Tables).

%!  data_items(+KB, +Data, -Items, -Warnings) is det.
%
%   Items are the facts of Data, for one question. Warnings are for their repeated rows.

data_items(KB, Data, Items, Warnings) :-
    data_tables(KB, Data, Tables),
    maplist(sourced_part(KB), Tables, Sourced),
    pairs_values(Sourced, Case),
    case_items(Case, Items, Warnings).

data_tables(KB, Data, Tables) :-
    must_be(atom, KB),
    store_module(KB, _),
    must_be(ground, Data),
    ( is_list(Data) -> Specs = Data ; Specs = [Data] ),
    maplist(csv_table(KB), Specs, Tables).

load_tables(KB, Tables) :-
    maplist(sourced_part(KB), Tables, Sourced),
    store_tables(KB, Sourced).

sourced_part(KB, Table, Path-(Layout-Rows)) :-
    Table = table(_, File, _, Records),
    absolute_file_name(File, Path),
    table_part(KB, Table, Layout, Reader),
    maplist(row_cells(Reader), Records, Rows).

%!  kb_decide(+KB, ?Goal, +Data, +By, -Decision) is nondet.
%!  kb_decide(+KB, ?Goal, +Data, +By, -Decision, +Options) is nondet.
%
%   The rows of Data, as for kb_load_data/2, that have one value in the column By are a case, and a table without
%   that column is shared. Decision is Key-Answer for each case in turn, decided as if it were alone. Answer is
%   `yes`, `no` or `unknown`. If Goal has variables it is `yes` for each instance, which it binds, or else `none`.
%   It is error(Reason), with a string, for a case that cannot be decided. KB is left as it is. Options are those
%   of kb_answer/4: the limits hold for each case, and missing(Unknowns) is that of the case.

kb_decide(KB, Goal, Data, By, Decision) :-
    kb_decide(KB, Goal, Data, By, Decision, []).

kb_decide(KB, Goal, Data, By, Key-Answer, Given0) :-
    must_be(atom, By),
    split_option(missing, Given0, Found, Given),
    checked_options(query, Given, Options),
    goal_formula(Goal, Formula, Copies, Names),
    data_tables(KB, Data, Tables),
    partition(has_column(By), Tables, Keyed, Shared),
    (   Keyed == []
    ->  input_error(no_key_column(By), nowhere)
    ;   true
    ),
    gensym('$paribus_cases_', Copy),
    setup_call_cleanup(store_create(Copy),
                       ( copy_rules(KB, Tables, Copy),
                         load_tables(Copy, Shared),
                         cases(Copy, Keyed, By, Cases),
                         member(Key-Case, Cases),
                         case_result(Copy, query(Formula, Copies), Options, Case, Result),
                         result_answer(Result, Names, Answer),
                         give_missing(Found, Result) ),
                       store_destroy(Copy)).

has_column(By, Table) :-
    column_position(Table, By, _).

copy_rules(KB, Tables, Copy) :-
    maplist(arg(1), Tables, Names),
    store_image(KB, Names, Image),
    store_from_image(Copy, Image).

%   Cases has Key-Entries in order of first appearance. An entry is entry(Layout, Reader, Record), or is
%   keyless(By, Where) for a row without a key, which is a case by itself.

cases(KB, Tables, By, Cases) :-
    key_type(KB, Tables, By, Type),
    maplist(table_entries(KB, By, Type), Tables, Lists),
    append(Lists, Entries),
    findall(Key-(Number-Entry), nth1(Number, Entries, Key-Entry), Numbered),
    keysort(Numbered, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(first_appearance, Groups, Ranked),
    keysort(Ranked, InOrder),
    pairs_values(InOrder, Cases).

key_type(KB, Tables, By, Type) :-
    member(table(Name, _, _, _), Tables),
    declared_columns(KB, Name, Columns),
    member(column(Header, Type), Columns),
    same_column(Header, By),
    !.
key_type(_, _, _, name).

table_entries(KB, By, Type, Table, Entries) :-
    Table = table(_, File, _, Records),
    table_part(KB, Table, Layout, Reader),
    column_position(Table, By, Position),
    maplist(record_entry(key(By, Type, File, Position), Layout, Reader), Records, Entries).

record_entry(key(By, Type, File, Position), Layout, Reader, Record, Entry) :-
    (   record_key(Record, Position, Type, Key)
    ->  Entry = key(Key)-entry(Layout, Reader, Record)
    ;   Record = Line-_,
        Entry = none(File, Line)-keyless(By, at(File, Line, Position))
    ).

first_appearance(Tag-Numbered, First-(Key-Entries)) :-
    ( Tag = key(Key) -> true ; Key = '' ),
    pairs_keys_values(Numbered, [First|_], Entries).

case_result(KB, Question, Options, Entries, Result) :-
    catch(once(decided(KB, Question, Options, Entries, Result)),
          error(paribus(Class, Message), Where),
          spoilt(Class, Message, Where, Result)).

decided(KB, Question, Options, Entries, Result) :-
    maplist(entry_part, Entries, Case),
    case_items(Case, Items, Repeats),
    within_limits(Options, answer(Question, KB, [facts(Items), earned(Repeats)|Options], Value)),
    forall(( get_dict(warnings, Value, Warnings), member(Warning, Warnings) ), print_warning(KB, Warning)),
    value_term(Value, Result).

entry_part(entry(Layout, Reader, Record), Layout-[Row]) :-
    row_cells(Reader, Record, Row).
entry_part(keyless(By, Where), _) :-
    input_error(empty_key(By), Where).

spoilt(engine, Message, Where, _) :-
    !,
    throw(error(paribus(engine, Message), Where)).
spoilt(_, Message, Where, error(Reason)) :-
    message_text(Message, Text),
    (   Where =.. [at, File, Line, Column|_]
    ->  format(string(Reason), '~w:~w:~w: ~w', [File, Line, Column, Text])
    ;   Reason = Text
    ).

result_answer(error(Reason), _, Answer) :-
    !,
    Answer = error(Reason).
result_answer(Result, _, Answer) :-
    get_dict(status, Result, Status),
    Status \== consistent,
    !,
    format(string(Reason), '~w: the rules have no model for this case', [Status]),
    Answer = error(Reason).
result_answer(Result, _, Answer) :-
    get_dict(bindings, Result, Bindings),
    member(Binding, Bindings), get_dict(_, Binding, Value), \+ ground(Value),
    !,
    Answer = error("an answer leaves a value open; ask this case with kb_holds/3").
result_answer(Result, Names, Answer) :-
    (   get_dict(bindings, Result, Bindings)
    ->  binding_answer(Bindings, Names, Answer)
    ;   get_dict(answer, Result, Answer)
    ).

binding_answer([], _, none).
binding_answer([First|Others], Names, yes) :-
    member(Binding, [First|Others]),
    bind_names(Names, Binding).

:- multifile paribus_errors:wording//1.

paribus_errors:wording(no_key_column(By)) --> ['no table has a column `~w` to tell the cases apart'-[By]].
paribus_errors:wording(empty_key(By)) --> ['the column `~w` is empty, so this row belongs to no case'-[By]].
