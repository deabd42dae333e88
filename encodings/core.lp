% The core: no coalition gives each of its members more than it has.
%
% Takes  agent(X), name(X,N), value(X,Y,W), k(K)
% Gives  group(L,N), one answer set for each partition in the core

#include "strong_blocking.lp".

hurdle(1,1,0).
