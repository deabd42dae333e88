% Symmetry breaking: no given relabelling makes the list of weights lexicographically greater.
%
% The greatest game of each orbit passes. So nothing is lost, provided that each relabelling maps
% the class of games onto itself.
%
% Takes  moved(G,N,X,Y,U,V)    in order, the Nth pair X,Y that relabelling G moves, and its image
%        digit(I,A), on(X,Y,I)   from game.lp

#defined moved/6.

% The comparison has come to pair N and its digit I, with no difference so far.
level(G,0,0) :- moved(G,0,_,_,_,_).
equal(G,N,I) :- level(G,N,I), moved(G,N,X,Y,U,V), on(U,V,I).
equal(G,N,I) :- level(G,N,I), moved(G,N,X,Y,U,V), not on(X,Y,I).
level(G,N,I+1) :- equal(G,N,I), digit(I+1,_).
level(G,N+1,0) :- equal(G,N,I), not digit(I+1,_).

:- level(G,N,I), moved(G,N,X,Y,U,V), on(U,V,I), not on(X,Y,I).
