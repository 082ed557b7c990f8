task(a,2; b,1; c,3; d,1). before(a,b; a,c; b,d). machine(m1;m2). time(0..5).
1 { start(J,T) : time(T) } 1 :- task(J,_).
1 { on(J,M) : machine(M) } 1 :- task(J,_).
on(a,m1).
busy(J,T..T+D-1) :- start(J,T), task(J,D).
:- before(I,J), start(I,S), task(I,D), start(J,T), T < S+D.
:- machine(M), time(T), 2 { busy(J,T) : on(J,M) }.
finish(F) :- F = #max{ T+D : start(J,T), task(J,D) }.
:~ finish(F). [F@2]
:~ start(J,T). [T@1,J]
#show start/2. #show on/2. #show finish/1.
