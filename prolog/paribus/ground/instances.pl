:- module(paribus_ground_instances,
          [ literal_rules/3,
            literal_rules/4,
            instance_goal/5,
            row_instance/3,
            row_instance/4,
            constraint_goal/5
          ]).
:- use_module(library(apply), [include/3, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3, same_length/2]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../common/variables', [covered/2]).
:- use_module('../kb/core', [head_occurrence/3, outer_variables/2]).
:- use_module('../kb/dependencies', [clause_key/2]).
:- use_module('../kb/literals', [literal_arguments/2, literal_key/2]).
:- use_module('../kb/values', [evaluable/1]).
:- use_module(arithmetic, [refusals_goal/3]).
:- use_module(code, [add_clause/2, conjoin/2, define/4]).
:- use_module(compile, [conjunction_goal/6, formula_goal/5, steps_goal/4]).
:- use_module(context, [context_view/2, context_where/2, inner_context/2, rule_context/6]).
:- use_module(joins, [prepare_join/2]).
:- use_module(plan, [given_steps/4]).
:- use_module(sharing, [shared_body/8]).
:- use_module(view, [settled_item/2, view_definition/3]).
:- use_module(written, [written_instance/3]).

/** <module> The ground instances of clauses

An instance is rule(Head, Body, Id-Values): the row Id with Values for its variables. Body is
a list of ground formulas, with the settled items evaluated away. Head is false, `clash`,
choice(Atom), or a ground formula in which test(F) derives nothing.

The *form* of instances is `whole`, or `shared` for those of sharing.pl and written.pl.
*/

%!  literal_rules(+View, +Literal, -Rules) is det.
%!  literal_rules(+View, +Literal, ?Id, -Rules) is det.
%
%   The possible instances that can derive the ground Literal; given an Id, those of that row.

literal_rules(View, Literal, Rules) :-
    literal_rules(View, Literal, _, Rules).

literal_rules(View, Literal, Id, Rules) :-
    Rule = rule(_, _, Id-_),
    instance_goal(View, whole, Literal, Rule, Goal),
    findall(Rule, View:Goal, All),
    sort(3, @<, All, Rules).

%!  instance_goal(+View, +Form, +Literal, ?Rule, -Goal) is det.
%
%   Goal, called in View once Literal is ground, gives each such instance as Rule, perhaps more than once.

instance_goal(View, Form, Literal, Rule, Goal) :-
    literal_key(Literal, Key),
    instance_name(Key, Form, Name),
    literal_arguments(Literal, Arguments),
    append(Arguments, [Rule], All),
    Goal =.. [Name|All],
    functor(Goal, _, Arity),
    define(View, Key, Name/Arity, compile_instances(View, Form, Key)).

instance_name(Key, whole, Name) :- !, atom_concat(Key, ' instance', Name).
instance_name(Key, shared, Name) :- atom_concat(Key, ' shared instance', Name).

compile_instances(View, Form, Key, Name) :-
    forall(( view_definition(View, Key, Row), producer(View, Form, Key, Row, Literal, Rule, Goal) ),
           ( literal_arguments(Literal, Arguments),
             append(Arguments, [Rule], All),
             Head =.. [Name|All],
             add_clause(View, ( Head :- Goal )) )).

producer(View, shared, Key, Row, Literal, Rule, true) :-
    written_instance(View, Row, Rule),
    !,
    row(Row, [head(Head)]),
    head_occurrence(Head, lit(Literal), _),
    literal_key(Literal, Key).
producer(View, Form, Key, Row, Literal, rule(Ground, Formulas, Id-Values), Goal) :-
    row(Row, [id(Id), head(Head), body(Body), variables(Variables), where(Where)]),
    copy_term(Variables-Head, Variables-Matched),
    head_occurrence(Matched, lit(Literal), Conditions),
    literal_key(Literal, Key),
    context(View, Key, Literal, Where, Context),
    term_variables(Literal, Bound),
    append(Body, Conditions, Items),
    body_goal(Form, Context, Key, Row, Conditions, Bound, Formulas, Values, Find),
    head_goal(Context, Variables, Head, Ground, Build),
    given_steps(Context, Items, Bound, Steps),
    steps_goal(Steps, Context, Variables, Widen),
    conjoin([Find, Widen, Build], Goal).

body_goal(whole, Context, _, Row, Conditions, Bound, Formulas, Values, Goal) :-
    row(Row, [body(Body), variables(Values)]),
    append(Body, Conditions, Items),
    conjunction_goal(Context, Items, Bound, Values, All, Goal),
    context_view(Context, View),
    body_formulas(View, Body, All, Formulas).
body_goal(shared, Context, Key, Row, Conditions, Bound, Formulas, Values, Goal) :-
    shared_body(Context, Key, Row, Conditions, Bound, Formulas, Values, Goal).

%   The formulas of the conditions come last, and the head has its own copy of them.

body_formulas(View, Body, All, Formulas) :-
    include(open_item(View), Body, Open),
    same_length(Open, Formulas),
    append(Formulas, _, All).

open_item(View, Item) :-
    \+ settled_item(View, Item).

context(View, Key, Literal, Where, Context) :-
    rule_context(View, Key, Literal, none, Where, Own),
    inner_context(Own, Context).

%!  row_instance(+View, +Row, -Rule) is nondet.
%!  row_instance(+View, +Form, +Row, -Rule) is nondet.
%
%   Each possible instance of the clause, perhaps more than once.

row_instance(View, Row, Rule) :-
    row_instance(View, whole, Row, Rule).

row_instance(View, shared, Row, Rule) :-
    written_instance(View, Row, Written),
    !,
    Rule = Written.
row_instance(View, Form, Row, rule(Ground, Formulas, Id-Values)) :-
    row(Row, [id(Id)]),
    row_goal(View, Form, Row, Ground, Formulas, Values, Goal),
    call(View:Goal).

row_goal(View, Form, Row, Ground, Formulas, Values, ( Find, Build )) :-
    row(Row, [head(Head), variables(Variables), where(Where)]),
    once(clause_key(Row, Key)),
    context(View, Key, none, Where, Context),
    once(body_goal(Form, Context, Key, Row, [], [], Formulas, Values, Find)),
    head_goal(Context, Variables, Head, Ground, Build).

%!  constraint_goal(+View, +Row, -Head, -Formulas, -Goal) is semidet.
%
%   Row is a constraint with the Head `false` or `clash`. Goal, called in View, makes Formulas the body
%   of each of its possible instances, in shared form.

constraint_goal(View, Row, Head, Formulas, Goal) :-
    row(Row, [head(Written), body(Body), where(Where)]),
    memberchk(Written, [or([]), clash]),
    once(clause_key(Row, Key)),
    context(View, Key, none, Where, Context),
    prepare_join(Context, Body),
    once(row_goal(View, shared, Row, Head, Formulas, _, Goal)).

head_goal(_, _, lit(Literal), lit(Literal), true).
head_goal(_, _, choice(Literal), choice(Literal), true).
head_goal(_, _, clash, clash, true).
head_goal(Context, _, fml(Tree), lit('$formula'(Tree)), Goal) :-
    context_where(Context, Where),
    refusals_goal(Tree, Where, Goal).
head_goal(Context, Bound, test(Item), test(Formula), Goal) :-
    formula_goal(Context, Bound, Item, Formula, Goal).
head_goal(Context, Bound, and(Heads), and(Formulas), Goal) :-
    maplist(head_goal(Context, Bound), Heads, Formulas, Goals),
    conjoin(Goals, Goal).
head_goal(Context, Bound, or(Heads), Formula, Goal) :-
    maplist(head_goal(Context, Bound), Heads, Formulas, Goals),
    disjunctive_head(Formulas, Formula),
    conjoin(Goals, Goal).
head_goal(Context, Bound, all(Locals, Items, Head), Formula, Build) :-
    conditional_goal(Context, Bound, Locals, Items, Head, If, Then, Goal),
    (   maplist(operation(Bound), Items, Results), covered(Locals, Results)
    ->  Build = ( Goal -> Formula = Then ; Formula = true )
    ;   Formula = and(Parts), Build = findall(implies(If, Then), Goal, Parts)
    ).
head_goal(Context, Bound, any(Locals, Items, Head), or(Parts), findall(Part, Goal, Parts)) :-
    conditional_goal(Context, Bound, Locals, Items, Head, If, Then, Goal),
    Part = and([test(not(not(If))), implies(If, Then)]).

disjunctive_head([], false).
disjunctive_head([First|Rest], or([First|Rest])).

%   The arithmetic of a disjunct has one result at most, which needs no list of cases.

operation(Bound, cmp(=, Result, Expression), Result) :-
    evaluable(Expression), Expression \= '$range'(_, _),
    covered(Expression, Bound).

conditional_goal(Context, Bound0, Locals, Items, Head, and(Formulas), Then, ( Find, Build )) :-
    conjunction_goal(Context, Items, Bound0, Locals, Formulas, Find),
    outer_variables([Head|Items], Own),
    term_variables(Bound0-Own, Bound),
    head_goal(Context, Bound, Head, Then, Build).
