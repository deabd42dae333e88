% No k agents with an edge among them are a top coalition: one that gives each member its most.
%
% Nobody can be lured out of a top coalition, so the core of the other agents is empty as well.
%
% Takes  k(K); agent(X), on(X,Y,I), digit(I,W), edge(X,Y) from game.lp; sets.lp

% X gets more from Z than from Y.
prefers(X,Z,Y) :- agent(X), agent(Y), agent(Z), X != Y, X != Z, Y != Z,
                  #sum { W,I : on(X,Z,I), digit(I,W) ; -W,I : on(X,Y,I), digit(I,W) } > 0.

linked(S) :- k(K), size(S,K), member(X,S), member(Y,S), X < Y, edge(X,Y).
tempted(S) :- k(K), size(S,K), member(X,S), member(Y,S), prefers(X,Z,Y), not member(Z,S).
:- linked(S), not tempted(S).
