% A rule book for housing benefit.
%
%   paribus query examples/benefits.lp -q 'granted(P)'
%   paribus why examples/benefits.lp -q 'granted(cy)'

#const allowance = 900.     % per person in the household, each month

granted(P) :- applied(P), low_income(P), not barred(P).
-granted(P) :- applied(P), not granted(P).

low_income(P) :- lives(P, H), total_income(H, Total), size(H, N), Total < N * allowance.
total_income(H, Total) :- household(H), Total = #sum{ I, P : lives(P, H), income(P, I) }.
size(H, N) :- household(H), N = #count{ P : lives(P, H) }.
household(H) :- lives(_, H).

barred(P) :- fraud(P), not pardoned(P).
pardoned(P) :- appeal(P, upheld).

% The records must make sense, or no question is answered.
:- lives(P, H1), lives(P, H2), H1 != H2.

lives(ann, mill_lane).   income(ann, 700).    applied(ann).
lives(bob, mill_lane).   income(bob, 950).
lives(cy, quay_road).    income(cy, 400).     applied(cy).    fraud(cy).    appeal(cy, dismissed).
lives(dee, high_street). income(dee, 500).    applied(dee).   fraud(dee).   appeal(dee, upheld).
lives(eve, park_row).    income(eve, 2100).   applied(eve).

#pred granted(P) :: "@(P) is granted the benefit".
#pred applied(P) :: "@(P) has applied".
#pred low_income(P) :: "@(P) lives in a household with a low income".
#pred barred(P) :: "@(P) is barred".
#pred fraud(P) :: "@(P) has committed fraud".
#pred pardoned(P) :: "@(P) is pardoned".

?- granted(P).

#expect yes granted(ann).       % 1650 for two
#expect unknown granted(bob).   % he never applied
#expect no granted(cy).
#expect yes granted(dee).
#expect no granted(eve).
