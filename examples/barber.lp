% Jun shaves everyone who does not shave himself (Inoue, Example 3.7).
% As a firm rule this has no model. As an assumption it gives way for Jun alone.
%
%   paribus models examples/barber.lp

villager(jun; ken).
-shaves(ken, ken).
#assume shaves(jun, X) :- villager(X), not shaves(X, X).

#expect yes shaves(jun, ken).
#expect unknown shaves(jun, jun).
