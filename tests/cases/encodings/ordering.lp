item(3;11;b;a;f(1);"x").
next(X,Y) :- item(X), item(Y), X < Y, #false : item(Z), X < Z, Z < Y.
first(X) :- item(X), X <= Y : item(Y).
rank(X,N) :- item(X), N = #count{ Y : item(Y), Y <= X }.
list(X,cons(X,nil)) :- first(X).
list(Y,cons(Y,L)) :- list(X,L), next(X,Y).
suffix(L) :- list(_,L).
member(X,L) :- suffix(L), L = cons(X,_).
member(X,cons(H,T)) :- suffix(cons(H,T)), member(X,T).
