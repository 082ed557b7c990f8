road(a,b,2; b,c,2; a,c,5; c,d,1; b,d,6; d,a,3).
{ closed(b,c) }.
walk(a,0).
walk(Y,D+W) :- walk(X,D), road(X,Y,W), not closed(X,Y), D+W <= 12.
distance(X,D) :- walk(X,D), not walk(X,E) : walk(X,E), E < D.
layer(a,0).
layer(Y,N+1) :- layer(X,N), road(X,Y,_), N < 4, not seen(Y,N).
seen(X,N) :- layer(X,N).
seen(X,N+1) :- seen(X,N), N < 4.
