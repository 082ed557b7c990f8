:- module(paribus_kb_removal,
          [ store_remove/2,
            item_statements/2
          ]).
:- autoload(library(aggregate), [aggregate_all/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(solution_sequences), [limit/2, offset/2]).
:- use_module('../common/errors', [input_error/2]).
:- use_module(comparisons, [unmarked_comparisons/2]).
:- use_module(contents, [adopt_constants/2, constants/4, erase_statement/2, log_change/2]).
:- use_module(division, [forget_fractions/2]).
:- use_module(facts, [fact/3, retract_fact/3]).
:- use_module(literals, [literal_formula/2, plain_fact/2]).
:- use_module(messages, []).
:- use_module(registry, [with_store/3]).

/** <module> Removing statements and facts from a knowledge base */

%!  store_remove(+KB, +Items) is det.
%
%   Removes the statements and facts of Items. If one is not there, raises an error and removes none.

store_remove(KB, Items) :-
    with_store(KB, Module,
               ( findall(Target, item_target(Module, Items, Target), Targets),
                 findall(Statement, item_statement(Items, Statement, _, _), Removed),
                 sig_atomic(( remove_targets(Module, Targets), forget_fractions(Module, Removed) )) )).

%!  item_statements(+Items, -Statements) is det.
%
%   Statements has a statement(Statement, Names) leaf for each statement or fact among Items.

item_statements(Items, Statements) :-
    findall(statement(Statement, Names), item_statement(Items, Statement, Names, _), Statements).

item_statement(Items, Statement, Names, Where) :-
    member(Item, Items),
    (   Item = statement(Statement, Names, Where)
    ;   ( Item = facts(File, Pairs) ; Item = values(File, Pairs) ),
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
           ( retract_fact(Module, Literal, _), log_change(Module, removed(Literal)) )),
    findall(Id, member(statement(Id), Targets), Ids),
    remove_statements(Ids, Module).

remove_statements([], _) :- !.
remove_statements(Ids, Module) :-
    forall(member(Id, Ids), erase_statement(Module, Id)),
    log_change(Module, rules),
    Module:overrides(Overrides),
    constants(Module, Overrides, [], Constants),
    adopt_constants(Module, Constants).
