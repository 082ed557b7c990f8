:- module(paribus_completion,
          [ add_completion/4,
            program_literals/3,
            conjunction/3
          ]).
:- use_module(clauses,
              [new_literal/2, new_decidable_literal/2, add_clause/2, add_binary/3, negations/3]).
:- use_module(sums, [equate_sum/5]).
:- use_module(library(lists), [selectchk/3]).
:- use_module(records, [goal_expansion/2]).
:- set_prolog_flag(optimise, true).

/** <module> Rules to clauses and sums: the completion

The atoms that one call introduces are a step(Base, Atoms, Definitions): those above Base, up to
Atoms. Argument A - Base of Definitions lists the ways to derive atom A. Each has a Support, a
literal that is true when that way supports the atom.

| normal(Body, Support)               | a rule with one head                                    |
| choice(Body, Support)               | shared by the heads of the rule                         |
| weight(Bound, Pairs, Support)       |                                                         |
| disjunct(Disjunction, Support)      | Disjunction is disjunction(Heads, Body, Holds, Several) |

Holds is the literal of the body. Several, made only for a long head, says that two heads are true.

Equivalent things share a variable: a fact is the true constant, an atom whose only rule has one
body literal is that literal, and any other atom with one rule is that rule's body.
*/

%!  add_completion(+Engine, +Atoms, +Rules, -Step) is det.
%
%   Adds the completion of Rules, which define the new atoms up to Atoms. Their positive loops
%   are left to loops.pl.

add_completion(Engine, Atoms, Rules, Step) :-
    Step = step(Base, Atoms, Definitions),
    engine(Engine, [atoms(Base)]),
    Count is Atoms - Base,
    compound_name_arity(Definitions, definitions, Count),
    empty_lists(Count, Definitions),
    reserve_atoms(Engine, Atoms),
    collect(Rules, Base, Definitions, Constraints),
    name_atoms(Atoms, Step, Engine),
    add_constraints(Constraints, Engine),
    complete_atoms(Base, Step, Engine).

empty_lists(Index, Definitions) :-
    (   Index == 0
    ->  true
    ;   arg(Index, Definitions, []),
        Previous is Index - 1,
        empty_lists(Previous, Definitions)
    ).

reserve_atoms(Engine, Atoms) :-
    engine(Engine, [atoms(Known), table(Old)]),
    functor(Old, _, Capacity),
    (   Atoms =< Capacity
    ->  true
    ;   Size is max(Atoms, 2 * Capacity),
        functor(New, table, Size),
        copy_entries(Known, Old, New),
        store(engine:(table), Engine, New)
    ),
    store(engine:atoms, Engine, Atoms).

copy_entries(Index, Old, New) :-
    (   Index == 0
    ->  true
    ;   arg(Index, Old, Literal),
        nb_linkarg(Index, New, Literal),
        Previous is Index - 1,
        copy_entries(Previous, Old, New)
    ).

%   Files each rule under its heads. Constraints and disjunctions also give a clause of their own.

collect([], _, _, []).
collect([Rule|Rules], Base, Definitions, Constraints0) :-
    collect_rule(Rule, Base, Definitions, Constraints0, Constraints),
    collect(Rules, Base, Definitions, Constraints).

collect_rule(rule(Heads, Body), Base, Definitions, Constraints0, Constraints) :-
    (   Heads == []
    ->  Constraints0 = [constraint(Body)|Constraints]
    ;   ( Heads = [Head] -> true ; sort(Heads, [Head]) )
    ->  define(Head, Base, Definitions, normal(Body, _)),
        Constraints0 = Constraints
    ;   sort(Heads, Distinct),
        Disjunction = disjunction(Distinct, Body, _, _),
        define_disjuncts(Distinct, Base, Definitions, Disjunction),
        Constraints0 = [Disjunction|Constraints]
    ).
collect_rule(choice(Heads, Body), Base, Definitions, Constraints, Constraints) :-
    define_all(Heads, Base, Definitions, choice(Body, _)).
collect_rule(weight(Head, Bound, Pairs), Base, Definitions, Constraints, Constraints) :-
    define(Head, Base, Definitions, weight(Bound, Pairs, _)).

