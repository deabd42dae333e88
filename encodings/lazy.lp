% Partitions that withstand the coalitions named so far. The caller checks each answer, names the
% coalitions that deviate from it, and grounds one more round. No other coalition is ever grounded.
%
% Takes  value(X,Y,W), and what partition.lp takes
%        hint(X,Y)         try X and Y together first (with --heuristic=Domain)
%        twin(X,Y)         Y is the next twin after X; leave out when counting
% and in round r
%        level(r,X,U)      a utility that no earlier round asked about
%        strong(r,S)       coalition S blocks unless a member turns it down
%        weak(r,S)         the same, but S also fails if no member gains
%        contractual(r,S)  S is weak, and also fails if it harms somebody left behind
%        content(r,S,X,U)  X is in S, and turns it down from utility U upwards
% Gives  what partition.lp gives

#include "partition.lp".
#defined hint/2. #defined twin/2. #defined level/3. #defined content/4.
#defined strong/2. #defined weak/2. #defined contractual/2.

#heuristic together(X,Y) : hint(X,Y). [1,true]

% Symmetry breaking: twins may be sorted by utility, with those who share a coalition side by side.
after(X,Y) :- twin(X,Y).
after(X,Z) :- twin(X,Y), after(Y,Z).
:- twin(X,Y), after(Y,Z), with(X,Z), not with(X,Y).
:- twin(X,Y), #sum { W,Z,first : value(X,Z,W), with(X,Z) ; -W,Z,next : value(Y,Z,W), with(Y,Z) } > 0.

#program round(r).

% Define
reaches(X,U) :- level(r,X,U), #sum { W,Y : value(X,Y,W), with(X,Y) } >= U.

refused(r,S) :- content(r,S,X,U), reaches(X,U).
gains(r,S)   :- weak(r,S), content(r,S,X,U), not reaches(X,U-1).

left(r,S,X)  :- contractual(r,S), content(r,S,Y,_), value(X,Y,_), not content(r,S,X,_).
harms(r,S)   :- left(r,S,X), #sum { W,Y : value(X,Y,W), with(X,Y), content(r,S,Y,_) } > 0.

% Test
:- strong(r,S), not refused(r,S).
:- weak(r,S), not refused(r,S), gains(r,S), not harms(r,S).
