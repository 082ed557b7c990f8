% A full adder gets 1, 0 and 0, and answers sum 0 and carry 1. Which gates are broken?
%
%   paribus abduce examples/circuit.lp -q observed

%    name    kind    inputs
gate(half,   parity, a, b).
gate(sum,    parity, half, carry_in).
gate(both,   conj,   a, b).
gate(pass,   conj,   half, carry_in).
gate(carry,  disj,   both, pass).

high(a).

% What a working gate puts out.
should(G) :- gate(G, conj, A, B), high(A), high(B).
should(G) :- gate(G, disj, A, _), high(A).
should(G) :- gate(G, disj, _, B), high(B).
should(G) :- gate(G, parity, A, B), high(A), not high(B).
should(G) :- gate(G, parity, A, B), high(B), not high(A).

% Any gate may be faulty, and then it puts out the opposite.
#abducible faulty(G) : gate(G, _, _, _).
high(G) :- should(G), not faulty(G).
high(G) :- faulty(G), not should(G).

observed :- not high(sum), high(carry).

#pred faulty(G) :: "gate @(G) is faulty".
#pred not faulty(G) :: "gate @(G) is not faulty".
#pred gate(G, Kind, A, B) :: "@(G) is a @(Kind) gate on @(A) and @(B)".
#pred not gate(G, _, _, _) :: "@(G) is not a gate".
#pred should(G) :: "the inputs of @(G) call for high".
#pred not should(G) :: "nothing calls for @(G) to be high".
#pred high(W) :: "wire @(W) is high".
#pred not high(W) :: "wire @(W) is low".
#pred observed :: "the outputs are as observed".
#pred not observed :: "the outputs are not as observed".

#expect unknown observed.
#expect yes observed => faulty(half) | faulty(sum).
#expect yes observed => #count{ G : faulty(G) } >= 2.
