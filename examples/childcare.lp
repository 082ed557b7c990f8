% A made-up childcare grant, with money, dates and two tables.
%
%   paribus run examples/childcare.lp
%   paribus decide examples/childcare.lp --data examples/families.csv --data examples/invoices.csv \
%       --by parent -q 'grant(P, Amount)'
%   paribus why examples/childcare.lp --data examples/families.csv --data examples/invoices.csv -q 'grant(dee, X)'

#input child_born(parent: name, child_born: date) from families.
#input income(parent: name, income: decimal) from families.
#input working(parent: name, working: boolean) from families.
#input invoice(parent: name, invoice: integer, amount: decimal) from invoices.

#const today = date(2026, 4, 1).

qualifies(P) :- working(P), young_child(P), not well_off(P).
young_child(P) :- child_born(P, Day), #years(Day, today) < 12.
well_off(P) :- income(P, I), I > 6000.

% The invoice's number keeps two equal amounts apart.
costs(P, C) :- qualifies(P), C = #sum{ A, N : invoice(P, N, A) }.
covered(P, #min(#round(C * 0.85, 2), 1014.63)) :- costs(P, C).
reduction(P, #round(#max(0, I - 2500) * 0.125, 2)) :- income(P, I).
grant(P, X) :- covered(P, C), reduction(P, R), X = C - R, X > 0.

% A record that breaks this spoils only its own case.
:- child_born(P, Day), Day > today, income(P, _).

#pred child_born(P, Day) :: "the child of @(P) was born on @(Day)".
#pred income(P, I) :: "@(P) earns @(I) a month".
#pred working(P) :: "@(P) works".
#pred invoice(P, N, A) :: "invoice @(N) charges @(P) @(A)".
#pred qualifies(P) :: "@(P) qualifies".
#pred young_child(P) :: "@(P) has a child under 12".
#pred well_off(P) :: "@(P) earns over the limit".
#pred costs(P, C) :: "@(P) pays @(C) for childcare".
#pred covered(P, C) :: "the scheme covers @(C) of what @(P) pays".
#pred reduction(P, R) :: "the income of @(P) takes off @(R)".
#pred grant(P, X) :: "@(P) is granted @(X)".

% 85% of 400.10 is 340.085, which rounds up.
#expect yes grant(pat, 340.09)
    with working(pat), child_born(pat, date(2022, 5, 17)), income(pat, 1800), invoice(pat, 1, 400.10).
% The cap of 1014.63, less an eighth of 500.
#expect yes grant(pat, 952.13)
    with working(pat), child_born(pat, date(2022, 5, 17)), income(pat, 3000), invoice(pat, 1, 700), invoice(pat, 2, 700).
% The twelfth birthday ends it.
#expect yes young_child(pat) with child_born(pat, date(2014, 4, 2)).
#expect yes not young_child(pat) with child_born(pat, date(2014, 4, 1)).
