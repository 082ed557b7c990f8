:- module(paribus_store,
          [ store_create/1,
            store_exists/1,
            store_destroy/1,
            store_read/3,
            store_reload/2,
            store_add/2,
            store_remove/2,
            store_set_constants/2,
            store_statement/4,
            store_rule/4,
            store_fact/3,
            store_signature/2,
            store_module/2,
            with_store/3,
            store_constants/2,
            store_has_prolog_file/1,
            store_row/2,
            store_take_changes/2,
            item_statements/2,
            literal_formula/2
          ]).
:- autoload(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(solution_sequences), [limit/2, offset/2]).
:- use_module('../common/errors', [input_error/2]).
:- use_module('../syntax/read', [read_sources/2, suffix_syntax/2]).
:- use_module('../syntax/tree', [evaluable/1]).
:- use_module(dependencies, [refuse_recursive_aggregates/1]).
:- use_module(clauses, [statement_row/4]).
:- use_module(comparisons, [unmarked_comparisons/2]).
:- use_module(constants, [mentions_constant/2, resolve_constants/3]).
:- use_module(core, [head_occurrence/3]).
:- use_module(expand, [statement_formula/2, substitute_constants/3]).
:- use_module(facts, [assert_facts/3, fact/3, fact_goal/4, fact_key/2, facts_init/1, retract_fact/3]).
:- use_module(literals, [internal_literal/1, key_literal/2]).
:- use_module(messages, []).
:- use_module(module_pool, [return_module/2, take_module/2]).

/** <module> Knowledge bases: what was loaded and added

Each has a module of its own, with its facts and these predicates:

  | origin(Origin, File, Path)  | one reading of a file. Path is `none` for added text |
  | statement(Id, Origin, Statement, Names, Where) | all but the plain facts |
  | row(Id, Row), defines(Signature, Id) | the clauses of a statement, and their heads |
  | aggregates(Id)              | the statement has an aggregate |
  | loaded(Path)                | the files to reload |
  | overrides(Pairs), constants(Pairs) | given from outside, and in force |
  | changed(Change)             | what the views have yet to take in |

A change is first stored under new origins. If anything goes wrong those are erased;
otherwise the origins that they replace are.
*/

:- dynamic knowledge_base/2.
:- multifile destroyed/1.
:- meta_predicate with_store(+, -, 0).

%!  store_create(+KB) is det.

store_create(KB) :-
    with_mutex(paribus_store, create(KB)).

create(KB) :-
    knowledge_base(KB, _),
    !.
create(KB) :-
    take_module(paribus_kb_, Module),
    dynamic([ Module:origin/3, Module:statement/5, Module:row/2, Module:defines/2, Module:aggregates/1,
              Module:loaded/1, Module:overrides/1, Module:constants/1, Module:changed/1 ]),
    facts_init(Module),
    assertz(Module:overrides([])),
    assertz(Module:constants([])),
    assertz(Module:changed(everything)),
    assertz(knowledge_base(KB, Module)).

next_id(Id) :-
    flag(paribus_store_id, Id, Id + 1).

%!  store_exists(?KB) is nondet.

store_exists(KB) :-
    knowledge_base(KB, _).

%!  store_module(+KB, -Module) is det.
%
%   Module holds the facts of KB, and its name is the mutex that guards it.

store_module(KB, Module) :-
    (   knowledge_base(KB, Found)
    ->  Module = Found
    ;   throw(error(existence_error(knowledge_base, KB), _))
    ).

%!  with_store(+KB, -Module, :Goal) is semidet.
%
%   Runs Goal once, with KB locked. While we wait for the lock, another thread may destroy KB
%   and give its module to another knowledge base.

with_store(KB, Module, Goal) :-
    store_module(KB, Module),
    with_mutex(Module, ( still_holds(Module, KB), Goal )).

still_holds(Module, KB) :-
    (   knowledge_base(KB, Module)
    ->  true
    ;   throw(error(existence_error(knowledge_base, KB), _))
    ).

%!  store_destroy(+KB) is det.

store_destroy(KB) :-
    (   retract(knowledge_base(KB, Module))
    ->  with_mutex(Module, ( forall(destroyed(Module), true), return_module(paribus_kb_, Module) ))
    ;   true
    ).

%!  store_read(+KB, +Sources, -Notes) is det.

store_read(KB, Sources, Notes) :-
    findall(Path, (member(file(File), Sources), absolute_file_name(File, Path)), Paths),
    ( forall(member(Source, Sources), Source = file(_)) -> Kind = files(Paths) ; Kind = mixed(Paths) ),
    change(KB, Kind, read_sources(Sources), Notes).

