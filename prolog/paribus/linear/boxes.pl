:- module(paribus_linear_boxes,
          [ prime_boxes/3,
            prime_boxes/4,
            box_diagram/2,
            single_value/3
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [append/2, append/3, last/2, member/2, reverse/2, select/3, select/4]).
:- use_module(library(ordsets), [ord_subtract/3, ord_union/3]).
:- use_module(library(pairs), [map_list_to_pairs/3, pairs_values/2]).
:- use_module('../common/errors', [limit_error/2]).
:- use_module(diagrams,
              [ all_of/2, axis_terms/2, both/3, branches/3, compared/3, diagram_cuts/2, diagram_substituted/3,
                diagram_variables/2, either/3, negated/2, range_diagram/3, remembered/3, without/3 ]).
:- use_module(forms, [constant_form/2, form_variable/2, whole_terms/1]).
:- use_module(solutions, [for_some/3, implies/2, satisfiable/1, simple_axis/2]).

/** <module> A diagram as the conditions that a person would write

A *box* is a list of Axis-Range, by axis. It is *prime* if it lies inside the diagram and no bound of it can be
dropped or moved outward. A choice has one value in a box, or any. A finished box has Axis-Range-Holes, where the
holes are single numbers that are left out.
*/

most_boxes(20 000).

%!  prime_boxes(+Diagram, +Care, -Boxes) is det.
%!  prime_boxes(+Diagram, +Care, +Shown, -Boxes) is det.
%
%   Boxes are finished, the shortest first. Among the points of Care, each has some and lies inside Diagram, and
%   together they cover it. A box also keeps to what Care asks of its own variables and the ordered set Shown.

prime_boxes(Diagram, Care, Boxes) :-
    prime_boxes(Diagram, Care, [], Boxes).

prime_boxes(Diagram, Care, Shown, Boxes) :-
    widest_boxes(Diagram, Care, Widest),
    (   Care == 1
    ->  Primes = Widest
    ;   diagram_variables(Care, Constrained),
        ord_subtract(Constrained, Shown, Hidden),
        maplist(clipped(Care, Hidden), Widest, Lists),
        append(Lists, Clipped),
        sort(Clipped, Distinct),
        exclude(inside_another(Distinct), Distinct, Primes)
    ),
    maplist(maplist(finished), Primes, Finished0),
    sort(Finished0, Finished1),
    joined(Finished1, Finished),
    shortest_first(Finished, Boxes).

widest_boxes(Diagram, Care, Boxes) :-
    without(Care, Diagram, Outside0),
    untied(Outside0, Outside),
    negated(Outside, Allowed),
    primes(Allowed, All),
    include(meets(Care), All, Primes),
    diagram_cuts(Outside, Cuts),
    (   member(Axis-_, Cuts), \+ simple_axis(Axis, _)
    ->  maplist(widened(Outside, Cuts), Primes, Widened),
        uncovered(Widened, Care, Boxes)
    ;   Boxes = Primes
    ).

%   Where there is no model nothing is explained, so `S < 6000` becomes `S >= 0, S < 6000`.

clipped(Care, Hidden, Box, Boxes) :-
    box_diagram(Box, Own),
    diagram_variables(Own, Mentioned),
    ord_subtract(Hidden, Mentioned, Others),
    both(Own, Care, Points),
    for_some(Others, Points, Allowed),
    (   Allowed == Own
    ->  Boxes = [Box]
    ;   widest_boxes(Allowed, 1, Pieces), include(meets(Care), Pieces, Boxes)
    ).

inside_another(Boxes, Box) :-
    member(Other, Boxes),
    maplist(side_around(Box), Other),
    Other \== Box,
    !.

side_around(Box, Axis-range(Low, High)) :-
    memberchk(Axis-range(OwnLow, OwnHigh), Box),
    ( Low == none -> true ; OwnLow \== none, OwnLow @>= Low ),
    ( High == none -> true ; OwnHigh \== none, OwnHigh @=< High ).

shortest_first(Boxes0, Boxes) :-
    map_list_to_pairs(length, Boxes0, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Boxes).

finished(Axis-Range, Axis-Range-[]).

meets(Care, Box) :-
    box_diagram(Box, Diagram),
    both(Diagram, Care, Common),
    satisfiable(Common).

%!  box_diagram(+Box, -Diagram) is det.
%
%   Diagram holds in Box, which may be finished.

box_diagram(Box, Diagram) :-
    maplist(side_diagram, Box, Diagrams),
    all_of(Diagrams, Diagram).

side_diagram(Axis-range(Low, High)-Holes, Diagram) :-
    !,
    range_diagram(Axis, range(Low, High), Whole),
    axis_terms(Axis, Terms),
    foldl(punctured(Terms), Holes, Whole, Diagram).
side_diagram(Axis-Range, Diagram) :-
    range_diagram(Axis, Range, Diagram).

punctured(Terms, Hole, Diagram0, Diagram) :-
    compared_with(\=, Terms, Hole, Other),
    both(Diagram0, Other, Diagram).

compared_with(Op, Terms, Number, Diagram) :-
    Constant is -Number,
    compared(Op, linear(Constant, Terms), Diagram).

%   An integer with few cases reads better case by case than inside a sum: "with 1 child, below 1138".

untied(Diagram0, Diagram) :-
    diagram_cuts(Diagram0, Cuts),
    findall(Variable,
            ( member(Axis-_, Cuts), \+ simple_axis(Axis, _), axis_terms(Axis, Terms),
              form_variable(linear(0, Terms), Variable), Variable = integer(_) ),
            All),
    sort(All, Variables),
    foldl(by_cases(Cuts), Variables, Diagram0, Diagram).

by_cases(Cuts, Variable, Diagram0, Diagram) :-
    findall(Most, ( member(Axis-(Most-_), Cuts), simple_axis(Axis, Variable) ), [Before|Others]),
    last(Others, Last),
    Last - Before =< 4,
    !,
    First is Before + 1,
    findall(Value, between(First, Last, Value), Values),
    foldl(own_case(Variable), Values, Diagram0, Diagram).
by_cases(_, _, Diagram, Diagram).

own_case(Variable, Value, Diagram0, Diagram) :-
    compared_with(=, [Variable-1], Value, Case),
    diagram_substituted(fixed(Variable, Value), Diagram0, Fixed),
    both(Case, Fixed, Inside),
    without(Diagram0, Case, Outside),
    either(Inside, Outside, Diagram).

fixed(Variable, Value, Variable, Form) :-
    constant_form(Value, Form).

%   The ordered set of prime boxes, as if the axes were independent. One with a run of ranges on the first axis
%   is a prime of what those ranges have in common, but not of what they also share with a neighbour.

primes(0, []) :- !.
primes(1, [[]]) :- !.
primes(Diagram, Boxes) :-
    remembered(primes(Diagram), node_primes(Diagram), Boxes).

node_primes(Diagram, Boxes) :-
    branches(Diagram, Axis, Branches),
    findall(Box,
            ( run(Axis, Branches, Range, Common, Wider),
              primes(Common, Own),
              foldl(not_primes_of, Wider, Own, Kept),
              member(Rest, Kept),
              ( Range == range(none, none) -> Box = Rest ; Box = [Axis-Range|Rest] ) ),
            All),
    sort(All, Boxes),
    length(Boxes, Count), most_boxes(Most),
    ( Count > Most -> limit_error(too_many_conditions, nowhere) ; true ).

not_primes_of(Diagram, Boxes0, Boxes) :-
    primes(Diagram, Others),
    ord_subtract(Boxes0, Others, Boxes).

run(Axis, Branches, Range, Common, Wider) :-
    simple_axis(Axis, choice(_, Count)),
    !,
    pairs_values(Branches, Children),
    all_of(Children, Always),
    (   Range = range(none, none), Common = Always, Wider = []
    ;   between(1, Count, Value),
        once(( member(range(_, High)-Common, Branches), ( High == none ; High = Most-_, Value =< Most ) )),
        Common \== Always,
        Before is Value - 1,
        ( Value == 1 -> From = none ; From = Before-1 ),
        ( Value == Count -> To = none ; To = Value-1 ),
        Range = range(From, To), Wider = [Always]
    ).
run(_, Branches, range(Low, High), Common, Wider) :-
    append(Before, [range(Low, High0)-First|After0], Branches),
    extended(After0, High0, First, High, Common, After),
    findall(Shared, ( ( last(Before, _-Next) ; After = [_-Next|_] ), both(Common, Next, Shared) ), Wider),
    \+ memberchk(Common, Wider).

extended(After0, High0, Common0, High, Common, After) :-
    Common0 \== 0,
    (   High = High0, Common = Common0, After = After0
    ;   After0 = [range(_, High1)-Child|After1],
        both(Common0, Child, Common1),
        extended(After1, High1, Common1, High, Common, After)
    ).

%   Where axes share variables, a bound may follow from the others. Those on several variables are tried first.

widened(Outside, Cuts, Box0, Box) :-
    findall(Rank-(Axis-End),
            ( member(Axis-_, Box0), ( simple_axis(Axis, _) -> Rank = 1 ; Rank = 0 ), member(End, [low, high]) ),
            Ranked),
    keysort(Ranked, Sorted),
    pairs_values(Sorted, Ends),
    foldl(moved_out(Outside, Cuts), Ends, Box0, Box1),
    exclude(unbounded, Box1, Box).

unbounded(_-range(none, none)).

moved_out(Outside, Cuts, Axis-End, Box0, Box) :-
    select(Axis-Range0, Box0, Axis-Range, Box),
    wider_range(End, Axis, Cuts, Range0, Range),
    provably(\+ meets(Outside, Box)),
    !.
moved_out(_, _, _, Box, Box).

%   A bound or a box that cannot be shown to be spare stays, which is longer but as true.

:- meta_predicate provably(0).

provably(Goal) :-
    catch(Goal, error(paribus(limit, undecided_integers), _), fail).

wider_range(_, Axis, _, _, Range) :-
    simple_axis(Axis, choice(_, _)),
    !,
    Range = range(none, none).
wider_range(low, Axis, Cuts, range(Low0, High), range(Low, High)) :-
    Low0 \== none,
    ( Low = none ; member(Axis-Low, Cuts), Low @< Low0 ).
wider_range(high, Axis, Cuts, range(Low, High0), range(Low, High)) :-
    High0 \== none,
    ( High = none ; reverse(Cuts, Falling), member(Axis-High, Falling), High @> High0 ).

%   Of boxes with the same points, the shortest stays.

uncovered(Boxes0, Care, Boxes) :-
    sort(Boxes0, Distinct),
    shortest_first(Distinct, Rising),
    reverse(Rising, Falling),
    foldl(drop_covered(Care), Falling, Rising, Boxes).

drop_covered(Care, Box, Boxes0, Boxes) :-
    once(select(Box, Boxes0, Others)),
    box_diagram(Box, Own),
    both(Own, Care, Points),
    member(Other, Others),
    box_diagram(Other, Larger),
    provably(implies(Points, Larger)),
    !,
    Boxes = Others.
drop_covered(_, _, Boxes, Boxes).

%!  single_value(+Axis, +Range, -Value) is semidet.
%
%   Value is all that Range has.

single_value(_, range(Value-0, Value-1), Value) :- !.
single_value(Axis, range(Low, High), Value) :-
    axis_terms(Axis, Terms),
    whole_terms(Terms),
    (   Terms = [choice(_, Count)-1]
    ->  ( High = Value-_ -> true ; Value = Count )
    ;   Low = Before-1, High = Value-1, Value =:= Before + 1
    ).

%   `X < 3` or `X > 3` is `X != 3`.

joined(Boxes0, Boxes) :-
    findall(Key-Box, ( member(Box, Boxes0), open_side(Box, Key, _) ), Keyed),
    keysort(Keyed, Sorted),
    append(_, [Key-A|Later], Sorted),
    same_key(Later, Key, B),
    ( joined_pair(Key, A, B, Box) ; joined_pair(Key, B, A, Box) ),
    !,
    sort([A, B], Parts),
    ord_subtract(Boxes0, Parts, Others),
    ord_union(Others, [Box], Boxes1),
    joined(Boxes1, Boxes).
joined(Boxes, Boxes).

same_key([Next-Box0|Pairs], Key, Box) :-
    Next == Key,
    ( Box = Box0 ; same_key(Pairs, Key, Box) ).

open_side(Box, Axis-Others, Range-Holes) :-
    select(Axis-Range-Holes, Box, Others),
    \+ single_value(Axis, Range, _).

joined_pair(Axis-Others, Lower, Upper, Box) :-
    open_side(Lower, Axis-Others, range(Low, End)-LowerHoles),
    open_side(Upper, Axis-Others, range(Start, High)-UpperHoles),
    single_value(Axis, range(End, Start), Hole),
    append(LowerHoles, [Hole|UpperHoles], Holes),
    sort([Axis-range(Low, High)-Holes|Others], Box).
