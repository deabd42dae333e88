% A partition of the agents into coalitions of at most k.
%
% Takes  agent(X)       agents are integers
%        name(X,N)      the name to show for X
%        k(K)
%        near(X,Y)      optional, X < Y: if `only_near` holds, no other pair shares a coalition
% Gives  with(X,Y)      X and Y differ and share a coalition
%        group(L,N)     shown: the agent named N is in the coalition whose first member is L
%
% Each partition is exactly one answer set.

#defined agent/1. #defined name/2. #defined value/3. #defined near/2. #defined only_near/0.

% Generate
pair(X,Y) :- agent(X), agent(Y), X < Y, not only_near.
pair(X,Y) :- near(X,Y).
{ together(X,Y) } :- pair(X,Y).

% Define
with(X,Y) :- together(X,Y).
with(Y,X) :- together(X,Y).

% Test: sharing a coalition is transitive, and nobody has k companions.
:- with(X,Y), with(X,Z), Y < Z, not together(Y,Z).
:- agent(X), k(K), #count { Y : with(X,Y) } >= K.

% Display
follower(Y) :- together(_,Y).
#show.
#show group(L,N) : name(L,N), not follower(L).
#show group(L,N) : name(X,N), together(L,X), not follower(L).
