:- module(paribus_kb_contents,
          [ contents_init/1,
            new_origin/4,
            erase_origins/2,
            assert_statement/5,
            erase_statement/2,
            add_facts/3,
            origin_base/2,
            keep_verbatim/2,
            place_where/3,
            constants/4,
            adopt_constants/2,
            promote_new_facts/2,
            log_change/2,
            store_take_changes/2
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module(clauses, [statement_row/4]).
:- use_module(constants, [mentions_constant/2, resolve_constants/3]).
:- use_module(core, [head_occurrence/3]).
:- use_module(expand, [substitute_constants/3]).
:- use_module(facts, [assert_facts/3, fact/3, fact_goal/4, fact_key/2, facts_init/1, retract_fact/3]).
:- use_module(literals, [internal_literal/1, key_literal/2, literal_formula/2, literal_signature/2]).

/** <module> What the module of a knowledge base holds

Besides the facts (see facts.pl), it has these predicates:

  | origin(Origin, File, Path)  | one reading of a file. Path is `none` for added text |
  | verbatim(Origin)            | its facts are values, in which no constant is replaced |
  | statement(Id, Origin, Statement, Names, Where) | all but the plain facts |
  | row(Id, Row), defines(Signature, Id) | the clauses of a statement, and their heads |
  | trait(Origin, Trait, Where) | see division.pl |
  | loaded(Path)                | the files to reload |
  | overrides(Pairs), constants(Pairs) | given from outside, and in force |
  | changed(Change)             | what the views have yet to take in |

The predicates here keep them in step with each other. The caller holds the lock.
*/

%!  contents_init(+Module) is det.
%
%   Makes the empty Module an empty knowledge base.

contents_init(Module) :-
    dynamic([ Module:origin/3, Module:statement/5, Module:row/2, Module:defines/2,
              Module:loaded/1, Module:overrides/1, Module:constants/1, Module:changed/1, Module:verbatim/1,
              Module:trait/3 ]),
    facts_init(Module),
    assertz(Module:overrides([])),
    assertz(Module:constants([])),
    assertz(Module:changed(everything)).

next_id(Id) :-
    flag(paribus_store_id, Id, Id + 1).

%!  new_origin(+Module, +File, +Path, -Origin) is det.
%
%   Origin numbers a new reading of File.

new_origin(Module, File, Path, Origin) :-
    next_id(Origin),
    assertz(Module:origin(Origin, File, Path)).

%!  erase_origins(+Module, +Origins) is det.
%
%   Erases Origins with all their statements and facts.

erase_origins(_, []) :- !.
erase_origins(Module, Origins) :-
    log_change(Module, everything),
    forall(member(Origin, Origins),
           ( forall(retract(Module:statement(Id, Origin, _, _, _)), forget_rows(Module, Id)),
             retractall(Module:verbatim(Origin)),
             retractall(Module:trait(Origin, _, _)),
             retractall(Module:origin(Origin, _, _)) )),
    forall(( fact_key(Module, Key), key_literal(Key, Literal), fact_goal(Module, Literal, Place, Goal),
             clause(Goal, true, Reference), place_origin(Place, Origin), memberchk(Origin, Origins) ),
           erase(Reference)).

%!  assert_statement(+Module, +Origin, +Statement, +Names, +Where) is det.
%
%   Stores Statement, and its rows under the constants in force.

assert_statement(Module, Origin, Statement, Names, Where) :-
    next_id(Id),
    assertz(Module:statement(Id, Origin, Statement, Names, Where)),
    Module:constants(Constants),
    expand(Module, Constants, Id).

expand(Module, Constants, Id) :-
    Module:statement(Id, _, Statement0, Names, Where),
    substitute_constants(Constants, Statement0, Statement),
    forall(statement_row(Statement, Names, Where, Row), assert_row(Module, Id, Row)),
    index_statement(Statement, Module, Id).

index_statement(equality(Name), Module, Id) :-
    !,
    assertz(Module:defines(Name/2, Id)),
    assertz(Module:defines(-(Name/2), Id)).
index_statement(_, _, _).

assert_row(Module, Id, Row) :-
    assertz(Module:row(Id, Row)),
    row(Row, [head(Head)]),
    forall(( head_occurrence(Head, lit(Literal), _), \+ internal_literal(Literal) ),
           ( literal_signature(Literal, Signature), assertz(Module:defines(Signature, Id)) )).

%!  erase_statement(+Module, +Id) is det.
%
%   Erases the statement Id and its rows.

erase_statement(Module, Id) :-
    retractall(Module:statement(Id, _, _, _, _)),
    forget_rows(Module, Id).

forget_rows(Module, Id) :-
    retractall(Module:row(Id, _)),
    retractall(Module:defines(_, Id)).

%!  add_facts(+Module, +Origin, +Pairs) is det.
%
%   Stores each Line-Literal of Pairs. Its place has Origin above the 32 bits of Line.

add_facts(Module, Origin, Pairs) :-
    origin_base(Origin, Base),
    assert_facts(Pairs, Module, Base).

%!  origin_base(+Origin, -Base) is det.
%
%   The place of a fact of Origin is Base plus its line.

origin_base(Origin, Base) :-
    Base is Origin << 32.

%!  keep_verbatim(+Module, +Origin) is det.
%
%   The facts of Origin are data: a name in them stays as it is, even if a constant has that name.

keep_verbatim(Module, Origin) :-
    (   Module:verbatim(Origin)
    ->  true
    ;   assertz(Module:verbatim(Origin))
    ).

place_origin(Place, Origin) :-
    Origin is Place >> 32.

%!  place_where(+Module, +Place, -Where) is det.
%
%   Where is the position of the fact that was stored with Place.

place_where(Module, Place, Where) :-
    place_origin(Place, Origin),
    Line is Place /\ 0xffffffff,
    once(Module:origin(Origin, File, _)),
    line_where(File, Line, Where).

line_where(nowhere, _, Where) :- !, Where = nowhere.
line_where(File, Line, at(File, Line, 1)).

%!  constants(+Module, +Overrides, +Replaced, -Constants) is det.
%
%   Constants would be in force with Overrides and without the origins Replaced.

constants(Module, Overrides, Replaced, Constants) :-
    findall(const(Name, Term, Where),
            ( Module:statement(_, Origin, const(Name, Term), _, Where), \+ memberchk(Origin, Replaced) ),
            Definitions),
    resolve_constants(Overrides, Definitions, Constants).

%!  adopt_constants(+Module, +Constants) is det.
%
%   Puts Constants in force. If they are new, every statement is expanded again.

adopt_constants(Module, Constants) :-
    Module:constants(Constants),
    !.
adopt_constants(Module, Constants) :-
    retractall(Module:constants(_)),
    assertz(Module:constants(Constants)),
    log_change(Module, everything),
    forall(Module:statement(Id, _, _, _, _), ( forget_rows(Module, Id), expand(Module, Constants, Id) )),
    promote_new_facts(Module, Constants).

%!  promote_new_facts(+Module, +Constants) is det.
%
%   Turns each new fact that names a constant into a statement, as the value can change.

promote_new_facts(_, []) :- !.
promote_new_facts(Module, Constants) :-
    forall(( maybe_new(Module, Literal), fact(Module, Literal, Place), mentions_constant(Constants, Literal),
             place_origin(Place, Origin), \+ Module:verbatim(Origin) ),
           promote_fact(Module, Literal, Place)).

maybe_new(Module, _) :-
    Module:changed(everything),
    !.
maybe_new(Module, Literal) :-
    Module:changed(added(Literal)).

promote_fact(Module, Literal, Place) :-
    retract_fact(Module, Literal, Place),
    place_origin(Place, Origin),
    place_where(Module, Place, Where),
    literal_formula(Literal, Formula),
    assert_statement(Module, Origin, rule(Formula, []), [], Where),
    log_change(Module, rules).

%!  log_change(+Module, +Change) is det.
%
%   Notes Change for store_take_changes/2. Very many changes count as `everything`.

log_change(Module, Change) :-
    (   ( Module:changed(everything) ; Module:changed(Change) )
    ->  true
    ;   predicate_property(Module:changed(_), number_of_clauses(Count)), Count > 1000
    ->  assertz(Module:changed(everything))
    ;   assertz(Module:changed(Change))
    ).

%!  store_take_changes(+Module, -Changes) is det.
%
%   What happened since the last call: added(Literal), removed(Literal), `rules`, `everything`, and
%   passing(Literals) for facts that came or went with a question.

store_take_changes(Module, Changes) :-
    findall(Change, retract(Module:changed(Change)), Changes).
