:- module(paribus_kb_literals,
          [ literal_key/2,
            key_literal/2,
            literal_arguments/2,
            complement/2,
            internal_literal/1,
            literal_signature/2,
            literal_formula/2,
            plain_fact/2
          ]).
:- use_module('../syntax/tree', [needs_evaluation/1]).

/** <module> Literals and the keys of their predicates

`p` and `-p` are separate predicates. A key is an atom such as '+p/2' or '-p/2', which
indexes well and is a private name that no Prolog predicate has. Predicates that
Paribus makes up have names that start with `$`.
*/

:- dynamic known_key/4.

%!  literal_key(+Literal, -Key) is det.
%
%   Key names the predicate of Literal, with its sign.

literal_key(Literal, Key) :-
    (   Literal = -Atom
    ->  Sign = (-)
    ;   Atom = Literal, Sign = (+)
    ),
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
    signed(Sign, Atom, Literal).

signed(+, Atom, Atom).
signed(-, Atom, -Atom).

%!  literal_arguments(+Literal, -Arguments) is det.
%
%   Arguments are those of the atom of Literal.

literal_arguments(-Atom, Arguments) :-
    !,
    Atom =.. [_|Arguments].
literal_arguments(Atom, Arguments) :-
    Atom =.. [_|Arguments].

%!  complement(+Literal, -Complement) is det.
%
%   Complement is Literal with the other sign.

complement(-Atom, Complement) :- !, Complement = Atom.
complement(Atom, -Atom).

%!  internal_literal(+Literal) is semidet.
%
%   Paribus made the predicate of Literal up.

internal_literal(Literal) :-
    functor(Literal, Name, _),
    sub_atom(Name, 0, 1, _, $).

%!  literal_signature(+Literal, -Signature) is det.
%
%   Signature is Name/Arity, or -(Name/Arity) for a negative literal.

literal_signature(-Atom, Signature) :-
    !,
    functor(Atom, Name, Arity),
    Signature = -(Name/Arity).
literal_signature(Atom, Name/Arity) :-
    functor(Atom, Name, Arity).

%!  literal_formula(?Literal, ?Formula) is semidet.
%
%   Formula is the syntax tree of Literal.

literal_formula(-Atom, neg(atom(Atom))) :- !.
literal_formula(Atom, atom(Atom)).

%!  plain_fact(+Statement, -Literal) is semidet.
%
%   Statement says just Literal, which is ground and has nothing to evaluate.

plain_fact(rule(Formula, []), Literal) :-
    ground(Formula),
    literal_formula(Literal, Formula),
    \+ needs_evaluation(Literal).
