:- module(paribus_kb_tables,
          [ declared_columns/3,
            table_layout/5,
            layout_file/2,
            rows_facts/3,
            cell_value/3,
            repeat_warnings/2,
            store_tables/2,
            table_warning/2,
            table_origin/3
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/2, maplist/3, maplist/4, maplist/5, partition/4]).
:- use_module(library(lists), [append/3, list_to_set/2, member/2, same_length/2]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_keys_values/3]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../syntax/print', [term_text/2]).
:- use_module(contents, [erase_origins/2]).
:- use_module(expand, [statement_formula/2]).
:- use_module(store, [store_add/2, store_rule/4, with_store/3]).
:- set_prolog_flag(optimise, true).

/** <module> The facts that the rows of a table give under `#input`

A *row* is a list of its line and a cell for each column. Whoever read the file has checked the cells
against their types: a name or a text is a string, a number an integer or [Numerator, Denominator], a
date the integer YYYYMMDD, a Boolean 1 or 0, and an empty cell `null`.

A *part* is Layout-Rows: some rows of one table, from one file.
*/

:- dynamic
    row_facts/4,                        % Reader, Row, Pairs, Tail
    loaded/4,                           % Module, Table, Source, Origin
    repeated/3.                         % Module, Origin, Warning

paribus_store:destroyed(Module) :-
    retractall(loaded(Module, _, _, _)),
    retractall(repeated(Module, _, _)).

%!  declared_columns(+KB, ?Table, -Columns) is nondet.
%
%   The inputs of Table read these column(Header, Type) terms, each listed once.

declared_columns(KB, Table, Columns) :-
    findall(Each, store_rule(KB, input(_, _, Each), _, _), All),
    list_to_set(All, Tables),
    member(Table, Tables),
    findall(Column, ( store_rule(KB, input(_, Own, Table), _, _), member(Column, Own) ), Used),
    list_to_set(Used, Columns).

%!  table_layout(+KB, +Table, +File, +Columns, -Layout) is det.
%
%   Layout says which facts a row of File gives, if it has cells for Columns.

table_layout(KB, Table, File, Columns, layout(Table, File, Reader, Summed)) :-
    findall(Name-Own, store_rule(KB, input(Name, Own, Table), _, _), All),
    list_to_set(All, Inputs),
    variant_sha1(Columns-Inputs, Reader),
    with_mutex(paribus_tables, ensure_reader(Reader, Columns, Inputs)),
    findall(Atom, ( member(Input, Inputs), input_atom(_, Input, Atom, _), aggregated(KB, Atom) ), Summed).

%   Compiling the inputs takes a third of the time of interpreting them for each row. Equal declarations share
%   a clause, which is small and is kept.

ensure_reader(Reader, _, _) :-
    clause(row_facts(Reader, _, _, _), _),
    !.
ensure_reader(Reader, Columns, Inputs) :-
    maplist(column_slot, Columns, Slots, Cells, Conversions),
    foldl(input_goal(Slots, Line), Inputs, Goals, Pairs, Tail),
    append(Conversions, Goals, All),
    foldl(conjoined, All, true, Body),
    assertz(( row_facts(Reader, [Line|Cells], Pairs, Tail) :- Body )).

column_slot(Column, Column-Value, Cell, ( Cell == null -> true ; cell_value(Type, Cell, Value) )) :-
    Column = column(_, Type).

input_goal(Slots, Line, Input, ( Filled -> Give ; Pairs = Tail ), Pairs, Tail) :-
    Input = _-Columns,
    maplist(filled(Slots), Columns, Tests),
    foldl(conjoined, Tests, true, Filled),
    input_atom(Slots, Input, Atom, Signs),
    (   Signs = [Sign]
    ->  Give = ( Sign == 1 -> Pairs = [Line-Atom|Tail] ; Pairs = [Line-(-Atom)|Tail] )
    ;   Give = ( Pairs = [Line-Atom|Tail] )
    ).

filled(Slots, Column, nonvar(Value)) :-
    slot(Slots, Column, Value).

conjoined(Goal, Earlier, ( Earlier, Goal )).

input_atom(Slots, Name-Columns, Atom, Signs) :-
    partition(is_sign, Columns, SignColumns, Others),
    maplist(slot(Slots), SignColumns, Signs),
    maplist(slot(Slots), Others, Arguments),
    Atom =.. [Name|Arguments].

is_sign(column(_, boolean)).

slot(Slots, Column, Value) :-
    memberchk(Column-Value, Slots).

aggregated(KB, Atom) :-
    functor(Atom, Name, Arity),
    store_rule(KB, Statement, _, _),
    statement_formula(Statement, aggregate(_, Elements, _)),
    statement_formula(Elements, atom(Used)),
    functor(Used, Name, Arity),
    !.

%!  layout_file(+Layout, -File) is det.
%
%   File is what proofs and messages call the source of the rows.

layout_file(layout(_, File, _, _), File).

%!  rows_facts(+Rows, +Layout, -Pairs) is det.
%
%   Pairs has Line-Literal for each fact that Rows give.

rows_facts([], _, []).
rows_facts([Row|Rows], Layout, Pairs) :-
    arg(3, Layout, Reader),
    row_facts(Reader, Row, Pairs, More),
    !,
    rows_facts(Rows, Layout, More).

