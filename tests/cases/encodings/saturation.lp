% Is there a choice of x and y such that (x and u) or (y and not u) or (not x and v) holds for every u and v?
exists(x;y). forall(u;v).
term(1,(x,t),(u,t)). term(2,(y,t),(u,f)). term(3,(x,f),(v,t)).
is((V,t)) | is((V,f)) :- exists(V).
is((V,t)) | is((V,f)) :- forall(V).
valid :- term(_,A,B), is(A), is(B).
is((V,(t;f))) :- valid, forall(V).
:- not valid.
