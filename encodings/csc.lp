% The contractual strict core: every weakly blocking coalition harms somebody left behind.
%
% Takes  agent(X), name(X,N), value(X,Y,W), k(K)
% Gives  group(L,N), one answer set for each partition in the contractual strict core

#include "strict_core.lp".

% X stays, and the companions who leave are worth more than 0 to it. An enemy who leaves counts
% as a companion who does not stay, which keeps the sum monotone.
stopped :- out(X), #sum {  W,Y,leaves : value(X,Y,W), W > 0, with(X,Y), in(Y)  ;
                           W,Y,enemy  : value(X,Y,W), W < 0, with(X,Y)         ;
                          -W,Y,stays  : value(X,Y,W), W < 0, with(X,Y), out(Y) } > 0.
