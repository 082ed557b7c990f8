% Conformant planning: the turkey must die whether or not the gun is loaded at first.
% Pulling the trigger fires a loaded gun and empties it; a loaded gun cannot be loaded again.
% Each world view is a plan, and its belief sets are the ways things could go.
%
%   paribus models examples/yale.lp -c horizon=8

#const horizon = 3.

step(1..horizon).
action(load; pull).

holds(alive, 0).
holds(loaded, 0) | -holds(loaded, 0).

% One action a step, the same whatever the state.
1 { occurs(A, T) : action(A) } 1 :- step(T).
:- occurs(A, T), not &k{ occurs(A, T) }.

% It must be known to be possible.
:- occurs(load, T), not &k{ -holds(loaded, T-1) }.

holds(loaded, T) :- occurs(load, T).
-holds(loaded, T) :- occurs(pull, T).
-holds(alive, T) :- occurs(pull, T), holds(loaded, T-1).

holds(F, T) :- step(T), holds(F, T-1), not -holds(F, T).
-holds(F, T) :- step(T), -holds(F, T-1), not holds(F, T).

:- not &k{ -holds(alive, horizon) }.

#show occurs/2.

#expect yes occurs(pull, 1).
#expect no holds(alive, horizon).
