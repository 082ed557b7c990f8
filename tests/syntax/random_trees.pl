:- module(syntax_random_trees,
          [ random_statement/1
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [append/3]).
:- use_module(library(random), [maybe/0, maybe/1, random_between/3, random_member/2]).

/** <module> Random statements, after the tables of docs/architecture.md

In each predicate, Vars has the variables in scope and Depth bounds the size.
*/

%!  random_statement(-Statement) is det.

random_statement(Statement) :-
    length(Vars, 3),
    random_member(Kind, [rule, rule, rule, rule, rule, default, assume, abducible, weak, show, small, goal]),
    once(statement(Kind, Vars, Statement)).

some(Least, Most, Make, List) :-
    random_between(Least, Most, Length),
    length(List, Length),
    maplist(Make, List).

statement(rule, Vars, rule(Head, Body)) :-
    (   maybe(0.1)
    ->  Head = implies(If, Then),
        Body = [],
        formula(body, Vars, 2, If),
        formula(head, Vars, 2, Then)
    ;   head(Vars, Head),
        body(Vars, Body)
    ).
statement(default, Vars, default(If, Unless, Then)) :-
    formula(body, Vars, 2, If),
    some(0, 2, formula(classical, Vars, 2), Unless),
    some(1, 3, formula(head, Vars, 2), Then).
statement(assume, Vars, assume(Level, Statement)) :-
    random_between(-1, 2, Level),
    random_member(Kind, [rule, default]),
    statement(Kind, Vars, Statement).
statement(abducible, Vars, abducible(Formula, Conditions)) :-
    literal(Vars, Formula),
    body(Vars, Conditions).
statement(weak, Vars, weak(Weight, Priority, Terms, Body)) :-
    maplist(term(Vars, 2), [Weight, Priority]),
    some(0, 2, term(Vars, 1), Terms),
    body(Vars, Body).
statement(show, Vars, show(term(Term, Body))) :-
    term(Vars, 2, Term),
    body(Vars, Body).
statement(small, Vars, Statement) :-
    name(Name),
    literal(Vars, Literal),
    random_member(Statement,
                  [ show(nothing), show(signature(Name/1)), show(signature(-(Name/0))), defined(Name/2),
                    const(Name, '$op'(*, 2, k)), equality(Name), pred(Literal, "@(X) \"is\"\n")
                  ]).
statement(goal, Vars, Statement) :-
    formula(body, Vars, 3, Goal),
    random_member(Statement, [query(Goal), expect(yes, Goal), expect(unknown, Goal)]).

head(Vars, Head) :-
    random_member(Kind, [false, formula, formula, disjunction, set, aggregate]),
    head(Kind, Vars, Head).

head(false, _, false).
head(formula, Vars, Head) :- formula(head, Vars, 3, Head).
head(disjunction, Vars, Head) :-
    conditional(Vars, First),
    ( maybe -> Head = First ; Head = or(First, Rest), head(disjunction, Vars, Rest) ).
head(set, Vars, set(Elements, Bounds)) :-
    some(0, 3, conditional(Vars), Elements),
    bounds(Vars, Bounds).
head(aggregate, Vars, head_aggregate(Function, Elements, Bounds)) :-
    function(Function),
    some(0, 2, head_element(Vars), Elements),
    bounds(Vars, Bounds).

head_element(Vars, element(Terms, Literal, Conditions)) :-
    some(0, 2, term(Vars, 1), Terms),
    conditional(Vars, cond(Literal, Conditions)).

conditional(Vars, cond(Formula, Conditions)) :-
    formula(head, Vars, 1, Formula),
    some(0, 2, formula(head, Vars, 1), Conditions).

body(Vars, Body) :-
    some(0, 3, body_item(Vars), Body).

body_item(Vars, Item) :-
    ( maybe(0.15) -> conditional(Vars, Item) ; formula(body, Vars, 2, Item) ).

function(Function) :-
    random_member(Function, [count, sum, 'sum+', min, max]).

bounds(Vars, Bounds) :-
    some(0, 2, bound(Vars), Bounds).

bound(Vars, bound(Op, Term)) :-
    comparison(Op),
    term(Vars, 1, Term).

comparison(Op) :-
    random_member(Op, [=, \=, <, =<, >, >=]).

formula(Role, Vars, Depth, Formula) :-
    (   ( Depth =:= 0 ; maybe(0.25) )
    ->  leaf(Vars, Formula)
    ;   shapes(Role, Shapes),
        random_member(Shape, Shapes),
        Below is Depth - 1,
        once(shape(Shape, Role, Vars, Below, Formula))
    ).

shapes(classical, [neg, conj, disj, impl, equiv]).
shapes(head, [not, not, and, or, implies, iff, exists, forall|Shapes]) :- shapes(classical, Shapes).
shapes(body, [k, m, set, aggregate|Shapes]) :- shapes(head, Shapes).

shape(set, _, Vars, _, Formula) :- head(set, Vars, Formula).
shape(aggregate, _, Vars, _, aggregate(Function, Elements, Bounds)) :-
    function(Function),
    some(0, 2, body_element(Vars), Elements),
    bounds(Vars, Bounds).
shape(Quantifier, Role, Vars, Depth, Formula) :-
    memberchk(Quantifier, [exists, forall]),
    random_member(Bound, [[_], [_, _]]),
    append(Bound, Vars, Scope),
    formula(Role, Scope, Depth, Inner),
    Formula =.. [Quantifier, Bound, Inner].
shape(Name, Role, Vars, Depth, Formula) :-
    (   memberchk(Name, [k, m]) -> Operands = [_], Inner = head
    ;   memberchk(Name, [not, neg]) -> Operands = [_], Inner = Role
    ;   memberchk(Name, [conj, disj, impl, equiv]) -> Operands = [_, _], Inner = classical
    ;   Operands = [_, _], Inner = Role
    ),
    maplist(formula(Inner, Vars, Depth), Operands),
    Formula =.. [Name|Operands].

body_element(Vars, element(Terms, Conditions)) :-
    some(0, 2, term(Vars, 1), Terms),
    some(0, 2, formula(head, Vars, 1), Conditions).

leaf(Vars, Formula) :-
    (   maybe(0.6)
    ->  literal(Vars, Formula)
    ;   maybe(0.8)
    ->  Formula = cmp(Op, A, B),
        comparison(Op),
        maplist(term(Vars, 2), [A, B])
    ;   random_member(Formula, [true, false])
    ).

literal(Vars, Literal) :-
    name(Name),
    (   maybe(0.1)
    ->  some(2, 3, application(Name, Vars, 1), Atoms),
        Atom = '$pool'(Atoms)
    ;   application(Name, Vars, 1, Atom)
    ),
    random_member(Literal, [atom(Atom), atom(Atom), neg(atom(Atom))]).

name(Name) :-
    (   maybe(0.7)
    ->  random_member(Name, [a, b, p, k, m])
    ;   random_member(Name, [ not, is, true, default, show, dynamic, mod, call, e, 'a\'', '_x', 'Tom', 'a b',
                              'it\'s \\', 'caf\u00E9', +, ',', '|', :, #, '[]', '..', {}, (:-)
                            ])
    ).

application(Name, Vars, Depth, Term) :-
    some(0, 2, term(Vars, Depth), Arguments),
    Term =.. [Name|Arguments].

term(Vars, Depth, Term) :-
    (   ( Depth =:= 0 ; maybe(0.4) )
    ->  name(Name),
        random_member(Var, [_|Vars]),
        random_member(Term, [Var, Var, Var, Name, Name, 0, 7, -3, "", "a\"\\\n'%", [], '$inf', '$sup', -(a)])
    ;   Below is Depth - 1,
        random_member(Kind, [function, tuple, list, range, pool, unary, binary, binary, binary, data]),
        term(Vars, Below, A),
        term(Vars, Below, B),
        once(compound_term(Kind, A, B, Term))
    ).

compound_term(function, A, B, Term) :- name(Name), Term =.. [Name, A, B].
compound_term(tuple, A, B, Term) :- random_member(Term, [''(), ''(A), ''(A, B)]).
compound_term(list, A, B, Term) :- random_member(Term, [[A], [A, B], [A|B]]).
compound_term(range, A, B, '$range'(A, B)).
compound_term(pool, A, B, '$pool'([A, B])).
compound_term(unary, A, _, Term) :-
    random_member(Term, ['$op'(~, A), '$op'(abs, A), '$op'(-, '$op'(~, A)), '$op'(-, _)]).
compound_term(binary, A, B, '$op'(Op, A, B)) :-
    random_member(Op, [+, -, *, /, \, **, &, &, ?, ^, mod, div, min, max, exact]).
compound_term(data, A, B, Term) :- random_member(Term, [A-B, -(1), -(_), -(-(a)), -(f(1)), -(''(1, 2))]).