%!  store_reload(+KB, -Notes) is det.

store_reload(KB, Notes) :-
    store_module(KB, Module),
    findall(file(File), Module:loaded(File), Sources),
    change(KB, reload, read_sources(Sources), Notes).

%!  store_add(+KB, +Items) is det.

store_add(KB, Items) :-
    change(KB, mixed([]), give_items(Items), _).

give_items(Items, OnItem) :-
    maplist(OnItem, Items).

%!  store_set_constants(+KB, +Pairs) is det.

store_set_constants(KB, Pairs) :-
    with_store(KB, Module,
               ( constants(Module, Pairs, [], Constants),
                 sig_atomic(( retractall(Module:overrides(_)), assertz(Module:overrides(Pairs)),
                              adopt_constants(Module, Constants) )) )).

change(KB, Kind, Reader, Notes) :-
    Change = change(Module, Kind, [], [], 0, facts),
    with_store(KB, Module,
               catch(( call(Reader, paribus_store:take_item(Change)), commit(Change) ),
                     Error,
                     ( sig_atomic(roll_back(Change)), throw(Error) ))),
    arg(4, Change, Notes).

%   change(Module, Kind, Origins, Notes, FactCount, FactsOrRules) is updated in place.

take_item(Change, facts(File, Pairs)) :-
    origin(Change, File, Origin),
    Change = change(Module, _, _, _, Count0, _),
    length(Pairs, Length),
    Count is Count0 + Length,
    nb_setarg(5, Change, Count),
    Base is Origin << 32,
    (   Count > 1000
    ->  log(Module, everything)
    ;   forall(member(_-Literal, Pairs), log(Module, added(Literal)))
    ),
    assert_facts(Pairs, Module, Base).
take_item(Change, statement(Statement, Names, Where)) :-
    where_line(Where, File, Line),
    (   plain_fact(Statement, Literal)
    ->  take_item(Change, facts(File, [Line-Literal]))
    ;   origin(Change, File, Origin),
        arg(1, Change, Module),
        nb_setarg(6, Change, rules),
        assert_statement(Module, Origin, Statement, Names, Where)
    ).
take_item(Change, note(Message, Where)) :-
    arg(4, Change, Notes0),
    append(Notes0, [note(Message, Where)], Notes),
    nb_setarg(4, Change, Notes).

where_line(Where, File, Line) :-
    ( Where == nowhere -> File = nowhere, Line = 0 ; arg(1, Where, File), arg(2, Where, Line) ).

plain_fact(rule(Formula, []), Literal) :-
    ground(Formula),
    literal_formula(Literal, Formula),
    \+ evaluable(Literal).

%!  literal_formula(?Literal, ?Formula) is semidet.

literal_formula(-Atom, neg(atom(Atom))) :- !.
literal_formula(Atom, atom(Atom)).

origin(Change, File, Origin) :-
    Change = change(Module, Kind, Origins, _, _, _),
    (   memberchk(File-Known, Origins)
    ->  Origin = Known
    ;   next_id(Origin),
        (   File \== nowhere, catch(absolute_file_name(File, Path), error(_, _), fail),
            ( Kind = mixed(Paths) -> memberchk(Path, Paths) ; true )
        ->  true
        ;   Path = none
        ),
        nb_setarg(3, Change, [File-Origin|Origins]),
        assertz(Module:origin(Origin, File, Path))
    ).

assert_statement(Module, Origin, Statement, Names, Where) :-
    next_id(Id),
    assertz(Module:statement(Id, Origin, Statement, Names, Where)),
    Module:constants(Constants),
    expand(Module, Constants, Id).

expand(Module, Constants, Id) :-
    Module:statement(Id, _, Statement0, Names, Where),
    substitute_constants(Constants, Statement0, Statement),
    forall(statement_row(Statement, Names, Where, Row), assert_row(Module, Id, Row)),
    (   Statement = equality(Name)
    ->  assertz(Module:defines(Name/2, Id)), assertz(Module:defines(-(Name/2), Id))
    ;   statement_formula(Statement, Part), ( Part = aggregate(_, _, _) ; Part = set(_, _) )
    ->  assertz(Module:aggregates(Id))
    ;   true
    ).

assert_row(Module, Id, Row) :-
    assertz(Module:row(Id, Row)),
    Row = row(_, clause(Head, _, _, _), _),
    forall(( head_occurrence(Head, lit(Literal), _), \+ internal_literal(Literal) ),
           ( literal_signature(Literal, Signature), assertz(Module:defines(Signature, Id)) )).

