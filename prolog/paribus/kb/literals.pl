:- module(paribus_kb_literals,
          [ literal_key/2,
            key_literal/2,
            literal_arguments/2,
            complement/2,
            internal_literal/1
          ]).

/** <module> Literals and the keys of their predicates

`p` and `-p` are separate predicates. A key is an atom such as '+p/2' or '-p/2', which
indexes well and is a private name that no Prolog predicate has. Predicates that
Paribus makes up have names that start with `$`.
*/

:- dynamic known_key/4.

%!  literal_key(+Literal, -Key) is det.

literal_key(Literal, Key) :-
    (   Literal = -Atom -> Sign = (-) ; Atom = Literal, Sign = (+) ),
    functor(Atom, Name, Arity),
    (   known_key(Name, Arity, Sign, Known)
    ->  Key = Known
    ;   format(atom(Key), '~w~w/~d', [Sign, Name, Arity]),
        assertz(known_key(Name, Arity, Sign, Key))
    ).

%!  key_literal(+Key, -Literal) is det.
%
%   Literal is the most general literal of Key.

key_literal(Key, Literal) :-
    once(known_key(Name, Arity, Sign, Key)),
    functor(Atom, Name, Arity),
    ( Sign == (-) -> Literal = -Atom ; Literal = Atom ).

%!  literal_arguments(+Literal, -Arguments) is det.

literal_arguments(Literal, Arguments) :-
    ( Literal = -Atom -> true ; Atom = Literal ),
    Atom =.. [_|Arguments].

%!  complement(+Literal, -Complement) is det.

complement(Literal, Complement) :-
    ( Literal = -Atom -> Complement = Atom ; Complement = -Literal ).

%!  internal_literal(+Literal) is semidet.

internal_literal(Literal) :-
    functor(Literal, Name, _),
    sub_atom(Name, 0, 1, _, $).
