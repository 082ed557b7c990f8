% A made-up childcare grant, with money, dates and two tables.
%
%   paribus run examples/childcare.lp
%   paribus decide examples/childcare.lp --data examples/families.csv --data examples/invoices.csv \
%       --by parent -q 'grant(P, Amount)'
%   paribus why examples/childcare.lp --data examples/families.csv --data examples/invoices.csv -q 'grant(dee, _)'

#input child_born(parent: name, child_born: date) from families.
#input income(parent: name, income: decimal) from families.
#input working(parent: name, working: boolean) from families.
#input invoice(parent: name, invoice: integer, amount: decimal) from invoices.

#const today = date(2026, 4, 1).

qualifies(P) :- working(P), young_child(P), not well_off(P).
young_child(P) :- child_born(P, Day), #years(Day, today) < 12.
well_off(P) :- income(P, Income), Income > 6000.

% The invoice's number keeps two equal amounts apart.
costs(P, Total) :- qualifies(P), Total = #sum{ Amount, Number : invoice(P, Number, Amount) }.
covered(P, #min(#round(Total * 0.85, 2), 1014.63)) :- costs(P, Total).
reduction(P, #round(#max(0, Income - 2500) * 0.125, 2)) :- income(P, Income).
grant(P, Amount) :- covered(P, Part), reduction(P, Cut), Amount = Part - Cut, Amount > 0.

% A record that breaks this spoils only its own case.
:- child_born(_, Day), Day > today.

#pred child_born(Parent, Day) :: "the child of @(Parent) was born on @(Day)".
#pred not child_born(Parent, _) :: "no date of birth is given for the child of @(Parent)".
#pred income(Parent, Income) :: "@(Parent) earns @(Income) a month".
#pred not income(Parent, _) :: "no income is given for @(Parent)".
#pred working(Parent) :: "@(Parent) works".
#pred -working(Parent) :: "@(Parent) does not work".
#pred invoice(Parent, Number, Amount) :: "invoice @(Number) charges @(Parent) @(Amount)".
#pred qualifies(Parent) :: "@(Parent) qualifies".
#pred not qualifies(Parent) :: "@(Parent) does not qualify".
#pred young_child(Parent) :: "@(Parent) has a child under 12".
#pred not young_child(Parent) :: "@(Parent) has no child under 12".
#pred well_off(Parent) :: "@(Parent) earns over the limit".
#pred not well_off(Parent) :: "@(Parent) does not earn over the limit".
#pred costs(Parent, Total) :: "@(Parent) pays @(Total) for childcare".
#pred covered(Parent, Part) :: "the scheme covers @(Part) of what @(Parent) pays".
#pred reduction(Parent, Cut) :: "the income of @(Parent) takes off @(Cut)".
#pred grant(Parent, Amount) :: "@(Parent) is granted @(Amount)".
#pred not grant(Parent, _) :: "@(Parent) gets no grant".

% 85% of 400.10 is 340.085, which rounds up.
#expect yes grant(pat, 340.09)
    with working(pat), child_born(pat, date(2022, 5, 17)), income(pat, 1800), invoice(pat, 1, 400.10).
% The cap of 1014.63, less an eighth of 500.
#expect yes grant(pat, 952.13)
    with working(pat), child_born(pat, date(2022, 5, 17)), income(pat, 3000),
         invoice(pat, 1, 700), invoice(pat, 2, 700).
% The twelfth birthday ends it.
#expect yes young_child(pat) with child_born(pat, date(2014, 4, 2)).
#expect yes not young_child(pat) with child_born(pat, date(2014, 4, 1)).
