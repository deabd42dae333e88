% Only partitions with a welfare of at least t. Grounded anew each time a better one is found.
%
% Takes  value(X,Y,W), with(X,Y)

#program welfare_floor(t).

:- #sum { W,X,Y : value(X,Y,W), with(X,Y) } < t.
