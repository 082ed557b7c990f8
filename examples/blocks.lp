% Planning in the blocks world: the Sussman anomaly, where reaching either goal first undoes the other.
%
%                a
%     c          b
%     a b   ->   c
%    -----     -----
%
% Each model is a shortest plan.
%
%   paribus models examples/blocks.lp
%   paribus models examples/blocks.lp -c horizon=2      no plan is that short

#const horizon = 4.

block(a; b; c).
place(table).
place(B) :- block(B).
step(1..horizon).

on(c,a,0).  on(a,table,0).  on(b,table,0).
goal(a,b).  goal(b,c).

% At most one move a step, and no pause before a move.
{ move(B,P,T) : block(B), place(P), B != P } 1 :- step(T).
busy(T) :- move(_,_,T).
:- busy(T), T > 1, not busy(T-1).

% Only a clear block moves, and only onto a clear block or the table.
:- move(B,_,T), on(_,B,T-1).
:- move(_,P,T), block(P), on(_,P,T-1).

% A block is where it was moved. Otherwise it stays, unless it is known to have left: the law of inertia.
on(B,P,T) :- move(B,P,T).
on(B,P,T) :- on(B,P,T-1), step(T), not -on(B,P,T).
-on(B,Q,T) :- move(B,P,T), place(Q), Q != P.

:- goal(B,P), not on(B,P,horizon).

#minimize{ 1,T : busy(T) }.

#show move/3.
