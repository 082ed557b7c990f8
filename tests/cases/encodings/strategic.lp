made_by(pasta,a,b). made_by(wine,b,c). made_by(oil,c,d). made_by(salt,d,a).
controlled_by(a,b,d). controlled_by(b,a,a). controlled_by(d,c,b).
strategic(X) | strategic(Y) :- made_by(_,X,Y).
strategic(W) :- controlled_by(W,X,Y), strategic(X), strategic(Y).
