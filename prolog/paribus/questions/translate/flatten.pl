:- module(paribus_flatten,
          [ flat_rules//3
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/2, maplist/3, partition/4]).
:- use_module(library(lists), [append/2, append/3, member/2, select/3]).
:- use_module(library(terms), [mapargs/3]).
:- use_module('../../common/variables', [covered/2, variables_except/3]).
:- use_module('../../kb/core', [outer_variables/2]).
:- use_module('../../kb/equations', [solved_equation/4]).
:- use_module('../../kb/literals', [literal_formula/2]).
:- use_module('../../kb/spans', [integer_span/5, never_holds/1]).
:- use_module('../../kb/values', [evaluable/1]).
:- use_module('../../syntax/tree', [right_nested/3]).
:- use_module(fresh, [fresh_name/4, numbered_name/3]).

/** <module> Clauses of the core language as flat, safe rules

A flat rule is a rule of the syntax tree in the form that clingo takes, with its body in
an order that binds variables from left to right. The body item domain(X) stands where
nothing else binds X.

What is nested gets a helper predicate over its variables. The *context*, the formulas
that bind those variables where it is used, is repeated in the helper's rule. The place
is `body`, or `condition` after a colon. What has no flat form throws inexpressible(What).
*/

%!  flat_rules(+Supply, +Head, +Items)// is det.
%
%   The flat rules for the clause Head :- Items, with those of its helpers, whose names come from Supply.

flat_rules(Supply, Head, Items) -->
    rules(Supply, [], Head, Items).

rules(Supply, Context, and(Heads), Items) --> !,
    foldl(rules_for(Supply, Context, Items), Heads).
rules(Supply, Context, all(_, Conditions, Head), Items0) --> !,
    { append(Items0, Conditions, Items) },
    rules(Supply, Context, Head, Items).
rules(Supply, Context, Head, Items0) -->
    { alternatives(Head, Parts),
      partition(is_test, Parts, Tests, Disjuncts),
      maplist(failed_test, Tests, Failed),
      append(Items0, Failed, Items),
      outer_variables(Disjuncts, Needed)
    },
    bodies(Items, scope(Supply, body, Needed), Context, [], Bodies, []),
    foldl(rule(Supply, Context, Disjuncts), Bodies).

rules_for(Supply, Context, Items, Head) -->
    rules(Supply, Context, Head, Items).

alternatives(or(Heads), Heads) :- !.
alternatives(Head, [Head]).

is_test(test(_)).

failed_test(test(Item), not(Item)).

rule(Supply, Outer, Disjuncts, body(Context, Own)) -->
    foldl(disjunct(Supply, Context), Disjuncts, Lists),
    { append(Lists, Formulas),
      disjunction(Formulas, Head),
      append(Outer, Own, Body)
    },
    [rule(Head, Body)].

disjunction([], false) :- !.
disjunction(Formulas, Head) :- right_nested(Formulas, or, Head).

disjunct(_, _, choice(Literal), [set([cond(Formula, [])], [])]) --> !,
    { literal_formula(Literal, Formula) }.
disjunct(Supply, Context, any(Locals, Conditions, Head), Formulas) --> !,
    bodies(Conditions, scope(Supply, condition, Locals), Context, [], Bodies, []),
    foldl(conditional(head_literal(Supply, Head)), Bodies, Formulas).
disjunct(Supply, Context, Head, [Formula]) -->
    head_literal(Supply, Head, Context, Formula).

:- meta_predicate conditional(4, +, -, ?, ?).

conditional(Literal, body(Context, Conditions), Conditional) -->
    call(Literal, Context, Formula),
    { with_conditions(Conditions, Formula, Conditional) }.

with_conditions([], Formula, Formula) :- !.
with_conditions(Conditions, Formula, cond(Formula, Conditions)).

% In a head, the helper must be equivalent to what it stands for.
head_literal(_, lit(Literal), _, Formula) --> !,
    { literal_formula(Literal, Formula) }.
head_literal(_, all(Locals, Equations, lit(Literal)), _, Formula) -->
    { outer_variables([all(Locals, Equations, lit(Literal))], Outer),
      copy_term(Outer-Literal-Equations, Outer-Written-Lifted),
      maplist(put_back(Outer), Lifted)
    },
    !,
    { literal_formula(Written, Formula) }.
head_literal(_, fml(_), _, _) --> !,
    { throw(inexpressible(classical_formula)) }.
head_literal(Supply, Head, Context, atom(Helper)) -->
    { head_item(Head, Item) },
    helper(Supply, Item, Context, Helper),
    { needed_context(Helper, Context, Needed) },
    rules(Supply, Needed, Head, [lit(Helper)]).

