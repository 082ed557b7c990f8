% A department's database and two integrity constraints (Gelfond, Example 12).
% A constraint is a question about what the database knows.

prof(sam) & prof(john).
class(pascal) & class(assembler).

teach(john, assembler).
teach(sam, pascal) | teach(john, pascal).

% It is known that some professor teaches Pascal...
#expect yes &k{ #exists P (prof(P) & teach(P, pascal)) }.

% ...but no professor is known to teach it, so the database fails this stricter constraint.
#expect no #exists P (&k{ prof(P) & teach(P, pascal) }).
#expect yes #exists P (&k{ prof(P) & teach(P, assembler) }).
