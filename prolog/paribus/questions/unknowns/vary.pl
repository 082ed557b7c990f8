:- module(paribus_unknowns_vary, [with_varied/4]).
:- use_module(library(apply), [convlist/3, foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists),
              [ append/2, append/3, last/2, list_to_set/2, member/2, nth1/3, nth1/4, same_length/2, select/3 ]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(solution_sequences), [distinct/2]).
:- use_module('../../common/errors', [input_error/2]).
:- use_module('../../kb/dates', [existing_date/1]).
:- use_module('../../kb/expand', [statement_formula/2, substitute_constants/3, unpool/2]).
:- use_module('../../kb/store', [first_with_facts/3]).
:- use_module('../../kb/store', [store_constants/2, store_fact/3, store_rule/4]).
:- use_module('../../kb/withheld', [first_without/4]).
:- use_module('../../syntax/asks', [asked_value/4, type_marker/2]).
:- use_module('../../syntax/signatures', [atom_signature/2]).
:- use_module('../../syntax/tree', [complete_names/3, needs_evaluation/1]).
:- use_module('../directives', [setting_items/3]).
:- use_module('../query', [query/5]).
:- use_module(messages, []).

/** <module> Facts turned into unknowns for one question

A pattern's last variable stands for the value, unless the program declares the predicate as a truth. Its other
variables choose the instances. A value that rules derive can be varied too: they leave that instance out meanwhile.

A *target* is target(Atom, Position, Declaration): an instance whose argument at Position is a variable, or a ground
one with the position `none`. Declaration is the term that an `#ask` has for the value.
*/

:- meta_predicate with_varied(+, +, +, 0).

%!  with_varied(+KB, +Patterns, +Options, :Goal) is nondet.
%
%   Runs Goal as first_with_facts/3 does. Patterns has Formula-Names pairs.

with_varied(KB, Patterns, Options, Goal) :-
    foldl(pattern_targets(KB, Options), Patterns, Targets, []),
    findall(Literal, ( member(Target, Targets), target_literal(Target, Literal), store_fact(KB, Literal, _) ), Facts),
    findall(Change, changed_rule(KB, Targets, Change), Changes),
    maplist(ask_item, Targets, Asks),
    findall(Setting, external_setting(KB, Targets, Setting), Settings),
    append(Settings, Asks, Items),
    first_without(KB, Facts, Changes, first_with_facts(KB, Items, Goal)).

%   A true or free external would answer the question.

external_setting(KB, Targets, Setting) :-
    member(target(Atom, none, _), Targets),
    setting_items(KB, [statement(rule(not(atom(Atom)), []), [], nowhere)], [_, Setting]).

target_literal(target(Atom, _, _), Atom).
target_literal(target(Atom, none, _), -Atom).

ask_item(target(Atom0, Position, Declaration), statement(ask(atom(Atom), []), [], nowhere)) :-
    copy_term(Atom0, Atom),
    ( Position == none -> true ; arg(Position, Atom, Declaration) ).

pattern_targets(KB, Options, Formula0-Names, Targets, Tail) :-
    store_constants(KB, Constants),
    copy_term_nat(Formula0, Formula1),
    substitute_constants(Constants, Formula1, Formula),
    (   ( Formula = atom(Pattern) ; Formula = neg(atom(Pattern)) ), \+ needs_evaluation(Pattern)
    ->  value_position(KB, Pattern, Place)
    ;   input_error(bad_vary(Formula0, Names), nowhere)
    ),
    ( names_members(KB, Options, Pattern, Place) -> Position = none ; Position = Place ),
    instances(KB, Options, Pattern, Position, Instances),
    findall(Atom, ( member(Instance, Instances), blanked(Position, Instance, Atom) ), All),
    distinct_variants(All, Atoms),
    (   Atoms == []
    ->  unanswered(KB, Pattern, Position, Targets, Tail)
    ;   foldl(target(KB, Position, Instances), Atoms, Targets, Tail)
    ).

%   A one-place predicate of names is a set, unless it has one member and the program knows others for its place.

names_members(KB, Options, Pattern, 1) :-
    functor(Pattern, _, 1),
    \+ declared(KB, Pattern, _, _),
    instances(KB, Options, Pattern, 1, Instances),
    forall(( member(Instance, Instances), arg(1, Instance, Value) ), \+ ( number(Value) ; existing_date(Value) )),
    \+ ( Instances = [Only], arg(1, Only, Name), seen_value(KB, Pattern, 1, Other), Other \== Name ).

