top(s(s(s(s(z))))).
nat(X) :- top(X).
nat(X) :- nat(s(X)).
even(z).
even(s(X)) :- nat(s(X)), not even(X).
plus(z,Y,Y) :- nat(Y).
plus(s(X),Y,s(Z)) :- plus(X,Y,Z), nat(s(Z)).
