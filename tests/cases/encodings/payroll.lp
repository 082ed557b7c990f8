employee("Ann Lee",sales,5200). employee("Bo",sales,4100). employee("Cy \"C\" D",labs,6100). employee("Di",labs,6100).
manages("Ann Lee","Bo"). manages("Di","Ann Lee"). department(sales;labs;legal).
{ raise(E) : employee(E,_,S), S < 6000 } 1.
pay(E,S*110/100) :- employee(E,_,S), raise(E).
pay(E,S) :- employee(E,_,S), not raise(E).
total(D,T) :- department(D), T = #sum{ S,E : pay(E,S), employee(E,D,_) }.
staff(D,N) :- department(D), N = #count{ E : employee(E,D,_) }.
mean(D,T/N) :- total(D,T), staff(D,N).
lowest(D,M) :- department(D), M = #min{ S : pay(E,S), employee(E,D,_) }.
above(A,B) :- manages(A,B).
above(A,C) :- above(A,B), above(B,C).
-senior(E) :- employee(E,_,_), not senior(E).
senior(E) :- employee(E,_,_), #count{ F : above(E,F) } >= 2.
richest(D) :- total(D,T), T = #max{ U : total(_,U) }.
