#const colours = 3.
node(1..5).
edge(1,(2;3;4)). edge(2,(4;5)). edge(3,(1;4;5)).
{ colour(N,1..colours) } = 1 :- node(N).
:- edge(X,Y), colour(X,C), colour(Y,C).
#show colour/2.