define(Atom, Base, Definitions, Definition) :-
    Index is Atom - Base,
    (   Index > 0,
        arg(Index, Definitions, Others)
    ->  setarg(Index, Definitions, [Definition|Others])
    ;   throw(error(domain_error(new_atom, Atom), context(solver_add/3, _)))
    ).

define_all([], _, _, _).
define_all([Atom|Atoms], Base, Definitions, Definition) :-
    define(Atom, Base, Definitions, Definition),
    define_all(Atoms, Base, Definitions, Definition).

define_disjuncts([], _, _, _).
define_disjuncts([Atom|Atoms], Base, Definitions, Disjunction) :-
    define(Atom, Base, Definitions, disjunct(Disjunction, _)),
    define_disjuncts(Atoms, Base, Definitions, Disjunction).

%   Goes downwards, so that the first atom is the first to be decided.

name_atoms(Atom, Step, Engine) :-
    (   arg(1, Step, Atom)
    ->  true
    ;   name_atom(Atom, Step, Engine, _),
        Previous is Atom - 1,
        name_atoms(Previous, Step, Engine)
    ).

%   An entry of the table is `naming` while its alias is followed. Met again, it lies on a circle
%   of aliases, and gets the variable that they all share.

name_atom(Atom, Step, Engine, Literal) :-
    engine(Engine, [table(Table), true(True)]),
    arg(Atom, Table, Entry),
    (   compound(Entry)
    ->  Literal = Entry
    ;   Step = step(Base, _, Definitions),
        Index is Atom - Base,
        arg(Index, Definitions, Ways),
        (   Ways == []
        ->  negation(True, Literal)
        ;   Ways = [normal([], _)|_]
        ->  Literal = True
        ;   Entry \== naming,
            Ways = [normal([Alias], _)]
        ->  nb_linkarg(Atom, Table, naming),
            name_alias(Alias, Step, Engine, Found),
            arg(Atom, Table, Now),
            (   Now == naming
            ->  Literal = Found
            ;   Literal = Now
            )
        ;   new_decidable_literal(Engine, Literal)
        ),
        nb_linkarg(Atom, Table, Literal)
    ).

name_alias(Alias, Step, Engine, Literal) :-
    (   Alias > 0
    ->  name_atom(Alias, Step, Engine, Literal)
    ;   Atom is -Alias,
        name_atom(Atom, Step, Engine, Positive),
        negation(Positive, Literal)
    ).

%!  program_literals(+Integers, +Engine, -Literals) is det.
%
%   Literals are the records of the program's literals Integers, in order.

program_literals(Integers, Engine, Literals) :-
    engine(Engine, [table(Table)]),
    look_up(Integers, Table, Literals).

look_up([], _, []).
look_up([Integer|Integers], Table, [Literal|Literals]) :-
    (   Integer > 0
    ->  arg(Integer, Table, Literal)
    ;   Atom is -Integer,
        arg(Atom, Table, Positive),
        negation(Positive, Literal)
    ),
    look_up(Integers, Table, Literals).

add_constraints([], _).
add_constraints([Constraint|Constraints], Engine) :-
    add_constraint(Constraint, Engine),
    add_constraints(Constraints, Engine).

add_constraint(constraint(Body), Engine) :-
    program_literals(Body, Engine, Literals),
    negations(Literals, [], Clause),
    add_clause(Engine, Clause).
add_constraint(disjunction(Heads, Body, Holds, _), Engine) :-
    body_literal(Body, Engine, Holds),
    negation(Holds, Fails),
    program_literals(Heads, Engine, Literals),
    add_clause(Engine, [Fails|Literals]).

complete_atoms(Done, Step, Engine) :-
    Step = step(Base, Atoms, Definitions),
    (   Done == Atoms
    ->  true
    ;   Atom is Done + 1,
        Index is Atom - Base,
        arg(Index, Definitions, Ways),
        engine(Engine, [table(Table)]),
        arg(Atom, Table, Literal),
        complete(Ways, Atom, Literal, Engine),
        complete_atoms(Atom, Step, Engine)
    ).

