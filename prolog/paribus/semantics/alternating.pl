:- module(paribus_alternating,
          [ surely/3,
            well_founded_pair/3,
            alternating_shape/4,
            pair_outcome/4,
            exploded_item/2
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module('../ground/access', [sibling_view/3]).
:- use_module('../common/formulas', [map_atoms/5]).
:- use_module('../ground/guards', [guard_atoms/3, guard_component/4, settled_violations/2]).
:- use_module('../ground/problem', [rules_part/2, untouched_parts/4]).
:- use_module('../ground/view', [view_cached/4]).
:- use_module('../search/encode', [encode_rule//2, encoder_count/2, encoder_new/2]).
:- use_module('../questions/features', [has_feature/2]).
:- use_module(alternating/operator, [apply_operator/3, with_operator/4]).
:- use_module(assumptions, [find_model/4]).
:- use_module('../search/session', [session_solve/4, with_session/4]).
:- use_module(default_logic, [theory_rules/3]).
:- use_module('../search/truth', [holds/2]).
:- use_module(alternating/well_founded, [well_founded/3]).

/** <module> The well-founded and alternating semantics (Yuan and You)

A model is a pair of theories, each of which is T of the other. For a shape of Count atoms it is
a model of twice as many: A is in the lower theory, and Count + A in the upper one.

Inconsistency is not local. Where it cannot be avoided the program has *exploded*: its one pair
has what the plain statements entail below, and every formula above. Otherwise each part can be
solved by itself.
*/

%!  surely(+Count, +Formula, -Sure) is det.
%
%   Sure holds in a pair when Formula is true in it.

surely(Count, Formula, Sure) :-
    side(0-Count, Formula, Sure).

side(Own-_, Atom, Shifted) :- integer(Atom), !, Shifted is Own + Atom.
side(Own-Other, not(F), not(G)) :- !, side(Other-Own, F, G).
side(Sides, and(Fs), and(Gs)) :- !, maplist(side(Sides), Fs, Gs).
side(Sides, or(Fs), or(Gs)) :- !, maplist(side(Sides), Fs, Gs).
side(Sides, sum(Least, Pairs0), sum(Least, Pairs)) :- !, maplist(weighted_side(Sides), Pairs0, Pairs).
side(_, Constant, Constant).

weighted_side(Own-Other, Weight-F, Weight-G) :-
    ( Weight > 0 -> side(Own-Other, F, G) ; side(Other-Own, F, G) ).

% The formula holds in a pair in which the body of a constraint is surely true.
discard_formula(shape(Count, Rules), or(Bodies)) :-
    findall(Sure, ( member(rule(false, Body), Rules), surely(Count, and(Body), Sure) ), Bodies).

%!  well_founded_pair(+Shape, +Options, -Pair) is det.
%
%   The program has not exploded.

well_founded_pair(Shape, Options, Pair) :-
    Shape = shape(Count, Rules0),
    encoder_new(Count, Encoder),
    theory_rules(Encoder, Rules0, Closure),
    append(Rules0, Closure, Rules),
    phrase(foldl(encode_rule(Encoder), Rules), Encoded0),
    exclude(constraint, Encoded0, Encoded),
    (   forall(member(Rule, Encoded), Rule = rule([_], _))
    ->  encoder_count(Encoder, Total),
        well_founded(Total, Encoded, All),
        length(Values, Count), append(Values, _, All),
        maplist(lower_bit, Values, Lower), maplist(upper_bit, Values, Upper)
    ;   with_operator(Shape, Options, Operator,
                      ( apply_operator(Operator, inconsistent, Start), alternate(Operator, Start, Least, Greatest) )),
        Least =.. [_|Lower], Greatest =.. [_|Upper]
    ),
    append(Lower, Upper, Bits),
    compound_name_arguments(Pair, model, Bits).

constraint(rule([], _)).

lower_bit(Value, Bit) :- ( Value == true -> Bit = 1 ; Bit = 0 ).
upper_bit(Value, Bit) :- ( Value == false -> Bit = 0 ; Bit = 1 ).

alternate(Operator, Lower0, Lower, Upper) :-
    apply_operator(Operator, Lower0, Upper0),
    apply_operator(Operator, Upper0, Lower1),
    ( Lower1 == Lower0 -> Lower = Lower0, Upper = Upper0 ; alternate(Operator, Lower1, Lower, Upper) ).

%!  alternating_shape(+Shape, +Options0, -Doubled, -Options) is det.
%
%   The models of a session on Doubled are the pairs T(I), I for the consistent minimal
%   max-alternating fixpoints I (Definition 4.2) that no constraint discards.

alternating_shape(Shape, Options, shape(Total, Rules), [levels([Absent]), wanted(not(Discard))|Options]) :-
    Shape = shape(Count, Rules0),
    Total is 2 * Count,
    findall(Rule,
            (   member(rule(Head0, Body0), Rules0), Head0 \== false,
                member(Own-Other, [0-Count, Count-0]),
                map_atoms(Head0, Head, shift(Own), [], _),
                maplist(side(Own-Other), Body0, Body),
                Rule = rule(Head, Body)
            ;   between(1, Count, Lower), Upper is Count + Lower, Rule = rule(false, [Lower, not(Upper)])
            ),
            Rules),
    findall(Literal, ( between(1, Count, Atom), Literal is -(Count + Atom) ), Absent),
    discard_formula(Shape, Discard).

shift(Offset, Atom, Shifted, State, State) :-
    Shifted is Atom + Offset.

%!  pair_outcome(+View, +Semantics, +Options, -Outcome) is det.
%
%   What the guards come to: `exploded`, `discarded` (no pair is left) or `fine`.

pair_outcome(View, Semantics, Options, Outcome) :-
    view_cached(View, outcome(Semantics), outcome(View, Semantics, Options), Outcome).

outcome(View, Semantics, Options, Outcome) :-
    guard_atoms(View, partial, _),
    untouched_parts(View, partial, [], Parts),
    maplist(arg(1), Parts, All),
    sort(All, Shapes),
    settled_violations(View, Violations),
    (   has_feature(View, clashes),
        ( memberchk(rule(clash, _, _), Violations) ; explodes(Semantics, View, Shapes, Options) )
    ->  Outcome = exploded
    ;   ( Violations \== [] ; member(Shape, Shapes), discarded(Semantics, Shape, Options) )
    ->  Outcome = discarded
    ;   Outcome = fine
    ).

%   The upper theories shrink from T(T(everything)), so that one decides.

explodes(wf, View, _, Options) :-
    sibling_view(View, weak, Weak),
    guard_atoms(Weak, clash, _),
    findall(Rules, guard_component(Weak, clash, _, Rules), Lists),
    append(Lists, All),
    rules_part(All, part(Shape, _, _, _, _)),
    with_operator(Shape, Options, Operator,
                  ( apply_operator(Operator, inconsistent, Lower),
                    apply_operator(Operator, Lower, Upper) )),
    Upper == inconsistent.
explodes(alternating, _, Shapes, Options0) :-
    member(Shape, Shapes),
    alternating_shape(Shape, Options0, Doubled, Options),
    \+ with_session(Doubled, Options, Session, session_solve(Session, [], [], _)).

discarded(Semantics, Shape, Options0) :-
    discard_formula(Shape, Discard),
    Discard \== or([]),
    (   Semantics == wf
    ->  well_founded_pair(Shape, Options0, Pair), holds(Pair, Discard)
    ;   alternating_shape(Shape, Options0, Doubled, Options),
        \+ with_session(Doubled, Options, Session, find_model(Session, [], [], _))
    ).

%!  exploded_item(+Item, -Sure) is det.
%
%   Sure holds in the lower theory when Item is true in the pair of an exploded program.

exploded_item(Item, Sure) :-
    exploded(Item, lower-upper, Sure).

exploded(not(Item0), Own-Other, not(Item)) :- !, exploded(Item0, Other-Own, Item).
exploded(or(Items0), Sides, or(Items)) :- !, maplist(exploded_on(Sides), Items0, Items).
exploded(some(Locals, Items0), Sides, some(Locals, Items)) :- !, maplist(exploded_on(Sides), Items0, Items).
exploded(each(Locals, Items0, Then0), Own-Other, each(Locals, Items, Then)) :-
    !,
    maplist(exploded_on(Other-Own), Items0, Items),
    exploded(Then0, Own-Other, Then).
exploded(Item, upper-_, some([], [])) :- ( Item = lit(_) ; Item = fml(_) ), !.
exploded(Item, _, Item).

exploded_on(Sides, Item0, Item) :-
    exploded(Item0, Sides, Item).
