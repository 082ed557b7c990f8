:- module(paribus_horizon,
          [ horizon_start/3,
            horizon_add/5,
            horizon_items/2
          ]).
:- use_module(library(apply), [foldl/5, include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2, nth1/3]).
:- use_module(library(terms), [mapargs/3]).
:- use_module('../../common/errors', [input_error/2]).
:- use_module('../../kb/expand', [map_formula//4, substitute_constants/3, unpool/2]).
:- use_module('../../kb/literals', [literal_arguments/2, literal_formula/2]).
:- use_module('../../kb/messages', [predicate_name//1]).
:- use_module('../../kb/store', [store_constants/2, store_fact/3, store_rule/4, with_facts/3]).
:- use_module('../../ground/ground', [possible/3, with_view/5]).
:- use_module('../../kb/values', [evaluable/1, evaluate/2]).
:- use_module('../../syntax/tree', [pool_term/2, right_nested/3, several_values/1]).

/** <module> The steps of an incremental program as one program

clingo grounds each step once, so its rules never see an atom that a later step derives. Here they would. So
where a condition could match a new head, it gets a *guard*: an inequality on an argument that tells the new
atoms from all earlier ones, which is usually the step. Failing that, the guard lists the earlier atoms.
The statements of `base` are stored and cannot be guarded, so one that would need it is refused.

A horizon is horizon(KB, Given, Base, Items, Heads). Base has the statements of `base` and Items those of the
steps. Heads has a *pattern* for what each derives: a literal with a new variable wherever its value is not plain.
*/

:- multifile paribus_errors:wording//1.

paribus_errors:wording(later_atoms_in_base(Literal)) -->
    ['this statement is in the part base, so it never sees the atoms of '], predicate_name(Literal),
    [' that the steps derive; move it to a step, or name the step in it'].
paribus_errors:wording(steps_alike(Literal)) -->
    ['later steps derive more of '], predicate_name(Literal),
    [', which this statement must not see; give its interval or pool a variable'].

%!  horizon_start(+KB, +Given, -Horizon) is det.
%
%   Horizon has no step yet. The items Given count as part of `base`.

horizon_start(KB, Given, horizon(KB, Given, Base, [], Heads)) :-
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

horizon_items(horizon(_, _, _, Items, _), Items).

%!  horizon_add(+New, +Query, +Options, +Horizon0, -Horizon) is det.
%
%   Horizon has one more step, with the items New and the atom Query. Step 0 is grounded together with `base`.

horizon_add(New, Query, Options, Horizon0, horizon(KB, Given, Base, Items, Heads)) :-
    Horizon0 = horizon(KB, Given, Base, Items0, Heads0),
    findall(Head, item_head(New, Head), Own),
    Scene = scene(KB, Heads0, [Query|Own]),
    (   Query == query(0)
    ->  Guarded = []
    ;   forall(member(Item, Base), check_base(Scene, Item)),
        phrase(foldl(guarded_item(Scene), Items0, Guarded), Needs),
        include(subsumes_term(listed(_, _, _)), Needs, Lists),
        list_earlier_atoms(Lists, Horizon0, Options)
    ),
    append(Guarded, New, Items),
    append(Own, Heads0, Heads).

%   An external is an atom of its step even if it is false, and a later step may derive it.

list_earlier_atoms([], _, _) :- !.
list_earlier_atoms(Lists, horizon(KB, Given, Base, Items, _), Options) :-
    findall(statement(rule(set([cond(Formula, [])], []), Body), Names, Where),
            ( member(Some, [Base, Items]), member(statement(external(Formula, Body, _), Names, Where), Some) ),
            Externals),
    append([Given, Items, Externals], Program),
    with_facts(KB, Program, with_view(KB, main, Options, View, maplist(list_atoms(View), Lists))).

list_atoms(View, listed(Pattern, Tuple, Test)) :-
    findall(Values, ( possible(View, [lit(Pattern)], Pattern), argument_tuple(Pattern, Values) ), All),
    sort(All, Known),
    (   Known == []
    ->  Test = false
    ;   pool_term(Known, Pool), Test = cmp(=, Tuple, Pool)
    ).

argument_tuple(Literal, Tuple) :-
    literal_arguments(Literal, Arguments),
    compound_name_arguments(Tuple, '', Arguments).

item_head(Items, Pattern) :-
    member(statement(Statement, _, _), Items),
    phrase(statement(heads, Statement, _), Formulas),
    member(Formula, Formulas),
    formula_pattern(Formula, Pattern).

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
    phrase(statement(guard(Scene, Where), Statement, _), Needs),
    forall(( member(Need, Needs), arg(1, Need, Literal) ), input_error(later_atoms_in_base(Literal), Where)).

guarded_item(Scene, statement(Statement0, Names, Where), statement(Statement, Names, Where)) -->
    statement(guard(Scene, Where), Statement0, Statement).

%   One walk does two jobs: `heads` emits what is derived, and guard(Scene, Where) a term for each guard that
%   it adds: unequal(Pattern), or listed(Pattern, Arguments, Test) for a Test that is yet to be filled in.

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
tested(_, Formula, Formula) --> { Formula = and(_, Guard), listing(Guard) }, !.
tested(Job, Formula0, Formula) -->
    { literal_formula(_, Formula0) },
    !,
    guards(Job, Formula0, Guards),
    { right_nested([Formula0|Guards], and, Formula) }.
tested(Job, set(Elements0, Bounds), set(Elements, Bounds)) --> !, foldl(counted(Job), Elements0, Elements).
tested(Job, Formula0, Formula) --> map_formula(tested(Job), same, Formula0, Formula).

%   A count of literals must keep its literal, to count it once.

counted(Job, cond(Formula, Body0), cond(Formula, Body)) -->
    { member(Guard, Body0), listing(Guard) },
    !,
    tested(Job, Body0, Body).
counted(Job, cond(Formula, Body0), cond(Formula, Body)) -->
    { literal_formula(_, Formula) },
    !,
    guards(Job, Formula, Guards),
    tested(Job, Body0, Rest),
    { append(Rest, Guards, Body) }.
counted(Job, Element0, Element) --> tested(Job, Element0, Element).

listing(exists([], _)).

guards(guard(Scene, Where), Formula, Guards) -->
    { Scene = scene(_, _, Later),
      findall(Pattern-Head, ( formula_pattern(Formula, Pattern), member(Head, Later), \+ Head \= Pattern ), Matches) },
    (   { Matches = [First-_|_] }
    ->  guards(Matches, First, Scene, Where, Formula, Guards)
    ;   { Guards = [] }
    ).

guards(_, First, Scene, _, Formula, [exists([], false)]) -->
    { \+ ( formula_pattern(Formula, Pattern), earlier(Scene, Pattern) ) },
    !,
    [unequal(First)].
guards(_, First, _, Where, Formula, _) -->
    { several_values(Formula), input_error(steps_alike(First), Where) }.
guards(Matches, First, Scene, _, Formula, Guards) -->
    { literal_formula(Literal, Formula) },
    (   { maplist(inequality(Scene, Literal), Matches, All) }
    ->  { sort(All, Guards) }, [unequal(First)]
    ;   { argument_tuple(Literal, Tuple), Guards = [exists([], Test)] }, [listed(First, Tuple, Test)]
    ).

inequality(Scene, Literal, Pattern-Head, cmp(\=, Argument, Value)) :-
    maplist(literal_arguments, [Literal, Pattern, Head], [Arguments, Places, Values]),
    nth1(Position, Values, Value), ground(Value),
    nth1(Position, Arguments, Argument),
    \+ ( nth1(Position, Places, Value), earlier(Scene, Pattern) ),
    !.

earlier(scene(KB, Heads, _), Pattern) :-
    \+ \+ ( memberchk(Pattern, Heads) ; store_fact(KB, Pattern, _) ).
