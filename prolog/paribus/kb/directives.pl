:- module(paribus_kb_directives,
          [ directive_literal/1,
            literal_copy/2,
            copied_literal/2
          ]).
:- use_module(literals, [key_literal/2, literal_arguments/2, literal_key/2]).

/** <module> The atoms that `#edge` and `#external` make up

ground/directives.pl and ground/externals.pl say what they mean.
*/

%!  directive_literal(+Literal) is semidet.
%
%   Literal is one that a directive has made up.

directive_literal('$edge'(_, _)) :- !.
directive_literal('$node'(_)) :- !.
directive_literal('$clear'(_)) :- !.
directive_literal('$taken'(_, _)) :- !.
directive_literal(Copy) :- copied_literal(Copy, _).

%!  literal_copy(+Literal, -Copy) is det.
%!  copied_literal(+Copy, -Literal) is semidet.
%
%   Copy says that Literal is possible.

literal_copy(Literal, Copy) :-
    literal_key(Literal, Key),
    atom_concat('$possible', Key, Name),
    literal_arguments(Literal, Arguments),
    Copy =.. [Name|Arguments].

copied_literal(Copy, Literal) :-
    Copy =.. [Name|Arguments],
    atom_concat('$possible', Key, Name),
    key_literal(Key, Literal),
    literal_arguments(Literal, Arguments).
