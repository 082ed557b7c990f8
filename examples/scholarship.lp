% Interview each student whose eligibility is not known either way (Gelfond, Example 1).
% With plain `not`, Mike would be interviewed in only one of the two belief sets.

#defined minority/1.
eligible(X) :- high(X).
eligible(X) :- minority(X), fair(X).
-eligible(X) :- -fair(X), -high(X).

interview(X) :- student(X), not &k{ eligible(X) }, not &k{ -eligible(X) }.

student(mike; ann; bob).
fair(mike) | high(mike).
high(ann).
-fair(bob).  -high(bob).

?- interview(X).

#expect unknown eligible(mike).
#expect yes interview(mike).
#expect yes not interview(ann).
#expect no eligible(bob).
