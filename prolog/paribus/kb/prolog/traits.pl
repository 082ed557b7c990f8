:- module(paribus_prolog_traits,
          [ trait/3,
            add_trait/3,
            forget_traits/1,
            find_constrained/2,
            find_state_changes/2,
            changes_state/2,
            constrained_variables/3
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module('../../common/variables', [variables_among/3]).
:- use_module('../../syntax/signatures', [formula_signature/2]).
:- use_module('../expand', [formula_part/2, statement_formula/2]).
:- use_module('../literals', [literal_arguments/2, literal_formula/2, literal_signature/2]).
:- use_module('../store', [store_module/2, store_signature/2]).

/** <module> What the whole program says about each of its predicates, as far as Prolog's constructs care

  | refused(Message, Where)  | one of its rules has a cut, or its table a mode that we lack |
  | tabled                   | it gives each answer once, in no promised order |
  | optimum(Position, Which) | it is tabled, and keeps the `min` or `max` of that argument |
  | sensitive(Position)      | its answers depend on whether that argument is given; see calls.pl |
  | constrains(Position)     | a CLP constraint beneath it gets that argument |
  | constrained(Position)    | a CLP constraint above it gets that argument |
  | changes_state            | it may come to assertz/1 or the like |
  | supplied(Where)          | it is undefined/0, first used at Where |

The signature `program` has `linked` if there are any such constructs, `follows_rules` if one of them calls the
program's predicates, and unsupported(Message, Where) for each refusal.
*/

:- dynamic known_trait/3.               % Signature, Store, Trait

paribus_store:destroyed(Store) :-
    retractall(known_trait(_, Store, _)).

%!  trait(+KB, ?Signature, ?Trait) is nondet.
%!  add_trait(+KB, +Signature, +Trait) is semidet.
%!  forget_traits(+KB) is det.
%
%   Read and change the traits. Adding fails if the trait is known.

trait(KB, Signature, Trait) :-
    store_module(KB, Store),
    known_trait(Signature, Store, Trait).

add_trait(KB, Signature, Trait) :-
    store_module(KB, Store),
    \+ known_trait(Signature, Store, Trait),
    assertz(known_trait(Signature, Store, Trait)).

forget_traits(KB) :-
    store_module(KB, Store),
    retractall(known_trait(_, Store, _)).

%!  find_state_changes(+KB, +Statements) is det.
%!  changes_state(+KB, +Formula) is semidet.
%
%   The first adds the trait `changes_state`, and the second tells whether Formula calls a predicate that has it.

find_state_changes(KB, Statements) :-
    forall(( statement_formula(Statements, prolog(atom(Goal))), functor(Goal, Name, Arity), effect(Name/Arity),
             \+ store_signature(KB, Name/Arity) ),
           ignore(add_trait(KB, Name/Arity, changes_state))),
    spread_state_changes(KB, Statements).

effect(Signature) :-
    memberchk(Signature, [ assert/1, asserta/1, assertz/1, retract/1, retractall/1, abolish/1, setarg/3, nb_setarg/3,
                           nb_setval/2, b_setval/2, consult/1, ensure_loaded/1, throw/1 ]).

spread_state_changes(KB, Statements) :-
    findall(new,
            ( member(rule(Head, Body), Statements), literal_formula(Literal, Head), changes_state(KB, Body),
              literal_signature(Literal, Signature), add_trait(KB, Signature, changes_state) ),
            [_|_]),
    !,
    spread_state_changes(KB, Statements).
spread_state_changes(_, _).

changes_state(KB, Formula) :-
    once(trait(KB, _, changes_state)),
    formula_signature(Formula, Signature),
    trait(KB, Signature, changes_state),
    !.

%!  find_constrained(+KB, +Statements) is det.
%
%   Adds the traits constrains/1 and constrained/1.

find_constrained(KB, Statements) :-
    findall(Signature-Trait, ( member(Statement, Statements), flow(KB, Statement, Signature, Trait) ), Found),
    findall(new, ( member(Signature-Trait, Found), add_trait(KB, Signature, Trait) ), New),
    (   New == []
    ->  true
    ;   find_constrained(KB, Statements)
    ).

flow(KB, Statement, Signature, constrains(Position)) :-
    head_and_body(Statement, Head, Body),
    reaching(KB, Body, [], Variables),
    Variables \== [],
    sharing_argument(Head, Variables, Signature, Position).
flow(KB, Statement, Signature, constrained(Position)) :-
    constrained_variables(KB, Statement, Variables),
    Variables \== [],
    head_and_body(Statement, _, Body),
    giving_formula(Body, Formula),
    sharing_argument(Formula, Variables, Signature, Position).

head_and_body(rule(Head, Body), Head, Body).
head_and_body(abducible(Head, Body), Head, Body).
head_and_body(assume(_, Rule), Head, Body) :- head_and_body(Rule, Head, Body).
head_and_body(query(Goal), false, [Goal]).

giving_formula(Formula, Giving) :-
    (   literal_formula(_, Formula)
    ->  Giving = Formula
    ;   Formula \= not(_), formula_part(Formula, Part), giving_formula(Part, Giving)
    ).

sharing_argument(Formula, Variables, Signature, Position) :-
    literal_formula(Literal, Formula),
    literal_signature(Literal, Signature),
    literal_arguments(Literal, Arguments),
    nth1(Position, Arguments, Argument),
    variables_among(Argument, Variables, [_|_]).

%!  constrained_variables(+KB, +Statement, -Variables) is det.
%
%   The values of Variables can reach a CLP constraint.

constrained_variables(KB, Statement, Variables) :-
    (   head_and_body(Statement, Head, Body)
    ->  phrase(marked_arguments(KB, constrained, Head), Wanted),
        reaching(KB, Body, Wanted, Variables)
    ;   Variables = []
    ).

reaching(KB, Body, Wanted, Variables) :-
    phrase(constrained_terms(KB, Body), Terms),
    term_variables(Wanted-Terms, Direct),
    through_equations(Body, Direct, Variables).

constrained_terms(KB, Formula) -->
    (   { Formula = cmp(linear(_), A, B) }
    ->  [A, B]
    ;   { literal_formula(_, Formula) }
    ->  marked_arguments(KB, constrains, Formula)
    ;   { direct_parts(Formula, Parts) },
        foldl(constrained_terms(KB), Parts)
    ).

direct_parts(Formula, Parts) :-
    findall(Formula-Part, formula_part(Formula, Part), Pairs),
    foldl(shared_part(Formula), Pairs, Parts, []).

shared_part(Formula, Formula-Part) --> [Part].

marked_arguments(KB, Kind, Formula) -->
    (   { literal_formula(Literal, Formula) }
    ->  { literal_signature(Literal, Signature),
          literal_arguments(Literal, Arguments),
          Trait =.. [Kind, Position],
          findall(Position, trait(KB, Signature, Trait), Positions) },
        foldl(argument(Arguments), Positions)
    ;   []
    ).

argument(Arguments, Position) --> { nth1(Position, Arguments, Argument) }, [Argument].

through_equations(Body, Variables0, Variables) :-
    statement_formula(Body, cmp(=, A, B)),
    variables_among(A-B, Variables0, [_|_]),
    term_variables(Variables0-A-B, Variables1),
    Variables1 \== Variables0,
    !,
    through_equations(Body, Variables1, Variables).
through_equations(_, Variables, Variables).
