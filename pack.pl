name(paribus).
version('0.1.0').
title('A goal-directed reasoner for rules with exceptions and knowledge with gaps').
keywords([asp, 'answer set programming', abduction, 'default logic', 'epistemic specifications']).
