cell((1..3,1..3)). wall((2,2)). step(0,1; 1,0; 0,-1; -1,0).
near((X,Y),(X+DX,Y+DY)) :- cell((X,Y)), step(DX,DY), cell((X+DX,Y+DY)).
{ block(C) : cell(C), not wall(C), C != (1,1) } 2.
reach((1,1)).
reach(D) :- reach(C), near(C,D), not wall(D), not block(D).
:- reach((3,3)).
#show block/1.
#show unreached(N) : N = #count{ C : cell(C), not reach(C) }.
