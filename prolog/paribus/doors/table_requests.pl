:- module(paribus_table_requests,
          [ table_request/4,
            parts_items/4
          ]).

/** <module> What the bridge does for tables and for `decide`

Python reads the files. It describes each table by `table`, `file` and `columns`, and sends rows as kb/tables.pl
takes them. A case is a list of [N, Rows], where N numbers a description from 1.
*/

:- use_module(library(apply), [exclude/3, foldl/5, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module('../kb/copies', [store_from_image/2, store_image/3]).
:- use_module('../kb/store', [store_add/2, store_module/2, store_rule/4]).
:- use_module('../kb/tables', [declared_columns/3, store_tables/2, table_layout/5, table_origin/3]).
:- use_module('../questions/decide', [case_items/3, goal_labels/4, quick_outcomes/7]).
:- use_module('../questions/directives', [setting_items/3]).
:- use_module('../questions/lint/hints', [goal_hints/3]).
:- use_module('../syntax/print', [term_text/2]).
:- use_module(goals, [request_goal/4]).
:- use_module(questions, [answer/4]).
:- use_module(warnings, [abandon_warnings/1, begin_warnings/4, warning_dicts/2]).
:- use_module(wire, [wire_items/2]).

%!  table_request(+Request, +KB, +Options, -Result) is det.
%
%   Takes the `step` that Request names.

table_request(Request, KB, Options, Result) :-
    atom_string(Step, Request.step),
    step(Step, Request, KB, Options, Result).

step(inputs, _, KB, _, _{tables: Tables}) :-
    store_module(KB, Module),
    findall(_{name: Name, columns: Pairs, loaded: Loaded},
            ( declared_columns(KB, Table, Columns),
              atom_string(Table, Name),
              maplist(column_pair, Columns, Pairs),
              ( table_origin(Module, Table, _) -> Loaded = true ; Loaded = false ) ),
            Tables).
step(load, Request, KB, _, _{}) :-
    maplist(sourced_part(KB), Request.parts, Sourced),
    store_tables(KB, Sourced).
step(suppose, Request, KB, _, _{}) :-
    wire_items(Request.sources, All),
    exclude(subsumes_term(note(_, _)), All, Given),
    setting_items(KB, Given, Items),
    store_add(KB, Items).
step(image, Request, KB, _, _{image: Text}) :-
    maplist(atom_string, Tables, Request.without),
    store_image(KB, Tables, Image),
    with_output_to(string(Text), write_canonical(Image)).
step(copy, Request, KB, _, _{}) :-
    term_string(Image, Request.image, [double_quotes(string), module(paribus_table_requests)]),
    store_from_image(KB, Image).
step(goal, Request, KB, Options, _{variables: Variables, warnings: Dicts, hints: Hints, asks: Asks}) :-
    ( store_rule(KB, ask(_, _), _, _) -> Asks = true ; Asks = false ),
    request_goal(KB, Request, Goal, Names),
    goal_labels(KB, Goal, Names, Labels),
    maplist(atom_string, Labels, Variables),
    goal_hints(KB, Goal, Hints),
    begin_warnings(KB, Goal, Options, Warnings),
    abandon_warnings(KB),
    warning_dicts(Warnings, Dicts).
step(batch, Request, KB, Options, _{outcomes: Outcomes, values: Values, notices: Places}) :-
    request_goal(KB, Request, Goal, Names),
    request_cases(Request, KB, Cases),
    quick_outcomes(KB, Goal, Names, Options, Cases, Found, Notices),
    foldl(outcome_word, Found, Words, Texts, []),
    atomic_list_concat(Words, ' ', Outcomes0),
    atom_string(Outcomes0, Outcomes),
    atomics_to_string(Texts, Values),
    findall(Place, ( member(warning(Kind, _, Where), Notices), term_string(Kind-Where, Place) ), All),
    sort(All, Places).
step(case, Request, KB, Options, Result) :-
    request_cases(Request, KB, [Case]),
    case_question(KB, Request, Question),
    case_items(Case, Items, Repeats),
    answer(Question, KB, [facts(Items), earned(Repeats)|Options], Result).

%!  parts_items(+KB, +Parts, -Items, -Warnings) is det.
%
%   Items are the facts of the Parts of a request, for one question. Warnings are for their repeated rows.

parts_items(KB, Parts, Items, Warnings) :-
    maplist(sourced_part(KB), Parts, Sourced),
    pairs_values(Sourced, Case),
    case_items(Case, Items, Warnings).

column_pair(column(Header, Type), [HeaderText, TypeText]) :-
    atom_string(Header, HeaderText),
    atom_string(Type, TypeText).

sourced_part(KB, Part, Source-(Layout-Rows)) :-
    get_dict(source, Part, Source),
    get_dict(table_rows, Part, Rows),
    described_layout(KB, Part, Layout).

described_layout(KB, Description, Layout) :-
    atom_string(Table, Description.table),
    atom_string(File, Description.file),
    maplist(column_pair, Columns, Description.columns),
    table_layout(KB, Table, File, Columns, Layout).

request_cases(Request, KB, Cases) :-
    maplist(described_layout(KB), Request.tables, List),
    compound_name_arguments(Layouts, layouts, List),
    maplist(laid_out(Layouts), Request.case_rows, Cases).

laid_out(Layouts, Numbered, Parts) :-
    parts(Numbered, Layouts, Parts).

parts([], _, []).
parts([[Number, Rows]|Numbered], Layouts, [Layout-Rows|Parts]) :-
    arg(Number, Layouts, Layout),
    parts(Numbered, Layouts, Parts).

case_question(KB, Request, Question) :-
    (   get_dict(goal, Request, _)
    ->  request_goal(KB, Request, Goal, Names),
        (   Request.question == "why"
        ->  Question = why(Goal, Names, none)
        ;   Question = query(Goal, Names)
        )
    ;   Question = why
    ).

%   A batch's reply is two strings, as JSON would cost more than the reasoning. One has a word for each case,
%   or the number of its bindings. The other has a line for each value.

outcome_word(general, general) --> [].
outcome_word(answer(Answer), Answer) --> [].
outcome_word(bindings(Lists), Count) -->
    { length(Lists, Count) },
    binding_lines(Lists).

binding_lines([]) --> [].
binding_lines([Values|Lists]) --> value_lines(Values), binding_lines(Lists).

value_lines([]) --> [].
value_lines([Value|Values]) --> { term_text(Value, Text) }, [Text, '\n'], value_lines(Values).
