:- module(paribus_ground,
          [ with_view/5,
            sibling_view/3,
            view_property/2,
            view_memo/4,
            fix_domain/0,
            view_row/3,
            instance_source/4,
            literal_property/3,
            possible/3,
            body_outcome/4,
            literal_instances/4,
            ground_formula/3,
            goal_instances/4,
            relevant_facts/4,
            ground_goals/5,
            ground_program/5,
            name_hypotheses/2,
            guard_parts/3,
            violated_constraints/2,
            failing_guard/4,
            guards_held/2,
            take_warnings/1,
            reaches_arithmetic/4,
            forget_answers/2
          ]).
:- reexport(aside, [aside/2]).
:- reexport(cases, [settled_cases/5]).
:- use_module(library(apply), [foldl/4, foldl/5, include/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../kb/literals', [literal_key/2]).
:- use_module('../kb/registry', [store_module/2]).
:- use_module('../kb/tidy', [tidy_items/3]).
:- use_module(access, [ask_view/5, current_view/3, view_of/3]).
:- use_module(changes, [forget_derived/2]).
:- use_module(compile, [solve_items/3]).
:- use_module(domain, [domain_terms/2]).
:- use_module(foregone, [needed_rules/3]).
:- use_module(goals, [closed_formula/3, open_instances/4]).
:- use_module(guards, [guard_atoms/3, guard_checked/3, settled_violations/2]).
:- use_module(hypotheses, [name_hypothesis_terms/2, slice_hypotheses//2]).
:- use_module(instances, [literal_rules/3]).
:- use_module(limits, [with_limits/2]).
:- use_module(messages, []).
:- use_module(notices, [take_notices/1]).
:- use_module(obstacles, [follow_body/4]).
:- use_module(operands, [admitted_operand/4]).
:- use_module(predicates, [possible_literal/2]).
:- use_module(problem, [certain_literals/3, failing_component/4, ground_problem/6, untouched_parts/4, whole_program/4]).
:- use_module(relevance, [relevant_facts/3]).
:- use_module(slice, [slice_formula//3]).
:- use_module(view,
              [ settled_literal/2, view_cached/4, view_definition/3, view_domain/2, view_kb/2, view_loop/3,
                view_rank/3, view_row/2, view_uses/3 ]).
:- use_module(widening, [check_domain/0, stop_widening/0]).

/** <module> The grounder: from a knowledge base and a goal to the ground rules that matter

This is the only module of its folder that others import.

A question works on a *view*, a classified copy of the rows of a knowledge base. A predicate is
*settled* if it has the same literals in every model, and else *open*. Each is compiled to Prolog
when it is first called, and the code finds its *possible* literals: the true ones if it is
settled, and at least those of some model if it is open. A predicate that is needed whole is completed
once, and calls then look it up.

A walk down from the goal collects the instances of open rules that it depends on, and decides the
atoms that need no search. *Guards*, such as constraints and odd loops, can remove a model from
afar, so they are grounded too, once for each state of the knowledge base. The result is a list of
*parts* (common/records.pl), which share no atom. The *regime* says what is grounded:

  | stable        | every guard, with the instances in shared form (sharing.pl) and few of their origins |
  | partial       | no loops, which have three-valued models |
  | clash         | no constraints either |
  | exact         | as `stable`, but no atom is simplified away |
  | exact_partial | as `partial`, but no atom is simplified away |

A *ground formula* is true, false, lit(Atom), not(F), and(Fs), or(Fs), implies(F, G), k(F),
sum(Least, WeightFormulaPairs) or looped(F), for a sum or a disjunction of sums on a positive loop.
An atom is a literal, a hypothesis or '$formula'(Tree). An
*instance* is rule(Head, Body, Origin), where Body lists ground formulas, and the *origin* Id-Values
names a row and gives the values of its variables.

A variable that no body binds ranges over the *domain*. Most questions never need it; one that does
is run again until its domain stops growing.
*/

:- meta_predicate
    with_view(+, +, +, -, 0),
    view_memo(+, +, 1, -),
    failing_guard(+, +, 1, -).

%!  with_view(+KB, +Kind, +Options, -View, :Goal) is semidet.
%
%   Runs Goal once on an up-to-date view, with the knowledge base locked. Goal is started again
%   whenever the domain grows. Kind is one of
%
%     | main     | the whole program |
%     | plain    | only the plain statements (kb/plain.pl) |
%     | weak     | each rule with a `not` also needs hyp('$unblocked'), as an inconsistent context blocks them all |
%     | switched | each rule also needs hyp('$enabled'(Where)), so that it can be left out |
%
%   The options are
%
%     - max_atoms(N), max_term_size(N): when to give up. After a nested call the outer limits hold again.
%     - about(Formulas): their terms belong to the domain.
%     - domain(Domain): that of an earlier view, to go on with.

with_view(KB, Kind, Options, View, Goal) :-
    with_limits(Options, ask_view(KB, Kind, Options, View, Goal)).

%!  sibling_view(+View0, +Kind, -View) is det.
%
%   The view of another kind, with the same knowledge base and domain.

sibling_view(View0, Kind, View) :-
    view_kb(View0, KB),
    view_domain(View0, Domain),
    current_view(KB, spec(Kind, Domain), View).

%!  view_property(+View, +Property) is nondet.
%
%   Property is one of
%
%     | kb(KB)           | its knowledge base |
%     | domain(Domain)   | `none`, or domain(Named, Given): the terms beside those of the program |
%     | terms(Terms)     | the domain as an ordered set; without one, the terms of the program |
%     | uses(Key, Below) | for each predicate that the rules of another mention |

view_property(View, Property) :-
    property_of_view(Property, View).

property_of_view(kb(KB), View) :- view_kb(View, KB).
property_of_view(domain(Domain), View) :- view_domain(View, Domain).
property_of_view(terms(Terms), View) :- domain_terms(View, Terms).
property_of_view(uses(Key, Below), View) :- view_uses(View, Key, Below).

%!  view_memo(+View, +Name, :Compute, ?Value) is semidet.
%
%   Value is call(Compute, Value), worked out once. If Name is feature(_) it is kept until a rule
%   changes or a predicate gets its first fact; if it is outcome(_), until anything changes.

view_memo(View, Name, Compute, Value) :-
    view_cached(View, Name, Compute, Value).

%!  fix_domain is det.
%
%   The question has its answer, and whatever else it grounds belongs to the same program.

fix_domain :-
    stop_widening.

%!  view_row(+View, +Selector, ?Row) is nondet.
%
%   Selector is `any`; defining(Literal), for the rows that can derive its predicate; or
%   origin(Origin), for the row of an instance, with its variables bound.

view_row(View, Selector, Row) :-
    selected_row(Selector, View, Row).

selected_row(any, View, Row) :-
    view_row(View, Row).
selected_row(defining(Literal), View, Row) :-
    literal_key(Literal, Key),
    view_definition(View, Key, Row).
selected_row(origin(Id-Values), View, Row) :-
    row(Row, [id(Id), variables(Values)]),
    once(view_row(View, Row)).

%!  instance_source(+View, +Origin, -Statement, -Where) is semidet.
%
%   Statement is statement(Instance, Names): what the user wrote at Where, with the values of Origin.

instance_source(View, Origin, statement(Instance, Names), Where) :-
    row(Row, [statement(Instance), names(All), where(Where)]),
    selected_row(origin(Origin), View, Row),
    include(unbound_name, All, Names).

unbound_name(_=Variable) :-
    var(Variable).

%!  literal_property(+View, +Literal, +Property) is semidet.
%
%   The predicate of Literal has Property, one of
%
%     | settled    | it has the same literals in every model |
%     | rank(Rank) | what it depends on has a lower rank, or the same if that depends on it too |
%     | loop(Loop) | the name of its cycle of positive dependencies, or `none` |

literal_property(View, Literal, Property) :-
    property_of_literal(Property, View, Literal).

property_of_literal(settled, View, Literal) :-
    settled_literal(View, Literal).
property_of_literal(rank(Rank), View, Literal) :-
    literal_key(Literal, Key),
    view_rank(View, Key, Rank).
property_of_literal(loop(Loop), View, Literal) :-
    literal_key(Literal, Key),
    view_loop(View, Key, Loop).

%!  possible(+View, +Items, +Needed) is nondet.
%
%   Binds the variables of Needed for each possible instance of the body Items, perhaps more than once.

possible(View, [lit(Literal)], _) :-
    ground(Literal),
    !,
    possible_literal(View, Literal).
possible(View, Items, Needed) :-
    solve_items(View, Items, Needed).

%!  body_outcome(+View, +Items, +Needed, -Outcome) is multi.
%
%   Tries the body Items in the order in which it is grounded, binding its variables and those of
%   Needed. Outcome is `through` for a possible instance, and stuck(Obstacle, Suppliers) for an attempt
%   that ends early. Suppliers are the literals that gave a failed comparison its values. Obstacle is
%
%     | impossible(Literal) | no instance of Literal is possible |
%     | fact(Literal)       | it stands under `not`, and is a fact |
%     | false(Item)         | a settled item is false |
%     | equation(A, B)      | A = B has no solution |
%     | empty_domain        | a variable has no term to range over |
%     | branches(Each)      | call(Each, Obstacle) gives the obstacles in the branches of a disjunction |

body_outcome(View, Items, Needed, Outcome) :-
    follow_body(View, Items, Needed, Outcome).

%!  literal_instances(+View, +Which, +Literal, -Instances) is det.
%
%   The possible instances that can derive the ground Literal. Which is `all`, or `needed` to leave out
%   rules that may run away when the others prove Literal in every model.

literal_instances(View, all, Literal, Instances) :-
    !,
    literal_rules(View, Literal, Instances).
literal_instances(View, needed, Literal, Instances) :-
    needed_rules(View, Literal, Instances).

%!  ground_formula(+View, +Item, -Formula) is det.
%
%   Formula is the ground formula of Item, which has no free variable.

ground_formula(View, Item, Formula) :-
    closed_formula(View, Item, Formula).

%!  goal_instances(+View, +Variables, +Item, -Instances) is det.
%
%   Instances has Values-Formula for each possible instance of Item, in order of Values.
%   Without Variables there is just one, even if it is not possible.

goal_instances(View, [], Item, [[]-Formula]) :-
    !,
    closed_formula(View, Item, Formula).
goal_instances(View, Variables, Item, Instances) :-
    open_instances(View, Variables, Item, Instances).

%!  relevant_facts(+View, +Instances, +Options, -Literals) is det.
%
%   The ordered set of facts that Instances can rest on, sought under the limits of Options.

relevant_facts(View, Instances, Options, Literals) :-
    with_limits(Options, relevant_facts(View, Instances, Literals)).

%!  ground_goals(+View, +Regime, +Goals, -Simplified, -Parts) is det.
%
%   Parts have the rules that Goals depend on, and the guards that share an atom with those.
%   Simplified has an element for each of Goals, which are
%
%     - formulas(Tag, Formulas): one part has the goal Tag, with all these ground formulas. The
%       element lists them simplified.
%     - instances(Variables, Item, Tags): the element has Values-Formula as from goal_instances/4,
%       simplified. Unless Formula is `true` or `false`, a part has it as the goal Tag-Values for each Tag.
%     - hypotheses: every possible hypothesis is in some part. The element is [].

ground_goals(View, Regime, Goals, Simplified, Parts) :-
    ground_problem(View, Regime, goal_rules(Goals), Simplified, Parts, _).

goal_rules(Goals, View, Slice, Simplified) -->
    foldl(slice_goal(View, Slice), Goals, Simplified).

slice_goal(_, Slice, formulas(Tag, Formulas0), Formulas) -->
    foldl(slice_formula(Slice), Formulas0, Formulas),
    [rule(goal(Tag), Formulas, none)].
slice_goal(View, Slice, instances(Variables, Item, Tags), Instances) -->
    { goal_instances(View, Variables, Item, Instances0) },
    foldl(slice_instance(Slice, Tags), Instances0, Instances).
slice_goal(View, Slice, hypotheses, []) -->
    slice_hypotheses(View, Slice).

slice_instance(Slice, Tags, Values-Formula0, Values-Formula) -->
    slice_formula(Slice, Formula0, Formula),
    (   { atom(Formula) }
    ->  []
    ;   foldl(instance_goal(Values, Formula), Tags)
    ).

instance_goal(Values, Formula, Tag) -->
    [rule(goal(Tag-Values), [Formula], none)].

%!  ground_program(+View, +Regime, +Keys, -Certain, -Parts) is det.
%
%   Grounds everything. A model is one of each of Parts together with the ordered set Certain, which
%   has the '$show'(Term) atoms and the literals of the predicates Keys, a list or `all`.

ground_program(View, Regime, Keys, Certain, Parts) :-
    whole_program(View, Regime, Grounding, Parts),
    certain_literals(Grounding, Keys, Certain).

%!  name_hypotheses(+View, +Formulas) is det.
%
%   An explanation of one of the ground Formulas must stand in a program that has its terms, so the
%   domain takes in those of the hypotheses that it may use.

name_hypotheses(View, _) :-
    view_domain(View, none),
    !.
name_hypotheses(View, Formulas) :-
    name_hypothesis_terms(View, Formulas).

%!  guard_parts(+View, +Regime, -Parts) is det.
%
%   Parts has one for each independent group of guards that are not settled.

guard_parts(View, Regime, Parts) :-
    guard_atoms(View, Regime, _),
    untouched_parts(View, Regime, [], Parts).

%!  violated_constraints(+View, -Instances) is det.
%
%   A violated instance of each settled constraint or complementary pair that has one.

violated_constraints(View, Instances) :-
    settled_violations(View, Instances).

%!  failing_guard(+View, +Parts, :HasModel, -Instances) is semidet.
%
%   Instances are the first guard outside Parts that has no stable model: a violated constraint, or
%   a group for which call(HasModel, Shape) fails. Verdicts are kept by group and by shape, so
%   HasModel must always be the same test.

failing_guard(View, Parts, HasModel, Instances) :-
    guard_atoms(View, stable, _),
    check_domain,
    (   settled_violations(View, [Violated|_])
    ->  Instances = [Violated]
    ;   failing_component(View, Parts, HasModel, Instances)
    ).

%!  guards_held(+View, +Parts) is det.
%
%   Notes that Parts have stable models, so that failing_guard/4 need not test the guards in them.

guards_held(View, Parts) :-
    forall(( member(Part, Parts), part(Part, [guards(Ids)]), member(Id, Ids) ), guard_checked(View, stable, Id)).

%!  take_warnings(-Warnings) is det.
%
%   Warnings has a warning(Kind, Message, Where) for all that this thread's grounding has noticed
%   since the last call.

take_warnings(Warnings) :-
    take_notices(Warnings).

%!  reaches_arithmetic(+View, +Place, +Values, -Value) is semidet.
%
%   Value is the first of Values that can be an operand at Place while the literals beside it hold,
%   and so deserves its warning. Place is goal(Item) or statement(Where).

reaches_arithmetic(View, Place, Values, Value) :-
    place_parts(Place, View, Parts),
    admitted_operand(View, Parts, Values, Value),
    !.

place_parts(goal(Item), _, Parts) :-
    tidy_items(Item, [Item], Parts).
place_parts(statement(Where), View, Parts) :-
    row(Row, [head(Head), body(Body), where(Where)]),
    view_row(View, Row),
    (   Head = lit(_)
    ->  Parts = Body
    ;   Parts = [Head|Body]
    ).

%!  forget_answers(+KB, +Places) is det.
%
%   Drops what was derived through the statements at Places, so that they warn again. To be called
%   within with_view/5.

forget_answers(_, []) :- !.
forget_answers(KB, Places) :-
    store_module(KB, Store),
    forall(view_of(Store, _, View), forget_derived(View, Places)).
