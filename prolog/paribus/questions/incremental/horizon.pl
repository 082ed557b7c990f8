:- module(paribus_horizon,
          [ horizon_start/3,
            horizon_add/4,
            horizon_items/2
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/3]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(terms), [mapargs/3]).
:- use_module('../../common/errors', [input_error/2]).
:- use_module('../../kb/expand', [map_formula//4, substitute_constants/3, unpool/2]).
:- use_module('../../kb/literals', [literal_arguments/2, literal_formula/2]).
:- use_module('../../kb/messages', [predicate_name//1]).
:- use_module('../../kb/store', [store_constants/2, store_fact/3, store_rule/4]).
:- use_module('../../kb/values', [evaluable/1, evaluate/2]).
:- use_module('../../syntax/tree', [right_nested/3, several_values/1]).

/** <module> The steps of an incremental program as one program

clingo grounds each step once, so its rules never see an atom that a later step derives. Here they would. So
where a condition could match a new head, it gets a *guard*: an inequality on an argument that tells the new
atoms from all earlier ones, which is usually the step. A program that has no such argument is refused.

A horizon is horizon(KB, Base, Items, Heads). Base has the statements of `base` and Items those of the steps.
A head is derived(Pattern), or declared(Pattern) for an external that later steps may derive. A *pattern* is a
literal with a new variable wherever its value is not plain.
*/

:- multifile paribus_errors:wording//1.

paribus_errors:wording(later_atoms_in_base(Literal)) -->
    ['this statement is in the part base, so it never sees the atoms of '], predicate_name(Literal),
    [' that the steps derive; move it to a step, or name the step in it'].
paribus_errors:wording(steps_alike(Literal)) -->
    ['several steps can derive the same atoms of '], predicate_name(Literal),
    [', which this statement uses; give that predicate the step as an argument'].

%!  horizon_start(+KB, +Given, -Horizon) is det.
%
%   Horizon has no step yet. The items Given count as part of `base`.

horizon_start(KB, Given, horizon(KB, Base, [], Heads)) :-
    store_constants(KB, Constants),
    findall(statement(Statement, Names, Where),
            ( ( store_rule(KB, Written, Names, Where) ; given_statement(Given, Written, Names, Where) ),
              substitute_constants(Constants, Written, Statement) ),
            Base),
    findall(Head, item_head(Base, Head), Heads).

given_statement(Given, Statement, Names, Where) :-
    member(statement(Statement, Names, Where), Given).
given_statement(Given, rule(Formula, []), [], nowhere) :-
    ( member(facts(_, Pairs), Given) ; member(values(_, Pairs), Given) ),
    member(_-Literal, Pairs),
    literal_formula(Literal, Formula).

%!  horizon_items(+Horizon, -Items) is det.
%
%   Items are the statements of its steps.

horizon_items(horizon(_, _, Items, _), Items).

%!  horizon_add(+New, +Query, +Horizon0, -Horizon) is det.
%
%   Horizon has one more step, with the items New and the atom Query. Step 0 is grounded together with `base`.

horizon_add(New, Query, horizon(KB, Base, Items0, Heads0), horizon(KB, Base, Items, Heads)) :-
    findall(Head, item_head(New, Head), Own),
    findall(Pattern, ( member(Head, Own), arg(1, Head, Pattern), \+ expected(Heads0, Pattern) ), Later),
    Scene = scene(KB, Heads0, [Query|Later]),
    (   Query == query(0)
    ->  Guarded = []
    ;   forall(member(Item, Base), check_base(Scene, Item)),
        maplist(guarded_item(Scene), Items0, Guarded)
    ),
    append(Guarded, New, Items),
    append(Own, Heads0, Heads).

expected(Heads, Pattern) :-
    member(declared(External), Heads),
    subsumes_term(External, Pattern),
    !.

item_head(Items, Head) :-
    member(statement(Statement, _, _), Items),
    phrase(statement(heads, Statement, _), Formulas),
    member(Formula, Formulas),
    formula_pattern(Formula, Pattern),
    (   Statement = external(Atom, [], _), \+ ( sub_term(Part, Atom), subsumes_term('$range'(_, _), Part) )
    ->  Head = declared(Pattern)
    ;   Head = derived(Pattern)
    ).

formula_pattern(Formula, Pattern) :-
    unpool(Formula, Single),
    literal_formula(Literal, Single),
    pattern(Literal, Pattern).

pattern(Term, Pattern) :-
    (   \+ compound(Term)
    ->  copy_term(Term, Pattern)
    ;   \+ evaluable(Term)
    ->  mapargs(pattern, Term, Pattern)
    ;   ground(Term), \+ several_values(Term), evaluate(Term, Value)
    ->  Pattern = Value
    ;   true
    ).

check_base(Scene, statement(Statement, _, Where)) :-
    phrase(statement(guard(Scene, Where), Statement, _), Guarded),
    forall(member(Literal, Guarded), input_error(later_atoms_in_base(Literal), Where)).

guarded_item(Scene, statement(Statement0, Names, Where), statement(Statement, Names, Where)) :-
    phrase(statement(guard(Scene, Where), Statement0, Statement), _).

%   One walk does two jobs: `heads` emits what is derived, and guard(Scene, Where) the literals that it guards.

statement(Job, rule(Head0, Body0), rule(Head, Body)) --> !, head(Job, Head0, Head), tested(Job, Body0, Body).
statement(Job, assume(Level, Rule0), assume(Level, Rule)) --> !, statement(Job, Rule0, Rule).
statement(Job, default(If0, Unless, Then0), default(If, Unless, Then)) -->
    !,
    tested(Job, If0, If),
    foldl(head(Job), Then0, Then).
statement(Job, abducible(Head, Body0), abducible(Head, Body)) --> !, statement(Job, rule(Head, Body0), rule(_, Body)).
statement(Job, external(Head, Body0, Value), external(Head, Body, Value)) -->
    !,
    statement(Job, rule(Head, Body0), rule(_, Body)).
statement(Job, Statement0, Statement) -->
    { memberchk(Statement0, [weak(_, _, _, _), show(term(_, _)), edge(_, _, _)]) },
    !,
    tested(Job, Statement0, Statement).
statement(_, Statement, Statement) --> [].

head(Job, Formula, Formula) --> { literal_formula(_, Formula) }, !, ( { Job == heads } -> [Formula] ; [] ).
head(Job, cond(Head0, Body0), cond(Head, Body)) --> !, statement(Job, rule(Head0, Body0), rule(Head, Body)).
head(Job, implies(If0, Then0), implies(If, Then)) --> !, statement(Job, rule(Then0, If0), rule(Then, If)).
head(Job, element(Tuple, Head0, Body0), element(Tuple, Head, Body)) -->
    !,
    statement(Job, rule(Head0, Body0), rule(Head, Body)).
head(Job, not(Formula0), not(Formula)) --> !, tested(Job, Formula0, Formula).
head(Job, Formula0, Formula) --> map_formula(head(Job), same, Formula0, Formula).

same(Term, Term) --> [].

tested(heads, Formula, Formula) --> !.
tested(Job, Formula0, Formula) -->
    { literal_formula(_, Formula0) },
    !,
    guards(Job, Formula0, Guards),
    { right_nested([Formula0|Guards], and, Formula) }.
tested(Job, set(Elements0, Bounds), set(Elements, Bounds)) --> !, foldl(counted(Job), Elements0, Elements).
tested(Job, Formula0, Formula) --> map_formula(tested(Job), same, Formula0, Formula).

%   A count of literals must keep its literal, to count it once.

counted(Job, cond(Formula, Body0), cond(Formula, Body)) -->
    { literal_formula(_, Formula) },
    !,
    guards(Job, Formula, Guards),
    tested(Job, Body0, Rest),
    { append(Rest, Guards, Body) }.
counted(Job, Element0, Element) --> tested(Job, Element0, Element).

guards(guard(Scene, Where), Formula, Guards) -->
    { Scene = scene(_, _, Later),
      findall(Pattern-Head, ( formula_pattern(Formula, Pattern), member(Head, Later), \+ Head \= Pattern ), Matches),
      maplist(guard(Scene, Where, Formula), Matches, All),
      sort(All, Guards) },
    ( { Matches = [Literal-_|_] } -> [Literal] ; [] ).

guard(Scene, _, Formula, _, false) :-
    \+ ( formula_pattern(Formula, Pattern), earlier(Scene, Pattern) ),
    !.
guard(Scene, _, Formula, Pattern-Head, cmp(\=, Argument, Value)) :-
    literal_formula(Literal, Formula),
    Literal \= '$pool'(_), Literal \= -'$pool'(_),
    maplist(literal_arguments, [Literal, Pattern, Head], [Arguments, Places, Values]),
    nth1(Position, Values, Value), ground(Value),
    nth1(Position, Arguments, Argument), \+ several_values(Argument),
    \+ ( nth1(Position, Places, Value), earlier(Scene, Pattern) ),
    !.
guard(_, Where, _, Pattern-_, _) :-
    input_error(steps_alike(Pattern), Where).

earlier(scene(KB, Heads, _), Pattern) :-
    (   member(Head, Heads), arg(1, Head, Pattern)
    ;   store_fact(KB, Pattern, _)
    ),
    !.
