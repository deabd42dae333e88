% Nash stability: no agent gains by being alone, or by joining a coalition that has room.
%
% Takes  agent(X), name(X,N), value(X,Y,W), k(K)
% Gives  group(L,N), one answer set for each Nash stable partition

#include "partition.lp".

% Define
full(Y) :- agent(Y), k(K), #count { Z : with(Y,Z) } >= K-1.

% Test: X would not rather be alone.
:- agent(X), #sum { W,Z : value(X,Z,W), with(X,Z) } < 0.

% Test: X would not rather join Y. A coalition that beats being alone holds some friend Y of X.
:- value(X,Y,V), V > 0, not with(X,Y), not full(Y),
   #sum { W,Z,there : value(X,Z,W), with(Y,Z) ; -W,Z,here : value(X,Z,W), with(X,Z) } > -V.
