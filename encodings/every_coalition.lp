% "No coalition deviates", by saturation. The file that includes this one says what stops one.
%
% Takes  value(X,Y,W)     X gets W from Y; and what partition.lp takes
%        stopped          from the including file: the chosen coalition does not deviate
% Gives  in(X), out(X)    the chosen coalition
%        ideal(X,I)       I is the sum of X's positive values
%        missed(X,Y,L)    the coalition costs X the amount L of its ideal, on account of Y
%
% Once `stopped` is derived, every agent is both in and out. That saturated set is minimal, and so
% an answer set, only if every choice of coalition derives `stopped`. Rules for `stopped` must
% therefore be monotone in in/1 and out/1. X gets I minus the sum of its missed amounts.

#include "partition.lp".

% Generate
in(X) ; out(X) :- agent(X).

% Define
ideal(X,I) :- agent(X), I = #sum { W,Y : value(X,Y,W), W > 0 }.
missed(X,Y, W) :- value(X,Y,W), W > 0, out(Y).
missed(X,Y,-W) :- value(X,Y,W), W < 0, in(Y).

% A set that is empty, or too large, is no coalition.
stopped :- out(X) : agent(X).
stopped :- k(K), #count { X : in(X) } > K.

% Saturate and test
in(X)  :- agent(X), stopped.
out(X) :- agent(X), stopped.
:- not stopped.
