% Sudoku. The puzzle has one solution, so every cell's digit follows from the rules:
%
%   paribus query examples/sudoku.lp -q 'cell(1,3,Digit)'
%   paribus models examples/sudoku.lp

digit(1..9).

% The boxes are numbered 0 to 8, left to right and top to bottom.
box(Row,Column,(Row-1)/3*3 + (Column-1)/3) :- digit(Row), digit(Column).

% Each cell holds one digit, and a clue stays as it is.
{ cell(Row,Column,Digit) : digit(Digit) } = 1 :- box(Row,Column,_).
:- clue(Row,Column,Digit), not cell(Row,Column,Digit).

% Each digit occurs once in each row, column and box.
:- digit(Digit), digit(Row),    not 1 { cell(Row,Column,Digit) : digit(Column) } 1.
:- digit(Digit), digit(Column), not 1 { cell(Row,Column,Digit) : digit(Row) } 1.
:- digit(Digit), Box = 0..8,    not 1 { cell(Row,Column,Digit) : box(Row,Column,Box) } 1.

% The puzzle, a row a line; 0 is an empty cell.
row(1,  5,3,0, 0,7,0, 0,0,0).
row(2,  6,0,0, 1,9,5, 0,0,0).
row(3,  0,9,8, 0,0,0, 0,6,0).

row(4,  8,0,0, 0,6,0, 0,0,3).
row(5,  4,0,0, 8,0,3, 0,0,1).
row(6,  7,0,0, 0,2,0, 0,0,6).

row(7,  0,6,0, 0,0,0, 2,8,0).
row(8,  0,0,0, 4,1,9, 0,0,5).
row(9,  0,0,0, 0,8,0, 0,7,9).

clue(Row,Column,Digit) :-
    row(Row, A,B,C, D,E,F, G,H,I),
    (Column,Digit) = (1,A; 2,B; 3,C; 4,D; 5,E; 6,F; 7,G; 8,H; 9,I),
    Digit > 0.

#show cell/3.
