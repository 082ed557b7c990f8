% Birds fly, unless they are known not to.
flies(X) :- bird(X), not -flies(X).

% `-` says that something is false; `not` only that nothing shows it.
-flies(X) :- penguin(X).
bird(X) :- penguin(X).

bird(polly).
penguin(tweety).

#pred flies(X) :: "@(X) can fly".
#pred -flies(X) :: "@(X) cannot fly".
#pred bird(X) :: "@(X) is a bird".
#pred penguin(X) :: "@(X) is a penguin".

?- flies(X).

#expect yes flies(polly).
#expect no flies(tweety).
#expect unknown penguin(polly).     % nothing says so, and nothing denies it
