:- module(paribus_kb_values,
          [ evaluable/1,
            evaluate/2,
            operate/3,
            operate/4,
            compare_values/3,
            related/3,
            opposite_relation/2
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module('../common/errors', [limit_error/2]).
:- set_prolog_flag(optimise, true).

/** <module> Arithmetic on values, and their order

Both follow clingo. An undefined operation fails, which drops the instance that needs it.
*/

%!  evaluable(@Term) is semidet.
%
%   The outermost symbol of Term is an operation or an interval.

evaluable(Term) :-
    compound(Term),
    compound_name_arity(Term, Name, _),
    (   Name == '$op'
    ->  true
    ;   Name == '$range'
    ).

%!  evaluate(+Term, -Value) is nondet.
%
%   Value is a value of the ground Term. An interval has several, and an undefined operation none.

evaluate(Term, Value) :-
    (   \+ compound(Term)
    ->  Value = Term
    ;   Term = '$op'(Op, A)
    ->  evaluate(A, X), operate(Op, X, Value)
    ;   Term = '$op'(Op, A, B)
    ->  evaluate(A, X), evaluate(B, Y), operate(Op, X, Y, Value)
    ;   Term = '$range'(A, B)
    ->  evaluate(A, Low), evaluate(B, High), integer(Low), integer(High),
        between(Low, High, Value)
    ;   compound_name_arguments(Term, Name, Arguments),
        maplist(evaluate, Arguments, Values),
        compound_name_arguments(Value, Name, Values)
    ).

%!  operate(+Op, +A, -Value) is semidet.
%
%   Applies a unary operation to a value.

operate(-, A, Value) :-
    (   integer(A) -> Value is -A
    ;   A = -Symbol -> Value = Symbol
    ;   callable(A), A \== '$inf', A \== '$sup' -> Value = -A
    ).
operate(~, A, Value) :- integer(A), Value is \A.
operate(abs, A, Value) :- integer(A), Value is abs(A).

%!  operate(+Op, +A, +B, -Value) is semidet.
%
%   Applies a binary operation to two integers.

operate(Op, A, B, Value) :-
    integer(A), integer(B),
    binary(Op, A, B, Value).

binary(+, A, B, V) :- V is A + B.
binary(-, A, B, V) :- V is A - B.
binary(*, A, B, V) :- V is A * B.
binary(/, A, B, V) :- B =\= 0, V is A // B.
binary(\, A, B, V) :- B =\= 0, V is A rem B.
binary(div, A, B, V) :- B =\= 0, V is A div B.
binary(mod, A, B, V) :- B =\= 0, V is A mod B.
binary(min, A, B, V) :- V is min(A, B).
binary(max, A, B, V) :- V is max(A, B).
binary(&, A, B, V) :- V is A /\ B.
binary(?, A, B, V) :- V is A \/ B.
binary(^, A, B, V) :- V is A xor B.
binary(exact, A, B, V) :-
    B =\= 0,
    (   A mod B =:= 0
    ->  V is A // B
    ;   throw(error(paribus(input, fraction(A, B)), nowhere))
    ).
binary(**, A, B, V) :-
    (   B < 0 -> A =\= 0, V = 0
    ;   abs(A) > 1, msb(abs(A)) * B > 10 000 000 -> limit_error(huge_power(A, B), nowhere)
    ;   V is A ^ B
    ).

%!  compare_values(?Order, +A, +B) is semidet.
%
%   As compare/3, in clingo's order of values.

compare_values(Order, A, B) :-
    (   integer(A), integer(B)
    ->  compare(Order, A, B)
    ;   order_key(A, KeyA), order_key(B, KeyB),
        compare(Order, KeyA, KeyB)
    ).

order_key(Value, Rank-Key) :-
    (   integer(Value) -> Rank = 1, Key = Value
    ;   Value == '$inf' -> Rank = 0, Key = 0
    ;   Value == '$sup' -> Rank = 7, Key = 0
    ;   Value == ''() -> Rank = 2, Key = 0
    ;   string(Value) -> Rank = 4, Key = Value
    ;   Value = -Symbol, callable(Symbol) -> order_key(Symbol, Plain-Key), Rank is Plain + 1
    ;   atomic(Value) -> Rank = 2, Key = Value
    ;   compound_name_arguments(Value, Name, Arguments),
        (   Arguments == []
        ->  Rank = 2, Key = Name
        ;   Rank = 5, length(Arguments, Arity), maplist(order_key, Arguments, Keys),
            Key = key(Arity, Name, Keys)
        )
    ).

%!  related(+Op, +A, +B) is semidet.
%
%   The comparison Op holds between the values A and B. Prolog's numeric(Op) needs two numbers,
%   and unless(Op) is its negation.

related(=, A, B) :- A == B.
related(\=, A, B) :- A \== B.
related(<, A, B) :- compare_values(<, A, B).
related(>, A, B) :- compare_values(>, A, B).
related(=<, A, B) :- \+ compare_values(>, A, B).
related(>=, A, B) :- \+ compare_values(<, A, B).
related(numeric(Op), A, B) :- integer(A), integer(B), related(Op, A, B).
related(unless(Op), A, B) :- \+ related(numeric(Op), A, B).

%!  opposite_relation(?Op, ?Opposite) is nondet.
%
%   Opposite holds between two values exactly if Op does not.

opposite_relation(=, \=).
opposite_relation(\=, =).
opposite_relation(<, >=).
opposite_relation(>=, <).
opposite_relation(>, =<).
opposite_relation(=<, >).
opposite_relation(numeric(Op), unless(Op)).
opposite_relation(unless(Op), numeric(Op)).
