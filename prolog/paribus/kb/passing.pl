:- module(paribus_kb_passing,
          [ with_facts/3,
            first_with_facts/3,
            retire_keys/2
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../common/errors', [input_error/2]).
:- use_module(constants, [mentions_constant/2]).
:- use_module(contents,
              [ assert_statement/5, erase_origins/2, erase_statement/2, log_change/2, new_origin/4, origin_base/2 ]).
:- use_module(division, [check_divisions/2, note_trait/4]).
:- use_module(facts, [assert_fact/4, fact/3, fact_key/2, forget_empty_predicate/2, retract_fact/3]).
:- use_module(literals, [complement/2, literal_formula/2, literal_key/2, literal_signature/2, plain_fact/2]).
:- use_module(registry, [with_store/3]).
:- use_module(updates, [check_statements/1]).

/** <module> Facts that hold for one question

They are stored like any others, but only while the question has the lock, so no other can see
them. They are erased by reference, which leaves an equal stored fact alone. The views hear of them
as passing(Literals), once when they come and once when they go.
*/

:- multifile paribus_errors:wording//1.

paribus_errors:wording(passing_constant) -->
    ['a #const cannot hold for one question alone; give the constant to the knowledge base, as -c does'].

:- meta_predicate with_facts(+, +, 0), first_with_facts(+, +, 0).

%!  with_facts(+KB, +Items, :Goal) is semidet.
%
%   Runs Goal once, with KB locked and with Items in it. Items are as for store_add/2.

with_facts(KB, [], Goal) :-
    !,
    with_store(KB, _, Goal).
with_facts(KB, Items, Goal) :-
    once(first_with_facts(KB, Items, Goal)).

%!  first_with_facts(+KB, +Items, :Goal) is nondet.
%
%   As with_facts/3 up to the first solution of Goal. The others are found without Items and the lock.

first_with_facts(KB, Items, Goal) :-
    Visit = visit(_, away),
    call_cleanup(( with_store(KB, Module, sig_atomic(arrive(Visit, Module, Items))),
                   check_visit(Visit),
                   Goal,
                   sig_atomic(leave(Visit)) ),
                 leave(Visit)).

%   The state of a visit is `away`, or else it has taken the lock a second time, so that this outlasts
%   with_store/3: `locked`, or stay(Origins, Literals, References, OriginOfStatements).

arrive(Visit, Module, Items) :-
    mutex_lock(Module),
    nb_setarg(1, Visit, Module),
    nb_setarg(2, Visit, locked),
    store_items(Items, Visit, Module).

store_items([], _, _) :- !.
store_items(Items, Visit, Module) :-
    once(Module:constants(Constants)),
    sorted_items(Items, Constants, Batches, Statements),
    maplist(batch_origin(Module), Batches, Origins),
    catch(store_batches(Batches, Origins, Module, Literals, References),
          Ball,
          ( erase_origins(Module, Origins), throw(Ball) )),
    nb_setarg(2, Visit, stay(Origins, Literals, References, none)),
    log_passing(Module, Literals),
    store_statements(Statements, Visit).

%   Batches has File-Pairs for the plain facts. One that names a constant is a statement, as when it is added.
%   The traits that the reader reports go with the statements.

sorted_items([], _, [], []).
sorted_items([Item|Items], Constants, Batches0, Statements0) :-
    sorted_item(Item, Constants, Batches0, Batches, Statements0, Statements),
    sorted_items(Items, Constants, Batches, Statements).

sorted_item(values(File, Pairs), _, [File-Pairs|Batches], Batches, Statements, Statements).
sorted_item(note(_, _), _, Batches, Batches, Statements, Statements).
sorted_item(trait(Trait, Where), _, Batches, Batches, [trait(Trait, Where)|Statements], Statements).
sorted_item(facts(File, Pairs), Constants, Batches0, Batches, Statements0, Statements) :-
    (   member(_-Some, Pairs), mentions_constant(Constants, Some)
    ->  Batches0 = Batches,
        findall(statement(rule(Formula, []), [], at(File, Line, 1)),
                ( member(Line-Literal, Pairs), literal_formula(Literal, Formula) ),
                Statements0, Statements)
    ;   Batches0 = [File-Pairs|Batches],
        Statements0 = Statements
    ).
sorted_item(statement(Statement, Names, Where), Constants, Batches0, Batches, Statements0, Statements) :-
    (   plain_fact(Statement, Literal), Where = at(File, Line, _)
    ->  sorted_item(facts(File, [Line-Literal]), Constants, Batches0, Batches, Statements0, Statements)
    ;   Statement = const(_, _)
    ->  input_error(passing_constant, Where)
    ;   Batches0 = Batches,
        Statements0 = [statement(Statement, Names, Where)|Statements]
    ).

batch_origin(Module, File-_, Origin) :-
    new_origin(Module, File, none, Origin).

store_batches([], [], _, [], []).
store_batches([_-Pairs|Batches], [Origin|Origins], Module, Literals0, References0) :-
    origin_base(Origin, Base),
    store_pairs(Pairs, Module, Base, Literals0, Literals, References0, References),
    store_batches(Batches, Origins, Module, Literals, References).

store_pairs([], _, _, Literals, Literals, References, References).
store_pairs([Line-Literal|Pairs], Module, Base, [Literal|Literals0], Literals, [Reference|References0], References) :-
    Place is Base + Line,
    assert_fact(Module, Literal, Place, Reference),
    store_pairs(Pairs, Module, Base, Literals0, Literals, References0, References).

store_statements([], _) :- !.
store_statements(Statements, visit(Module, Stay)) :-
    new_origin(Module, nowhere, none, Origin),
    nb_setarg(4, Stay, Origin),
    forall(member(Item, Statements), store_statement(Item, Module, Origin)).

store_statement(trait(Trait, Where), Module, Origin) :-
    note_trait(Module, Origin, Trait, Where).
store_statement(statement(Statement, Names, Where), Module, Origin) :-
    log_change(Module, rules),
    assert_statement(Module, Origin, Statement, Names, Where).

check_visit(visit(Module, stay(_, _, _, Origin))) :-
    Origin \== none,
    !,
    check_divisions(Module, []),
    forall(once(Module:statement(_, Origin, _, _, _)), check_statements(Module)).
check_visit(_).

log_passing(Module, Literals) :-
    length(Literals, Count),
    (   Count > 1000
    ->  log_change(Module, everything)
    ;   log_change(Module, passing(Literals))
    ).

leave(visit(_, away)) :- !.
leave(Visit) :-
    Visit = visit(Module, State),
    nb_setarg(2, Visit, away),
    call_cleanup(clear(State, Module), mutex_unlock(Module)).

clear(locked, _).
clear(stay(Origins, Literals, References, StatementOrigin), Module) :-
    maplist(release(Module, Origins), Literals, References),
    forall(member(Origin, Origins), retract(Module:origin(Origin, _, _))),
    log_passing(Module, Literals),
    retire_keys(Module, Literals),
    clear_statements(StatementOrigin, Module).

%   A fact that withheld.pl took out meanwhile has come back as another clause.

release(Module, Origins, Literal, Reference) :-
    (   clause_property(Reference, erased)
    ->  forall(( member(Origin, Origins), origin_base(Origin, Base), fact(Module, Literal, Place),
                 Place - Base >= 0, Place - Base < 1 << 32 ),
               retract_fact(Module, Literal, Place))
    ;   erase(Reference)
    ).

clear_statements(none, _) :- !.
clear_statements(Origin, Module) :-
    forall(Module:statement(Id, Origin, _, _, _), ( erase_statement(Module, Id), log_change(Module, rules) )),
    retractall(Module:trait(Origin, _, _)),
    retractall(Module:origin(Origin, _, _)).

%!  retire_keys(+Module, +Literals) is det.
%
%   Literals have passed. Their predicates go on counting as ones that have had facts, which spares the
%   next question a new classification. The exception is one that also has rules and a complement:
%   without facts it may be known not to clash, and with them all its literals must be tried.

retire_keys(Module, Literals) :-
    forall(( member(Literal, Literals), literal_signature(Literal, Signature), once(Module:defines(Signature, _)),
             has_complement(Module, Literal) ),
           forget_empty_predicate(Module, Literal)).

has_complement(Module, Literal) :-
    complement(Literal, Other),
    literal_signature(Other, Signature),
    literal_key(Other, Key),
    once(( Module:defines(Signature, _) ; fact_key(Module, Key) )).
