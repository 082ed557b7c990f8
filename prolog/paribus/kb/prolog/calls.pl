:- module(paribus_prolog_calls,
          [ linked_statement/5,
            linked_goal/5
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, include/3, maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module('../../common/variables', [covered/2, variables_among/3, variables_except/3]).
:- use_module('../../syntax/tree', [right_nested/3]).
:- use_module('../expand', [map_formula//4, scope_variables/2, statement_formula/2]).
:- use_module('../literals', [literal_arguments/2, literal_formula/2, literal_signature/2]).
:- use_module(code, [formula_code/4, goal_formula/2, if_then_else/4, own_predicate/2]).
:- use_module(library, [library_needs/2]).
:- use_module(natives, [native_field/2, pack_native/3]).
:- use_module(traits, [changes_state/2, constrained_variables/3, trait/3]).

/** <module> Replacing the calls of built-ins in one statement by native literals

The planner may run a body in any order, while findall/3, once/1 and their kin mean what they mean at their place. So
the body is read from left to right here. A variable that Prolog would have met by then is an input of the native
literal, and any other is an output, or is its own.

A variable of the head is *loose*: only the caller knows whether it has a value. Such an input makes the predicate
*sensitive* in that argument, and a caller that leaves the argument open has the whole call evaluated natively.
*/

%   What is fixed for a statement. Its needy variables must not range over the domain.

:- record site(kb, names, where, needy).

%   What is known of its variables so far. Dubious ones may or may not have a value, and sensitive ones are
%   the loose ones that were inputs.

:- record state(bound = [], loose = [], dubious = [], sensitive = []).

%!  linked_statement(+KB, +Source, -Statement, -Sensitive, -Natives) is det.
%
%   Source is source(Written, Names, Where). Sensitive has the variables of the head in which it is sensitive, and
%   Natives the native literals of Statement.

linked_statement(KB, source(Written, Names, Where), Statement, Sensitive, Natives) :-
    site(KB, Written, Names, Where, Site),
    default_state(State0),
    statement(Written, Site, Statement, State0, State),
    state_sensitive(State, Sensitive),
    natives(Statement, Natives).

%!  linked_goal(+KB, +Written, +Names, -Goal, -Natives) is det.
%
%   The same for a goal, which asks for the variables that Names has.

linked_goal(KB, Written, Names, Goal, Natives) :-
    site(KB, query(Written), Names, nowhere, Site),
    default_state(State),
    formula(Site, Names, Written, Goal, State, _),
    natives(Goal, Natives).

natives(Statement, Natives) :-
    findall(Native, ( statement_formula(Statement, atom(Native)), native_field(Native, code(_)) ), Natives).

site(KB, Statement, Names, Where, Site) :-
    constrained_variables(KB, Statement, Needy),
    make_site([kb(KB), names(Names), where(Where), needy(Needy)], Site).

statement(rule(Head0, Body0), Site, rule(Head, Body)) -->
    !,
    { term_variables(Head0, Loose) },
    set_loose_of_state(Loose),
    conjuncts(Body0, Site, Head0, Written),
    head(Site, Body0, Head0, Head),
    { literal_formula(_, Head0) -> insisting(Site, Head0, Body0, Insisting) ; Insisting = [] },
    { append(Written, Insisting, Body) }.
statement(assume(Level, Rule0), Site, assume(Level, Rule)) --> !, statement(Rule0, Site, Rule).
statement(abducible(Head, Body0), Site, abducible(Head, Body)) -->
    !,
    statement(rule(Head, Body0), Site, rule(_, Body)).
statement(ask(Head, Body0), Site, ask(Head, Body)) --> !, conjuncts(Body0, Site, Head, Body).
statement(default(If0, Unless0, Then), Site, default(If, Unless, Then)) -->
    !,
    { term_variables(Then, Loose) },
    set_loose_of_state(Loose),
    formula(Site, Unless0-Then, If0, If),
    foldl(formula(Site, If0-Unless0-Then), Unless0, Unless).
statement(weak(Weight, Priority, Terms, Body0), Site, weak(Weight, Priority, Terms, Body)) -->
    !,
    conjuncts(Body0, Site, Weight-Priority-Terms, Body).
statement(show(term(Term, Body0)), Site, show(term(Term, Body))) --> !, conjuncts(Body0, Site, Term, Body).
statement(Statement, _, Statement) --> [].

head(Site, Outside, cond(Head0, Conditions0), cond(Head0, Conditions)) -->
    !,
    apart(conjuncts(Conditions0, Site, Outside-Head0, Conditions)).
head(Site, Outside, element(Terms, Head, Conditions0), element(Terms, Head, Conditions)) -->
    !,
    apart(conjuncts(Conditions0, Site, Outside-Terms-Head, Conditions)).
head(Site, Outside, implies(If0, Then0), implies(If, Then)) -->
    !,
    formula(Site, Outside-Then0, If0, If),
    head(Site, Outside-If0, Then0, Then).
head(Site, Outside, Head0, Head) -->
    map_formula(head(Site, Outside), same, Head0, Head).

same(Term, Term) --> [].

%   Nothing after a refusal is reached, so nothing there may fail before it. What follows a call that may come to
%   assertz/1 or the like may count on its effect, and so is taken in order.

conjuncts([], _, _, []) --> [].
conjuncts([Written, Next|Rest], Site, Outside, [Native]) -->
    { site_kb(Site, KB), changes_state(KB, Written) },
    !,
    { right_nested([Written, Next|Rest], and, Sequence) },
    native(Site, Outside, Sequence, Native).
conjuncts([Written|Rest0], Site, Outside, [Formula|Rest]) -->
    formula(Site, Outside-Rest0, Written, Formula),
    (   { refuses(Formula) }
    ->  { Rest = [] }
    ;   conjuncts(Rest0, Site, Outside-Written, Rest)
    ).

refuses(atom(Native)) :- native_field(Native, code(refuse(_))).
refuses(and(_, Last)) :- refuses(Last).

%   What Body binds is not known after it.

:- meta_predicate apart(2, +, -), both(2, 2, +, -), either(2, 2, +, -).

apart(Body, State0, State) :-
    call(Body, State0, Inner),
    state_sensitive(Inner, Sensitive),
    set_sensitive_of_state(Sensitive, State0, State).

formula(Site, Outside, Written, Formula) -->
    { if_then_else(Written, If, Then0, Else0) },
    !,
    either(both(native(Site, Outside-Then0, once(If), First), formula(Site, Outside-If, Then0, Then)),
           both(native(Site, [], once(If), Test), formula(Site, Outside, Else0, Else))),
    { branches(Site, Outside, and(First, Then), and(not(Test), Else), Formula) }.
formula(Site, Outside, or(Left0, Right0), Formula) -->
    !,
    either(formula(Site, Outside, Left0, Left), formula(Site, Outside, Right0, Right)),
    { branches(Site, Outside, Left, Right, Formula) }.
formula(Site, Outside, and(Left, Right), Formula) -->
    !,
    conjuncts([Left, Right], Site, Outside, [First|Rest]),
    { foldl(conjoin, Rest, First, Formula) }.
formula(Site, Outside, not(Inner0), Formula) -->
    !,
    { term_variables(Outside, Known), variables_among(Inner0, Known, Shared) },
    apart(both(doubt(Shared), formula(Site, Outside, Inner0, Inner))),
    { negation(Inner0, Inner, Known, Negation),
      site_names(Site, Names),
      scope_variables([Negation], Free),
      term_variables(Known-Names, Visible),
      variables_among(Free, Visible, Ranging),
      insisting(Site, Ranging, [], Insisting),
      foldl(conjoin, Insisting, Negation, Formula) }.
formula(Site, Outside, cond(Then0, Conditions0), cond(Then, Conditions)) -->
    !,
    apart(both(conjuncts(Conditions0, Site, Outside-Then0, Conditions),
               formula(Site, Outside-Conditions0, Then0, Then))).
formula(Site, Outside, element(Terms, Conditions0), element(Terms, Conditions)) -->
    !,
    apart(conjuncts(Conditions0, Site, Outside-Terms, Conditions)).
formula(Site, Outside, prolog(Written), Formula) -->
    { plain_meaning(Site, Written, Plain) },
    !,
    formula(Site, Outside, Plain, Formula).
formula(Site, Outside, Written, Formula) -->
    { Written = prolog(_) ; Written = once(_) ; Written = cmp(linear(_), _, _) },
    !,
    native(Site, Outside, Written, Formula).
formula(_, _, cmp(=, A, B), cmp(=, A, B)) --> !, equate(A, B).
formula(Site, Outside, Written, Formula) -->
    { literal_formula(Literal, Written) },
    !,
    literal(Site, Outside, Literal, Formula).
formula(Site, Outside, Written, Formula) -->
    { functor(Written, Connective, _), memberchk(Connective, [neg, conj, disj, impl, equiv]) },
    !,
    map_formula(formula(Site, Outside-Written), same, Written, Linked),
    { natives(Linked, []) -> Formula = Linked ; refusal(Site, Written, classical_operand, Formula) }.
formula(Site, Outside, Written, Formula) -->
    map_formula(formula(Site, Outside-Written), same, Written, Formula),
    (   { Written = aggregate(_, _, Bounds) ; Written = set(_, Bounds) }
    ->  bind(Bounds)
    ;   []
    ).

conjoin(Right, Left, and(Left, Right)).

plain_meaning(_, cmp(Op, A, B), cmp(Op, A, B)).
plain_meaning(Site, atom(Goal), Formula) :-
    site_kb(Site, KB),
    functor(Goal, Name, Arity),
    (   own_predicate(KB, Name/Arity)
    ->  Formula = atom(Goal)
    ;   Goal == undefined, trait(KB, undefined/0, supplied(_))
    ->  Formula = atom(Goal)
    ;   Goal = tnot(Negated), goal_formula(Negated, Inner), Inner \= refuse(_)
    ->  Formula = not(Inner)
    ).

%   Around a built-in, the variables that occur nowhere else are the negation's own, as in Prolog.

negation(Written, Inner, Known, not(exists(Own, Inner))) :-
    natives(Inner, [_|_]),
    \+ ( statement_formula(Written, Part), ( Part = exists(_, _) ; Part = forall(_, _) ) ),
    variables_except(Inner, Known, Own),
    Own \== [],
    !.
negation(_, Inner, _, not(Inner)).

both(First, Second) --> call(First), call(Second).

either(Left, Right, State0, State) :-
    call(Left, State0, First),
    call(Right, State0, Second),
    maplist(state_bound, [First, Second], [Some, Others]),
    variables_among(Some, Others, Bound),
    maplist(state_loose, [First, Second], Loose),
    maplist(state_dubious, [First, Second], Dubious),
    maplist(state_sensitive, [First, Second], Sensitive),
    maplist(term_variables, [Loose, Dubious-Some-Others, Sensitive], [AllLoose, AllDubious, AllSensitive]),
    make_state([bound(Bound), loose(AllLoose), dubious(AllDubious), sensitive(AllSensitive)], State).

branches(Site, Outside, Left0, Right0, or(Left, Right)) :-
    term_variables(Outside, Known),
    variables_among(Left0-Right0, Known, Shared),
    maplist(insisting_branch(Site, Shared), [Left0, Right0], [Left, Right]).

insisting_branch(Site, Shared, Branch0, Branch) :-
    insisting(Site, Shared, [Branch0], Insisting),
    foldl(conjoin, Insisting, Branch0, Branch).

%   Natives that refuse to go on without a value for the needy variables of Term, unless Formulas bind them.

insisting(Site, Term, Formulas, Natives) :-
    site_needy(Site, Needy),
    variables_among(Term, Needy, Wanted),
    include(binding_formula, Formulas, Binding),
    term_variables(Binding, Bound),
    variables_except(Wanted, Bound, Open),
    maplist(insist(Site), Open, Natives).

binding_formula(Formula) :- literal_formula(_, Formula).
binding_formula(prolog(atom(_))).
binding_formula(cmp(linear(_), _, _)).

insist(Site, Variable, Native) :-
    pack(Site, [Variable], true, [code(true), needs([Variable]), inputs([Variable]), outputs([])], Native).

literal(Site, Outside, Literal, Formula, State0, State) :-
    site_kb(Site, KB),
    literal_formula(Literal, Written),
    literal_signature(Literal, Signature),
    sensitive_arguments(KB, Signature, Literal, Arguments),
    known(State0, Known),
    (   trait(KB, Signature, refused(Message, Where))
    ->  set_where_of_site(Where, Site, Origin),
        refusal(Origin, Written, Message, Formula), State = State0
    ;   \+ covered(Arguments, Known)
    ->  native(Site, Outside, Written, Formula, State0, State)
    ;   trait(KB, Signature, optimum(_, _))
    ->  optimum(Site, Literal, Formula), bind(Literal, State0, State)
    ;   Formula = Written,
        both(rely_on(Arguments), bind(Literal), State0, State)
    ).

sensitive_arguments(KB, Signature, Literal, Arguments) :-
    findall(Position, trait(KB, Signature, sensitive(Position)), Positions),
    literal_arguments(Literal, All),
    Holder =.. [arguments|All],
    maplist(argument(Holder), Positions, Arguments).

argument(Term, Position, Argument) :-
    arg(Position, Term, Argument).

%   The table of a predicate with a `min` or `max` argument is the evaluator's.

optimum(Site, Literal, Native) :-
    term_variables(Literal, Variables),
    literal_formula(Literal, Written),
    pack(Site, Variables, Written, [code(call(Literal)), needs([[]]), inputs([]), outputs([])], Native).

refusal(Site, Written, Message, Native) :-
    pack(Site, [], Written, [code(refuse(Message)), needs([]), inputs([]), outputs([])], Native).

native(Site, Outside, Written, Native, State0, State) :-
    site_kb(Site, KB),
    known(State0, Known),
    term_variables(Outside-Known, Around),
    formula_code(kb(KB), Written, Outside-Known, Code0),
    (   Code0 = refuse(Message)
    ->  refusal(Site, Written, Message, Native), State = State0
    ;   relation_needs(Code0, Needs)
    ->  variables_among(Written, Around, Variables),
        pack(Site, Variables, Written, [code(Code0), needs(Needs), inputs([]), outputs([])], Native),
        bind(Variables, State0, State)
    ;   formula_code(kb(KB), Written, Outside, Code),
        ordered(Site, Around, Written, Code, Native, State0, State)
    ).

%   A relation has the same answers in any order of goals.

relation_needs(library(Goal), Needs) :- library_needs(Goal, Needs).
relation_needs(and(Equation, cmp(>=, _, 0)), Needs) :- Equation = cmp(_, _, _), relation_needs(Equation, Needs).
relation_needs(cmp(linear(Op), A, B), [Variables|Others]) :-
    term_variables(A-B, Variables),
    (   Op == (=)
    ->  foldl(solvable('$op'(-, A, B), Variables), Variables, Others, [])
    ;   Others = []
    ).

solvable(Expression, Variables, Unknown) -->
    (   { linear_in(Unknown, Expression) }
    ->  { variables_except(Variables, [Unknown], Rest) }, [Rest]
    ;   []
    ).

linear_in(Unknown, Term) :- ( var(Term) ; free_of(Unknown, Term) ), !.
linear_in(Unknown, '$op'(-, A)) :- linear_in(Unknown, A).
linear_in(Unknown, '$op'(Op, A, B)) :-
    once(( memberchk(Op, [+, -])
         ; memberchk(Op, [*, exact]), free_of(Unknown, B)
         ; Op == (*), free_of(Unknown, A)
         )),
    linear_in(Unknown, A),
    linear_in(Unknown, B).

free_of(Variable, Term) :-
    variables_among(Term, [Variable], []).

ordered(Site, Around, Written, Code, Native, State0, State) :-
    code_terms(Code, Written, Read, Result),
    known(State0, Known),
    state_dubious(State0, Dubious),
    variables_among(Read, Known, Inputs),
    variables_except(Read, Known, New),
    variables_among(Result, Around, Shared),
    variables_except(Shared, Inputs, Outputs),
    (   variables_among(New, Dubious, [Variable|_])
    ->  site_names(Site, Names),
        variable_name(Names, Variable, Name),
        refusal(Site, Written, perhaps_unbound(Name), Native), State = State0
    ;   append(Inputs, Outputs, Variables),
        pack(Site, Variables, Written, [code(Code), needs([Inputs]), inputs(Inputs), outputs(Outputs)], Native),
        both(rely_on(Inputs), bind(Variables), State0, State)
    ).

%   The terms whose values matter to Code, and those that it can bind.

code_terms(collect(Goal, _, _, _, Result), _, Template-Inner, Result) :-
    !,
    Goal =.. [_, Template, Inner, _].
code_terms(Code, Written, Written, []) :-
    ( Code = forall(_, _) ; Code = type(_, _) ),
    !.
code_terms(_, Written, Written, Written).

variable_name(Names, Variable, Name) :-
    member(Name=Other, Names),
    Other == Variable,
    !.
variable_name(_, _, '_').

pack(Site, Variables, Written, Fields, atom(Native)) :-
    site_names(Site, Names),
    site_where(Site, Where),
    pack_native(Variables, [formula(Written), names(Names), where(Where)|Fields], Native).

known(State, Known) :-
    state_bound(State, Bound),
    state_loose(State, Loose),
    append(Bound, Loose, Known).

bind(Term, State0, State) :-
    state_bound(State0, Bound0),
    term_variables(Bound0-Term, Bound),
    set_bound_of_state(Bound, State0, State).

doubt(Term, State0, State) :-
    state_dubious(State0, Dubious0),
    term_variables(Dubious0-Term, Dubious),
    set_dubious_of_state(Dubious, State0, State).

rely_on(Term, State0, State) :-
    state_bound(State0, Bound),
    state_sensitive(State0, Sensitive0),
    variables_except(Sensitive0-Term, Bound, New),
    term_variables(Sensitive0-New, Sensitive),
    set_sensitive_of_state(Sensitive, State0, State).

equate(A, B, State0, State) :-
    state_bound(State0, Bound),
    known(State0, Known),
    (   ( covered(A, Bound) ; covered(B, Bound) )
    ->  bind(A-B, State0, State)
    ;   ( covered(A, Known) ; covered(B, Known) )
    ->  state_loose(State0, Loose0),
        term_variables(Loose0-A-B, Loose),
        set_loose_of_state(Loose, State0, State)
    ;   doubt(A-B, State0, State)
    ).
