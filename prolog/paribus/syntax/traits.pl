:- module(paribus_traits,
          [ with_traits/5,
            statement_traits/2,
            decimal_token/1
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [member/2]).
:- use_module(library(terms), [mapargs/3]).
:- use_module(places, [fault/2]).
:- set_prolog_flag(optimise, true).
:- use_module(asks, [asked_value/4]).

/** <module> What a statement does with numbers, and the division of its file

The traits of a statement, which kb/division.pl weighs for a whole knowledge base, are

  | `decimals` | it has a decimal literal or a decimal input |
  | `ratios`   | it divides exactly |
  | `divides`  | it divides, and its file does not say how |

A file's division is `exact`, `integer` or `unsaid`. Prolog's syntax has an operator for each kind, and so is `own`.
*/

%!  with_traits(+Division, +Start, +Item, -Items, ?Tail) is det.
%
%   Items has Item as it reads under Division, and an item for each of its traits.

with_traits(Division, Start, statement(Written, Names, Where), [statement(Statement, Names, Where)|Items], Tail) :-
    !,
    check_agreement(Written, Division, Start),
    ( Division == exact -> exact_divisions(Written, Statement) ; Statement = Written ),
    statement_traits(Statement, Found),
    sort(Found, Traits),
    foldl(trait_item(Division, Where), Traits, Items, Tail).
with_traits(_, _, Item, [Item|Tail], Tail).

check_agreement(division(Kind), Division, Start) :-
    Division \== own,
    Kind \== Division,
    !,
    fault(second_division(Division), Start).
check_agreement(_, _, _).

trait_item(Division, _, divides) --> { Division \== unsaid }, !.
trait_item(_, Where, Trait) --> [trait(Trait, Where)].

%!  statement_traits(+Statement, -Traits) is det.
%
%   Traits are those that the tree of Statement shows, with repeats.

statement_traits(input(_, Columns, _), [decimals]) :- memberchk(column(_, decimal), Columns), !.
statement_traits(ask(atom(Atom), Conditions), [decimals|Traits]) :-
    asked_value(Atom, _, _, decimal),
    !,
    traits(Conditions, Traits, []).
statement_traits(Statement, Traits) :- traits(Statement, Traits, []).

traits(Term) -->
    (   { compound(Term) }
    ->  ( { Term = '$op'(Op, _, B), operation_trait(Op, B, Trait) } -> [Trait] ; [] ),
        { compound_name_arguments(Term, _, Arguments) },
        all_traits(Arguments)
    ;   { number(Term), \+ integer(Term) }
    ->  [decimals]
    ;   []
    ).

all_traits([]) --> [].
all_traits([Term|Terms]) --> traits(Term), all_traits(Terms).

operation_trait(/, _, divides).
operation_trait(**, Exponent, divides) :- negative(Exponent).
operation_trait(exact, _, ratios).
operation_trait(power, _, ratios).

negative(Term) :- number(Term), !, Term < 0.
negative(Term) :- subsumes_term('$op'(-, _), Term).

%   A negative power is a division too, which clingo takes to be 0.

exact_divisions(Term0, Term) :-
    (   compound(Term0)
    ->  mapargs(exact_divisions, Term0, Term1),
        exact_operation(Term1, Term)
    ;   Term = Term0
    ).

exact_operation('$op'(/, A, B), '$op'(exact, A, B)) :- !.
exact_operation('$op'(**, A, B), '$op'(power, A, B)) :- \+ ( integer(B), B >= 0 ), !.
exact_operation(Term, Term).

%!  decimal_token(+Tokens) is semidet.
%
%   A decimal is written among Tokens. The tree does not tell `2.0` from `2`.

decimal_token(Tokens) :-
    member(Kind-_, Tokens),
    ( Kind = decimal(_) ; Kind = group(_, Inner), decimal_token(Inner) ),
    !.
