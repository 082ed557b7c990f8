:- module(paribus_well_formed,
          [ raw_statement/5,
            raw_goal/5,
            raw_fact/3,
            check_value/2
          ]).
:- use_module(library(apply), [exclude/3, maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../common/errors', [input_error/2]).
:- use_module('../common/variables', [has_variable/2]).
:- use_module(asks, [check_ask/2]).
:- use_module(chains, [named_middles/3, varying_middle/1]).
:- use_module(tree, [complete_names/3, right_nested/3, several_values/1, signature_formula/2]).
:- autoload(library(occurs), [sub_term/2]).

/** <module> From raw trees to well-formed ones

Both readers build *raw* trees. These differ from the syntax tree in four ways: a formula
may be wrapped as at(Offset, Formula); chain(Comparisons) is `A < B < C`; an aggregate in
a head is not yet told from one in a body; and quantified variables are not yet apart.

One pass finishes the tree and checks that each formula may stand in its *role*:

  | `head`      | derived: no modality, and an aggregate only as a whole head |
  | `body`      | tested: anything                                            |
  | `condition` | after a colon: no modality and no aggregate                 |
  | `modal`     | inside a modality: the same                                 |
  | `classical` | the operand of a classical connective                       |

The grammars below describe the list of Old-New pairs for the quantified variables.
*/

%!  raw_statement(+Raw, +Names0, +Where, -Statement, -Names) is det.
%
%   Where is blamed for a fault that has no offset of its own.

raw_statement(abducible(Signature), _, Where, abducible(Formula, []), Names) :-
    !,
    (   ( Signature = _/Arity ; Signature = -(_/Arity) ), Arity > 1000
    ->  input_error(absurd_arity(Arity), Where)
    ;   signature_formula(Signature, Formula),
        term_variables(Formula, Variables),
        complete_names(Variables, [], Names)
    ).
raw_statement(input(Name, Columns, Table), _, Where, input(Name, Columns, Table), []) :-
    !,
    check_input(Name, Columns, Where).
raw_statement(Raw, Names0, Where, Statement, Names) :-
    statement(Raw, Where, Statement, Renamed, []),
    final_names(Renamed, Statement, Names0, Names).

check_input(Name, Columns, Where) :-
    (   memberchk(Name, ['', -, '[|]'])
    ->  input_error(not_a_predicate(Name), Where)
    ;   findall(Header, member(column(Header, boolean), Columns), [First, Second|_])
    ->  input_error(second_boolean(First, Second), Where)
    ;   true
    ).

%!  raw_goal(+Raw, +Names0, +Where, -Formula, -Names) is det.
%
%   Formula is the goal Raw, checked as a body is. Names also covers its renamed variables.

raw_goal(Raw, Names0, Where, Formula, Names) :-
    formula(Raw, body, Where, Formula, Renamed, []),
    final_names(Renamed, Formula, Names0, Names).

%!  raw_fact(+Raw, +Where, -Formula) is det.
%
%   Formula is one that a model could contain.

raw_fact(Raw, Where, Formula) :-
    formula(Raw, head, Where, Formula, Renamed, []),
    (   term_variables(Formula, Variables),
        member(Var, Variables),
        \+ ( member(_-New, Renamed), New == Var )
    ->  input_error(variable_in_set, Where)
    ;   true
    ).

%!  check_value(@Term, +Where) is det.
%
%   Term may be the value of a constant.

check_value(Term, Where) :-
    (   ground(Term),
        \+ several_values(Term)
    ->  true
    ;   input_error(not_one_value, Where)
    ).

% One #minimize or #edge makes several statements, so each keeps only the names that it uses.
final_names([], Tree, Names0, Names) :-
    Tree \= weak(_, _, _, _),
    Tree \= edge(_, _, _),
    !,
    Names = Names0.
final_names(Renamed, Tree, Names0, Names) :-
    renamed_names(Renamed, Names0, All),
    term_variables(Tree, Variables),
    exclude(unused(Variables), All, Names).

renamed_names([], Names, Names).
renamed_names([Old-New|Renamed], Names0, Names) :-
    (   member(Name=Var, Names0),
        Var == Old
    ->  append(Names0, [Name=New], Names1)
    ;   complete_names([New], Names0, Names1)
    ),
    renamed_names(Renamed, Names1, Names).

unused(Variables, _=Var) :-
    \+ has_variable(Variables, Var).

statement(rule(Head0, Body0), Where, rule(Head, Body)) -->
    (   { Body0 == [], Head0 = implies(If0, Then0) }
    ->  { Head = implies(If, Then) },
        formula(If0, body, Where, If),
        head(Then0, Where, Then)
    ;   head(Head0, Where, Head)
    ),
    items(Body0, body, Where, Body).
statement(default(If0, Unless0, Then0), Where, default(If, Unless, Then)) -->
    formula(If0, body, Where, If),
    formulas(Unless0, body, Where, Unless),
    formulas(Then0, head, Where, Then).
statement(assume(Level, Raw), Where, assume(Level, Statement)) -->
    statement(Raw, Where, Statement).
statement(abducible(Raw, Conditions0), Where, abducible(Formula, Conditions)) -->
    (   { classical(Raw) }
    ->  formula(Raw, classical, Where, Formula)
    ;   { input_error(abducible_rule_formula, Where) }
    ),
    items(Conditions0, body, Where, Conditions).
statement(ask(Raw, Conditions0), Where, ask(Formula, Conditions)) -->
    formula(Raw, body, Where, Formula),
    { check_ask(Formula, Where) },
    items(Conditions0, body, Where, Conditions).
statement(weak(Weight, Priority, Terms, Body0), Where, weak(Weight, Priority, Terms, Body)) -->
    items(Body0, body, Where, Body).
statement(show(Shown0), Where, show(Shown)) -->
    (   { Shown0 = term(Term, Body0) }
    ->  { Shown = term(Term, Body) },
        items(Body0, body, Where, Body)
    ;   { Shown = Shown0 }
    ).
statement(const(Name, Term), Where, const(Name, Term)) --> { check_value(Term, Where) }.
statement(external(Raw, Body0, Value), Where, external(Formula, Body, Value)) -->
    literal(external, Raw, Where, Formula),
    items(Body0, body, Where, Body).
statement(edge(From, To, Body0), Where, edge(From, To, Body)) -->
    items(Body0, body, Where, Body).
statement(project(signature(Signature)), _, project(signature(Signature))) --> !.
statement(project(literal(Raw, Body0)), Where, project(literal(Formula, Body))) -->
    literal(project, Raw, Where, Formula),
    items(Body0, body, Where, Body).
statement(incremental, _, incremental) --> [].
statement(defined(Signature), _, defined(Signature)) --> [].
statement(equality(Name), _, equality(Name)) --> [].
statement(pred(Raw, Template), Where, pred(Formula, Template)) --> formula(Raw, body, Where, Formula).
statement(query(Raw), Where, query(Goal)) --> formula(Raw, body, Where, Goal).
statement(expect(Answer, Raw), Where, expect(Answer, Goal)) --> formula(Raw, body, Where, Goal).
statement(expect(Answer, Raw, Raws), Where, expect(Answer, Goal, Facts)) -->
    formula(Raw, body, Where, Goal),
    { maplist(given_fact(Where), Raws, Facts) }.
statement(division(Kind), _, division(Kind)) --> [].
statement(tabled(Signature, Modes), _, tabled(Signature, Modes)) --> [].
statement(cite(Source), _, cite(Source, nowhere)) --> [].

literal(Word, Raw, Where, Formula) -->
    formula(Raw, body, Where, Formula),
    {   ( Formula = atom(_) ; Formula = neg(atom(_)) )
    ->  true
    ;   input_error(not_a_literal(Word), Where)
    }.

given_fact(Where0, at(Offset, Raw), Fact) :-
    !,
    place(Offset, Where0, Where),
    given_fact(Where, Raw, Fact).
given_fact(Where, Fact, Fact) :-
    (   ( Fact = atom(_) ; Fact = neg(atom(_)) ),
        ground(Fact)
    ->  true
    ;   input_error(not_a_given_fact, Where)
    ).

classical(at(_, Formula)) :- classical(Formula).
classical(neg(Formula)) :- classical(Formula).
classical(atom(_)).
classical(conj(_, _)).
classical(disj(_, _)).
classical(impl(_, _)).
classical(equiv(_, _)).

head(at(Offset, Raw), Where0, Head) -->
    { Raw \= cond(_, _) },
    !,
    { place(Offset, Where0, Where) },
    head(Raw, Where, Head).
head(set(Elements0, Bounds), Where, set(Elements, Bounds)) --> !,
    elements(Elements0, set(head), Where, Elements).
head(aggregate(Function, Elements0, Bounds), Where, head_aggregate(Function, Elements, Bounds)) --> !,
    elements(Elements0, head, Where, Elements).
head(Raw, Where, Head) --> disjunction(Raw, Where, Head).

disjunction(or(Left0, Right0), Where, or(Left, Right)) --> !,
    item(Left0, head, Where, Left),
    disjunction(Right0, Where, Right).
disjunction(Raw, Where, Formula) --> item(Raw, head, Where, Formula).

items([], _, _, []) --> [].
items([Raw|Raws], Role, Where, Formulas) -->
    (   { Raw = at(_, chain(Comparisons)), \+ varying_middle(Comparisons) }
    ->  { append(Comparisons, Rest, Formulas) }
    ;   { Formulas = [Formula|Rest] },
        item(Raw, Role, Where, Formula)
    ),
    items(Raws, Role, Where, Rest).

item(Raw, Role, Where, cond(Formula, Conditions)) -->
    { Role \== condition, Raw = at(_, cond(Formula0, Conditions0)) },
    !,
    { Role == body -> Inner = condition ; Inner = Role },
    formula(Formula0, Inner, Where, Formula),
    items(Conditions0, condition, Where, Conditions).
item(Raw, Role, Where, Formula) -->
    formula(Raw, Role, Where, Formula).

formulas([], _, _, []) --> [].
formulas([Raw|Raws], Role, Where, [Formula|Formulas]) -->
    formula(Raw, Role, Where, Formula),
    formulas(Raws, Role, Where, Formulas).

formula(at(Offset, Raw), Role, Where0, Formula) --> !,
    { place(Offset, Where0, Where) },
    formula(Raw, Role, Where, Formula).
formula(atom(Atom), _, _, atom(Atom)) --> !.
formula(cmp(Op, A, B), _, _, cmp(Op, A, B)) --> !.
formula(true, _, _, true) --> !.
formula(false, _, _, false) --> !.
formula(neg(Raw), Role, Where, neg(Formula)) --> !, formula(Raw, Role, Where, Formula).
formula(prolog(Formula), _, _, prolog(Formula)) --> !.
formula(once(Raw), Role, Where, once(Formula)) --> !, formula(Raw, Role, Where, Formula).
formula(Raw, Role, Where, Formula) -->
    { Role \== classical, named_middles(Raw, Role, Quantified) },
    !,
    formula(Quantified, Role, Where, Formula).
formula(chain(Comparisons), Role, Where, Formula) --> !,
    { check_chain(Comparisons, Where),
      ( Role == classical -> Connective = conj ; Connective = and ),
      right_nested(Comparisons, Connective, Formula)
    }.
formula(Raw, Role, Where, Formula) -->
    { Raw =.. [Quantifier, Variables0, Scope0], memberchk(Quantifier, [exists, forall]) },
    !,
    { check_role(Quantifier, Role, Where),
      term_variables(Variables0, Old),
      copy_term(Old, Scope0, New, Scope1),
      Formula =.. [Quantifier, New, Scope]
    },
    renamed(Old, New),
    formula(Scope1, Role, Where, Scope).
formula(Raw, _, Where, Formula) -->
    { classical(Raw) },
    !,
    operands(Raw, classical, Where, Formula).
formula(Raw, Role, Where, Formula) -->
    { functor(Raw, Name, _), check_role(Name, Role, Where) },
    rule_formula(Raw, Role, Where, Formula).

rule_formula(k(Raw), _, Where, k(Formula)) --> !, formula(Raw, modal, Where, Formula).
rule_formula(m(Raw), _, Where, m(Formula)) --> !, formula(Raw, modal, Where, Formula).
rule_formula(set(Elements0, Bounds), _, Where, set(Elements, Bounds)) --> !,
    elements(Elements0, set(condition), Where, Elements).
rule_formula(aggregate(Function, Elements0, Bounds), _, Where, aggregate(Function, Elements, Bounds)) --> !,
    elements(Elements0, body, Where, Elements).
rule_formula(Raw, Role, Where, Formula) -->
    operands(Raw, Role, Where, Formula).

operands(Raw, Role, Where, Formula) -->
    { Raw =.. [Connective|Operands0],
      functor(Raw, _, Arity),
      functor(Formula, Connective, Arity),
      Formula =.. [_|Operands]
    },
    formulas(Operands0, Role, Where, Operands).

renamed([], []) --> [].
renamed([Old|Olds], [New|News]) --> [Old-New], renamed(Olds, News).

check_role(Name, Role, Where) :-
    (   misplaced(Name, Role, Message)
    ->  input_error(Message, Where)
    ;   true
    ).

misplaced(Name, classical, rule_formula_as_operand(Name)).
misplaced(cond, _, misplaced_condition).
misplaced(Name, Role, misplaced_modality(Name, Role)) :- memberchk(Name, [k, m]), Role \== body.
misplaced(Name, Role, misplaced_aggregate(Role)) :- memberchk(Name, [set, aggregate]), Role \== body.

elements([], _, _, []) --> [].
elements([Raw|Raws], Use, Where, [Element|Elements]) -->
    ( element(Use, Raw, Where, Found) -> { Element = Found } ; { input_error(malformed_element(Use), Where) } ),
    elements(Raws, Use, Where, Elements).

element(set(Role), cond(Raw, Conditions0), Where, cond(Formula, Conditions)) -->
    formula(Raw, Role, Where, Formula),
    items(Conditions0, condition, Where, Conditions).
element(body, element(Terms, Conditions0), Where, element(Terms, Conditions)) -->
    items(Conditions0, condition, Where, Conditions).
element(head, element(Terms, [Raw]), Where, element(Terms, Formula, [])) -->
    formula(Raw, head, Where, Formula).
element(head, element(Terms, Raw, Conditions0), Where, element(Terms, Formula, Conditions)) -->
    formula(Raw, head, Where, Formula),
    items(Conditions0, condition, Where, Conditions).

check_chain(Comparisons, Where) :-
    (   varying_middle(Comparisons)
    ->  input_error(unsupported(interval_in_chain), Where)
    ;   true
    ).

place(Offset, Where0, Where) :-
    (   integer(Offset)
    ->  Where = offset(Offset)
    ;   Where = Where0
    ).
