% lazy.lp for a game of a few twin classes: a coalition is only a head count for each class.
%
% Takes  class(T,N)          class T has N agents
%        between(T,C,W)      an agent of T gets W >= 0 from each other agent of class C
%        k(K)
%        slot(J)             J = 1..m, for the most coalitions that a merged partition can have
% and in round r
%        level(r,T,U)        a utility that no earlier round asked about
%        strong(r,S), weak(r,S)    as in lazy.lp
%        content(r,S,T,B,U)  S takes B agents of class T, who turn it down from utility U upwards
% Gives  has(J,T,I)          coalition J has at least I agents of class T

#defined class/2. #defined between/3. #defined k/1. #defined slot/1.
#defined level/3. #defined content/5. #defined strong/2. #defined weak/2.

% Generate
{ has(J,T,1..N) } :- slot(J), class(T,N).
:- has(J,T,I), I > 1, not has(J,T,I-1).

% Define: coalition J holds at least I agents.
large(J,I) :- slot(J), k(K), I = 1..K+1, #count { T,I' : has(J,T,I') } >= I.

% Test: everybody is placed once, in a coalition of at most k.
:- class(T,N), #count { J,I : has(J,T,I) } != N.
:- large(J,K+1), k(K).

% Merging harms nobody, so any two coalitions may be taken to exceed k together.
:- slot(J), slot(J'), J < J', k(K), I = 1..K-1,
   large(J,1), large(J',1), not large(J,I+1), not large(J',K-I+1).

% Symmetry breaking: coalitions come in the order of their first class.
:- has(J,T,1), J > 1, not has(J-1,C,1) : class(C,_), C <= T.

#show has/3.

#program round(r).

% An agent of T in coalition J gets at least U. It gets nothing from itself.
reaches(J,T,U) :- level(r,T,U), has(J,T,1),
                  #sum { W,C,I : between(T,C,W), has(J,C,I), (C,I) != (T,1) } >= U.

% S recruits the worst-off of each class. It is refused if fewer than B are below U.
refused(r,S) :- content(r,S,T,B,U), #count { J,I : has(J,T,I), not reaches(J,T,U) } < B.
gains(r,S)   :- weak(r,S), content(r,S,T,_,U), has(J,T,1), not reaches(J,T,U-1).

:- strong(r,S), not refused(r,S).
:- weak(r,S), not refused(r,S), gains(r,S).
