% Place n queens on a chessboard so that none attacks another.
%
%   paribus models examples/queens.lp
%   paribus models examples/queens.lp -c n=8 -n 1
%   paribus query  examples/queens.lp -q 'queen(1,Column)' --mode brave

#const n = 6.

line(1..n).

% Exactly one queen in each row.
{ queen(Row,Column) : line(Column) } = 1 :- line(Row).

% No two share a column or a diagonal.
:- line(Column), #count{ Row : queen(Row,Column) } > 1.
:- queen(R1,C1), queen(R2,C2), R1 < R2, R2 - R1 = |C2 - C1|.

#show queen/2.
