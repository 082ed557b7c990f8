:- module(paribus_blocks, []).

/** <module> begin_kb/1 and end_kb/0

While a block is open, each term of its file is kept here instead of being
compiled. The end of the block becomes one directive that carries them all, so a
file with a block can be compiled to a .qlf.
*/

:- use_module(library(apply), [maplist/3, partition/4]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [member/2]).
:- use_module('../common/errors', [input_error/2]).
:- use_module('../kb/store', [store_add/2, store_create/1, store_destroy/1, store_exists/1]).
:- use_module('../syntax/operators', []).
:- use_module('../syntax/prolog_terms', [term_items/4]).
:- use_module(library_terms, [print_notes/1]).
:- use_module(messages, []).

:- thread_local
    open_block/4,                       % Source, KB, ErrorsSoFar, GoalsThatRestoreTheSyntax
    block_item/1.

:- public replace/2.

expansion(Term, Expansion) :-
    open_block(Source, KB, _, _),
    prolog_load_context(source, Source),
    !,
    block_expansion(Term, KB, Expansion).
expansion((:- Directive), []) :-
    nonvar(Directive),
    block_directive(Directive),
    prolog_load_context(module, Module),
    predicate_property(Module:Directive, imported_from(paribus)),
    (   Directive = begin_kb(KB)
    ->  begin_block(KB, Module)
    ;   input_error(unopened_block, nowhere)
    ).

block_directive(begin_kb(_)).
block_directive(end_kb).

block_expansion(Term, KB, Expansion) :-
    (   Term == (:- end_kb)
    ->  end_block(Expansion)
    ;   Term == end_of_file
    ->  close_block(_, _, _),
        print_message(error, error(paribus(input, unended_block(KB)), nowhere)),
        fail
    ;   subsumes_term((:- begin_kb(_)), Term)
    ->  input_error(nested_block(KB), nowhere)
    ;   keep(Term),
        Expansion = []
    ).

begin_block(KB, Module) :-
    must_be(atom, KB),
    % A load that was aborted leaves its block open.
    ignore(close_block(_, _, _)),
    prolog_load_context(source, Source),
    statistics(errors, Errors),
    module_property(paribus_operators, exported_operators(Operators)),
    maplist(swap_operator(Module), Operators, Restore0),
    % `#abducible p(X).` and the like have singletons by nature.
    (   style_check(?(singleton))
    ->  style_check(-singleton),
        Restore = [style_check(+singleton)|Restore0]
    ;   Restore = Restore0
    ),
    assertz(open_block(Source, KB, Errors, Restore)).

swap_operator(Module, op(Priority, Type, Name), op(OldPriority, OldType, Module:Name)) :-
    (   current_op(OldPriority, OldType, Module:Name),
        fixity(OldType, Fixity),
        fixity(Type, Fixity)
    ->  true
    ;   OldPriority = 0,
        OldType = Type
    ),
    op(Priority, Type, Module:Name).

fixity(Type, prefix) :- memberchk(Type, [fx, fy]).
fixity(Type, infix) :- memberchk(Type, [xfx, xfy, yfx]).

keep(Term) :-
    prolog_load_context(variable_names, Names),
    prolog_load_context(file, File),
    prolog_load_context(term_position, Position),
    stream_position_data(line_count, Position, Line),
    stream_position_data(line_position, Position, Before),
    Column is Before + 1,
    term_items(Term, Names, at(File, Line, Column), All),
    partition(subsumes_term(note(_, _)), All, Notes, Items),
    print_notes(Notes),
    forall(member(Item, Items), assertz(block_item(Item))).

% Prolog reports a faulty clause and goes on, but a program without one of its
% statements would give wrong answers.
end_block(Expansion) :-
    close_block(KB, Errors, Read),
    aim_citations(Read, Items),
    (   statistics(errors, Errors)
    ->  Expansion = (:- paribus_blocks:replace(KB, Items))
    ;   input_error(faulty_block(KB), nowhere)
    ).

aim_citations([], []).
aim_citations([Item0|Items0], [Item|Items]) :-
    (   Item0 = statement(cite(Source, nowhere), Names, Where)
    ->  (   Items0 = [statement(_, _, Next)|_]
        ->  Item = statement(cite(Source, Next), Names, Where)
        ;   input_error(nothing_cited, Where)
        )
    ;   Item = Item0
    ),
    aim_citations(Items0, Items).

close_block(KB, Errors, Items) :-
    retract(open_block(_, KB, Errors, Restore)),
    forall(member(Goal, Restore), Goal),
    findall(Item, retract(block_item(Item)), Items).

% Some faults show only in the whole program, so it is tried before the old one goes.
replace(KB, Items) :-
    (   store_exists(KB)
    ->  atom_concat('$trial ', KB, Trial),
        setup_call_cleanup(store_create(Trial), store_add(Trial, Items), store_destroy(Trial)),
        store_destroy(KB)
    ;   true
    ),
    store_create(KB),
    store_add(KB, Items).

:- multifile system:term_expansion/2.

system:term_expansion(Term, Expansion) :-
    \+ current_prolog_flag(xref, true),
    expansion(Term, Expansion).
