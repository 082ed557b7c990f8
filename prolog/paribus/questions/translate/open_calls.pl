:- module(paribus_open_calls,
          [ call_beyond_domain/4
          ]).
:- use_module(library(apply), [exclude/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(occurs), [sub_term/2, sub_var/2]).
:- use_module(library(ordsets), [ord_memberchk/2, ord_union/3]).
:- use_module('../../kb/expand', [formula_part/2, statement_formula/2]).
:- use_module('../../kb/values', [evaluable/1, evaluate/2]).

/** <module> Where a domain predicate would change the meaning

Top-down, a variable that nothing in its rule binds takes whatever the call gives it, even a
term outside the domain. A flat rule has domain(X) instead, and would miss that call.

Two kinds of argument position, at(Signature, Index), are found by iteration: `open` ones
rest on domain(X), and `foreign` ones may hold a computed term. The meaning is kept if no
foreign term is passed to an open position. The test errs on the side of refusing.
*/

%!  call_beyond_domain(+Rules, +Domain, -Key, -Signature) is semidet.
%
%   Rules has Key-Rule pairs, and Domain is an ordered set. Key belongs to one that
%   may call Signature with a term outside Domain.

call_beyond_domain(Rules, Domain, Key, Signature) :-
    kinds(Rules, Domain, open, [], Open),
    Open \== [],
    kinds(Rules, Domain, foreign, Open, Kinds),
    (   member(Key-rule(Head, Body), Rules),
        scope(rule(Head, Body), Formulas, Conditions),
        member(Formula, Formulas),
        negated_or_not(Formula, Literal),
        argument(Literal, Position, Term),
        ord_memberchk(open-Position, Kinds),
        foreign(Term, Conditions, Kinds, Domain, []),
        \+ only_source(Term, Literal, Conditions, Kinds, Domain)
    ;   member(open-Position, Kinds),       % an atom is checked against its negation
        Position = at(Own, Index),
        other_sign(Own, Other),
        ord_memberchk(foreign-at(Other, Index), Kinds),
        member(Key-Rule, Rules),
        derived(Rule, Literal, _),
        argument(Literal, Position, _)
    ),
    !,
    Position = at(Signature, _).

other_sign(-(Signature), Signature) :- !.
other_sign(Signature, -(Signature)).

% A variable that is foreign only because of this very literal is a result, and not an input.
only_source(Term, Literal, Conditions, Kinds, Domain) :-
    var(Term),
    exclude(==(Literal), Conditions, Others),
    \+ foreign(Term, Others, Kinds, Domain, []).

kinds(Rules, Domain, Kind, Kinds0, Kinds) :-
    findall(Kind-Position,
            ( member(_-Rule, Rules),
              derived(Rule, Literal, Conditions),
              argument(Literal, Position, Term),
              \+ ord_memberchk(Kind-Position, Kinds0),
              once(has_kind(Kind, Term, Conditions, Kinds0, Domain))
            ),
            Found),
    (   Found == []
    ->  Kinds = Kinds0
    ;   sort(Found, New),
        ord_union(Kinds0, New, Kinds1),
        kinds(Rules, Domain, Kind, Kinds1, Kinds)
    ).

has_kind(open, Term, Conditions, Kinds, _) :-
    term_variables(Term, Variables),
    member(Variable, Variables),
    open_variable(Variable, Conditions, Kinds, []).
has_kind(foreign, Term, Conditions, Kinds, Domain) :-
    foreign(Term, Conditions, Kinds, Domain, []).

open_variable(Variable, Conditions, Kinds, Seen) :-
    \+ sub_var(Variable, Seen),
    \+ ( occurs_at(Variable, Conditions, Position), \+ ord_memberchk(open-Position, Kinds) ),
    (   member(domain(Other), Conditions), Other == Variable
    ;   occurs_at(Variable, Conditions, _)
    ;   member(cmp(=, A, B), Conditions),
        sub_var(Variable, A),
        term_variables(B, Sources),
        member(Source, Sources),
        open_variable(Source, Conditions, Kinds, [Variable|Seen])
    ).

foreign(Term, Conditions, Kinds, Domain, Seen) :-
    \+ ( occurs_at(Term, Conditions, Position),
         \+ ord_memberchk(open-Position, Kinds),
         \+ ord_memberchk(foreign-Position, Kinds)
       ),
    (   ground(Term)
    ->  evaluate(Term, Value),
        \+ ord_memberchk(Value, Domain)
    ;   nonvar(Term)
    ->  true
    ;   \+ sub_var(Term, Seen),
        member(Formula, Conditions),
        foreign_source(Formula, Term, Conditions, Kinds, Domain, Seen)
    ),
    !.

foreign_source(cmp(=, A, B), Variable, Conditions, Kinds, Domain, Seen) :-
    \+ evaluable(A),
    sub_var(Variable, A),
    foreign(B, Conditions, Kinds, Domain, [Variable|Seen]).
foreign_source(cmp(=, A, B), Variable, _, _, _, _) :-
    B == Variable,
    evaluable(A).
foreign_source(aggregate(_, _, [bound(=, Value)]), Variable, _, _, _, _) :-
    Value == Variable.
foreign_source(Literal, Variable, _, Kinds, _, _) :-
    occurs_at(Variable, [Literal], Position),
    ord_memberchk(foreign-Position, Kinds).

occurs_at(Term, Conditions, Position) :-
    member(Literal, Conditions),
    argument(Literal, Position, Argument),
    once(( sub_term(Part, Argument), Part == Term )).

argument(Literal, at(Signature, Index), Term) :-
    (   Literal = neg(atom(Atom))
    ->  Signature = -(Name/Arity)
    ;   Literal = atom(Atom),
        Signature = Name/Arity
    ),
    compound(Atom),
    compound_name_arity(Atom, Name, Arity),
    arg(Index, Atom, Term).

negated_or_not(not(Formula), Literal) :- !, negated_or_not(Formula, Literal).
negated_or_not(Literal, Literal).

% Formulas are tested where Conditions hold.
scope(rule(_, Body), Body, Body).
scope(rule(Head, Body), Formulas, Conditions) :-
    member(Place-Root, [head-Head, body-Body]),
    statement_formula(Root, Part),
    local_scope(Part, Place, Formulas, Own),
    append(Own, Body, Conditions).

local_scope(cond(_, Own), head, Own, Own).
local_scope(cond(Formula, Own), body, [Formula|Own], Own).
local_scope(element(_, Own), _, Own, Own).

derived(rule(Head, Body), Literal, Conditions) :-
    head_literal(Head, Literal, Own),
    append(Own, Body, Conditions).

head_literal(cond(Literal, Conditions), Literal, Conditions) :- !.
head_literal(Head, Literal, Conditions) :-
    (   ( Head = or(_, _) ; Head = set(_, _) )
    ->  formula_part(Head, Part),
        head_literal(Part, Literal, Conditions)
    ;   Literal = Head,
        Conditions = []
    ).
