% Three departments wrote access rules that contradict each other. Marking the rules as
% assumptions shows which must give way, and for whom. A higher level is more credible.
%
%   paribus models examples/policy_repair.lp

#assume@2 -access(P) :- suspended(P).       % security
#assume@1 access(P) :- on_call(P).          % operations
#assume@1 -access(P) :- contractor(P).      % legal

on_call(ann).
on_call(bob).   suspended(bob).
on_call(cy).    contractor(cy).

#show access/1.
#show -access/1.

#expect yes access(ann).
#expect no access(bob).         % security outranks operations
#expect unknown access(cy).     % equals disagree: someone has to decide
