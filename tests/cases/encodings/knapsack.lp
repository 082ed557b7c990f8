item(map,9,150; compass,13,35; water,153,200; sandwich,50,160; glucose,15,60; tin,68,45; banana,27,60; apple,39,40).
{ pack(I) } :- item(I,_,_).
:- #sum{ W,I : pack(I), item(I,W,_) } > 200.
#maximize{ V,I : pack(I), item(I,_,V) }.
weight(S) :- S = #sum{ W,I : pack(I), item(I,W,_) }.
#show pack/1. #show weight/1.