distinct_variants(Terms, Distinct) :-
    findall(Term, distinct(Term, member(Term, Terms)), Distinct).

value_position(KB, Pattern, Position) :-
    findall(Place, ( compound(Pattern), arg(Place, Pattern, Argument), var(Argument) ), Places),
    (   declared(KB, Pattern, Declared, _), ( Declared == none ; memberchk(Declared, Places), last(Places, Declared) )
    ->  Position = Declared
    ;   last(Places, Last)
    ->  Position = Last
    ;   Position = none
    ).

%   An `#ask` or an `#input` gives the argument at Position this declaration, or says that Pattern is a truth.

declared(KB, Pattern, Position, Declaration) :-
    store_rule(KB, ask(atom(Written), _), _, _),
    asked_value(Written, Atom, Value, Type),
    functor(Pattern, Name, Arity), functor(Atom, Name, Arity),
    (   Type == truth
    ->  Position = none
    ;   arg(Position, Atom, Argument), Argument == Value,
        ( Type = among(Declaration) -> ground(Declaration) ; type_marker(Type, Declaration) )
    ).
declared(KB, Pattern, Position, Declaration) :-
    functor(Pattern, Name, Arity),
    store_rule(KB, input(Name, Columns, _), _, _),
    (   memberchk(column(_, boolean), Columns)
    ->  length(Columns, Count), Count =:= Arity + 1, Position = none
    ;   length(Columns, Arity), nth1(Position, Columns, column(_, Type)), type_marker(Type, Declaration)
    ).

instances(KB, Options, Pattern, Position, Instances) :-
    findall(Pattern,
            (   store_fact(KB, Pattern, _)
            ;   Position == none, store_fact(KB, -Pattern, _)
            ;   once(defining(KB, Pattern, _)), derived(KB, Options, Pattern)
            ),
            All),
    sort(All, Instances).

derived(KB, Options, Pattern) :-
    term_variables(Pattern, Variables),
    complete_names(Variables, [], Names),
    query(KB, atom(Pattern), Names, [mode(brave)|Options], Result),
    get_dict(bindings, Result, Bindings),
    member(Binding, Bindings),
    maplist(bound_in(Binding), Names).

bound_in(Binding, Name=Value) :-
    get_dict(Name, Binding, term(Value)).

blanked(none, Atom, Atom) :- !.
blanked(Position, Instance, Atom) :-
    Instance =.. [Name|Arguments0],
    nth1(Position, Arguments0, _, Others),
    nth1(Position, Arguments, _, Others),
    Atom =.. [Name|Arguments].

%   With no fact, a truth that some statement mentions is still worth varying, and so is a declared value.

unanswered(KB, Pattern, Position) -->
    (   { Position == none, ground(Pattern), mentioned(KB, Pattern, _, _) }
    ->  [target(Pattern, none, _)]
    ;   { Position \== none, term_variables(Pattern, [_]), declared(KB, Pattern, Position, Declaration) }
    ->  [target(Pattern, Position, Declaration)]
    ;   { input_error(nothing_to_vary(Pattern), nowhere) }
    ).

mentioned(KB, Pattern, Statement, Atom) :-
    functor(Pattern, Name, Arity),
    store_rule(KB, Statement, _, _),
    Statement \= ask(_, _),
    statement_formula(Statement, atom(Pooled)),
    unpool(atom(Pooled), atom(Atom)),
    functor(Atom, Name, Arity).

target(_, none, _, Atom) -->
    !,
    [target(Atom, none, _)].
target(KB, Position, Instances, Atom) -->
    { findall(Value, ( member(Atom, Instances), arg(Position, Atom, Value) ), [Value|Others]),
      ( Others == [] -> true ; input_error(several_to_vary(Atom), nowhere) ),
      once(declaration(KB, Atom, Position, Value, Declaration)) },
    [target(Atom, Position, Declaration)].

