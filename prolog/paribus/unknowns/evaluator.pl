:- module(paribus_unknown_evaluator,
          [ start_evaluation/2,
            outcomes/5,
            guard_outcomes/2,
            rule_link/2,
            open_unknown/1,
            meet_all_unknowns/1,
            derived_value/2
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, foldl/5, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2, select/3]).
:- use_module('../common/errors', [input_error/2]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../ground/ground', [possible/3, view_property/2]).
:- use_module('../kb/core', [head_occurrence/3, occurrence/4, outer_variables/2]).
:- use_module('../kb/literals', [complement/2, literal_key/2]).
:- use_module('../kb/prolog/natives', [native_literal/1, unpack_native/2]).
:- use_module('../kb/store', [store_fact/3]).
:- use_module('../linear/diagrams', [any_of/2, both/3, negated/2]).
:- use_module('../linear/solutions', [satisfiable/1]).
:- use_module(aggregates, [aggregate_cases/4, guessed_values/4, tuple_tests/3]).
:- use_module(calls, [call_answers/6, flounder/1, forget_calls/1]).
:- use_module(comparisons, [comparison//4, comparison_ready/1, solving_step/4]).
:- use_module(items,
              [ circular/1, formula_atom/2, formula_item/2, head_item/2, instance_pattern/3, instance_type/3,
                ready/1, source/3, unsigned/2 ]).
:- use_module(messages, []).
:- use_module(program, [needs_arguments/1, predicate_ask/2, predicate_kind/3, predicate_row/2, read_program/1]).
:- use_module(register, [forget_unknowns/0, register_unknown/6, unknown/5, unknown_case/3, unknown_exists/2]).
:- use_module(values, [given//1, loosened/2, matched//2, symbolic/1]).

/** <module> Rules evaluated for all fillings at once

Top-down, with stand-ins for unknown values. An *outcome* is Diagram-Notes. If it has no notes, what was asked holds
just where the diagram does. Otherwise that is only where it may hold, and a search must tell. The notes say on what
that search depends: atom(Atom) for a guessed atom, and test(Diagram) for a condition on the unknowns. Each instance of
a guessed rule leaves a *link* with all its notes. Between fillings in which each test has the same truth, the ground
programs differ only in the values that the stand-ins have.

The grammars thread an outcome. A *site* is Where-Mode: the rule to blame, and whether a variable that nothing binds
makes the call flounder (`strict`) or goes through the domain (`ranging`).
*/

:- thread_local current/2, link/3.

%!  start_evaluation(+View, +Options) is det.
%
%   What follows speaks of the program of View.

start_evaluation(View, Options) :-
    retractall(current(_, _)),
    retractall(link(_, _, _)),
    view_property(View, kb(KB)),
    assertz(current(KB, View)),
    forget_unknowns,
    forget_calls(Options),
    read_program(View).

%!  rule_link(-Notes, -Where) is nondet.
%
%   An instance of the guessed rule at Where has Notes.

rule_link(Notes, Where) :-
    link(_, Notes, Where).

%!  outcomes(+Items, +Needed, +Where, +Template, -Outcomes) is det.
%
%   Outcomes has Template-Outcome for each way in which Items can hold with values for the variables of Needed.

outcomes(Items, Needed, Where, Template, Outcomes) :-
    either_mode(Mode, findall(Template-Outcome, body(Items, Needed, Where-Mode, 1-[], Outcome), Outcomes)).

:- meta_predicate either_mode(-, 0).

either_mode(Mode, Goal) :-
    catch(( Mode = strict, Goal ), paribus_floundered(_), ( Mode = ranging, Goal )).

%!  guard_outcomes(+Guard, -Vetoes) is det.
%
%   Vetoes are diagrams for where Guard leaves no model. If a search must tell, it leaves links.

guard_outcomes(literal(Literal), []) :-
    outcomes([lit(Literal)], [], nowhere, -, _).
guard_outcomes(clash(Atom), Vetoes) :-
    outcomes([lit(-Atom), lit(Atom)], [], nowhere, -, Outcomes),
    foldl(veto(nowhere), Outcomes, Vetoes, []).
guard_outcomes(rule(Row), Vetoes) :-
    row(Row, [head(Head), body(Body), variables(Variables), where(Where)]),
    either_mode(Mode, findall((-)-Outcome,
                              ( body(Body, Variables, Where-Mode, 1-[], Before),
                                whole_head(Head, Where-Mode, Before, Outcome) ),
                              Outcomes)),
    foldl(veto(Where), Outcomes, Vetoes, []).

veto(_, _-(Diagram-[])) --> !, [Diagram].
veto(Where, _-Outcome) --> { leave_link(Outcome, Where) }.

leave_link(Diagram-Notes0, Where) :-
    sort([test(Diagram)|Notes0], Notes),
    variant_sha1(Notes, Hash),
    ( link(Hash, _, _) -> true ; assertz(link(Hash, Notes, Where)) ).

:- meta_predicate narrowed(//, +, -).

narrowed(Grammar, Diagram0-Notes, Diagram-Notes) :-
    call(Grammar, Diagram0, Diagram).

noted(New, Diagram-Notes0, Diagram-Notes) :-
    append(New, Notes0, Notes).

joined(Diagram-Notes) -->
    narrowed(given(Diagram)),
    noted(Notes).

%   Bodies are ordered as they are run: tests, then what can give values, then equations and bounds.

body([], Needed, _) --> { ground(Needed) }, !.
body(Items, Needed, Site) -->
    (   { select(Item, Items, Rest), Item = cmp(_, _, _), comparison_ready(Item) }
    ->  item(Item, Site)
    ;   { select(Item, Items, Rest), ready(Item) }
    ->  item(Item, Site)
    ;   { Site = Where-_, source(Items, Item, Rest), strict_outcomes(Item, Where, Outcomes) }
    ->  { member(Item-Outcome, Outcomes) },
        joined(Outcome)
    ;   { Site = Where-_, solving_step(Items, Where, Step, Rest) }
    ->  narrowed(Step)
    ;   stuck(Items, Needed, Site, Rest)
    ),
    body(Rest, Needed, Site).

strict_outcomes(Item, Where, Outcomes) :-
    catch(findall(Item-Outcome, item(Item, Where-strict, 1-[], Outcome), Outcomes), paribus_floundered(_), fail).

stuck(_, _, Where-strict, _) -->
    !,
    { flounder(Where) }.
stuck(Items, _, Site, Rest) -->
    { source(Items, Item, Rest), \+ ( Item = lit(Literal), native_literal(Literal) ), Item \= modal(_, _) },
    !,
    item(Item, Site).
stuck(Items, Needed, Where-_, Items) -->
    { outer_variables(Items, Own), term_variables(Own-Needed, [Variable|_]),
      forall(( predicate_ask(_, asked(_, _, Type, _, _)), atom(Type), Type \== truth ),
             input_error(undecidable(domain), Where)),
      current(_, View),
      possible(View, [], [Variable]) }.

item(cmp(Op, A, B), Where-_) --> narrowed(comparison(Op, A, B, Where)).
item(lit(Literal), Site) --> literal(Literal, Site).
item(hyp(Atom), _) --> noted([atom(Atom)]).
item(fml(Formula), Site) --> formula_atoms(Formula, Site).
item(or(Items), Site) --> { member(Item, Items) }, body([Item], [], Site).
item(some(Locals, Items), Site) --> body(Items, Locals, Site).
item(modal(_, Item), Site) -->
    (   { \+ circular([Item]) }
    ->  body([Item], [], Site)
    ;   { outer_variables([Item], []) }
    ->  undecided([Item], [], Site)
    ;   { Site = Where-_, flounder(Where) }
    ).
item(not(Item), Site) --> none([Item], [], Site).
item(each(Locals, Items, Then0), Site) -->
    (   { Items == [], Locals \== [] }
    ->  { ( Then0 = or(Cases0) -> true ; Cases0 = [Then0] ), exclude(impossible, Cases0, Cases) },
        none([not(or(Cases))], [], Site)
    ;   none([not(Then0)|Items], Locals, Site)
    ).
item(agg(Fun, Elements, Bounds), Site) -->
    { findall(Tuple-Outcome,
              ( member(element(Locals, Tuple0, Items), Elements),
                body([cmp(=, Tuple, Tuple0)|Items], Locals, Site, 1-[], Outcome) ),
              Found0),
      ( circular([agg(Fun, Elements, [])]) -> maplist(doubted, Found0, Found) ; Found = Found0 ) },
    aggregate(Fun, Found, Bounds, Site).

doubted(Tuple-(Diagram-Notes), Tuple-(Diagram-[test(1)|Notes])).

%   The opposite of `award(lea,_)` speaks of the whole domain, but seldom has any rule.

impossible(lit(Literal)) :-
    literal_key(Literal, Key),
    current(KB, _),
    \+ predicate_row(Key, _), \+ predicate_ask(Key, _),
    loosened(Literal, Loose), \+ store_fact(KB, Loose, _).

undecided(Items, Needed, Site) -->
    { findall(Outcome, body(Items, Needed, Site, 1-[], Outcome), Outcomes) },
    foldl(consulted, [1-[]|Outcomes]).

none(Items, Needed, Site) -->
    { circular(Items) },
    !,
    undecided(Items, Needed, Site).
none(Items, Needed, Site) -->
    { findall(Outcome, body(Items, Needed, Site, 1-[], Outcome), Outcomes),
      partition(certain, Outcomes, Certain, Open),
      findall(Diagram, member(Diagram-_, Certain), Diagrams),
      any_of(Diagrams, Some),
      negated(Some, None) },
    narrowed(given(None)),
    foldl(consulted, Open).

certain(_-[]).

consulted(Diagram-Notes) --> noted([test(Diagram)|Notes]).

formula_atoms(Formula, Site) -->
    { findall(Item, formula_item(Formula, Item), Items), findall(atom(Atom), formula_atom(Formula, Atom), Atoms) },
    noted(Atoms),
    undecided([or(Items)], [], Site).

aggregate(Fun, Found, Bounds, Site) -->
    { Site = Where-_,
      findall(Tuple-Diagram, member(Tuple-(Diagram-_), Found), Tuples),
      maplist(bound_item(Value), Bounds, Items) },
    (   { forall(member(_-Outcome, Found), certain(Outcome)) }
    ->  { aggregate_cases(Fun, Tuples, Where, Cases), member(Value-Diagram, Cases) },
        narrowed(given(Diagram)),
        body(Items, [], Site)
    ;   { tuple_tests(Fun, Tuples, Tests),
          findall(Outcome, ( member(_-Outcome, Found) ; member(Test, Tests), Outcome = Test-[] ), Outcomes) },
        foldl(consulted, Outcomes),
        (   { ground(Bounds), \+ symbolic(Bounds), known_weights(Fun, Tuples) }
        ->  []
        ;   { guessed_values(Fun, Tuples, Where, Values), member(Value, Values) },
            body(Items, [], Site)
        )
    ).

known_weights(count, _) :- !.
known_weights(_, Tuples) :- \+ ( member([Weight|_]-_, Tuples), symbolic(Weight) ).

bound_item(Value, bound(Op, Limit), cmp(Op, Value, Limit)).

literal(Literal, Site) -->
    { native_literal(Literal) },
    !,
    native(Literal, Site).
literal(Literal, Site) -->
    { literal_key(Literal, Key), predicate_kind(Key, Kind, Loop) },
    (   { Kind == plain, ( ground(Literal), \+ symbolic(Literal) ; \+ needs_arguments(Key) ) }
    ->  { current(_, View) },
        narrowed(looked_up(Literal, Loose, plain_instance(Key, View, Loose)))
    ;   { Site = Where-Mode,
          call_answers(Literal, Loop, Mode, Where, derivation(Key, Kind, Mode), Answers),
          member(Literal-Diagram, Answers) },
        narrowed(given(Diagram)),
        ( { Kind == guessed } -> { unsigned(Literal, Atom) }, noted([atom(Atom)]) ; [] )
    ).

plain_instance(Key, View, Literal) :-
    (   \+ predicate_row(Key, _)
    ->  current(KB, _), store_fact(KB, Literal, _)
    ;   findall(Literal, possible(View, [lit(Literal)], Literal), Instances),
        member(Literal, Instances)
    ).

:- meta_predicate looked_up(+, -, 0, +, -).

looked_up(Literal, Loose, Lookup) -->
    (   { symbolic(Literal) }
    ->  { loosened(Literal, Loose), call(Lookup) }, matched(Literal, Loose)
    ;   { Loose = Literal, call(Lookup) }
    ).

native(Literal, Where-_) -->
    { unpack_native(Literal, Fields), memberchk(formula(Formula), Fields) },
    (   { symbolic(Literal) }
    ->  symbolic_native(Formula, Literal, Where)
    ;   { memberchk(needs(Lists), Fields), member(Needed, Lists), ground(Needed) }
    ->  { current(_, View), findall(Literal, possible(View, [lit(Literal)], Literal), Instances),
          member(Literal, Instances) }
    ;   { flounder(Where) }
    ).

symbolic_native(true, Literal, Where) --> !, { ground(Literal) -> true ; flounder(Where) }.
symbolic_native(cmp(linear(Op), A, B), _, Where) -->
    !,
    body([cmp(Op, A, B)], [], Where-strict).
symbolic_native(_, _, Where) --> { input_error(undecidable(built_in), Where) }.

%   A literal comes from a fact, a rule or an unknown.

derivation(_, _, _, Literal, Diagram) :-
    current(KB, _),
    looked_up(Literal, Loose, store_fact(KB, Loose, _), 1, Diagram).
derivation(Key, Kind, Mode, Literal, Diagram) :-
    predicate_row(Key, Row),
    row_derivation(Row, Kind, Mode, Literal, Diagram).
derivation(Key, _, Mode, Literal, Diagram) :-
    predicate_ask(Key, Ask),
    Ask = asked(Atom, Value, _, _, _),
    unsigned(Literal, Wanted),
    instance_pattern(Atom, Value, Wanted),
    ask_instance(Ask, Mode, Variable, Asked),
    unknown_case(Variable, Given, Case),
    both(Asked, Case, Holds),
    given(Holds, 1, _),
    matched(Literal, Given, Holds, Diagram).

row_derivation(Row, Kind, Mode, Literal, Diagram) :-
    row(Row, [head(Head), body(Body), variables(Variables), where(Where)]),
    copy_term(Variables-Head, Variables-Own),
    head_occurrence(Own, lit(Derived), Conditions),
    matched(Derived, Literal, 1, Match),
    append(Body, Conditions, Items),
    catch(body(Items, Variables-Literal, Where-Mode, Match-[], Outcome0),
          error(paribus(input, Cause), nowhere), input_error(Cause, Where)),
    Outcome0 = Diagram-_,
    (   Kind == guessed
    ->  unsigned(Literal, Atom),
        whole_head(Head, Where-Mode, Outcome0, Diagram-Notes),
        leave_link(Diagram-[atom(Atom)|Notes], Where)
    ;   true
    ).

whole_head(Head, _) --> { Head = lit(_) ; Head = choice(_) ; Head == or([]) }, !.
whole_head(Head, Site) -->
    { head_item(Head, Item) },
    undecided([Item], [], Site).

ask_instance(asked(Atom, Value, Declared, Body, Where), Mode, Variable, Diagram) :-
    term_variables(Value-Atom, [Value|Needed]),
    body(Body, Needed, Where-Mode, 1-[], Diagram-Notes),
    ( symbolic(Atom-Declared) -> input_error(undecidable(asked_about_unknown), Where) ; true ),
    \+ answered(Declared, Atom),
    ( Notes == [] -> true ; input_error(undecidable(guessed_ask), Where) ),
    instance_type(Declared, Where, Type),
    register_unknown(Atom, Value, Type, Where, Diagram, Variable).

%   A fact with a pool, a constant or arithmetic in it is stored as a rule.

answered(Type, Atom) :-
    ( Literal = Atom ; Type == truth, complement(Atom, Literal) ),
    (   current(KB, _), store_fact(KB, Literal, _)
    ;   literal_key(Literal, Key), predicate_row(Key, Row), fact_row(Row),
        row_derivation(Row, decided, ranging, Literal, _)
    ).

fact_row(Row) :-
    row(Row, [head(lit(_)), body(Body)]),
    \+ occurrence(some([], Body), _, _, _).

%!  open_unknown(-Where) is semidet.
%
%   The `#ask` at Where may have an instance without a fact.

open_unknown(Where) :-
    predicate_ask(_, Ask),
    arg(5, Ask, Where),
    catch(ask_instance(Ask, strict, _, _), paribus_floundered(_), true),
    !.

%!  meet_all_unknowns(-Unlisted) is det.
%
%   Registers the instances of every `#ask`. Unlisted has the places of those that leave a variable open.

meet_all_unknowns(Unlisted) :-
    findall(Where,
            ( predicate_ask(_, Ask), arg(5, Ask, Where),
              catch(( ask_instance(Ask, strict, _, _), fail ), paribus_floundered(_), true) ),
            Unlisted).

%!  derived_value(-Atom, -Where) is nondet.
%
%   The rule at Where can give a value to an unknown that was met, so that it would have two.

derived_value(Atom, Where) :-
    unknown(Variable, Atom, _, Type, _),
    Type \== truth,
    literal_key(Atom, Key),
    predicate_row(Key, Row),
    row(Row, [where(Where)]),
    unknown_exists(Variable, Asked),
    \+ \+ ( row_derivation(Row, decided, ranging, Atom, Derived), both(Asked, Derived, Both), satisfiable(Both) ).
