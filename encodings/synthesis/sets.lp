% Sets of at most k agents. A set is the sum of 2**X over its members, so S & ~C is S without C.
%
% Takes  agent(X), k(K)
% Gives  size(S,N)       S has N members, for N = 1..k
%        member(X,S)
%        coalition(S)    S has two members or more: one agent alone never blocks

size(2**X,1) :- agent(X).
size(S + 2**X,N+1) :- size(S,N), k(K), N < K, agent(X), 2**X > S.
member(X,S) :- size(S,_), agent(X), S & 2**X != 0.
coalition(S) :- size(S,N), N > 1.
