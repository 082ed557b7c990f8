:- module(paribus_kb_values,
          [ evaluable/1,
            evaluate/2,
            evaluate/3,
            whole_ends/4,
            compare_values/3,
            related/3,
            opposite_relation/2
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(operations, [operate/4, operate/5]).
:- set_prolog_flag(optimise, true).

/** <module> The values of terms, and their order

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
%!  evaluate(+Term, +Where, -Value) is nondet.
%
%   Value is a value of the ground Term. An interval has several, and an undefined operation none.
%   Where is blamed for an operation that is refused. With `silent`, that just has no value.

evaluate(Term, Value) :-
    evaluate(Term, nowhere, Value).

evaluate(Term, Where, Value) :-
    (   \+ compound(Term)
    ->  Value = Term
    ;   Term = '$op'(Op, A)
    ->  evaluate(A, Where, X), operate(Op, X, Where, Value)
    ;   Term = '$op'(Op, A, B)
    ->  evaluate(A, Where, X), evaluate(B, Where, Y), operate(Op, X, Y, Where, Value)
    ;   Term = '$range'(A, B)
    ->  evaluate(A, Where, X), evaluate(B, Where, Y), whole_ends(X, Y, Low, High),
        between(Low, High, Value)
    ;   compound_name_arguments(Term, Name, Arguments),
        maplist(evaluate_at(Where), Arguments, Values),
        compound_name_arguments(Value, Name, Values)
    ).

evaluate_at(Where, Term, Value) :-
    evaluate(Term, Where, Value).

%!  whole_ends(+From, +To, -Low, -High) is semidet.
%
%   The interval between the numbers From and To has the integers from Low to High.

whole_ends(From, To, Low, High) :-
    number(From), number(To),
    Low is ceiling(From),
    High is floor(To).

%!  compare_values(?Order, +A, +B) is semidet.
%
%   As compare/3, in clingo's order of values.

compare_values(Order, A, B) :-
    (   number(A), number(B)
    ->  compare(Order, A, B)
    ;   order_key(A, KeyA), order_key(B, KeyB),
        compare(Order, KeyA, KeyB)
    ).

order_key(Value, Rank-Key) :-
    (   number(Value) -> Rank = 1, Key = Value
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
related(numeric(Op), A, B) :- number(A), number(B), related(Op, A, B).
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
opposite_relation(linear(Op), linear(Opposite)) :- opposite_relation(Op, Opposite).
