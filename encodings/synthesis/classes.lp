% Optional limits on the graph of positive weights.
%
% Takes  agent(X), edge(X,Y)    from game.lp
%        max_degree(D), connected, bipartite

#defined max_degree/1. #defined connected/0. #defined bipartite/0.

:- max_degree(D), agent(X), #count { Y : edge(X,Y) } > D.

reached(0) :- connected.
reached(Y) :- reached(X), edge(X,Y).
:- connected, agent(X), not reached(X).

{ left(X) : agent(X), X > 0 } :- bipartite.
:- bipartite, edge(X,Y), left(X), left(Y).
:- bipartite, edge(X,Y), not left(X), not left(Y).
