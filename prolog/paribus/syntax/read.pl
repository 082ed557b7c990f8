:- module(paribus_read,
          [ read_source/2,
            read_sources/2,
            source_items/2,
            source_items/3,
            suffix_syntax/2,
            read_goal/3,
            read_formulas/2,
            read_value/2
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [last/2, member/2]).
:- use_module(decode, [string_text/3]).
:- use_module(fact_runs, [fact_run/6, fact_runs_pay/1]).
:- use_module(files, [included_path/3, same_path/2, source_text/4]).
:- use_module(messages, []).
:- use_module(parts, [enter_part/3, idle_note/2, in_base/1, leave_part/2, part_item/4]).
:- use_module(places, [advance/4, cursor_place/3, fault/2, start_cursor/1, with_places/3]).
:- use_module(read_ahead, [remaining_runs/6]).
:- use_module(rule_runs, [rule_run/5]).
:- use_module(text_formulas, [formula//1, goal//1]).
:- use_module(text_statements, [text_phrase/4, text_statements/5]).
:- use_module(text_terms, [peek//2, term//1]).
:- use_module(tokens, [skip_layout/3]).
:- use_module(traits, [with_traits/5]).
:- use_module(well_formed, [check_value/2, raw_fact/3, raw_goal/5, raw_statement/5]).
:- autoload(prolog_file, [prolog_statements/5]).
:- autoload(prolog_scan, [skip_prolog_layout/3]).
:- set_prolog_flag(optimise, true).

/** <module> Reading programs, goals and values

The source in hand is reading(Source, File, Syntax, Text, OnItem), where Syntax is `text`
or `prolog`. The state of a whole call is a list, newest first, of these records and those of parts.pl.
*/

:- meta_predicate
    read_source(+, 1),
    read_sources(+, 1).

%!  read_source(+Source, :OnItem) is det.
%
%   Calls OnItem once for each item of Source, which is file(Path), text(Name, String)
%   or `stdin`. A Path or Name that ends in `.pl` means Prolog's syntax. An included file
%   that ends in neither `.pl` nor `.lp` has the syntax of its includer.

read_source(Source, OnItem) :-
    read_sources([Source], OnItem).

%!  read_sources(+Sources, :OnItem) is det.
%
%   The same for several sources. No file is read twice.

read_sources(Sources, OnItem) :-
    read_sources(Sources, text, OnItem).

read_sources(Sources, Default, OnItem) :-
    sources(Sources, Default, OnItem, [], Seen),
    forall(idle_note(Seen, Note), call(OnItem, Note)).

%!  source_items(+Source, -Items) is det.
%!  source_items(+Source, +Default, -Items) is det.
%
%   Items are all those of Source. Default, `text` or `prolog`, is its syntax unless its name calls for one.

:- thread_local item_read/1.

source_items(Source, Items) :-
    source_items(Source, text, Items).

source_items(Source, Default, Items) :-
    call_cleanup(( read_sources([Source], Default, keep_item), findall(Item, item_read(Item), Items) ),
                 retractall(item_read(_))).

keep_item(Item) :-
    assertz(item_read(Item)).

sources([], _, _, Seen, Seen).
sources([Source|Sources], Default, OnItem, Seen0, Seen) :-
    source(Source, Default, nowhere, OnItem, Seen0, Seen1),
    sources(Sources, Default, OnItem, Seen1, Seen).

source(file(Path), _, _, _, Seen, Seen) :-
    member(reading(file(Earlier), _, _, _, _), Seen),
    same_path(Path, Earlier),
    !.
source(Source, Default, Where, OnItem, Seen0, Seen) :-
    source_name(Source, File),
    source_text(Source, Where, Text, Notes),
    forall(member(Note, Notes), call(OnItem, Note)),
    (   suffix_syntax(File, Syntax)
    ->  true
    ;   Syntax = Default
    ),
    Reading = reading(Source, File, Syntax, Text, OnItem),
    items(Reading, [Reading|Seen0], Seen1),
    leave_part(Seen1, Seen).

source_name(file(Path), Path).
source_name(text(Name, _), Name).
source_name(stdin, '<stdin>').

%!  suffix_syntax(+File, ?Syntax) is semidet.
%
%   The name File calls for Syntax, which is `text` or `prolog`.

suffix_syntax(File, Syntax) :-
    sub_atom(File, _, 3, 0, Written),
    downcase_atom(Written, Suffix),
    memberchk(Suffix-Syntax, ['.pl'-prolog, '.lp'-text]).

% The window for facts doubles while it finds some, so that rules pay little for it.
smallest_run(512).
largest_run(16384).

items(Reading, Seen0, Seen) :-
    Reading = reading(_, _, _, Text, _),
    ( fact_runs_pay(Text) -> smallest_run(Size) ; Size = 0 ),
    start_cursor(Cursor),
    division(Reading, Cursor, Division),
    items(Reading, Division, Size, Cursor, Seen0, Seen).

% A `#division` holds for its whole file, so it is looked for first.
division(reading(_, _, prolog, _, _), _, own) :- !.
division(Reading, Cursor, Division) :-
    Reading = reading(_, File, _, Text, _),
    (   sub_atom_icasechk(Text, _, '#division'),        % several times as fast as sub_atom/5
        findall(Offset, sub_atom(Text, Offset, _, _, '#division'), Offsets),
        last(Offsets, Last),
        with_places(Text, File, first_division(Reading, Last, Cursor, Found))
    ->  Division = Found
    ;   Division = unsaid
    ).

first_division(Reading, Last, Cursor0, Division) :-
    Cursor0 = cursor(Offset, _, _),
    Offset =< Last,
    next_items(Reading, own, Cursor0, Items, Cursor),
    (   memberchk(statement(division(Kind), _, _), Items)
    ->  Division = Kind
    ;   first_division(Reading, Last, Cursor, Division)
    ).

items(Reading, Division, Size, Cursor0, Seen0, Seen) :-
    Reading = reading(_, File, Syntax, Text, OnItem),
    (   Size > 0,
        in_base(Seen0),
        fact_run(Syntax, Text, Size, Cursor0, Pairs, Cursor1)
    ->  deliver_facts(OnItem, File, Pairs),
        largest_run(Largest),
        (   Size == Largest
        ->  remaining_runs(Syntax, Text, Size, deliver_facts(OnItem, File), Cursor1, Cursor)
        ;   Cursor = Cursor1
        ),
        Larger is min(Largest, 2 * Size),
        items(Reading, Division, Larger, Cursor, Seen0, Seen)
    ;   (   Size > 0, Syntax == text, rule_run(Text, File, Cursor0, Items, Cursor)
        ;   with_places(Text, File, next_items(Reading, Division, Cursor0, Items, Cursor))
        )
    ->  deliver(Items, Reading, Seen0, Seen1),
        smallest_run(Smallest),
        Smaller is min(Size, Smallest),
        items(Reading, Division, Smaller, Cursor, Seen1, Seen)
    ;   Seen = Seen0
    ).

deliver_facts(OnItem, File, decimals(Line, Pairs)) :-
    !,
    once(call(OnItem, trait(decimals, at(File, Line, 1)))),
    deliver_facts(OnItem, File, Pairs).
deliver_facts(OnItem, File, Pairs) :-
    once(call(OnItem, facts(File, Pairs))).

% Fails at the end of the text.
next_items(reading(_, File, Syntax, Text, _), Division, Cursor0, Items, Cursor) :-
    Cursor0 = cursor(Offset, _, _),
    statement_start(Syntax, Text, Offset, Start),
    atom_length(Text, Length),
    Start < Length,
    advance(Text, Cursor0, Start, Here),
    cursor_place(Here, File, Where),
    (   raw_statements(Syntax, Text, Start, Raws, Names, End),
        raw_items(Raws, Names, Start, Where, Items0)
    ->  advance(Text, Here, End, Cursor),
        aim_citations(Items0, Syntax, Text, File, Start, Cursor, Items1),
        foldl(with_traits(Division, Start), Items1, Items, [])
    ;   fault(unreadable_statement, Start)
    ).

% A citation is of the statement that follows it.
aim_citations([statement(cite(Source, _), Names, Where)], Syntax, Text, File, Start, Cursor, Items) :-
    !,
    Cursor = cursor(End, _, _),
    statement_start(Syntax, Text, End, Next),
    (   atom_length(Text, Next)
    ->  fault(nothing_cited, Start)
    ;   advance(Text, Cursor, Next, There),
        cursor_place(There, File, Cited),
        Items = [statement(cite(Source, Cited), Names, Where)]
    ).
aim_citations(Items, _, _, _, _, _, Items).

statement_start(text, Text, Offset, Start) :- skip_layout(Text, Offset, Start).
statement_start(prolog, Text, Offset, Start) :- skip_prolog_layout(Text, Offset, Start).

raw_statements(text, Text, Start, Raws, Names, End) :- text_statements(Text, Start, Raws, Names, End).
raw_statements(prolog, Text, Start, Raws, Names, End) :- prolog_statements(Text, Start, Raws, Names, End).

raw_items([], _, _, _, []).
raw_items([Raw|Raws], Names, Start, Where, [Item|Items]) :-
    raw_item(Raw, Names, Start, Where, Item),
    raw_items(Raws, Names, Start, Where, Items).

raw_item(include(Path), _, _, Where, include(Path, Where)) :- !.
raw_item(program(Name, Parameters), _, _, Where, program(Name, Parameters, Where)) :- !.
raw_item(trait(Trait), _, _, Where, trait(Trait, Where)) :- !.
raw_item(skipped(Message), _, _, Where, note(Message, Where)) :- !.
raw_item(Raw, Names0, Start, Where, statement(Statement, Names, Where)) :-
    raw_statement(Raw, Names0, offset(Start), Statement, Names).

deliver([], _, Seen, Seen).
deliver([Item|Items], Reading, Seen0, Seen) :-
    Reading = reading(Source, _, Syntax, _, OnItem),
    (   Item = include(Written, Where)
    ->  included_path(Written, Source, Path),
        source(file(Path), Syntax, Where, OnItem, Seen0, Seen1)
    ;   Item = program(_, _, _)
    ->  enter_part(Item, Seen0, Seen1)
    ;   part_item(Item, Own, Seen0, Seen1),
        once(call(OnItem, Own))
    ),
    deliver(Items, Reading, Seen1, Seen).

%!  read_goal(+Text, -Formula, -Names) is det.
%
%   A leading `?-` and a final full stop are optional.

read_goal(String, Formula, Names) :-
    string_text(String, '<goal>', Text),
    with_places(Text, '<goal>',
                ( text_phrase(question(Raw), Text, Names0, Start),
                  raw_goal(Raw, Names0, offset(Start), Formula, Names)
                )).

question(Raw) --> ( [(?)-_, (-)-_] -> [] ; [] ), goal(Raw).

%!  read_formulas(+Text, -Formulas) is det.
%
%   Text has ground formulas with commas between them, or none.

read_formulas(String, Formulas) :-
    string_text(String, '<set>', Text),
    with_places(Text, '<set>', text_phrase(facts(Formulas), Text, _, _)).

facts([], [Last], [Last]) :- !.
facts(Formulas) --> some_facts(Formulas).

some_facts([Formula|Formulas]) -->
    peek(_, Offset),
    formula(Raw),
    { raw_fact(Raw, offset(Offset), Formula) },
    ( [','-_] -> some_facts(Formulas) ; { Formulas = [] } ).

%!  read_value(+Text, -Term) is det.
%
%   Term is ground, and may have arithmetic and constants in it.

read_value(String, Term) :-
    string_text(String, '<value>', Text),
    with_places(Text, '<value>',
                ( text_phrase(term(Term), Text, _, Start),
                  check_value(Term, offset(Start))
                )).