% Arithmetic that was lifted out of a disjunct needs no helper: in its old place, clingo gives it this meaning.
put_back(Outer, cmp(=, Variable, Expression)) :-
    var(Variable), \+ covered(Variable, Outer),
    evaluable(Expression), Expression \= '$range'(_, _), covered(Expression, Outer),
    Variable = Expression.

head_item(lit(Literal), lit(Literal)).
head_item(fml(Formula), fml(Formula)).
head_item(test(Item), not(not(Item))).
head_item(and(Heads), some([], Items)) :- maplist(head_item, Heads, Items).
head_item(or(Heads), or(Items)) :- maplist(head_item, Heads, Items).
head_item(all(Locals, Conditions, Head), each(Locals, Conditions, Item)) :- head_item(Head, Item).
head_item(any(Locals, Conditions, Head), some(Locals, [Item|Conditions])) :- head_item(Head, Item).

helper(Supply, Item, Context, Helper) -->
    { outer_variables([Item], Variables),
      numbered_name(Supply, aux, Name),
      Helper =.. [Name|Variables],
      needed_context(Helper, Context, Needed)
    },
    rules(Supply, Needed, lit(Helper), [Item]).

needed_context(Helper, _, []) :- atom(Helper), !.
needed_context(_, Context, Context).

% Describes the helpers' rules, and gives a body(Context, Formulas) for each alternative of Items.
bodies(Items, Scope, Context, Own, Bodies, Tail) -->
    { term_variables(Context, Bound) },
    (   { select(some(_, Inner), Items, Rest) }
    ->  { append(Inner, Rest, Flat) },
        bodies(Flat, Scope, Context, Own, Bodies, Tail)
    ;   binder(Items, Scope, Context, Bound, Formula, Rest)
    ->  bound_by(Formula, Rest, Scope, Context, Own, Bodies, Tail)
    ;   { select(or(Branches), Items, Rest), distributes(Scope, Branches, Rest, Bound) }
    ->  branches(Branches, Rest, Scope, Context, Own, Bodies, Tail)
    ;   { last_resort(Items, Scope, Bound, Formula) }
    ->  (   { has_no_instance(Formula, Items) }
        ->  { Bodies = Tail }
        ;   bound_by(Formula, Items, Scope, Context, Own, Bodies, Tail)
        )
    ;   foldl(test(Scope, Context), Items, Lists),
        { append([Own|Lists], Formulas),
          Bodies = [body(Context, Formulas)|Tail]
        }
    ).

bound_by(Formula, Items, Scope, Context0, Own0, Bodies, Tail) -->
    { append(Context0, [Formula], Context),
      append(Own0, [Formula], Own)
    },
    bodies(Items, Scope, Context, Own, Bodies, Tail).

branches([], _, _, _, _, Tail, Tail) --> [].
branches([Branch|Branches], Items, Scope, Context, Own, Bodies, Tail) -->
    bodies([Branch|Items], Scope, Context, Own, Bodies, More),
    branches(Branches, Items, Scope, Context, Own, More, Tail).

% Multiplying out every disjunction would be exponential. In a condition there is no choice,
% since a helper there would lose the meaning of recursion.
distributes(scope(_, Place, _), Branches, Rest, Bound) :-
    (   Place == condition
    ;   \+ memberchk(or(_), Rest)
    ;   outer_variables(Branches, Variables),
        \+ covered(Variables, Bound)
    ),
    !.

binder(Items, _, _, _, Formula, Rest) -->
    { select(lit(Literal), Items, Rest),
      literal_formula(Literal, Formula)
    }.
binder(Items, _, _, Bound, cmp(=, Pattern, Value), Rest) -->
    { select(cmp(=, A, B), Items, Others),
      member(Unknown-Known, [A-B, B-A]),
      covered(Known, Bound),
      \+ covered(Unknown, Bound),
      solved_equation(Unknown, Known, Bound, solution(Pattern, Exact, _)),
      ( Pattern == Unknown -> Rest = Others, Value = Exact ; Rest = Items, on_integers(Exact, Value) )
    }.
binder(Items, scope(Supply, body, _), Context, Bound, aggregate(Function, Flat, [bound(=, Value)]), Rest) -->
    { select(agg(Function, Elements, Bounds), Items, Others),
      outer_variables(Elements, Variables),
      covered(Variables, Bound),
      select(bound(=, Term), Bounds, Remaining),
      \+ covered(Term, Bound),
      ( var(Term) -> Value = Term, Tests = Remaining ; Tests = Bounds ),
      maplist(bound_test(Value), Tests, Comparisons),
      append(Comparisons, Others, Rest)
    },
    elements(Supply, Context, Elements, Flat).

