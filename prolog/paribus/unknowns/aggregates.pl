:- module(paribus_unknown_aggregates,
          [ aggregate_cases/4,
            guessed_values/4,
            tuple_tests/3,
            merged_cases/2
          ]).
:- use_module(library(apply), [foldl/4, include/3, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module('../common/errors', [limit_error/2]).
:- use_module('../kb/aggregates', [empty_aggregate/2]).
:- use_module('../linear/diagrams', [any_of/2, both/3, negated/2, without/3]).
:- use_module(arithmetic, [value//3]).
:- use_module(messages, []).
:- use_module(values, [form_of/3, given//1, relation/4, symbolic/1]).

/** <module> Aggregates over tuples that depend on unknowns

A *case* is Value-Diagram. Tuples are cases too: each is there where its diagram holds.
*/

most_cases(5000).

%!  merged_cases(+Cases0, -Cases) is det.
%
%   Cases has each value once, in order.

merged_cases([Case], Cases) :-
    !,
    Cases = [Case].
merged_cases(Cases0, Cases) :-
    keysort(Cases0, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(merged_case, Groups, Cases).

merged_case(Value-Diagrams, Value-Diagram) :-
    any_of(Diagrams, Diagram).

%!  aggregate_cases(+Fun, +Tuples, +Where, -Cases) is det.
%
%   Exactly one of Cases holds at each point, and gives the value of Fun there.

aggregate_cases(Fun, Tuples0, Where, Cases) :-
    merged_cases(Tuples0, Tuples1),
    include(symbolic_tuple, Tuples1, Symbolic),
    maplist(counted_once(Symbolic), Tuples1, Tuples2),
    sort(2, @>=, Tuples2, Tuples),          % the latest conditions first, which keeps the diagrams cheap
    empty_aggregate(Fun, Start),
    foldl(add_tuple(Fun, Where), Tuples, [Start-1], Cases).

symbolic_tuple(Tuple-_) :- symbolic(Tuple).

%   Where tuples turn out equal, the first symbolic one counts for all.

counted_once(Symbolic, Tuple-There, Tuple-Counts) :-
    findall(Taken,
            ( member(Other-Also, Symbolic), ( symbolic(Tuple) -> Other @< Tuple ; true ),
              relation(=, Tuple, Other, Same), both(Same, Also, Taken) ),
            All),
    any_of(All, Repeated),
    without(There, Repeated, Counts).

add_tuple(Fun, Where, Tuple-There, Cases0, Cases) :-
    negated(There, Absent),
    findall(Value-Diagram,
            ( member(Value0-Before, Cases0),
              (   given(There, Before, With), added(Fun, Tuple, Value0, Value, With, Diagram)
              ;   given(Absent, Before, Diagram), Value = Value0
              ) ),
            All),
    within_limit(All, Where, Cases).

within_limit(All, Where, Cases) :-
    merged_cases(All, Cases),
    length(Cases, Count), most_cases(Most),
    ( Count > Most -> limit_error(too_many_sums(Most), Where) ; true ).

added(count, _, Count0, Count) --> !, { Count is Count0 + 1 }.
added(_, [], Value, Value) --> !.
added(Fun, [Weight|_], Value0, Value) -->
    { counts(Fun, Weight, Value0, Counts), negated(Counts, Ignored) },
    (   given(Counts),
        ( { extreme(Fun) } -> { Value = Weight } ; value('$op'(+, Value0, Weight), nowhere, Value) )
    ;   given(Ignored),
        { Value = Value0 }
    ).

counts(sum, Weight, _, Diagram) :- ( form_of(Weight, number, _) -> Diagram = 1 ; Diagram = 0 ).
counts('sum+', Weight, _, Diagram) :- relation(numeric(>), Weight, 0, Diagram).
counts(min, Weight, Value, Diagram) :- relation(<, Weight, Value, Diagram).
counts(max, Weight, Value, Diagram) :- relation(>, Weight, Value, Diagram).

extreme(min).
extreme(max).

%!  guessed_values(+Fun, +Tuples, +Where, -Values) is det.
%
%   Values has all that Fun can give for some of Tuples.

guessed_values(Fun, Tuples0, Where, Values) :-
    merged_cases(Tuples0, Tuples),
    empty_aggregate(Fun, Start),
    foldl(maybe_add(Fun, Where), Tuples, [Start-1], Cases),
    findall(Value, member(Value-_, Cases), Values).

maybe_add(Fun, Where, Tuple-_, Cases0, Cases) :-
    findall(Value-1, ( member(Value0-_, Cases0), added(Fun, Tuple, Value0, Value, 1, _) ), All, Cases0),
    within_limit(All, Where, Cases).

%!  tuple_tests(+Fun, +Tuples, -Tests) is det.
%
%   Where each of the diagrams Tests keeps its truth, Fun treats Tuples alike: the same ones are equal, and the
%   weights have the same signs or the same order.

tuple_tests(Fun, Tuples, Tests) :-
    include(symbolic_tuple, Tuples, Symbolic),
    findall(Test, ( member(Tuple-_, Symbolic), tuple_test(Fun, Tuple, Tuples, Test) ), Tests).

tuple_test(_, Tuple, Tuples, Test) :-
    member(Other-_, Tuples),
    relation(=, Tuple, Other, Test).
tuple_test('sum+', [Weight|_], _, Test) :-
    relation(numeric(>), Weight, 0, Test).
tuple_test(Fun, [Weight|_], Tuples, Test) :-
    extreme(Fun),
    member([Other|_]-_, Tuples),
    member(Op, [<, >]),
    relation(Op, Weight, Other, Test).
