:- module(paribus_ground_non_numbers,
          [ note_operands/3,
            note_undefined/4,
            checked_relation/4,
            check_weights/3,
            check_bounds/3
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../kb/dates', [date_shaped/1]).
:- use_module('../kb/operations', [date_operands/5]).
:- use_module('../kb/values', [related/3]).
:- use_module(notices, [note_warning/3]).
:- set_prolog_flag(optimise, true).

/** <module> Noticing a non-number where a number is meant

Compiled rules call these only once they have left the path for numbers.
*/

%!  note_operands(+Use, +Values, +Where) is det.
%
%   Notes each of Values that is no number, unless Where is `silent` or unwarned(_).

note_operands(Use, Values, Where) :-
    forall(( warned(Where), member(Value, Values), \+ number(Value) ),
           note_warning(not_a_number, not_a_number(Use, Value), Where)).

warned(Where) :-
    Where \== silent,
    Where \= unwarned(_).

%!  note_undefined(+Op, +A, +B, +Where) is det.
%
%   Notes the operands for which a binary operation has no value.

note_undefined(Op, A, B, Where) :-
    (   date_operands(Op, A, B, Dates, Numbers)
    ->  forall(( warned(Where), member(Value, Dates), \+ date_shaped(Value) ),
               note_warning(not_a_number, not_a_number(date, Value), Where))
    ;   Numbers = [A, B]
    ),
    note_operands(arithmetic, Numbers, Where).

%!  checked_relation(+Op, +A, +B, +Where) is semidet.
%
%   As related/3, for an Op that orders its sides or needs numbers.

checked_relation(Op, A, B, Where) :-
    (   compound(Op)
    ->  note_operands(comparison, [A, B], Where)
    ;   ( number(A), finite(B) ; number(B), finite(A) )
    ->  note_operands(order, [A, B], Where)
    ;   true
    ),
    related(Op, A, B).

finite(Value) :-
    Value \== '$inf',
    Value \== '$sup'.

%!  check_weights(+Fun, +Elements, +Where) is det.
%
%   Notes the weights that a sum leaves out. Elements are Tuple-Formula pairs.

check_weights(Fun, Elements, Where) :-
    forall(( summing(Fun), member([Weight|_]-_, Elements), \+ number(Weight) ),
           note_operands(weight, [Weight], Where)).

summing(sum).
summing('sum+').

%!  check_bounds(+Fun, +Bounds, +Where) is det.
%
%   Notes the non-numbers that a count or a sum is ordered against.

check_bounds(Fun, Bounds, Where) :-
    forall(( member(bound(Op, Limit), Bounds), \+ number(Limit), finite(Limit),
             Op \== (=), Op \== (\=), Fun \== min, Fun \== max ),
           note_operands(bound, [Limit], Where)).