complete(Ways, Atom, Literal, Engine) :-
    (   Ways = [normal(Body, Support)]
    ->  Support = Literal,
        program_literals(Body, Engine, Literals),
        equate_conjunction(Literals, Literal, Engine)
    ;   Ways = [weight(Bound, Pairs, Support)]
    ->  Support = Literal,
        equate_weights(Pairs, Bound, Literal, Engine)
    ;   negation(Literal, Negation),
        supports(Ways, Atom, Literal, Engine, Supports),
        add_clause(Engine, [Negation|Supports])
    ).

supports([], _, _, _, []).
supports([Way|Ways], Atom, Literal, Engine, [Support|Supports]) :-
    way_support(Way, Atom, Literal, Engine, Support),
    supports(Ways, Atom, Literal, Engine, Supports).

way_support(normal(Body, Support), _, Literal, Engine, Support) :-
    body_literal(Body, Engine, Support),
    negation(Support, Fails),
    add_binary(Engine, Fails, Literal).
way_support(choice(Body, Support), _, _, Engine, Support) :-
    (   var(Support)
    ->  body_literal(Body, Engine, Support)
    ;   true
    ).
way_support(weight(Bound, Pairs, Support), _, Literal, Engine, Support) :-
    new_literal(Engine, Support),
    equate_weights(Pairs, Bound, Support, Engine),
    negation(Support, Fails),
    add_binary(Engine, Fails, Literal).
way_support(disjunct(disjunction(Heads, _, Holds, Several), Support), Atom, _, Engine, Support) :-
    (   Heads = [_, _, _, _, _, _, _|_]
    ->  several_heads(Heads, Engine, Several),
        Rivals = [Several]
    ;   selectchk(Atom, Heads, Others),
        program_literals(Others, Engine, Rivals)
    ),
    negations(Rivals, [Holds], Literals),
    conjunction(Literals, Engine, Support).

%   Naming each head's rivals would take quadratic space.

several_heads(Heads, Engine, Several) :-
    (   var(Several)
    ->  new_literal(Engine, Several),
        unit_weights(Heads, Pairs),
        equate_weights(Pairs, 2, Several, Engine)
    ;   true
    ).

unit_weights([], []).
unit_weights([Atom|Atoms], [Atom-1|Pairs]) :-
    unit_weights(Atoms, Pairs).

body_literal(Body, Engine, Literal) :-
    program_literals(Body, Engine, Literals),
    conjunction(Literals, Engine, Literal).

%!  conjunction(+Literals, +Engine, -Literal) is det.
%
%   Literal is true exactly when all Literals are.

conjunction(Literals, Engine, Literal) :-
    open_conjuncts(Literals, [], Open),
    (   Open == []
    ->  engine(Engine, [true(Literal)])
    ;   Open = [Only]
    ->  Literal = Only
    ;   new_literal(Engine, Literal),
        equate_conjunction(Open, Literal, Engine)
    ).

%   A false conjunct stands for them all.

open_conjuncts([], Open, Open).
open_conjuncts([Literal|Literals], Open0, Open) :-
    value(Literal, Value),
    (   var(Value)
    ->  open_conjuncts(Literals, [Literal|Open0], Open)
    ;   Value == true
    ->  open_conjuncts(Literals, Open0, Open)
    ;   Open = [Literal]
    ).

equate_conjunction(Conjuncts, Literal, Engine) :-
    negation(Literal, Negation),
    imply_each(Conjuncts, Negation, Engine, [Literal], Clause),
    add_clause(Engine, Clause).

imply_each([], _, _, Clause, Clause).
imply_each([Conjunct|Conjuncts], Negation, Engine, Clause0, Clause) :-
    add_binary(Engine, Negation, Conjunct),
    negation(Conjunct, Fails),
    imply_each(Conjuncts, Negation, Engine, [Fails|Clause0], Clause).

equate_weights(Pairs, Bound, Literal, Engine) :-
    weighted_terms(Pairs, Engine, Terms),
    equate_sum(Engine, Pairs, Terms, Bound, Literal).

weighted_terms([], _, []).
weighted_terms([Integer-Weight|Pairs], Engine, [Weight-Literal|Terms]) :-
    program_literals([Integer], Engine, [Literal]),
    weighted_terms(Pairs, Engine, Terms).
