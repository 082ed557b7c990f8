:- module(paribus_chains, [varying_middle/1, named_middles/3]).
:- use_module(library(lists), [member/2]).
:- use_module(tree, [right_nested/3, several_values/1]).

/** <module> An interval or a pool in the middle of `A < B < C`

The middle term stands in two comparisons, which must take the same value of it. So it gets a variable: for some
value in a body, even if the chain is under `not`, and for all values in a head.
*/

%!  varying_middle(+Comparisons) is semidet.
%
%   A middle term of the chain has several values.

varying_middle([_|Comparisons]) :-
    member(cmp(_, Middle, _), Comparisons),
    several_values(Middle),
    !.

%!  named_middles(+Raw, +Role, -Quantified) is semidet.
%
%   Raw is a chain with a varying middle, perhaps under `not`, and Quantified is a raw formula that says the same.

named_middles(Raw, Role, Quantified) :-
    signed_chain(Raw, Written, Chain, Comparisons),
    varying_middle(Written),
    middles(Written, Comparisons, Variables, Equations),
    right_nested(Equations, and, Values),
    (   Role == head
    ->  Quantified = forall(Variables, implies(Values, Chain))
    ;   Quantified = exists(Variables, and(Values, Chain))
    ).

signed_chain(chain(Written), Written, chain(Comparisons), Comparisons).
signed_chain(at(_, Raw), Written, Chain, Comparisons) :- signed_chain(Raw, Written, Chain, Comparisons).
signed_chain(not(Raw), Written, not(Chain), Comparisons) :- signed_chain(Raw, Written, Chain, Comparisons).

middles([Last], [Last], [], []) :- !.
middles([cmp(Op, Left, Middle), cmp(Next, _, Right)|Written], [cmp(Op, Left, Variable)|Comparisons],
        [Variable|Variables], [cmp(=, Variable, Middle)|Equations]) :-
    middles([cmp(Next, Variable, Right)|Written], Comparisons, Variables, Equations).
