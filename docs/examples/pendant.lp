% Agent 4 has a single friend, and no weight is 1.
:- #count { Y : edge(4,Y) } != 1.
:- weight(_,_,1).
