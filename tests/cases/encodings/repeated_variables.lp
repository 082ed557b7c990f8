% No term equals a part of itself, so the call r(f(X),X) matches no head r(X,X).
r(a,b).
r(X,X) :- r(_,X).
t :- r(f(X),X).
u :- not t.
