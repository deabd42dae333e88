% Weights as numbers, for a user's restriction that mentions them.
%
% Takes  pair(X,Y), on(X,Y,I), digit(I,A), max_weight(M)    from game.lp
% Gives  weight(X,Y,W)    in either order; W is 0 where there is no edge

weight(X,Y,W) :- pair(X,Y), max_weight(M), W = 0..M, #sum { A,I : on(X,Y,I), digit(I,A) } = W.
weight(Y,X,W) :- pair(X,Y), weight(X,Y,W).
