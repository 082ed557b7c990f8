:- module(paribus_kb_operations,
          [ operate/4,
            operate/5,
            for_integers/1,
            date_operands/5
          ]).
:- use_module('../common/errors', [input_error/2, limit_error/2]).
:- use_module(dates, [date_difference/4, date_shaped/1, date_sum/4, existing_date/1]).
:- use_module(messages, []).
:- set_prolog_flag(optimise, true).

/** <module> Exact operations on numbers and dates

As in clingo, an operation on the wrong kind of term, or a division by zero, is *undefined*: it fails,
which drops the instance. One that is for integers and meets a fraction, or that meets a day which does
not exist, is *refused* with an error at Where, unless that is `silent`. Where may be wrapped
in unwarned/1, which is for the warnings about undefined operations.

Prolog's `/` and `**` depend on flags that a host may set, and can give floats, so neither is used.
*/

%!  operate(+Op, +A, +Where, -Value) is semidet.
%
%   Applies a unary operation to a value.

operate(-, A, _, Value) :-
    (   number(A) -> Value is -A
    ;   A = -Symbol -> Value = Symbol
    ;   callable(A), A \== '$inf', A \== '$sup' -> Value = -A
    ).
operate(~, A, Where, Value) :-
    (   integer(A) -> Value is \A
    ;   number(A), refuse('$op'(~, A), bitwise, Where)
    ).
operate(abs, A, _, Value) :- number(A), Value is abs(A).

%!  operate(+Op, +A, +B, +Where, -Value) is semidet.
%
%   Applies a binary operation to two values.

operate(Op, A, B, Where, Value) :-
    (   integer(A), integer(B)
    ->  binary(Op, A, B, Where, Value)
    ;   number(A), number(B)
    ->  (   needs_integers(Op, B, Reason)
        ->  refuse('$op'(Op, A, B), Reason, Where)
        ;   binary(Op, A, B, Where, Value)
        )
    ;   on_dates(Op, A, B, Where, Value)
    ).

refuse(Operation, Reason, Where) :-
    Where \== silent,
    blamed(Where, Place),
    input_error(refused_operation(Operation, Reason), Place).

blamed(silent, nowhere) :- !.
blamed(unwarned(Where), Place) :- !, blamed(Where, Place).
blamed(Where, Where).

%!  for_integers(+Op) is semidet.
%
%   The binary operation Op refuses any operand that is a fraction.

for_integers(Op) :-
    once(needs_integers(Op, 0, _)).

%   One of the operands is a fraction.

needs_integers(/, _, whole_division).
needs_integers(\, _, remainder).
needs_integers(div, _, remainder).
needs_integers(mod, _, remainder).
needs_integers(&, _, bitwise).
needs_integers(?, _, bitwise).
needs_integers(^, _, bitwise).
needs_integers(**, B, exponent) :- \+ integer(B).
needs_integers(power, B, exponent) :- \+ integer(B).
needs_integers(round, B, places) :- \+ integer(B).
needs_integers(floor, B, places) :- \+ integer(B).
needs_integers(ceil, B, places) :- \+ integer(B).

binary(+, A, B, _, V) :- V is A + B.
binary(-, A, B, _, V) :- V is A - B.
binary(*, A, B, _, V) :- V is A * B.
binary(/, A, B, _, V) :- B =\= 0, V is A // B.
binary(\, A, B, _, V) :- B =\= 0, V is A rem B.
binary(div, A, B, _, V) :- B =\= 0, V is A div B.
binary(mod, A, B, _, V) :- B =\= 0, V is A mod B.
binary(min, A, B, _, V) :- V is min(A, B).
binary(max, A, B, _, V) :- V is max(A, B).
binary(&, A, B, _, V) :- V is A /\ B.
binary(?, A, B, _, V) :- V is A \/ B.
binary(^, A, B, _, V) :- V is A xor B.
binary(exact, A, B, _, V) :- B =\= 0, V is A rdiv B.
binary(power, A, B, Where, V) :- power(A, B, Where, V).
binary(**, A, B, Where, V) :-
    (   B < 0, integer(A)
    ->  A =\= 0, V = 0                      % as in clingo
    ;   power(A, B, Where, V)
    ).
binary(round, A, Places, Where, V) :- scale(Places, Where, Scale), V is round(A * Scale) rdiv Scale.
binary(floor, A, Places, Where, V) :- scale(Places, Where, Scale), V is floor(A * Scale) rdiv Scale.
binary(ceil, A, Places, Where, V) :- scale(Places, Where, Scale), V is ceiling(A * Scale) rdiv Scale.

scale(0, _, 1) :- !.
scale(2, _, 100) :- !.
scale(Places, Where, Scale) :- power(10, Places, Where, Scale).

power(Base, Exponent, Where, Value) :-
    rational(Base, Numerator, Denominator),
    (   msb(abs(Numerator) \/ Denominator) * abs(Exponent) > 10 000 000
    ->  blamed(Where, Place),
        limit_error(huge_power(Base, Exponent), Place)
    ;   Exponent >= 0
    ->  Value is Numerator ^ Exponent rdiv Denominator ^ Exponent
    ;   Numerator =\= 0,
        Value is Denominator ^ (-Exponent) rdiv Numerator ^ (-Exponent)
    ).

on_dates(min, A, B, _, Value) :- !, dates_in_order(A, B, Value, _).
on_dates(max, A, B, _, Value) :- !, dates_in_order(A, B, _, Value).
on_dates(Op, A, B, Where, Value) :-
    date_operation(Op, Kind, Unit),
    (   Kind == difference, existing_date(A), existing_date(B)
    ->  date_difference(Unit, A, B, Value)
    ;   Kind == sum, existing_date(A), integer(B)
    ->  date_sum(Unit, A, B, Value)
    ;   date_refusal(Kind, A, B, Reason)
    ->  refuse('$op'(Op, A, B), Reason, Where)
    ).

dates_in_order(A, B, Earlier, Later) :-
    existing_date(A), existing_date(B),
    msort([A, B], [Earlier, Later]).

date_refusal(_, A, _, no_such_date(A)) :- date_shaped(A), \+ existing_date(A).
date_refusal(difference, _, B, no_such_date(B)) :- date_shaped(B), \+ existing_date(B).
date_refusal(sum, A, B, periods) :- date_shaped(A), number(B).

date_operation(days, difference, days).
date_operation(months, difference, months).
date_operation(years, difference, years).
date_operation(add_days, sum, days).
date_operation(add_months, sum, months).
date_operation(add_years, sum, years).

%!  date_operands(+Op, +A, +B, -Dates, -Numbers) is semidet.
%
%   Op is an operation on dates. Of its operands, Dates should be dates and Numbers numbers.

date_operands(Op, A, B, Dates, Numbers) :-
    date_operation(Op, Kind, _),
    (   Kind == difference
    ->  Dates = [A, B], Numbers = []
    ;   Dates = [A], Numbers = [B]
    ).