bound_test(Value, bound(Op, Term), cmp(Op, Value, Term)).

last_resort(Items, _, Bound, cmp(=, Variable, '$range'(Low, High))) :-
    integer_span(Items, Bound, Variable, [From|_], [To|_]),
    on_integers(From-To, Low-High).
last_resort(Items, scope(_, _, Needed), Bound, domain(Variable)) :-
    maplist(inputs, Items, Inputs),
    outer_variables(Items, Others),
    variables_except([Inputs, Needed, Others], Bound, [Variable|_]).

% What inversions and spans add for the sake of fractions. The comparisons that they came from stay as written.
on_integers(Term0, Term) :-
    (   compound(Term0)
    ->  integer_operation(Term0, Term1),
        mapargs(on_integers, Term1, Term)
    ;   Term = Term0
    ).

integer_operation('$op'(Op, Quotient, _), Term) :-
    subsumes_term('$op'(exact, _, _), Quotient),
    Quotient = '$op'(exact, A, B),
    rounded_quotient(Op, A, B, Term),
    !.
integer_operation('$op'(exact, A, B), '$op'(/, A, B)) :- !.
integer_operation(Term, Term).

rounded_quotient(_, A, B, A) :- B == 1.
rounded_quotient(floor, A, B, '$op'(div, A, B)).
rounded_quotient(ceil, A, B, '$op'(-, '$op'(div, '$op'(-, A), B))).

% clingo asks no such body to bind its variables, so it must not bring in the domain.
has_no_instance(cmp(=, _, '$range'(Low, High)), _) :-
    integer(Low), integer(High), Low > High.
has_no_instance(_, Items) :-
    member(Item, Items),
    never_holds(Item).

% As in the grounder, the domain goes to what is computed from, before what is computed.
inputs(Item, Variables) :-
    (   Item = not(lit(_))
    ->  Variables = []
    ;   Item = cmp(=, A, B), evaluable(B)
    ->  Variables = [B, A]
    ;   Item = agg(_, Elements, Bounds)
    ->  outer_variables(Elements, First),
        Variables = [First, Bounds]
    ;   outer_variables([Item], Variables)
    ).

test(scope(_, condition, _), _, each(_, _, _), _) --> !,
    { throw(inexpressible(nested_implication)) }.
test(scope(Supply, body, _), Context, each(Locals, Conditions, Item), Formulas) --> !,
    bodies(Conditions, scope(Supply, condition, Locals), Context, [], Bodies, []),
    foldl(conditional(body_literal(Supply, condition, Item)), Bodies, Formulas).
test(scope(Supply, Place, _), Context, Item, [Formula]) -->
    body_literal(Supply, Place, Item, Context, Formula).

body_literal(_, _, lit(Literal), _, Formula) --> !, { literal_formula(Literal, Formula) }.
body_literal(_, _, cmp(Op, A, B), _, cmp(Op, A, B)) --> !.
body_literal(_, _, or([]), _, false) --> !.
body_literal(_, _, fml(_), _, _) --> !, { throw(inexpressible(classical_formula)) }.
body_literal(_, _, modal(_, _), _, _) --> !, { throw(inexpressible(modality)) }.
body_literal(Supply, Place, not(not(not(Item))), Context, Formula) --> !,
    body_literal(Supply, Place, not(Item), Context, Formula).
body_literal(Supply, Place, not(Item), Context, not(Formula)) --> !,
    body_literal(Supply, Place, Item, Context, Formula).
body_literal(Supply, body, agg(Function, Elements, Bounds), Context, aggregate(Function, Flat, Bounds)) --> !,
    elements(Supply, Context, Elements, Flat).
body_literal(Supply, _, Item, Context, atom(Helper)) -->
    helper(Supply, Item, Context, Helper).

elements(Supply, Context, Elements, Flat) -->
    foldl(element(Supply, Context), Elements, Lists),
    { append(Lists, Flat) }.

element(Supply, Context, element(Locals, Tuple0, Items), Elements) -->
    bodies(Items, scope(Supply, condition, Locals), Context, [], Bodies, []),
    { maplist(without_keyword(Supply), Tuple0, Tuple),
      maplist(tuple_element(Tuple), Bodies, Elements)
    }.

tuple_element(Tuple, body(_, Conditions), element(Tuple, Conditions)).

% The tuple for a counted `not a` is that formula, and `not` is no name in clingo.
without_keyword(Supply, Term0, Term) :-
    (   subsumes_term(not(_), Term0)
    ->  Term0 = not(Inner0),
        without_keyword(Supply, Inner0, Inner),
        fresh_name(Supply, not, naf, Name),
        Term =.. [Name, Inner]
    ;   Term = Term0
    ).
