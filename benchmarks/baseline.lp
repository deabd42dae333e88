% The textbook encoding: set partitioning over a list of every connected coalition.
%
% Takes  gets(S,X,W)   X is in coalition S, and gets W there
%        problem(P)    core, strict_core or welfare
% Gives  formed(S)

agent(X) :- gets(_,X,_).
coalition(S) :- gets(S,_,_).
{ formed(S) : gets(S,X,_) } = 1 :- agent(X).

% Utilities go through one atom an agent and level, which keeps the grounding linear.
has(X,U) :- formed(S), gets(S,X,U).
level(X,W) :- gets(_,X,W).
at_least(X,W) :- has(X,U), level(X,W), U >= W.
above(X,W) :- has(X,U), level(X,W), U > W.

:- problem(core), coalition(S), not at_least(X,W) : gets(S,X,W).

gains(S) :- problem(strict_core), gets(S,X,W), not at_least(X,W).
:- gains(S), not above(X,W) : gets(S,X,W).

#maximize { U,X : has(X,U), problem(welfare) }.
#show formed/1.
