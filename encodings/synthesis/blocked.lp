% Each of the given partitions is blocked. Round r brings more of them.
%
% Takes  strict                  for the strict core
%        home(r,P,X,C)           in partition P, agent X is in coalition C
%        compare(r,X,A,B)        once for each X, S & ~C and C & ~S that the rules below mention,
%        same(r,X,A,B,Y,E,F)     or this, if tied weights make it the comparison Y,E,F over again
%        on(X,Y,I), digit(I,W)   from game.lp
%        member(X,S), coalition(S)   from sets.lp

#defined strict/0.

% How much more is asked: 1 to gain, and 0 not to lose.
margin(1).
margin(0) :- strict.

#program round(r).
#defined home/4. #defined compare/4. #defined same/7.

% X gets at least D more from the set A than from the set B.
ahead(X,A,B,D) :- compare(r,X,A,B), margin(D),
                  #sum {  W,Y,I : member(Y,A), on(X,Y,I), digit(I,W) ;
                         -W,Y,I : member(Y,B), on(X,Y,I), digit(I,W) } >= D.
ahead(X,A,B,D) :- same(r,X,A,B,Y,E,F), ahead(Y,E,F,D).

partition(r,P) :- home(r,P,_,_).

% The core: every member gains.
blocked(r,P) :- not strict, partition(r,P), coalition(S),
                ahead(X,S & ~C,C & ~S,1) : member(X,S), home(r,P,X,C).

% The strict core: one member gains, and none loses.
gain(r,P,S) :- strict, home(r,P,X,C), member(X,S), ahead(X,S & ~C,C & ~S,1).
blocked(r,P) :- gain(r,P,S), ahead(X,S & ~C,C & ~S,0) : member(X,S), home(r,P,X,C).

:- partition(r,P), not blocked(r,P).
