% MaxUtil: a partition with the greatest sum of utilities. Add a concept's file for the best
% stable partition.
%
% Takes  agent(X), name(X,N), value(X,Y,W), k(K)
% Gives  group(L,N); the optimum that clingo prints is minus the welfare, in the units of value/3

#include "partition.lp".

#maximize { W,X,Y : value(X,Y,W), with(X,Y) }.
