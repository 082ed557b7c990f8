% The childcare grant, for a new applicant of whom nothing is known yet.
%
%   paribus ask examples/childcare_applicant.lp -q 'grant(pat, _)'

#include "childcare.lp".

#ask working(pat).
#ask child_born(pat, #date).
#ask income(pat, #decimal).
#ask invoice(pat, 1, #decimal).

:- income(_, Income), Income < 0.

#expect unknown qualifies(pat).
#expect yes not qualifies(pat) with income(pat, 6000.01).
