:- module(paribus_prolog_comparisons,
          [ comparison/4,
            identical/3,
            has_type/2
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../../common/errors', [input_error/2]).
:- use_module('../../kb/values', [evaluate/3, related/3]).
:- use_module('../../syntax/tree', [needs_evaluation/1]).
:- set_prolog_flag(optimise, true).

/** <module> Comparisons, CLP constraints and type tests, on terms that may have variables

Where Prolog would raise an error, or where its answer would rest on a variable having no value, these raise one.
*/

%!  comparison(+Op, ?A, ?B, +Where) is nondet.
%
%   The values of A and B stand in the relation Op. An equation may give a variable its value.

comparison(linear(Op), A, B, Where) :-
    !,
    constraint(Op, A, B, Where).
comparison(=, A, B, Where) :-
    !,
    (   subsumes_term('$range'(_, _), B)
    ->  B = '$range'(From, To),
        maplist(whole(cmp(=, A, B), Where), [From, To], [Low, High]),
        ( var(A) ; integer(A) ),
        between(Low, High, A)
    ;   value(cmp(=, A, B), Where, A, X), value(cmp(=, A, B), Where, B, Y), X = Y
    ).
comparison(\=, A, B, Where) :-
    !,
    value(cmp(\=, A, B), Where, A, X),
    value(cmp(\=, A, B), Where, B, Y),
    (   ?=(X, Y)
    ->  X \== Y
    ;   input_error(no_value(operand(cmp(\=, A, B))), Where)
    ).
comparison(Op, A, B, Where) :-
    Formula = cmp(Op, A, B),
    need_values(A-B, Formula, Where),
    value(Formula, Where, A, X),
    value(Formula, Where, B, Y),
    (   Op = numeric(_), \+ ( number(X), number(Y) )
    ->  input_error(no_number(Formula), Where)
    ;   related(Op, X, Y)
    ).

need_values(Term, _, _) :- ground(Term), !.
need_values(_, Formula, Where) :- input_error(no_value(operand(Formula)), Where).

value(Formula, Where, Term, Value) :-
    (   needs_evaluation(Term)
    ->  need_values(Term, Formula, Where),
        (   evaluate(Term, Where, Found)
        *-> Value = Found
        ;   input_error(no_number(Formula), Where)
        )
    ;   Value = Term
    ).

whole(Formula, Where, Term, Value) :-
    need_values(Term, Formula, Where),
    value(Formula, Where, Term, Value),
    (   integer(Value)
    ->  true
    ;   input_error(no_number(Formula), Where)
    ).

%!  identical(@A, @B, +Where) is semidet.
%
%   Prolog's ==/2.

identical(A, B, Where) :-
    value(cmp(=, A, B), Where, A, X),
    value(cmp(=, A, B), Where, B, Y),
    X == Y.

%!  has_type(+Test, @Term) is semidet.
%
%   Prolog's type test of that name holds.

has_type(atom, Term) :- atom(Term).
has_type(number, Term) :- number(Term).
has_type(integer, Term) :- integer(Term).
has_type(rational, Term) :- number(Term).
has_type(atomic, Term) :- atomic(Term).
has_type(compound, Term) :- compound(Term).
has_type(callable, Term) :- callable(Term).
has_type(is_list, Term) :- is_list(Term).
has_type(string, Term) :- string(Term).

%   A constraint is Slope * Unknown + Offset, compared with 0. It fails on what is no number.

constraint(Op, A, B, Where) :-
    line('$op'(-, A, B), Where, Line),
    term_variables(A-B, Unknowns),
    (   Unknowns == []
    ->  Line = line(_, Offset), related(Op, Offset, 0)
    ;   Op == (=), Unknowns = [Unknown], Line = line(Slope, Offset), ( Slope =\= 0 ; Offset =\= 0 )
    ->  Slope =\= 0, Unknown is -Offset rdiv Slope
    ;   input_error(no_value(constraint(cmp(linear(Op), A, B), [])), Where)
    ).

%   Line is line(Slope, Offset), or `curve`.

line(Term, _, line(1, 0)) :-
    var(Term),
    !.
line(Term, Where, line(0, Value)) :-
    ground(Term),
    !,
    refuse_held_expression(Term, Where),
    once(evaluate(Term, Where, Value)),
    number(Value).
line('$op'(-, A), Where, Line) :-
    !,
    line('$op'(-, 0, A), Where, Line).
line('$op'(Op, A, B), Where, Line) :-
    !,
    line(A, Where, Left),
    line(B, Where, Right),
    (   combined(Op, Left, Right, Combined)
    ->  Line = Combined
    ;   Line = curve
    ).
line(_, _, curve).

combined(+, line(A, B), line(C, D), line(Slope, Offset)) :- Slope is A + C, Offset is B + D.
combined(-, line(A, B), line(C, D), line(Slope, Offset)) :- Slope is A - C, Offset is B - D.
combined(*, line(A, B), line(C, D), line(Slope, Offset)) :- A * C =:= 0, Slope is A * D + B * C, Offset is B * D.
combined(exact, line(A, B), line(0, D), line(Slope, Offset)) :- D =\= 0, Slope is A rdiv D, Offset is B rdiv D.

%   s(CASP) would compute the sum in `X = 1+2, X #> 2`, which here is data.

refuse_held_expression(Term, Where) :-
    (   \+ compound(Term)
    ->  true
    ;   compound_name_arguments(Term, '$op', [_|Operands])
    ->  forall(member(Operand, Operands), refuse_held_expression(Operand, Where))
    ;   compound_name_arity(Term, Name, 2), memberchk(Name, [+, -, *, /])
    ->  input_error(held_expression(Term), Where)
    ;   true
    ).
