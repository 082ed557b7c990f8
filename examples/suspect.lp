% The suspect is violent or a psychopath (Zhou, Lin and Zhang, Example 4).
%
% Closing the world on each atom would deny one of the two in every model, and so declare the
% suspect harmless. Closing it on the formula leaves the question open.

violent & psychopath => dangerous.
-violent => -dangerous.
-psychopath => -dangerous.

violent | psychopath.

not (violent \/ psychopath) => -(violent \/ psychopath).

#expect yes violent \/ psychopath.
#expect unknown dangerous.
