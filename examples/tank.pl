% A tank fills, overflows and is shut off: the event calculus over dense time. Times are minutes, levels are litres.
%
%   paribus run examples/tank.pl
%   paribus query examples/tank.pl -q 'holds(level(L), T)'
%   paribus why examples/tank.pl -q 'holds(spilling, T)'

#pred holds(F, T) :: '@(F) holds at minute @(T)'.
#pred happens(E, T) :: '@(E) happens at minute @(T)'.
#pred clipped(From, F, To) :: 'something ends @(F) between minutes @(From) and @(To)'.

% What an event starts holds from just after it, up to and including the event that ends it.

holds(F, T) :- initially(F), T #>= 0, not clipped(0, F, T).
holds(F, T) :- starts(E, F, Start), happens(E, Start), Start #< T, not clipped(Start, F, T).
holds(G, T) :- starts(E, F, Start), happens(E, Start), course(F, Start, G, T), not clipped(Start, F, T).

-holds(F, T) :- ends(E, F, End), happens(E, End), End #< T, not restarted(End, F, T).

clipped(From, F, To) :- From #=< T, T #< To, ends(E, F, T), happens(E, T).
restarted(From, F, To) :- From #=< T, T #< To, starts(E, F, T), happens(E, T).

% The tank

capacity(100).
inflow(8).
initially(level(20)).

starts(open_tap, running, _).
starts(open_tap, rising, _).
starts(overflow, spilling, _).
starts(overflow, level(Full), _) :- capacity(Full).

ends(open_tap, level(Old), _) :- initially(level(Old)).
ends(overflow, rising, _).
ends(shut_off, running, _).
ends(shut_off, spilling, _).

course(rising, Start, level(L), T) :-
    initially(level(Old)), inflow(Rate), Start #< T, L #= Old + Rate * (T - Start).
course(spilling, Start, lost(Litres), T) :-
    inflow(Rate), Start #< T, Litres #= Rate * (T - Start).

% Only the first event is given. The water reaches the rim by itself, and a float shuts the tap 1.5 minutes later.

happens(open_tap, 5).
happens(overflow, T) :- happens(open_tap, Start), capacity(Full), course(rising, Start, level(Full), T).
happens(shut_off, T) :- happens(overflow, Rim), T #= Rim + 1.5.

% At no time has the tank two levels, or more than it can hold.

:- holds(level(A), T), holds(level(B), T), A #< B.
:- holds(level(L), _), capacity(Full), L #> Full.

?- happens(E, T).
?- holds(level(L), T).
?- holds(running, T), not holds(spilling, T).

#expect yes holds(level(20), 5).
#expect yes holds(level(40), 7.5).
#expect yes happens(overflow, 15).
#expect yes not holds(spilling, 15).
#expect yes holds(lost(12), 16.5).
#expect no holds(running, 17).
#expect yes holds(level(100), 1000).
