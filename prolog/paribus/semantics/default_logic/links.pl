:- module(paribus_links,
          [ links_new/2,
            linked_formulas/4
          ]).
:- use_module(library(lists), [member/2, nth1/3]).

/** <module> Which classical formulas can take part in entailing another

In a minimal unsatisfiable set of clauses, any two are joined by a path that enters each clause by
one literal and leaves it by another. So a formula that no such path reaches from the negated
conclusion is not needed to entail it.
*/

%!  links_new(+Formulas, -Links) is det.
%
%   Links is an index of which literals occur in which of Formulas.

links_new(Formulas, Links) :-
    trie_new(Links),
    forall(( nth1(Position, Formulas, Formula), literal(Formula, 1, Literal) ),
           ( trie_update(Links, has(Position, Literal), true), trie_update(Links, in(Literal, Position), true) )).

literal(Letter, Sign, Literal) :- integer(Letter), !, Literal is Sign * Letter.
literal(not(F), Sign, Literal) :- Opposite is -Sign, literal(F, Opposite, Literal).
literal(and(Fs), Sign, Literal) :- member(F, Fs), literal(F, Sign, Literal).
literal(or(Fs), Sign, Literal) :- member(F, Fs), literal(F, Sign, Literal).
literal(iff(F, G), _, Literal) :- member(Part, [F, G]), literal(Part, 1, One), ( Literal = One ; Literal is -One ).

%!  linked_formulas(+Links, +Position, +Sign, -Positions) is det.
%
%   The formulas that can help to entail the one at Position, or for Sign -1 its negation.

linked_formulas(Links, Position, Sign, Positions) :-
    trie_new(Entries),
    forall(trie_gen(Links, has(Position, Literal), _), ( Entry is Sign * Literal, enter(Links, Entries, Entry) )),
    findall(Linked, ( trie_gen(Entries, Entry), trie_gen(Links, in(Entry, Linked), _) ), All),
    sort(All, Positions).

enter(Links, Entries, Entry) :-
    (   trie_insert(Entries, Entry)
    ->  forall(( trie_gen(Links, in(Entry, Position), _), trie_gen(Links, has(Position, Exit), _),
                 abs(Exit) =\= abs(Entry), Next is -Exit ),
               enter(Links, Entries, Next))
    ;   true
    ).
