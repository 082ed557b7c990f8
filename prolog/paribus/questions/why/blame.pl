:- module(paribus_blame, [blame/5]).
:- use_module(library(apply), [maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(ordsets), [ord_union/3]).
:- use_module(library(pairs), [pairs_keys/2, pairs_values/2]).
:- use_module(library(solution_sequences), [call_nth/2, distinct/2]).
:- use_module('../../common/records', [goal_expansion/2]).
:- use_module('../../ground/ground',
              [ fix_domain/0, guard_parts/3, instance_source/4, relevant_facts/4, view_property/2, view_row/3,
                with_view/5 ]).
:- use_module('../../kb/literals', [literal_formula/2]).
:- use_module('../../kb/plain', [plain_statement/1]).
:- use_module('../../kb/registry', [store_create/1]).
:- use_module('../../kb/store', [store_constants/2, store_destroy/1, store_fact/3, store_rule/4]).
:- use_module('../../kb/updates', [store_add/2, store_set_constants/2]).
:- use_module('../../semantics/default_logic', [with_session/4]).
:- use_module('../shared/features', [session_options/3]).
:- use_module('../shared/status', [failing_rules/3]).
:- use_module(builder, [add_step/4]).
:- use_module(claims, [rule_fields/3]).
:- use_module(vetoes, [minimal_conflict/4, switch_rules/5, veto_rule/2]).

/** <module> Why there is no model: the statements to blame

A set of statements is to blame when they have no model, whichever of the other statements are
added to them. Asking only that they have none by themselves would blame `:- not a.` in a program
that has the fact `a`. The set given is minimal, and so are the instances given for it.

The statements are copied to a scratch knowledge base in which each can be switched off. There a
statement's place is at(Index, 0, 0), with its index among the suspects.
*/

%!  blame(+Builder, +View, +Status, +Options, -Root) is semidet.
%
%   Root is a new step that says why View has no model, above one for each statement to blame.

blame(Builder, View, Status, Options, Root) :-
    first_facts(View, Options, Facts),
    verdict(View, Status, Options, Facts, Suspects, Cause, Blamed),
    Table =.. [suspects|Suspects],
    maplist(statement_step(Builder, Table), Blamed, Children),
    Cause =.. [Kind|_],
    add_step(Builder, _{kind: Kind, minimal: true, note: message(no_model(Cause))}, Children, Root).

%   Facts is `all`, or the ordered set of those that are tried. Leaving facts out can make up a
%   conflict, so one stands only when every fact that it can rest on was tried.

first_facts(View, Options, Facts) :-
    view_property(View, kb(KB)),
    (   call_nth(store_fact(KB, _, _), 301)
    ->  failing_rules(View, Options, Failing), relevant_facts(View, Failing, Options, Facts)
    ;   Facts = all
    ).

verdict(View, Status, Options, Facts, Suspects, Cause, Blamed) :-
    suspects(View, Status, Facts, Suspects0),
    scratch_conflict(View, Suspects0, Options, conflict(Cause0, Blamed0, Used)),
    (   Facts \== all,
        findall(Rule, original_rule(View, Suspects0, Used, Rule), Rules),
        relevant_facts(View, Rules, Options, Relevant),
        ord_union(Facts, Relevant, More), More \== Facts
    ->  verdict(View, Status, Options, More, Suspects, Cause, Blamed)
    ;   Suspects-Cause-Blamed = Suspects0-Cause0-Blamed0
    ).

original_rule(View, Suspects, Used, rule(Head, Body, Origin)) :-
    member(used(Place, rule(Head, Body, _-Values)), Used),
    (   Origin = none
    ;   Place = at(Index, _, _), nth1(Index, Suspects, suspect(_, _, Where)),
        row(Row, [id(Id), variables(Values), where(Where)]),
        view_row(View, any, Row), Origin = Id-Values
    ).

scratch_conflict(View, Suspects, Options, Conflict) :-
    view_property(View, kb(KB)),
    store_constants(KB, Constants),
    findall(statement(Copy, Names, at(Index, 0, 0)),
            ( nth1(Index, Suspects, suspect(Statement, Names, _)), as_rule(Statement, Copy) ),
            Items),
    same_domain(View, Domain),
    flag(paribus_scratch, Number, Number + 1),
    atom_concat('$scratch', Number, Scratch),
    setup_call_cleanup(store_create(Scratch),
                       ( store_set_constants(Scratch, Constants),
                         store_add(Scratch, Items),
                         with_view(Scratch, switched, [domain(Domain)|Options], Switched,
                                   ( fix_domain, conflict(Switched, Options, Conflict) )) ),
                       store_destroy(Scratch)).

same_domain(View, none) :-
    view_property(View, domain(none)),
    !.
same_domain(View, domain(Terms, [])) :-
    view_property(View, terms(Terms)).

%   A fact with a body is not stored as a plain fact, and so can be switched off.

as_rule(rule(Head, []), rule(Head, [true])) :- literal_formula(_, Head), !.
as_rule(Statement, Statement).

suspects(View, Status, Tried, Suspects) :-
    view_property(View, kb(KB)),
    findall(suspect(Statement, Names, Where),
            ( store_rule(KB, Statement, Names, Where), suspicious(Status, Statement) ),
            Rules),
    (   Tried == all
    ->  findall(Literal-Where, store_fact(KB, Literal, Where), Facts)
    ;   findall(Literal-Where, ( member(Literal, Tried), once(store_fact(KB, Literal, Where)) ), Facts)
    ),
    findall(suspect(rule(Formula, []), [], Where), ( member(Literal-Where, Facts), literal_formula(Literal, Formula) ),
            All, Rules),
    sort(3, @=<, All, Suspects).

suspicious(Status, Statement) :-
    memberchk(Statement, [rule(_, _), default(_, _, _), assume(_, _), abducible(_, _), equality(_),
                          edge(_, _, _), external(_, _, _), setting(_)]),
    can_cause(Status, Statement).

can_cause(_, equality(_)) :- !.
can_cause(contradictory, Statement) :- !, plain_statement(Statement).
can_cause(_, _).

%   Blamed has Index-Instances for each statement, and Sources has used(Place, Rule) for each ground rule.

conflict(View, Options, conflict(Cause, Blamed, Sources)) :-
    guard_parts(View, exact, Parts),
    session_options(View, Options, SessionOptions),
    member(Part, Parts),
    part(Part, [atoms(Table)]),
    findall(Where-Atom, arg(Atom, Table, '$enabled'(Where)), Places0),
    sort(Places0, Places),
    pairs_values(Places, Statements),
    switch_rules(Part, any_rule, Shape, Clash, Switches),
    pairs_keys(Switches, Instances),
    with_session(Shape, [Clash|SessionOptions], Session,
                 ( minimal_conflict(Session, Instances, Statements, Needed),
                   findall(Index, ( member(at(Index, _, _)-Atom, Places), memberchk(Atom, Needed) ), Indices),
                   partition(instance_of(View, Indices), Switches, Own, Others),
                   maplist(pairs_keys, [Own, Others], [Candidates, Given]),
                   append(Needed, Given, Fixed),
                   minimal_conflict(Session, Fixed, Candidates, Used) )),
    !,
    findall(Rule, ( member(Atom, Used), memberchk(Atom-Rule, Switches) ), Rules),
    cause(View, Rules, Cause),
    findall(used(Place, Rule),
            ( member(Rule, Rules), Rule = rule(_, _, Origin), instance_source(View, Origin, _, Place) ),
            Sources),
    findall(Index-Leaves,
            ( member(Index, Indices),
              findall(Leaf, ( member(rule(_, _, Origin), Rules), instance_source(View, Origin, Leaf, at(Index, _, _)) ),
                      Leaves) ),
            Blamed).

any_rule(_, _).

instance_of(View, Indices, _-Rule) :-
    (   Rule = rule(Head, _, Origin), Head \== clash
    ->  instance_source(View, Origin, _, Where), Where = at(Index, _, _), memberchk(Index, Indices)
    ;   true
    ).

cause(View, Rules, Cause) :-
    (   member(Rule, Rules), veto_rule(Rule, constraint)
    ->  Cause = constraint
    ;   member(rule(clash, _, Origin), Rules)
    ->  instance_source(View, Origin, statement(rule(_, [Positive, _]), _), _),
        Cause = contradiction(formula(Positive, []))
    ;   memberchk(inconsistent, Rules)
    ->  Cause = contradiction
    ;   member(rule(_, Body, _), Rules), sub_term(k(_), Body)
    ->  Cause = odd_loop(modal)
    ;   Cause = odd_loop
    ).

statement_step(Builder, Table, Index-Leaves0, Id) :-
    arg(Index, Table, suspect(Statement, Names, Where)),
    findall(Leaf, distinct(Leaf, ( member(Leaf, Leaves0), informative(Statement, Leaf) )), Leaves),
    maplist(instance_step(Builder), Leaves, Children),
    rule_fields(statement(Statement, Names), Where, Source),
    put_dict(kind, Source, statement, Fields),
    add_step(Builder, Fields, Children, Id).

informative(Statement, statement(Instance, _)) :-
    as_rule(Statement, Rule),
    Instance \=@= Rule.

instance_step(Builder, statement(Switchable, Names), Id) :-
    as_written(Switchable, Instance),
    add_step(Builder, _{kind: instance, rule: statement(Instance, Names)}, [], Id).

as_written(rule(Head, [true]), rule(Head, [])) :- !.
as_written(Statement, Statement).
