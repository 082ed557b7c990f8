#const steps = 7.
thing(wolf;goat;cabbage). time(1..steps). across(left,right; right,left).
at(X,left,0) :- thing(X).
farmer(left,0).
farmer(B,T) :- farmer(A,T-1), across(A,B), time(T).
{ carry(X,T) : thing(X) } 1 :- time(T).
:- carry(X,T), at(X,S,T-1), not farmer(S,T-1).
at(X,S,T) :- carry(X,T), farmer(S,T).
-at(X,A,T) :- at(X,B,T), across(A,B).
at(X,S,T+1) :- at(X,S,T), time(T+1), not -at(X,S,T+1).
:- at(goat,S,T), at((wolf;cabbage),S,T), not farmer(S,T).
:- not at(X,right,steps), thing(X).
#show carry/2.
