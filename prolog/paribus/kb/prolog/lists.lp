% The list library of programs in Prolog's syntax. These rules are followed top-down, as written, so their answers
% come in SWI-Prolog's order. library.pl says which of them a program may call, and with which arguments given.

member(X, [X|_]).
member(X, [_|T]) :- member(X, T).

append([], L, L).
append([H|T], L, [H|R]) :- append(T, L, R).

append([], []).
append([L|Ls], All) :- append(L, Rest, All), append(Ls, Rest).

length(L, N) :- counted(L, 0, N).
counted([], N, N).
counted([_|T], M, N) :- K = M + 1, counted(T, K, N).

nth0(I, L, X) :- numbered(L, 0, I, X).
nth1(I, L, X) :- numbered(L, 1, I, X).
numbered([X|_], I, I, X).
numbered([_|T], J, I, X) :- K = J + 1, numbered(T, K, I, X).

reverse(L, R) :- reversed(L, [], R).
reversed([], R, R).
reversed([H|T], A, R) :- reversed(T, [H|A], R).

last([X], X).
last([_|T], X) :- last(T, X).

nextto(X, Y, [X,Y|_]).
nextto(X, Y, [_|T]) :- nextto(X, Y, T).

select(X, [X|T], T).
select(X, [H|T], [H|R]) :- select(X, T, R).

permutation([], []).
permutation([H|T], [X|P]) :- select(X, [H|T], R), permutation(R, P).

flatten(L, F) :- leaves(L, [], R), F = R.
leaves([], T, T).
leaves([H|R], T, F) :- leaves(R, T, G), leaves(H, G, F).
leaves(X, T, [X|T]) :- X != [], not pair(X).
pair([_|_]).

% Numbers

between(L, H, X) :- H != inf, H != infinite, X = L..H.
between(L, H, X) :- member(H, [inf, infinite]), upward(L, X).
upward(L, L).
upward(L, X) :- M = L + 1, upward(M, X).

numlist(H, H, [H]).
numlist(L, H, [L|T]) :- L < H, M = L + 1, numlist(M, H, T).

sum_list(L, S) :- summed(L, 0, S).
sumlist(L, S) :- summed(L, 0, S).
summed([], S, S).
summed([X|T], A, S) :- B = A + X, summed(T, B, S).

max_list(L, M) :- sum_list(L, _), max_member(M, L).
min_list(L, M) :- sum_list(L, _), min_member(M, L).

max_member(M, [H|T]) :- greatest(T, H, M).
greatest([], M, M).
greatest([X|T], A, M) :- X > A, greatest(T, X, M).
greatest([X|T], A, M) :- X <= A, greatest(T, A, M).

min_member(M, [H|T]) :- least(T, H, M).
least([], M, M).
least([X|T], A, M) :- X < A, least(T, X, M).
least([X|T], A, M) :- X >= A, least(T, A, M).

% Lists as sets

delete(L, X, R) :- subtract(L, [X], R).

subtract([], _, []).
subtract([H|T], L, R) :- not not member(H, L), subtract(T, L, R).
subtract([H|T], L, [H|R]) :- not member(H, L), subtract(T, L, R).

intersection([], _, []).
intersection([H|T], L, [H|R]) :- not not member(H, L), intersection(T, L, R).
intersection([H|T], L, R) :- not member(H, L), intersection(T, L, R).

union(A, B, U) :- subtract(A, B, D), append(D, B, U).

subset([], _).
subset([H|T], L) :- not not member(H, L), subset(T, L).

list_to_set([], []).
list_to_set([H|T], [H|S]) :- subtract(T, [H], R), list_to_set(R, S).

is_set(L) :- length(L, N), sort(L, S), length(S, N).

% Pairs and sorting. The merge sort is stable.

pairs_keys_values([], [], []).
pairs_keys_values(['-'(K,V)|Ps], [K|Ks], [V|Vs]) :- pairs_keys_values(Ps, Ks, Vs).
pairs_keys(Ps, Ks) :- pairs_keys_values(Ps, Ks, _).
pairs_values(Ps, Vs) :- pairs_keys_values(Ps, _, Vs).

msort(L, S) :- pairs_keys_values(Ps, L, L), keysort(Ps, Qs), pairs_keys(Qs, S).

sort(L, S) :- msort(L, M), distinct(M, S).
distinct([], []).
distinct([X], [X]).
distinct([X,X|T], S) :- distinct([X|T], S).
distinct([X,Y|T], [X|S]) :- X != Y, distinct([Y|T], S).

keysort([], []).
keysort([P], [P]).
keysort([P,Q|T], S) :- halves([P,Q|T], [P,Q|T], A, B), keysort(A, C), keysort(B, D), merged(C, D, M), S = M.
halves([], B, [], B).
halves([_], B, [], B).
halves([_,_|F], [H|T], [H|A], B) :- halves(F, T, A, B).
merged([], B, B).
merged([H|T], [], [H|T]).
merged(['-'(K,V)|A], ['-'(J,W)|B], ['-'(K,V)|M]) :- K <= J, merged(A, ['-'(J,W)|B], M).
merged(['-'(K,V)|A], ['-'(J,W)|B], ['-'(J,W)|M]) :- K > J, merged(['-'(K,V)|A], B, M).

% With a goal

maplist(_, []).
maplist(G, [X|Xs]) :- call(G, X), maplist(G, Xs).
maplist(_, [], []).
maplist(G, [X|Xs], [Y|Ys]) :- call(G, X, Y), maplist(G, Xs, Ys).
maplist(_, [], [], []).
maplist(G, [X|Xs], [Y|Ys], [Z|Zs]) :- call(G, X, Y, Z), maplist(G, Xs, Ys, Zs).

foldl(_, [], V, V).
foldl(G, [X|Xs], U, W) :- call(G, X, U, V), foldl(G, Xs, V, W).

include(G, L, I) :- partition(G, L, I, _).
exclude(G, L, E) :- partition(G, L, _, E).
partition(_, [], [], []).
partition(G, [H|T], [H|I], E) :- not not call(G, H), partition(G, T, I, E).
partition(G, [H|T], I, [H|E]) :- not call(G, H), partition(G, T, I, E).
