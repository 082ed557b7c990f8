:- module(paribus_alternating,
          [ surely/3,
            well_founded_pair/3,
            alternating_shape/4,
            shape_explodes/3,
            shape_discarded/3
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module('../common/formulas', [map_atoms/5]).
:- use_module('../search/encode', [encode_rule//2, encoder_count/2, encoder_new/2]).
:- use_module('../search/maximal', [find_maximal/4]).
:- use_module('../search/session', [session_label/3, session_solve/4]).
:- use_module('../search/truth', [holds/2]).
:- use_module(alternating/operator, [apply_operator/3, with_operator/4]).
:- use_module(alternating/well_founded, [well_founded/3]).
:- use_module(default_logic, [close_under_entailment/3, with_session/4]).

/** <module> The well-founded and alternating semantics (Yuan and You)

Computes two semantics of Yuan and You, "The Alternating Semantics for Default Theories and Logic
Programs", both built on Reiter's operator T (Definition 2.1). A model is a *pair* of theories, each of
which is T of the other. The well-founded pair has the least and the greatest fixpoint of T applied twice
(Definition 2.4). It comes from propagation if the rules are normal, and else from iterating T. The
alternating semantics has the pair T(I), I for each minimal max-alternating fixpoint I (Definition 4.2).
These are the stable models of two copies of the rules, each of which reads `not` in the other, that are
maximal in what the upper copy lacks; search/maximal.pl finds them.

For a shape of Count atoms a pair is a model of twice as many: A is in the lower theory, and Count + A
in the upper one.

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

weighted_side(Sides, Weight-F, Weight-G) :- Weight > 0, !, side(Sides, F, G).
weighted_side(Own-Other, Weight-F, Weight-G) :- side(Other-Own, F, G).

%   The formula holds in a pair in which the body of a constraint is surely true.

discard_formula(shape(Count, Rules), or(Bodies)) :-
    findall(Sure, ( member(rule(false, Body), Rules), surely(Count, and(Body), Sure) ), Bodies).

%!  well_founded_pair(+Shape, +Options, -Pair) is det.
%
%   Pair is the well-founded model of a Shape that has not exploded. Constraints play no part.

well_founded_pair(Shape, Options, Pair) :-
    Shape = shape(Count, Rules0),
    encoder_new(Count, Encoder),
    close_under_entailment(Encoder, Rules0, Rules),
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

lower_bit(true, 1).
lower_bit(undefined, 0).
lower_bit(false, 0).

upper_bit(true, 1).
upper_bit(undefined, 1).
upper_bit(false, 0).

alternate(Operator, Lower0, Lower, Upper) :-
    apply_operator(Operator, Lower0, Upper0),
    apply_operator(Operator, Upper0, Lower1),
    (   Lower1 == Lower0
    ->  Lower = Lower0, Upper = Upper0
    ;   alternate(Operator, Lower1, Lower, Upper)
    ).

%!  alternating_shape(+Shape, +Options0, -Doubled, -Options) is det.
%
%   In a session on Doubled with Options, the maximal models are the pairs T(I), I for the consistent
%   minimal max-alternating fixpoints I. The wanted ones are those that no constraint discards.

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

%!  shape_explodes(+Semantics, +Shape, +Options) is semidet.
%
%   Under Semantics, `wf` or `alternating`, no pair of Shape has a consistent upper theory. For `wf` the
%   upper theories shrink from T(T(everything)), so that one decides.

shape_explodes(wf, Shape, Options) :-
    with_operator(Shape, Options, Operator,
                  ( apply_operator(Operator, inconsistent, Lower),
                    apply_operator(Operator, Lower, Upper) )),
    Upper == inconsistent.
shape_explodes(alternating, Shape, Options0) :-
    alternating_shape(Shape, Options0, Doubled, Options),
    \+ with_session(Doubled, Options, Session, session_solve(Session, [], [], _)).

%!  shape_discarded(+Semantics, +Shape, +Options) is semidet.
%
%   The constraints of a Shape that has not exploded discard each of its pairs under Semantics.

shape_discarded(Semantics, Shape, Options) :-
    discard_formula(Shape, Discard),
    Discard \== or([]),
    all_discarded(Semantics, Shape, Options, Discard).

all_discarded(wf, Shape, Options, Discard) :-
    well_founded_pair(Shape, Options, Pair),
    holds(Pair, Discard).
all_discarded(alternating, Shape, Options0, Discard) :-
    alternating_shape(Shape, Options0, Doubled, Options),
    \+ with_session(Doubled, Options, Session,
                    ( session_label(Session, not(Discard), Kept), find_maximal(Session, [Kept], [], _) )).