forget_rows(Module, Id) :-
    retractall(Module:row(Id, _)),
    retractall(Module:defines(_, Id)),
    retractall(Module:aggregates(Id)).

commit(Change) :-
    Change = change(Module, Kind, Origins, _, _, Content),
    findall(Old, replaced(Module, Kind, Origins, Old), Replaced),
    (   Content == facts, Replaced == []
    ->  Module:constants(Constants)
    ;   Module:overrides(Overrides),
        constants(Module, Overrides, Replaced, Constants),
        check_aggregates(Module, Replaced)
    ),
    sig_atomic(( erase_origins(Module, Replaced),
                 remember_files(Module, Kind),
                 ( Content == rules -> log(Module, rules) ; true ),
                 adopt_constants(Module, Constants),
                 promote_new_facts(Module, Constants),
                 nb_setarg(3, Change, []) )).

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

check_aggregates(Module, Replaced) :-
    (   Module:aggregates(_)
    ->  findall(Row, ( Module:row(Id, Row), Module:statement(Id, Origin, _, _, _),
                       \+ memberchk(Origin, Replaced) ), Rows),
        refuse_recursive_aggregates(Rows)
    ;   true
    ).

roll_back(change(Module, _, Origins, _, _, _)) :-
    findall(Origin, member(_-Origin, Origins), New),
    erase_origins(Module, New).

erase_origins(_, []) :- !.
erase_origins(Module, Origins) :-
    log(Module, everything),
    forall(member(Origin, Origins),
           ( forall(retract(Module:statement(Id, Origin, _, _, _)), forget_rows(Module, Id)),
             retractall(Module:origin(Origin, _, _)) )),
    forall(( fact_key(Module, Key), key_literal(Key, Literal), fact_goal(Module, Literal, Place, Goal),
             clause(Goal, true, Reference), Origin is Place >> 32, memberchk(Origin, Origins) ),
           erase(Reference)).

constants(Module, Overrides, Replaced, Constants) :-
    findall(const(Name, Term, Where),
            ( Module:statement(_, Origin, const(Name, Term), _, Where), \+ memberchk(Origin, Replaced) ),
            Definitions),
    resolve_constants(Overrides, Definitions, Constants).

adopt_constants(Module, Constants) :-
    (   Module:constants(Constants)
    ->  true
    ;   retractall(Module:constants(_)),
        assertz(Module:constants(Constants)),
        log(Module, everything),
        forall(Module:statement(Id, _, _, _, _), ( forget_rows(Module, Id), expand(Module, Constants, Id) )),
        promote_new_facts(Module, Constants)
    ).

%   A fact that names a constant is kept as a statement, as the value can change.

promote_new_facts(_, []) :- !.
promote_new_facts(Module, Constants) :-
    forall(( ( Module:changed(everything) -> true ; Module:changed(added(Literal)) ),
             fact(Module, Literal, Place),
             mentions_constant(Constants, Literal) ),
           ( retract_fact(Module, Literal, Place),
             Origin is Place >> 32,
             place_where(Module, Place, Where),
             literal_formula(Literal, Formula),
             assert_statement(Module, Origin, rule(Formula, []), [], Where),
             log(Module, rules) )).

%!  store_remove(+KB, +Items) is det.

store_remove(KB, Items) :-
    with_store(KB, Module,
               ( findall(Target, item_target(Module, Items, Target), Targets),
                 sig_atomic(remove_targets(Module, Targets)) )).

%!  item_statements(+Items, -Statements) is det.
%
%   Statements has a statement(Statement, Names) leaf for each statement or fact among Items.

item_statements(Items, Statements) :-
    findall(statement(Statement, Names), item_statement(Items, Statement, Names, _), Statements).

item_statement(Items, Statement, Names, Where) :-
    member(Item, Items),
    (   Item = statement(Statement, Names, Where)
    ;   Item = facts(File, Pairs),
        member(Line-Literal, Pairs),
        literal_formula(Literal, Formula),
        Statement = rule(Formula, []), Names = [], Where = at(File, Line, 1)
    ).