%!  cell_value(+Type, +Cell, -Value) is det.
%
%   Value is the term for a Cell that is not empty.

cell_value(name, Text, Name) :- atom_string(Name, Text).
cell_value(text, Text, Text).
cell_value(integer, Integer, Integer).
cell_value(boolean, Sign, Sign).
cell_value(decimal, Cell, Number) :-
    (   Cell = [Numerator, Denominator]
    ->  Number is Numerator rdiv Denominator
    ;   Number = Cell
    ).
cell_value(date, Digits, date(Year, Month, Day)) :-
    Year is Digits // 10000,
    Month is Digits // 100 mod 100,
    Day is Digits mod 100.

                /*******************************
                *         REPEATED ROWS        *
                *******************************/

%!  repeat_warnings(+Given, -Warnings) is det.
%
%   Given has Layout-Pairs for some parts. A row earns a warning if it gives no new fact, or gives
%   one again that an aggregate reads. A table earns at most 100.

repeat_warnings(Given, []) :-
    all_distinct(Given),
    !.
repeat_warnings(Given, Warnings) :-
    findall(Table, member(layout(Table, _, _, _)-_, Given), All),
    list_to_set(All, Tables),
    findall(Warning, ( member(Table, Tables), limit(100, repeat_warning(Given, Table, Warning)) ), Warnings).

all_distinct([_-Pairs]) :-
    !,
    sort(2, @<, Pairs, Distinct),
    length(Pairs, Count),
    length(Distinct, Count).
all_distinct(Given) :-
    foldl(with_pairs, Given, [], Pairs),
    all_distinct([any-Pairs]).

with_pairs(_-Pairs, Earlier, All) :-
    append(Pairs, Earlier, All).

repeat_warning(Given, Table, warning(repeated_row, repeated_row(Literal, File, First), at(File, Line, 1))) :-
    trie_new(Seen),
    member(layout(Table, File, _, Summed)-Pairs, Given),
    group_pairs_by_key(Pairs, Rows),
    member(Line-Literals, Rows),
    findall(Each-Place, ( member(Each, Literals), seen_before(Seen, Each, File-Line, Place) ), Repeats),
    once((   member(Literal-First, Repeats), unsigned_atom(Literal, Atom), memberchk(Atom, Summed)
         ;   same_length(Repeats, Literals), Repeats = [Literal-First|_]
         )).

seen_before(Seen, Literal, Place, First) :-
    (   trie_lookup(Seen, Literal, First)
    ->  First \== Place
    ;   trie_insert(Seen, Literal, Place),
        fail
    ).

unsigned_atom(-Atom, Atom) :- !.
unsigned_atom(Atom, Atom).

:- multifile paribus_errors:wording//1.

paribus_errors:wording(repeated_row(Literal, File, FirstFile-Line)) -->
    { term_text(Literal, Text) },
    (   { FirstFile == File }
    ->  ['this row gives `~w` again, as line ~w did'-[Text, Line]]
    ;   ['this row gives `~w` again, as ~w:~w did'-[Text, FirstFile, Line]]
    ),
    ['; equal facts are one, so a sum counts it once. If both count, give the input a column that tells them apart'-[]].

                /*******************************
                *            STORING           *
                *******************************/

%!  store_tables(+KB, +Sourced) is det.
%
%   Adds the facts of each Source-Part in Sourced, or on an error none. They replace what the same
%   Source gave for that table before.

store_tables(KB, Sourced) :-
    pairs_keys_values(Sourced, Sources, Parts),
    maplist(part_facts, Parts, Given),
    repeat_warnings(Given, Warnings),
    with_store(KB, Module,
               ( findall(Origin, Module:origin(Origin, _, _), Before),
                 catch(maplist(add_part(KB, Module), Sources, Given, New),
                       Ball,
                       ( sig_atomic(erase_others(Module, Before)), throw(Ball) )),
                 sig_atomic(maplist(replace(Module, Warnings), New)) )).

part_facts(Layout-Rows, Layout-Pairs) :-
    rows_facts(Rows, Layout, Pairs).

add_part(KB, Module, Source, layout(Table, File, _, _)-Pairs, new(Table, Source, File, Origin)) :-
    findall(Old, Module:origin(Old, File, _), Before),
    store_add(KB, [values(File, Pairs)]),
    once(( Module:origin(Origin, File, _), \+ memberchk(Origin, Before) )).

erase_others(Module, Kept) :-
    findall(Origin, ( Module:origin(Origin, _, _), \+ memberchk(Origin, Kept) ), Origins),
    erase_origins(Module, Origins).

replace(Module, Warnings, new(Table, Source, File, Origin)) :-
    forall(retract(loaded(Module, Table, Source, Old)),
           ( erase_origins(Module, [Old]), retractall(repeated(Module, Old, _)) )),
    assertz(loaded(Module, Table, Source, Origin)),
    Warning = warning(_, _, at(File, _, _)),
    forall(member(Warning, Warnings), assertz(repeated(Module, Origin, Warning))).

%!  table_warning(+Module, -Warning) is nondet.
%
%   A row that is stored in Module has earned Warning.

table_warning(Module, Warning) :-
    repeated(Module, _, Warning).

%!  table_origin(+Module, ?Table, ?Origin) is nondet.
%
%   The facts of Origin came from Table.

table_origin(Module, Table, Origin) :-
    loaded(Module, Table, _, Origin).
