:- module(paribus_ground_non_numbers,
          [ note_operands/3,
            checked_relation/4,
            check_weights/3,
            check_bounds/3
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../kb/values', [related/3]).
:- use_module(notices, [note_warning/3]).
:- set_prolog_flag(optimise, true).

/** <module> Noticing a non-number where a number is meant

Compiled rules call these only once they have left the path for integers.
*/

%!  note_operands(+Use, +Values, +Where) is det.
%
%   Notes each of Values that is no number, unless Where is `silent`.

note_operands(Use, Values, Where) :-
    forall(( Where \== silent, member(Value, Values), \+ integer(Value) ),
           note_warning(not_a_number, not_a_number(Use, Value), Where)).

%!  checked_relation(+Op, +A, +B, +Where) is semidet.
%
%   As related/3, for an Op that orders its sides or needs numbers.

checked_relation(Op, A, B, Where) :-
    (   compound(Op)
    ->  note_operands(comparison, [A, B], Where)
    ;   ( integer(A), finite(B) ; integer(B), finite(A) )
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
    forall(( summing(Fun), member([Weight|_]-_, Elements), \+ integer(Weight) ),
           note_operands(weight, [Weight], Where)).

summing(sum).
summing('sum+').

%!  check_bounds(+Fun, +Bounds, +Where) is det.
%
%   Notes the non-numbers that a count or a sum is ordered against.

check_bounds(Fun, Bounds, Where) :-
    forall(( member(bound(Op, Limit), Bounds), \+ integer(Limit), finite(Limit),
             Op \== (=), Op \== (\=), Fun \== min, Fun \== max ),
           note_operands(bound, [Limit], Where)).
