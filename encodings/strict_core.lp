% The strict core: no coalition gives each member at least what it has, and one of them more.
%
% Takes  agent(X), name(X,N), value(X,Y,W), k(K)
% Gives  group(L,N), one answer set for each partition in the strict core

#include "every_coalition.lp".

% X has at least B more than the coalition would give it.
ahead(X,B) :- ideal(X,I), B = 0..1,
              #sum { L,Y,missed : missed(X,Y,L) ; W,Y,now : value(X,Y,W), with(X,Y) } >= I+B.

% A member would lose.
stopped :- in(X), ahead(X,1).

% No member would gain.
no_gain(X) :- out(X).
no_gain(X) :- ahead(X,0).
stopped :- no_gain(X) : agent(X).
