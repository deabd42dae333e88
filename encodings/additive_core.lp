% The additive core: no coalition gives each of its members more than u + epsilon.
%
% Takes  agent(X), name(X,N), value(X,Y,W), k(K)
%        margin(M)    epsilon in the units of value/3, rounded down
% Gives  group(L,N), one answer set for each stable partition

#include "strong_blocking.lp".

hurdle(1,1,M) :- margin(M).
