% List programs as Prolog and s(CASP) users write them. None has a finite grounding.

app([], Ys, Ys).
app([X|Xs], Ys, [X|Zs]) :- app(Xs, Ys, Zs).

mem(X, [X|_]).
mem(X, [_|Xs]) :- mem(X, Xs).

rev(Xs, Ys) :- rev(Xs, [], Ys).
rev([], Ys, Ys).
rev([X|Xs], Seen, Ys) :- rev(Xs, [X|Seen], Ys).

len([], 0).
len([_|Xs], N) :- len(Xs, M), N is M + 1.

total([], Sum, Sum).
total([X|Xs], Before, Sum) :- After is Before + X, total(Xs, After, Sum).

pick(X, [X|Xs], Xs).
pick(X, [Y|Xs], [Y|Ys]) :- pick(X, Xs, Ys).

perm([], []).
perm(Xs, [Y|Ys]) :- pick(Y, Xs, Rest), perm(Rest, Ys).

insert(X, [], [X]).
insert(X, [Y|Ys], [X,Y|Ys]) :- X =< Y.
insert(X, [Y|Ys], [Y|Zs]) :- X > Y, insert(X, Ys, Zs).

isort([], []).
isort([X|Xs], Zs) :- isort(Xs, Ys), insert(X, Ys, Zs).

minus([], _, []).
minus([X|Xs], Ys, Zs) :- mem(X, Ys), minus(Xs, Ys, Zs).
minus([X|Xs], Ys, [X|Zs]) :- \+ mem(X, Ys), minus(Xs, Ys, Zs).

largest(Xs, X) :- mem(X, Xs), not exceeded(X, Xs).
exceeded(X, Xs) :- mem(Y, Xs), Y > X.

even([]).
even([_|Xs]) :- not even(Xs).

add(z, Y, Y).
add(s(X), Y, s(Z)) :- add(X, Y, Z).

fact(0, 1).
fact(N, F) :- N > 0, M is N - 1, fact(M, G), F is N * G.
