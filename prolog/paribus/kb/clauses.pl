:- module(paribus_kb_clauses,
          [ statement_row/4,
            equality_statement/3,
            goal_item/4,
            reopen_statement/3
          ]).
:- use_module(library(apply), [foldl/4, include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2, nth1/4, select/3]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(terms), [mapsubterms/3]).
:- use_module('../common/records', [goal_expansion/2, identify_row/1]).
:- use_module('../common/variables', [variables_except/3]).
:- use_module(core, [occurrence/4, outer_variables/2]).
:- use_module(expand, [lift//3, mark_anonymous/3, scope_variables/2, unpool/2]).
:- use_module(ground_rules, [ground_rule/3, pooled_facts/2]).
:- use_module(literals, [literal_formula/2]).
:- use_module(lowering, [body_items/3, head_core/3, open_scope/6]).
:- use_module(tidy, [tidy_head/2, tidy_items/3]).
:- use_module(values, [evaluable/1]).

/** <module> Statements as clauses of the core language

Each clause is a row; see common/records.pl.

These predicates and hypotheses stand for statements that are not rules:

  | '$show'(Term)                       | Term is shown |
  | '$cost'(Weight, Priority, Terms)    | a weak constraint is violated |
  | '$external'(Literal, Value)         | Literal is declared external; see ground/externals.pl |
  | '$edge'(From, To)                   | the graph that must have no cycle has this edge |
  | '$project'(Literal)                 | Literal tells models apart, if this is possible |
  | hyp('$abduced'(Formula))            | the abducible is supposed |
  | hyp('$assumed'(Level, Statement))   | the instance is kept: Inoue's name for it |
*/

%!  statement_row(+Statement, +Names, +Where, -Row) is nondet.
%
%   Row is a clause of Statement.

statement_row(Statement, Names, Where, Row) :-
    statement_clause(Statement, Names, Row),
    row(Row, [where(Where)]),
    identify_row(Row).

statement_clause(Statement, [], Row) :-
    ground_rule(Statement, Head, Body),
    !,
    row(Row, [head(Head), body(Body), variables([]), statement(Statement), names([])]).
statement_clause(Pooled, [], Row) :-
    pooled_facts(Pooled, Facts),
    !,
    member(Fact, Facts),
    statement_clause(Fact, [], Row).
statement_clause(Statement0, Names0, Row) :-
    row(Row, [head(Head), body(Body), variables(Variables), statement(Shown), names(Names)]),
    copy_term(Statement0-Names0, Statement1-Names),
    anonymous_variables(Statement1, Names, Anonymous),
    unpool(Statement1, Statement2),
    phrase(lift(head, Statement2, Shown), Equations),
    mark_anonymous(Anonymous, Shown, Statement),
    scope_variables(Statement, Own),
    term_variables(Own-Equations, Outer),
    statement_rule(Statement, Outer, Head0, Body0),
    hypothesis(Shown, Names, Outer, Hypothesis),
    append([Body0, Equations, Hypothesis], Body1),
    tidy_head(Head0, Head1),
    simple_rule(Head1, Body1, Head, Body2),
    tidy_items(Head, Body2, Body3),
    unify_equations(Body3, Body),
    outer_variables([Head|Body], Variables).

anonymous_variables(Term, Names, Anonymous) :-
    term_variables(Names, Named),
    variables_except(Term, Named, Anonymous).

statement_rule(rule(Formula, Formulas), Outer, Head, Body) :-
    body_items(Outer, Formulas, Items),
    (   choice_head(Formula, Elements, Test)
    ->  choice_rule(Elements, Test, Outer, Head, Conditions),
        append(Items, Conditions, Body)
    ;   head_core(Outer, Formula, Head), Body = Items
    ).
statement_rule(default(Prerequisite, Justifications, [First|Rest]), Outer, Head, Body) :-
    maplist(not_refuted, Justifications, Tests),
    foldl(either, Rest, First, Consequent),
    statement_rule(rule(Consequent, [Prerequisite|Tests]), Outer, Head, Body).
statement_rule(assume(_, Statement), Outer, Head, Body) :-
    statement_rule(Statement, Outer, Head, Body).
statement_rule(abducible(Formula, Conditions), Outer, Head, Body) :-
    statement_rule(rule(Formula, Conditions), Outer, Head, Body).
statement_rule(weak(Weight, Priority, Terms, Formulas), Outer, lit('$cost'(Weight, Priority, Terms)), Body) :-
    body_items(Outer, Formulas, Body).
statement_rule(show(term(Term, Formulas)), Outer, lit('$show'(Term)), Body) :-
    body_items(Outer, Formulas, Body).
statement_rule(external(Formula, Formulas, Value), Outer, lit('$external'(Literal, Value)), Body) :-
    literal_formula(Literal, Formula),
    body_items(Outer, Formulas, Body).
statement_rule(setting(External), Outer, Head, Body) :-
    statement_rule(External, Outer, Head, Body).
statement_rule(edge(From, To, Formulas), Outer, lit('$edge'(From, To)), Body) :-
    body_items(Outer, Formulas, Body).
statement_rule(project(literal(Formula, Formulas)), Outer, lit('$project'(Literal)), Body) :-
    literal_formula(Literal, Formula),
    body_items(Outer, Formulas, Body).

not_refuted(Justification, not(neg(Justification))).

either(G, F, or(F, G)).

choice_head(set(Elements, Bounds), Elements, set(Elements, Bounds)).
choice_head(head_aggregate(Fun, Elements, Bounds), Elements, aggregate(Fun, Elements, Bounds)).

choice_rule(Elements, Test, Outer, Head, Items) :-
    member(Element0, Elements),
    open_scope(body, Outer, Element0, Element, Equations, Inner),
    choice_element(Element, Test, Formula, Conditions, Weighed),
    append(Conditions, Equations, All),
    body_items(Inner, [Formula|All], [Chosen|Written]),
    append(Written, Weighed, Items),
    head_core(Inner, Formula, Plain),
    (   Plain = lit(Literal)
    ->  Head = choice(Literal)
    ;   Plain \= test(_), once(occurrence(Chosen, _, _, _)), Head = or([Plain, test(not(Chosen))])
    ).
choice_rule(_, Test, Outer, or([]), [not(Item)]) :-
    ( Test = set(_, [_|_]) ; Test = aggregate(_, _, [_|_]) ),
    body_items(Outer, [Test], [Item]).

%   As in clingo, an element whose tuple gives the function no weight offers no choice.

choice_element(cond(Formula, Conditions), _, Formula, Conditions, []).
choice_element(element(Tuple, Formula, Conditions), aggregate(Fun, _, Bounds), Formula, Conditions, Weighed) :-
    (   ( Fun == count ; Tuple-Bounds == []-[] )
    ->  Weighed = []
    ;   Tuple = [Weight|_],
        (   ( Fun == min ; Fun == max ; number(Weight) )
        ->  Weighed = []
        ;   Weighed = [cmp(>=, '$op'(abs, Weight), 0)]
        )
    ).

hypothesis(Statement, Names, Outer, Items) :-
    (   Statement = assume(Level, Rule)
    ->  close_statement(Rule-Names, Outer, Closed), Items = [hyp('$assumed'(Level, Closed))]
    ;   Statement = abducible(Formula, _)
    ->  close_statement(rule(Formula, [])-Names, Outer, Closed), Items = [hyp('$abduced'(Closed))]
    ;   Items = []
    ).

%   Closed is the statement with '$local'(Name) for each variable that is not in Outer, so
%   that an instance is a ground term, and equal instances are the same hypothesis.

close_statement(Statement-Names0, Outer, Closed) :-
    copy_term(Outer-Statement-Names0, Outer-Closed-Names),
    maplist(close_variable(Outer), Names),
    variables_except(Closed, Outer, Anonymous),
    maplist(=('$local'('_')), Anonymous).

close_variable(Outer, Name=Variable) :-
    variables_except(Variable, Outer, [Local]),
    !,
    Local = '$local'(Name).
close_variable(_, _).

%!  reopen_statement(+Closed, -Statement, -Names) is det.
%
%   Statement is the one that a hypothesis names, with variables again for its '$local'/1 terms.

reopen_statement(Closed, Statement, Names) :-
    findall(Name=_, (sub_term('$local'(Name), Closed), Name \== '_'), Found),
    sort(1, @<, Found, Names),
    mapsubterms(reopen_variable(Names), Closed, Statement).

reopen_variable(Names, '$local'(Name), Variable) :-
    ignore(memberchk(Name=Variable, Names)).

%   Conjunctions in a head make several clauses, and its conditions move to the body.

simple_rule(and(Heads), Body0, Head, Body) :-
    !,
    member(Head1, Heads),
    simple_rule(Head1, Body0, Head, Body).
simple_rule(all(_, Items, Head1), Body0, Head, Body) :-
    !,
    append(Body0, Items, Body1),
    simple_rule(Head1, Body1, Head, Body).
simple_rule(or(Heads), Body0, Head, Body) :-
    select(Part, Heads, Others),
    comparison_head(Part, Items),
    !,
    disjunctive_head(Others, Head1),
    append(Body0, Items, Body1),
    simple_rule(Head1, Body1, Head, Body).
simple_rule(test(Item), Body0, Head, Body) :-
    !,
    Head = or([]),
    failing(Item, Failing),
    append(Body0, [Failing], Body).
simple_rule(Head, Body, Head, Body).

disjunctive_head([Head], Head) :- !.
disjunctive_head(Heads, or(Heads)).

failing(not(Item), Item) :- !.
failing(Item, not(Item)).

%   `p(X) | X > 3` is `p(X) :- X <= 3`, where the comparison can help to bind X.

comparison_head(all([], Items, or([])), Items) :-
    forall(member(Item, Items), \+ occurrence(Item, _, _, _)).
comparison_head(and(Heads), [or(Cases)]) :-
    maplist(comparison_case, Heads, Cases).

comparison_case(Head, some([], Items)) :-
    comparison_head(Head, Items).

%   `L = [H|T]` then shows its structure in the head, as if it were written there.

unify_equations([], []).
unify_equations([Item|Items0], Items) :-
    (   Item = cmp(=, A, B), \+ evaluable(A), \+ evaluable(B), unify_with_occurs_check(A, B)
    ->  Items = Rest
    ;   Items = [Item|Rest]
    ),
    unify_equations(Items0, Rest).

%!  goal_item(+Goal, +Names, -Free, -Item) is det.
%
%   Free has the Name=Variable pairs for which Goal asks for values. Item is not yet tidy.

goal_item(Goal0, Names, Free, Item) :-
    anonymous_variables(Goal0, Names, Anonymous),
    mark_anonymous(Anonymous, Goal0, Goal),
    scope_variables([Goal], Own),
    include(names_one_of(Own), Names, Free),
    term_variables(Free, Outer),
    body_items(Outer, [exists([], Goal)], [Item]).

names_one_of(Variables, _=Variable) :-
    var(Variable),
    variables_except(Variable, Variables, []).

%!  equality_statement(+Name, +Literals, -Statement) is multi.
%
%   The rules of section 3.3 of Gelfond's paper for Name/2. Literals has the most general
%   literal of each predicate in the program. Every variable of Statement counts as named.

equality_statement(Name, Literals, rule(Head, Body)) :-
    maplist(equal(Name), [X-X, X-Y, Y-X, X-Z, Z-Y], [XX, XY, YX, XZ, ZY]),
    (   Head = XX, Body = []
    ;   Head = XY, Body = [YX]
    ;   Head = XY, Body = [XZ, ZY]
    ;   Head = neg(XY), Body = [not(m(XY))]
    ;   member(Literal, Literals),
        \+ functor(Literal, Name, 2),
        replaced(Literal, X, Y, Before, Head),
        Body = [XY, Before]
    ).

equal(Name, A-B, atom(Atom)) :-
    Atom =.. [Name, A, B].

replaced(Literal, X, Y, Before, After) :-
    (   Literal = -Atom
    ->  Before = neg(Before1), After = neg(After1), replaced(Atom, X, Y, Before1, After1)
    ;   Literal =.. [Name|Arguments],
        nth1(Position, Arguments, X, Others),
        nth1(Position, Replaced, Y, Others),
        New =.. [Name|Replaced],
        Before = atom(Literal), After = atom(New)
    ).
