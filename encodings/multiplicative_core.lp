% The multiplicative core: no coalition gives each of its members more than epsilon * u.
%
% Takes  agent(X), name(X,N), value(X,Y,W), k(K)
%        factor(N,D)    epsilon is N/D
% Gives  group(L,N), one answer set for each stable partition

#include "strong_blocking.lp".

hurdle(N,D,0) :- factor(N,D).