declaration(KB, Atom, Position, _, Declaration) :- declared(KB, Atom, Position, Declaration).
declaration(_, _, _, Value, Declaration) :- number(Value), type_marker(decimal, Declaration).
declaration(_, _, _, Value, Declaration) :- existing_date(Value), type_marker(date, Declaration).
declaration(KB, Atom, Position, Value, '$pool'(Choices)) :-
    findall(Other, seen_value(KB, Atom, Position, Other), Others),
    list_to_set([Value|Others], Choices),
    ( Choices = [_, _|_] -> true ; input_error(one_value_to_vary(Atom, Value), nowhere) ).

%   A name may become any that the program has in its place, or compares with what is there.

seen_value(KB, Atom, Position, Value) :-
    functor(Atom, Name, Arity), functor(Fact, Name, Arity),
    store_fact(KB, Fact, _),
    arg(Position, Fact, Value).
seen_value(KB, Atom, Position, Value) :-
    mentioned(KB, Atom, Statement, Written),
    arg(Position, Written, Argument),
    (   ground(Argument)
    ->  Value = Argument
    ;   var(Argument), statement_formula(Statement, Formula), met_by(Formula, KB, Argument, Value)
    ),
    \+ needs_evaluation(Value).

met_by(cmp(_, A, B), _, Variable, Value) :-
    select(Side, [A, B], [Pooled]),
    Side == Variable, ground(Pooled),
    unpool(atom(one(Pooled)), atom(one(Value))).
met_by(atom(Atom), KB, Variable, Value) :-
    compound(Atom), arg(Position, Atom, Argument), Argument == Variable,
    \+ needs_evaluation(Atom),
    store_fact(KB, Atom, _),
    arg(Position, Atom, Value).

defining(KB, Pattern, statement(Statement, Names, Where)) :-
    functor(Pattern, Name, Arity),
    store_rule(KB, Statement, Names, Where),
    Statement = rule(Head, _),
    once(( statement_formula(Head, atom(Atom)), atom_signature(Atom, Name/Arity) )).

changed_rule(KB, Targets, Old-statement(rule(Head, Body), Names, Where)) :-
    findall(General, ( member(target(Atom, _, _), Targets), functor(Atom, Name, Arity), functor(General, Name, Arity) ),
            All),
    distinct_variants(All, Predicates),
    member(Predicate, Predicates),
    defining(KB, Predicate, Old),
    copy_term(Old, statement(rule(Head0, Body0), Names0, Where)),
    (   signed(Head0, Written, Head, Derived), single_head(Written, Predicate, Derived, Equations)
    ->  convlist(other_instance(Head, Derived), Targets, Tests),
        append([Body0, Equations, Tests], Body),
        term_variables(Derived, Variables),
        complete_names(Variables, Names0, Names)
    ;   input_error(rule_not_varied(Predicate), Where)
    ).

signed(atom(Old), Old, atom(New), New).
signed(neg(atom(Old)), Old, neg(atom(New)), New).

%   The pools and intervals of a head move to an equation, so that a test can tell its instances apart.

single_head(Written, _, Written, []) :-
    \+ ( sub_term(Part, Written), nonvar(Part), ( Part = '$pool'(_) ; Part = '$range'(_, _) ) ),
    !.
single_head(Written, Predicate, Derived, [cmp(=, Tuple, '$pool'(Tuples))]) :-
    copy_term(Predicate, Derived),
    ( Written = '$pool'(Atoms) -> true ; Atoms = [Written] ),
    maplist(argument_tuple(Derived), [Derived|Atoms], [Tuple|Tuples]).

argument_tuple(General, Atom, Tuple) :-
    General =.. [Name|Places],
    Atom =.. [Name|Arguments],
    same_length(Places, Arguments),
    compound_name_arguments(Tuple, '', Arguments).

other_instance(Head, Derived, target(Atom, Position, _), Test) :-
    ( Position == none -> true ; Head = atom(_) ),
    Derived =.. [Name|Arguments0],
    Atom =.. [Name|Wanted0],
    same_length(Arguments0, Wanted0),
    (   Position == none
    ->  Arguments = Arguments0, Wanted = Wanted0
    ;   nth1(Position, Arguments0, _, Arguments), nth1(Position, Wanted0, _, Wanted)
    ),
    (   Arguments == [] -> Test = false
    ;   Arguments-Wanted = [Own]-[Other] -> Test = cmp(\=, Own, Other)
    ;   Own =.. [''|Arguments], Other =.. [''|Wanted], Test = cmp(\=, Own, Other)
    ).
