% A heating grant, for an applicant of whom nothing is known yet.
%
%   paribus ask examples/grant.lp -q 'grant(lea)'
%   paribus abduce examples/grant.lp -q 'grant(lea)'

person(lea).

#ask resident(P) : person(P).
#ask tenure(P, (owner; tenant; lodger)) : person(P).
#ask savings(P, #decimal) : person(P).
#ask born(P, #date) : person(P).
#ask children(P, #integer) : person(P).

#cite "Heating Grant Rules, rule 1".
grant(P) :- resident(P), pays_for_heating(P), savings(P, S), limit(P, L), S < L.
-grant(P) :- person(P), not grant(P).

pays_for_heating(P) :- tenure(P, T), T != lodger.

#cite "Heating Grant Rules, rule 2".
limit(P, 10000) :- born(P, B), B < date(1960, 1, 1).
limit(P, 6000 + 500 * N) :- children(P, N).

:- savings(_, S), S < 0.
:- children(_, N), N < 0.

#pred grant(P) :: "@(P) gets the grant".
#pred -grant(P) :: "@(P) does not get the grant".
#pred resident(P) :: "@(P) lives in the district".
#pred -resident(P) :: "@(P) lives outside the district".
#pred tenure(P, T) :: "@(P) lives in the home as its @(T)".
#pred savings(P, S) :: "@(P) has savings of @(S)".
#pred born(P, B) :: "@(P) was born on @(B)".
#pred children(P, N) :: "@(P) has @(N) children".
#pred pays_for_heating(P) :: "@(P) pays for the heating".
#pred limit(P, L) :: "a limit of @(L) applies to @(P)".

#expect unknown grant(lea).
#expect no grant(lea) with tenure(lea, lodger).
#expect yes grant(lea) with resident(lea), tenure(lea, owner), savings(lea, 5999.99).
