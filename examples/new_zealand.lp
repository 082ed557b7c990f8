% Birds normally fly, but in New Zealand they normally do not (after Zhou, Lin and Zhang,
% Example 5). Each default is the conclusion of a rule, so no priorities are needed.

new_zealand(X) => (bird(X) & not flies(X) => -flies(X)).
not new_zealand(X) => (bird(X) & not -flies(X) => flies(X)).

bird(robin; kiwi; kea).
new_zealand(kiwi; kea).
flies(kea).

#expect yes flies(robin).
#expect no flies(kiwi).
#expect yes flies(kea).
