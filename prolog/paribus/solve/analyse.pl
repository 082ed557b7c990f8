:- module(paribus_analyse,
          [ analyse/6,
            order_by_level/4,
            blamed_decisions/2
          ]).
:- use_module(order, [bump/2]).
:- use_module(records, [goal_expansion/2]).
:- set_prolog_flag(optimise, true).

/** <module> Conflict analysis

The marks in the values of false literals are bound here and never cleared, as the backjump that
follows unbinds them. A mark is `seen` (in the clause, resolved away or implied by the clause)
or `needed` (known not to be implied by it).
*/

%!  analyse(+Conflict, +Trail, +Level, +Engine, -Asserted, -Others) is det.
%
%   Trail is the open list of the literals made false at Level, of which the first is the only
%   decision. The clause [Asserted|Others] follows from the constraints; Asserted is its only
%   literal of Level, the first unique implication point. Bumps the variables met.

analyse(Conflict, Trail, Level, Engine, Asserted, Others) :-
    latest_first(Trail, [], Latest),
    resolve(Conflict, Latest, Level, 0, [], [], result(Asserted, Lower, Resolved)),
    bump(Resolved, Engine),
    bump(Lower, Engine),
    level_mask(Lower, 0, Mask),
    minimise(Lower, Mask, [], Others).

latest_first(Trail, Latest0, Latest) :-
    (   var(Trail)
    ->  Latest = Latest0
    ;   Trail = [Literal|Rest],
        latest_first(Rest, [Literal|Latest0], Latest)
    ).

%   Open counts the marked literals of Level that are still in Trail.

resolve([], Trail, Level, Open, Lower, Resolved, Result) :-
    latest_marked(Trail, Level, Open, Lower, Resolved, Result).
resolve([Literal|Literals], Trail, Level, Open, Lower, Resolved, Result) :-
    value(Literal, Value),
    (   Value == true
    ->  resolve(Literals, Trail, Level, Open, Lower, Resolved, Result)
    ;   Value = false(At, _, Mark),
        (   nonvar(Mark)
        ->  resolve(Literals, Trail, Level, Open, Lower, Resolved, Result)
        ;   Mark = seen,
            (   At == Level
            ->  Open1 is Open + 1,
                resolve(Literals, Trail, Level, Open1, Lower, Resolved, Result)
            ;   resolve(Literals, Trail, Level, Open, [Literal|Lower], Resolved, Result)
            )
        )
    ).

latest_marked([Literal|Trail], Level, Open, Lower, Resolved, Result) :-
    value(Literal, false(_, Reason, Mark)),
    (   var(Mark)
    ->  latest_marked(Trail, Level, Open, Lower, Resolved, Result)
    ;   Open == 1
    ->  Result = result(Literal, Lower, [Literal|Resolved])
    ;   Open1 is Open - 1,
        resolve(Reason, Trail, Level, Open1, Lower, [Literal|Resolved], Result)
    ).

%   A literal whose level is not in the clause cannot be implied by it. The mask hashes the levels.

level_mask([], Mask, Mask).
level_mask([Literal|Literals], Mask0, Mask) :-
    value(Literal, false(Level, _, _)),
    Mask1 is Mask0 \/ (1 << (Level mod 53)),
    level_mask(Literals, Mask1, Mask).

minimise([], _, Kept, Kept).
minimise([Literal|Literals], Mask, Kept0, Kept) :-
    value(Literal, false(_, Reason, _)),
    (   Reason == decision
    ->  Verdict = needed
    ;   implied(Reason, Mask, Verdict)
    ),
    (   Verdict == seen
    ->  minimise(Literals, Mask, Kept0, Kept)
    ;   minimise(Literals, Mask, [Literal|Kept0], Kept)
    ).

%   Gives a verdict and does not fail, so that the marks stay.

implied([], _, seen).
implied([Literal|Literals], Mask, Verdict) :-
    value(Literal, Value),
    (   Value == true
    ->  implied(Literals, Mask, Verdict)
    ;   Value = false(Level, Reason, Mark),
        (   nonvar(Mark)
        ->  true
        ;   Reason == decision
        ->  Mark = needed
        ;   Mask /\ (1 << (Level mod 53)) =:= 0
        ->  Mark = needed
        ;   implied(Reason, Mask, Mark)
        ),
        (   Mark == seen
        ->  implied(Literals, Mask, Verdict)
        ;   Verdict = needed
        )
    ).

%!  order_by_level(+Falses, -Ordered, -Highest, -Levels) is det.
%
%   Ordered holds the false literals that are not of the root, highest level first, and can be
%   stored. Highest is that level, or 0, and Levels is how many there are.

order_by_level(Falses, Ordered, Highest, Levels) :-
    level_pairs(Falses, [], Pairs),
    keysort(Pairs, Ascending),
    descending(Ascending, [], Ordered, 0, Highest, 0, Levels).

level_pairs([], Pairs, Pairs).
level_pairs([Literal|Literals], Pairs0, Pairs) :-
    value(Literal, false(Level, _, _)),
    (   Level == 0
    ->  level_pairs(Literals, Pairs0, Pairs)
    ;   level_pairs(Literals, [Level-Literal|Pairs0], Pairs)
    ).

descending([], Ordered, Ordered, Highest, Highest, Levels, Levels).
descending([Level-Literal|Pairs], Ordered0, Ordered, Last, Highest, Levels0, Levels) :-
    (   Level == Last
    ->  descending(Pairs, [Literal|Ordered0], Ordered, Level, Highest, Levels0, Levels)
    ;   Levels1 is Levels0 + 1,
        descending(Pairs, [Literal|Ordered0], Ordered, Level, Highest, Levels1, Levels)
    ).

%!  blamed_decisions(+Falses, -Ids) is det.
%
%   Ids are those of the literals, true by decision, that made Falses false.

blamed_decisions(Falses, Ids) :-
    blame(Falses, [], Ids).

blame([], Ids, Ids).
blame([Literal|Literals], Ids0, Ids) :-
    value(Literal, Value),
    (   Value == true
    ->  blame(Literals, Ids0, Ids)
    ;   Value = false(_, Reason, Mark),
        (   nonvar(Mark)
        ->  blame(Literals, Ids0, Ids)
        ;   Mark = seen,
            (   Reason == decision
            ->  literal(Literal, [id(Id)]),
                Decided is -Id,
                blame(Literals, [Decided|Ids0], Ids)
            ;   blame(Reason, Ids0, Ids1),
                blame(Literals, Ids1, Ids)
            )
        )
    ).
