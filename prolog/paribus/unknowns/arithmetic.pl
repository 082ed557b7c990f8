:- module(paribus_unknown_arithmetic,
          [ value//3,
            in_interval//3,
            wholeness/2
          ]).
:- use_module(library(apply), [foldl/5]).
:- use_module('../common/errors', [input_error/2]).
:- use_module('../kb/dates', [date_shaped/1, existing_date/1]).
:- use_module('../kb/operations', [date_operands/5, operate/4, operate/5]).
:- use_module('../kb/values', [whole_ends/4]).
:- use_module('../linear/diagrams', [compared/3, negated/2]).
:- use_module('../linear/forms', [form_difference/3, form_scaled/3, form_sum/3, step_form/3, whole_form/1]).
:- use_module('../linear/solutions', [satisfiable/1]).
:- use_module('../syntax/tree', [rounding/1]).
:- use_module(messages, []).
:- use_module(values, [form_of/3, given//1, relation/4, stand_in/3, symbolic/1]).

/** <module> Arithmetic on stand-ins

As kb/operations.pl, with a solution for each case of #min, #max, |X| and whole division. What is not linear in
each case is refused, unless it cannot be reached. The grammars are those of values.pl.
*/

%!  value(+Term, +Where, -Value)// is nondet.
%
%   Value is that of the ground Term. Where is blamed for what is refused.

value(Term, Where, Value) -->
    (   { \+ compound(Term) ; Term = '$unknown'(_, _) }
    ->  { Value = Term }
    ;   { Term = '$op'(Op, A) }
    ->  value(A, Where, X), unary(Op, X, Where, Value)
    ;   { Term = '$op'(Op, A, B) }
    ->  value(A, Where, X), value(B, Where, Y), binary(Op, X, Y, Where, Value)
    ;   { Term = '$range'(A, B) }
    ->  value(A, Where, X), value(B, Where, Y), interval_member(X, Y, Where, Value)
    ;   { compound_name_arguments(Term, Name, Arguments) },
        foldl(value_at(Where), Arguments, Values),
        { compound_name_arguments(Value, Name, Values) }
    ).

value_at(Where, Term, Value) --> value(Term, Where, Value).

interval_member(From, To, Where, _) -->
    { symbolic(From-To), form_of(From, number, _), form_of(To, number, _) },
    !,
    refused(interval, Where).
interval_member(From, To, _, Value) -->
    { whole_ends(From, To, Low, High), between(Low, High, Value) }.

%!  in_interval(+Value, +From, +To)// is semidet.
%
%   Value is one of the integers of `From..To`.

in_interval(Value, From, To) -->
    holds(numeric(>=), Value, From),
    holds(numeric(=<), Value, To),
    { wholeness(Value, Whole) },
    given(Whole).

%!  wholeness(+Value, -Diagram) is det.
%
%   Diagram holds where Value is an integer.

wholeness(Value, Diagram) :-
    (   form_of(Value, number, Form)
    ->  step_form(floor, Form, Floor), form_difference(Form, Floor, Rest), compared(=, Rest, Diagram)
    ;   Diagram = 0
    ).

holds(Op, A, B) -->
    { relation(Op, A, B, Diagram) },
    given(Diagram).

refused(Reason, Where, Reached, _) :-
    satisfiable(Reached),
    input_error(undecidable(Reason), Where).

%   An error in a case that no filling reaches is none.

:- meta_predicate concrete(0, +, -).

concrete(Operation, Reached, Reached) :-
    Error = error(paribus(input, _), _),
    catch(Operation, Error, ( satisfiable(Reached), throw(Error) )).

unary(Op, A, Where, Value) -->
    (   { A = '$unknown'(Kind, Form) }
    ->  symbolic_unary(Op, Kind, Form, Where, Value)
    ;   concrete(operate(Op, A, Where, Value))
    ).

symbolic_unary(-, number, Form, _, Value) --> !, { scaled(-1, Form, Value) }.
symbolic_unary(abs, number, Form, _, Value) --> !, signed(Form, Sign), { scaled(Sign, Form, Value) }.
symbolic_unary(Op, Kind, _, Where, _) --> { memberchk(Op-Kind, [(~)-number, (-)-date]) }, refused(operator(Op), Where).

scaled(Factor, Form, Value) :-
    form_scaled(Factor, Form, Scaled),
    stand_in(number, Scaled, Value).

signed(Form, Sign) -->
    { compared(>=, Form, Positive) },
    (   given(Positive), { Sign = 1 }
    ;   { negated(Positive, Negative) }, given(Negative), { Sign = -1 }
    ).

binary(Op, A, B, Where, Value) -->
    (   { \+ symbolic(A-B) }
    ->  concrete(operate(Op, A, B, Where, Value))
    ;   { built_date(A) ; built_date(B) }
    ->  refused(built_date, Where)
    ;   { date_operands(Op, A, B, _, Numbers) }
    ->  on_dates(Numbers, Op, A, B, Where, Value)
    ;   { form_of(A, Kind, FormA), form_of(B, Kind, FormB) }
    ->  (   { extreme(Op, Keeps, Yields) }
        ->  extreme_case(Keeps, Yields, A, B, Value)
        ;   { Kind == number },
            on_numbers(Op, FormA, FormB, Where, Form),
            { stand_in(number, Form, Value) }
        )
    ).

built_date(Value) :-
    date_shaped(Value),
    symbolic(Value).

extreme(min, =<, >).
extreme(max, >=, <).

%   A tie goes to a constant, which is the simpler value.

extreme_case(Keeps, Yields, A, B, Value) -->
    { symbolic(B) -> First = A, Second = B ; First = B, Second = A },
    (   holds(Keeps, First, Second), { Value = First }
    ;   holds(Yields, First, Second), { Value = Second }
    ).

on_numbers(+, A, B, _, Form) --> !, { form_sum(A, B, Form) }.
on_numbers(-, A, B, _, Form) --> !, { form_difference(A, B, Form) }.
on_numbers(*, linear(Factor, []), B, _, Form) --> !, { form_scaled(Factor, B, Form) }.
on_numbers(Op, A, linear(Number, []), Where, Form) --> !, with_constant(Op, A, Number, Where, Form).
on_numbers(*, _, _, Where, _) --> !, refused(product, Where).
on_numbers(Op, _, _, Where, _) -->
    (   { Op == exact ; whole_division(Op, _, _) }
    ->  refused(divisor, Where)
    ;   refused(operator(Op), Where)
    ).

with_constant(*, A, Factor, _, Form) --> !, { form_scaled(Factor, A, Form) }.
with_constant(exact, A, Divisor, _, Form) --> !, { divided(A, Divisor, Form) }.
with_constant(Op, A, Places, Where, Form) -->
    { rounding(Op), integer(Places) },
    !,
    { operate(power, 10, Places, Where, Scale),
      form_scaled(Scale, A, Scaled),
      step_form(Op, Scaled, Whole),
      divided(Whole, Scale, Form) }.
with_constant(Op, A, Divisor, Where, Form) -->
    { whole_division(Op, Towards, Result) },
    !,
    (   { whole_form(A), integer(Divisor) }
    ->  { divided(A, Divisor, Exact) },
        quotient(Towards, Exact, Quotient),
        { division_result(Result, A, Divisor, Quotient, Form) }
    ;   refused(whole_division, Where)
    ).
with_constant(Op, A, 1, _, A) --> { memberchk(Op, [**, power]) }, !.
with_constant(Op, _, _, Where, _) --> refused(operator(Op), Where).

divided(Form, Divisor, Quotient) :-
    Divisor =\= 0,
    Factor is 1 rdiv Divisor,
    form_scaled(Factor, Form, Quotient).

whole_division(/, zero, quotient).
whole_division(\, zero, remainder).
whole_division(div, below, quotient).
whole_division(mod, below, remainder).

quotient(below, Exact, Quotient) --> { step_form(floor, Exact, Quotient) }.
quotient(zero, Exact, Quotient) -->
    signed(Exact, Sign),
    { ( Sign > 0 -> Function = floor ; Function = ceil ), step_form(Function, Exact, Quotient) }.

division_result(quotient, _, _, Quotient, Quotient).
division_result(remainder, Dividend, Divisor, Quotient, Remainder) :-
    form_scaled(Divisor, Quotient, Multiple),
    form_difference(Dividend, Multiple, Remainder).

on_dates(_, Op, A, B, Where, _) -->
    { ( Date = A ; Date = B ), date_shaped(Date), \+ existing_date(Date) },
    !,
    concrete(input_error(refused_operation('$op'(Op, Date, Date), no_such_date(Date)), Where)).
on_dates([], Unit, A, B, _, Value) -->
    { form_of(A, date, From), form_of(B, date, To),
      ( Unit == days -> form_difference(To, From, Count) ; step_form(since(Unit, From), To, Count) ),
      stand_in(number, Count, Value) }.
on_dates([_], Op, A, B, Where, Value) -->
    { form_of(A, date, Start), form_of(B, number, Count), atom_concat(add_, Unit, Op) },
    (   { \+ whole_form(Count) }
    ->  refused(periods, Where)
    ;   { Unit == days }
    ->  { form_sum(Start, Count, Later) }
    ;   { integer(B) }
    ->  { step_form(later(Unit, B), Start, Later) }
    ;   { existing_date(A) }
    ->  { step_form(after(Unit, A), Count, Later) }
    ;   refused(two_dates(Op), Where)
    ),
    { stand_in(date, Later, Value) }.
