% An argumentation framework. Its stable, grounded and preferred extensions are the models
% under the three semantics:
%
%   paribus models examples/argumentation.lp
%   paribus models examples/argumentation.lp --semantics wf
%   paribus models examples/argumentation.lp --semantics alternating

in(A) :- argument(A), not out(A).
out(A) :- attacks(B, A), in(B).

argument(alibi; witness; motive; acquit; rumour).

attacks(alibi, witness).    attacks(witness, alibi).
attacks(alibi, motive).     attacks(witness, motive).
attacks(motive, acquit).

% A rumour that undermines itself, unless the witness disposes of it.
attacks(rumour, rumour).
attacks(witness, rumour).

#show in/1.

% The only stable extension is biased toward the witness, just to be rid of the rumour.
% The alternating semantics keeps the alibi too, and still accepts `acquit`.
#expect yes in(witness).
#expect yes in(acquit).
