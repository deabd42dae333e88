% No coalition gives each member X more than N/D * u(X) + M.
%
% Takes  hurdle(N,D,M)    from the including file; and what every_coalition.lp takes

#include "every_coalition.lp".

% A member is not won over: D * (I - missed) <= N * u + D * M.
stopped :- in(X), ideal(X,I), hurdle(_,D,M),
           #sum { B*L,Y,missed : missed(X,Y,L), hurdle(_,B,_) ;
                  N*W,Y,now    : value(X,Y,W), with(X,Y), hurdle(N,_,_) } >= D*(I-M).