item_target(Module, Items, Target) :-
    findall(Each-Names-Where, item_statement(Items, Each, Names, Where), Requests),
    append(Earlier, [Statement-Names-Where|_], Requests),
    (   Statement = weak(_, _, _, _)        % an equal element of another #minimize stays
    ->  aggregate_all(count, ( member(Other-_-_, Earlier), Other =@= Statement ), Skipped),
        Find = limit(1, offset(Skipped, stored(Module, Statement, Target)))
    ;   Find = stored(Module, Statement, Target)
    ),
    (   call(Find)
    *-> true
    ;   input_error(not_stored(Statement, Names), Where)
    ).

stored(Module, Statement, fact(Literal)) :-
    plain_fact(Statement, Literal),
    once(fact(Module, Literal, _)).
stored(Module, Statement, statement(Id)) :-
    (   Module:statement(Id, _, Stored, _, _),
        Stored =@= Statement
    *-> true
    ;   unmarked_comparisons(Statement, Printed),       % the two kinds of `<` print alike
        Module:statement(Id, _, Stored, _, _),
        unmarked_comparisons(Stored, Other),
        Other =@= Printed
    ).

remove_targets(Module, Targets) :-
    forall(member(fact(Literal), Targets),
           ( retract_fact(Module, Literal, _), log(Module, removed(Literal)) )),
    (   memberchk(statement(_), Targets)
    ->  forall(member(statement(Id), Targets),
               ( retractall(Module:statement(Id, _, _, _, _)), forget_rows(Module, Id) )),
        log(Module, rules),
        Module:overrides(Overrides),
        constants(Module, Overrides, [], Constants),
        adopt_constants(Module, Constants)
    ;   true
    ).

log(Module, Change) :-
    (   ( Module:changed(everything) ; Module:changed(Change) )
    ->  true
    ;   predicate_property(Module:changed(_), number_of_clauses(Count)), Count > 1000
    ->  assertz(Module:changed(everything))
    ;   assertz(Module:changed(Change))
    ).

%!  store_take_changes(+Module, -Changes) is det.
%
%   What happened since the last call: added(Literal), removed(Literal), `rules`, `everything`.

store_take_changes(Module, Changes) :-
    findall(Change, retract(Module:changed(Change)), Changes).

%!  store_statement(+KB, ?Statement, -Names, -Where) is nondet.

store_statement(KB, Statement, Names, Where) :-
    store_rule(KB, Statement, Names, Where).
store_statement(KB, rule(Formula, []), [], Where) :-
    store_fact(KB, Literal, Where),
    literal_formula(Literal, Found),
    Formula = Found.

%!  store_rule(+KB, ?Statement, -Names, -Where) is nondet.

store_rule(KB, Statement, Names, Where) :-
    store_module(KB, Module),
    Module:statement(_, _, Statement, Names, Where).

%!  store_fact(+KB, ?Literal, -Where) is nondet.

store_fact(KB, Literal, Where) :-
    store_module(KB, Module),
    fact(Module, Literal, Place),
    place_where(Module, Place, Where).

place_where(Module, Place, Where) :-
    Origin is Place >> 32,
    Line is Place /\ 0xffffffff,
    once(Module:origin(Origin, File, _)),
    ( File == nowhere -> Where = nowhere ; Where = at(File, Line, 1) ).

%!  store_signature(+KB, ?Signature) is nondet.

store_signature(KB, Signature) :-
    store_module(KB, Module),
    (   ground(Signature)
    ->  once(has_signature(Module, Signature))
    ;   findall(Signature, has_signature(Module, Signature), All),
        sort(All, Signatures),
        member(Signature, Signatures)
    ).

has_signature(Module, Signature) :-
    Module:defines(Signature, _).
has_signature(Module, Signature) :-
    fact_key(Module, Key),
    key_literal(Key, Literal),
    literal_signature(Literal, Signature),
    once(fact(Module, Literal, _)).

literal_signature(Literal, Signature) :-
    (   Literal = -Atom
    ->  functor(Atom, Name, Arity), Signature = -(Name/Arity)
    ;   functor(Literal, Name, Arity), Signature = Name/Arity
    ).

%!  store_constants(+KB, -Constants) is det.
%
%   The Name-Term pairs in force.

store_constants(KB, Constants) :-
    store_module(KB, Module),
    once(Module:constants(Constants)).

%!  store_has_prolog_file(+KB) is semidet.

store_has_prolog_file(KB) :-
    store_module(KB, Module),
    ( Module:loaded(Path) ; Module:origin(_, _, Path) ),
    suffix_syntax(Path, prolog),
    !.

%!  store_row(+KB, -Row) is nondet.
%
%   Row is row(Id, Clause, Where) for a clause of a statement.

store_row(KB, Row) :-
    store_module(KB, Module),
    Module:row(_, Row).
