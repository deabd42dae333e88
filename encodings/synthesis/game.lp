% A symmetric game with whole weights from 0 to a maximum.
%
% Takes  agent(X)         agents are 0 to n-1, with n <= 30
%        max_weight(M)
%        digit(I,A)       a weight is a sum of digits, of which number I = 0, 1, ... is worth A, greatest first
%        unary            all digits are worth 1, and those in use come first
%        tied(X,Y,U,V)    X < Y and U < V: the pair X,Y has the weight of U,V, which is not tied
% Gives  on(X,Y,I)        digit I is in the weight of X and Y, in either order
%        edge(X,Y)        the weight is positive, in either order

#defined unary/0. #defined tied/4.

% Generate
pair(X,Y) :- agent(X), agent(Y), X < Y.
{ chosen(X,Y,I) : digit(I,_) } :- pair(X,Y), not tied(X,Y,_,_).

% Define
chosen(X,Y,I) :- tied(X,Y,U,V), chosen(U,V,I).
on(X,Y,I) :- chosen(X,Y,I).
on(Y,X,I) :- chosen(X,Y,I).
edge(X,Y) :- on(X,Y,_).

% Test
:- unary, chosen(X,Y,I), digit(I-1,_), not chosen(X,Y,I-1).
:- not unary, pair(X,Y), max_weight(M), #sum { A,I : chosen(X,Y,I), digit(I,A) } > M.
