% What is not known to work is taken not to (after Inoue, Example 3.9).
% That cannot be so of both generators, so there are two ways to close the world.
%
%   paribus models examples/closed_world.lp

generator(north; south; spare).

blackout :- -works(north), -works(south).
-blackout.

#assume -works(G) :- generator(G), not works(G).

#expect no works(spare).
#expect unknown works(north).
#expect yes -works(north) | -works(south).
#expect yes not (-works(north) & -works(south)).
