house(1..4).
kind(colour,(red;green;blue;white)). kind(pet,(cat;dog;fish;bird)). kind(drink,(tea;milk;juice;water)).
1 { has(H,V) : kind(K,V) } 1 :- house(H), kind(K,_).
1 { has(H,V) : house(H) } 1 :- kind(_,V).
same(red,dog; green,tea).
:- same(A,B), has(H,A), not has(H,B).
:- has(H,green), not has(H+1,white).
:- has(H,cat), has(G,milk), |H-G| != 1.
has(1,blue). has(2,milk).
#show. #show owner(H) : has(H,fish). #show has/2.
