:- module(paribus_prolog_terms,
          [ term_items/4,
            term_formula/2,
            formula_term/2,
            statement_term/2
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [append/3]).
:- use_module('../common/errors', [input_error/2]).
:- use_module(builtins, [linear_operator/2]).
:- use_module(messages, []).
:- use_module(nesting, [check_nesting/2]).
:- use_module(prolog_clauses, [clause_names/3, clause_raws/2]).
:- use_module(prolog_formulas, [formula_raw/3, plain_atom/1]).
:- use_module(prolog_messages, []).
:- use_module(prolog_values, [needs_numbers/3, numeric/1, tree_data/2, tree_expression/2]).
:- use_module(tree, [flipped/2, needs_evaluation/1, right_nested/3]).
:- use_module(well_formed, [raw_goal/5, raw_statement/5]).
:- autoload(files, [included_path/3]).
:- autoload(read, [source_items/3]).

/** <module> Statements and goals as Prolog terms, and back

Reading the term that formula_term/2 or statement_term/2 gives yields the same tree.
*/

%!  term_items(@Term, +Names, +Where, -Items) is det.
%
%   Items are those of the clause Term, on a copy of its variables. Names may be empty.

term_items(Term0, Names0, Where, Items) :-
    check_term(Term0, Where),
    copy_term_nat(Term0-Names0, Term-Given),
    clause_names(Term, Given, Names),
    placed(Where, clause_raws(Term, Raws)),
    raw_items(Raws, Names, Where, Items).

raw_items([], _, _, []).
raw_items([Raw|Raws], Names0, Where, Items) :-
    (   Raw = skipped(Message)
    ->  Items = [note(Message, Where)|Rest]
    ;   Raw = cite(_), Where == nowhere
    ->  input_error(citation_without_place, Where)
    ;   Raw = include(Written)
    ->  included_items(Written, Where, Included),
        append(Included, Rest, Items)
    ;   raw_statement(Raw, Names0, Where, Statement, Names),
        Items = [statement(Statement, Names, Where)|Rest]
    ),
    raw_items(Raws, Names0, Where, Rest).

included_items(Written, Where, Items) :-
    ( Where = at(File, _, _), atom(File) -> Includer = file(File) ; Includer = stdin ),
    included_path(Written, Includer, Path),
    source_items(file(Path), prolog, Items).

%!  term_formula(@Term, -Formula) is det.
%
%   Formula shares the free variables of the goal Term.

term_formula(Term, Formula) :-
    check_term(Term, nowhere),
    placed(nowhere, formula_raw(goal, Term, Raw)),
    raw_goal(Raw, [], nowhere, Formula, _).

check_term(Term, Where) :-
    (   acyclic_term(Term)
    ->  check_nesting(Term, Where)
    ;   input_error(cyclic_term, Where)
    ).

:- meta_predicate placed(+, 0).

placed(Where, Goal) :-
    catch(Goal, error(paribus(input, Message), culprit(_)), input_error(Message, Where)).

%!  formula_term(@Formula, -Term) is det.
%
%   Term writes the goal Formula in Prolog's syntax.

formula_term(Formula, Term) :-
    formula(goal, Formula, Term).

% The contexts are those of prolog_formulas.pl.
formula(_, atom(Atom), Term) :- !,
    tree_data(Atom, Data),
    ( ( Atom = '$pool'(_) ; plain_atom(Atom) ) -> Term = Data ; Term = #(atom(Data)) ).
formula(_, prolog(atom(Goal)), Term) :- !, tree_data(Goal, Term).
formula(_, prolog(cmp(=, A, B)), Left == Right) :- !, tree_data(A, Left), tree_data(B, Right).
formula(_, or(and(once(If), Then), and(not(once(Again)), Else)), (Test -> Left ; Right)) :-
    Again == If,
    !,
    maplist(formula(body), [If, Then, Else], [Test, Left, Right]).
formula(_, once(Formula), #(once(Term))) :- !, formula(body, Formula, Term).
formula(_, true, true) :- !.
formula(_, false, false) :- !.
formula(_, cmp(Op, A, B), Term) :- !,
    comparison(Op, A, B, Term).
formula(Context, neg(Formula), -(Term)) :- !, operand(Context, Formula, Term).
formula(Context, not(Formula), not(Term)) :- !, formula(Context, Formula, Term).
formula(_, k(Formula), &(k(Term))) :- !, formula(goal, Formula, Term).
formula(_, m(Formula), &(m(Term))) :- !, formula(goal, Formula, Term).
formula(Context, exists(Variables, Formula), #(exists(Variables, Term))) :- !, operand(Context, Formula, Term).
formula(Context, forall(Variables, Formula), #(forall(Variables, Term))) :- !, operand(Context, Formula, Term).
formula(Context, cond(Formula, Conditions), Term : Terms) :- !,
    formula(Context, Formula, Term),
    maplist(formula(body), Conditions, Terms).
formula(Context, set(Elements, Bounds), Term) :- !,
    braces(Context, Elements, Braces),
    ( Context == head, Elements \== [] -> Core = Braces ; Core = #(set(Braces)) ),
    bounded(Bounds, Core, Term).
formula(Context, Aggregate, Term) :-
    Aggregate =.. [_, Function, Elements, Bounds],
    !,
    braces(Context, Elements, Braces),
    Form =.. [Function, Braces],
    bounded(Bounds, #(Form), Term).
formula(body, impl(If, Then), #(Term)) :- !,
    formula(goal, impl(If, Then), Term).
formula(Context, Formula, Term) :-
    Formula =.. [Functor, Left, Right],
    connective(Functor, Operator),
    Term =.. [Operator, First, Second],
    (   memberchk(Functor, [and, or])
    ->  formula(Context, Left, First),
        formula(Context, Right, Second)
    ;   ( Functor == implies -> formula(goal, Left, First) ; operand(Context, Left, First) ),
        operand(Context, Right, Second)
    ).

operand(head, Formula, Term) :- !, formula(head, Formula, Term).
operand(_, Formula, Term) :- formula(goal, Formula, Term).

connective(and, &).
connective(or, '|').
connective(implies, =>).
connective(iff, <=>).
connective(conj, /\).
connective(disj, \/).
connective(impl, ->).
connective(equiv, <->).

comparison(linear(Op), A, B, Term) :-
    !,
    once(linear_operator(Name, Op)),
    maplist(tree_expression, [A, B], Sides),
    Term =.. [Name|Sides].
comparison(unless(Op), A, B, not(Term)) :-
    !,
    comparison(numeric(Op), A, B, Term).
comparison(numeric(Op), A, B, Term) :-
    !,
    once(comparison_names(Op, _, Name)),
    maplist(tree_expression, [A, B], Sides),
    Term =.. [Name|Sides].
comparison(Op, A, B, Term) :-
    (   Op == (=), \+ needs_evaluation(A), needs_evaluation(B), numeric(B)
    ->  tree_data(A, Left),
        tree_expression(B, Right),
        Term = (Left is Right)
    ;   needs_numbers(Op, A, B)
    ->  once(comparison_names(Op, Name, _)),
        maplist(tree_data, [A, B], Sides),
        Term =.. [Name|Sides]
    ;   side(Op, [A, B], Name, [Left, Right]),
        Term =.. [Name, Left, Right]
    ).

side(Op, Terms, Name, Written) :-
    comparison_names(Op, OnData, OnNumbers),
    (   maplist(numeric, Terms),
        ( needs_evaluation(Terms) ; OnData \== Op )
    ->  Name = OnNumbers,
        maplist(tree_expression, Terms, Written)
    ;   Name = OnData,
        maplist(tree_data, Terms, Written)
    ).

comparison_names(=, =, =:=).
comparison_names(\=, \=, =\=).
comparison_names(<, @<, <).
comparison_names(=<, @=<, =<).
comparison_names(>, @>, >).
comparison_names(>=, @>=, >=).

bounded([], Core, Core).
bounded([bound(Op, Limit)|Bounds], Core, Term) :-
    (   Bounds == []
    ->  side(Op, [Limit], Name, [Right]),
        Term =.. [Name, Core, Right]
    ;   flipped(Op, Flipped),
        side(Flipped, [Limit], Name, [Left]),
        Inner =.. [Name, Left, Core],
        bounded(Bounds, Inner, Term)
    ).

braces(_, [], {}) :- !.
braces(Context, Elements, {Inside}) :-
    maplist(element(Context), Elements, Terms),
    right_nested(Terms, ;, Inside).

element(Context, cond(Formula, Conditions), Term) :-
    (   Conditions == [], ( Formula = atom(_) ; Formula = neg(_) )
    ->  formula(Context, Formula, Term)
    ;   formula(Context, cond(Formula, Conditions), Term)
    ).
element(_, element(Terms, Conditions), Term) :-
    maplist(formula(body), Conditions, Goals),
    tuple(Terms, Goals, Term).
element(_, element(Terms, Formula, Conditions), Term) :-
    formula(head, cond(Formula, Conditions), Conditional),
    tuple(Terms, Conditional, Term).

tuple([], After, :(After)).
tuple([First|Rest], After, Term) :-
    tree_data(First, Data),
    (   Rest == []
    ->  Term = (Data : After)
    ;   Term = (Data, More),
        tuple(Rest, After, More)
    ).

%!  statement_term(@Statement, -Term) is det.
%
%   Term writes Statement in Prolog's syntax.

statement_term(Statement, Term) :-
    once(statement(Statement, Term)).

statement(rule(Head, []), Term) :- formula(head, Head, Term).
statement(rule(Head, Body), (Left :- Right)) :- formula(head, Head, Left), body(Body, Right).
statement(default(If, Unless, Then), #(default(Prerequisite, Justifications, Consequents))) :-
    formula(goal, If, Prerequisite),
    maplist(formula(goal), Unless, Justifications),
    maplist(formula(head), Then, Consequents).
statement(assume(0, Statement), #(assume(Term))) :- statement(Statement, Term).
statement(assume(Level, Statement), #(assume(Level, Term))) :- statement(Statement, Term).
statement(abducible(Formula, []), #(abducible(Term))) :- formula(head, Formula, Term).
statement(abducible(Formula, Conditions), #(abducible(Term))) :- formula(head, cond(Formula, Conditions), Term).
statement(ask(Formula, []), #(ask(Term))) :- formula(head, Formula, Term).
statement(ask(Formula, Conditions), #(ask(Term))) :- formula(head, cond(Formula, Conditions), Term).
statement(weak(Weight, Priority, Terms, Body), (#(weak(Cost, Level, Data)) :- Goal)) :-
    tree_expression(Weight, Cost),
    tree_expression(Priority, Level),
    maplist(tree_data, Terms, Data),
    body(Body, Goal).
statement(show(nothing), #(show)).
statement(show(signature(Signature)), #(show(Signature))).
statement(show(term(Term, Body)), #(show(Data, Goal))) :- tree_data(Term, Data), body(Body, Goal).
statement(external(Formula, Conditions, Value), #(external(Term, Data))) :-
    conditioned(Formula, Conditions, Term),
    tree_data(Value, Data).
statement(setting(External), Term) :- statement(External, Term).
statement(edge(From, To, Body), #(edge(Start, End, Goal))) :-
    tree_data(From, Start),
    tree_data(To, End),
    body(Body, Goal).
statement(project(signature(Signature)), #(project(Signature))).
statement(project(literal(Formula, Conditions)), #(project(Term))) :- conditioned(Formula, Conditions, Term).
statement(part(Name, Parameters, Statement), #(program(Part, Term))) :-
    Part =.. [Name|Parameters],
    statement(Statement, Term).
statement(incremental, #(include(library(incmode)))).
statement(const(Name, Term), #(const(Name = Data))) :- tree_data(Term, Data).
statement(defined(Signature), #(defined(Signature))).
statement(equality(Name), #(equality(Name))).
statement(pred(Formula, Template), #(pred(::(Term, Template)))) :- formula(head, Formula, Term).
statement(query(Goal), (?- Term)) :- formula(body, Goal, Term).
statement(expect(Answer, Goal), #(expect(Answer, Term))) :- formula(goal, Goal, Term).
statement(expect(Answer, Goal, Facts), #(expect(Answer, Term, Terms))) :-
    formula(goal, Goal, Term),
    maplist(formula(head), Facts, Terms).
statement(input(Name, Columns, Table), #(input(Declared, Table))) :-
    maplist(column_term, Columns, Terms),
    Declared =.. [Name|Terms].
statement(cite(Source, _), #(cite(Source))).
statement(division(Kind), #(division(Kind))).
statement(tabled(Name/_, Modes), (:- table(Declared))) :- Declared =.. [Name|Modes].

conditioned(Formula, [], Term) :- !, formula(head, Formula, Term).
conditioned(Formula, Conditions, Term) :- formula(head, cond(Formula, Conditions), Term).

column_term(column(Header, Type), Header:Type).

body([], true).
body([true], #(true)).
body([First|Rest], Term) :-
    maplist(formula(body), [First|Rest], Goals),
    right_nested(Goals, ',', Term).
