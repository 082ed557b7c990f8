#const n = 3.
#const sum = n*(n**2+1)/2.
1 { square(R,C,1..n*n) } 1 :- R = 1..n, C = 1..n.
:- V = 1..n*n, not 1 #count{ R,C : square(R,C,V) } 1.
:- R = 1..n, #sum{ V,C : square(R,C,V) } != sum.
:- C = 1..n, not sum = #sum{ V,R : square(R,C,V) }.
:- sum != #sum{ V,I : square(I,I,V) }.
:- sum != #sum{ V,I : square(I,n+1-I,V) }.
