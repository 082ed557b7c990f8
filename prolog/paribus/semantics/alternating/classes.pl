:- module(paribus_extension_classes, [extension_classes/3]).
:- use_module(library(apply), [exclude/3, maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2, same_length/2]).
:- use_module('../../common/errors', [limit_error/2]).
:- use_module('../../search/truth', [holds/2]).
:- use_module(operator, [apply_operator/3, apply_to_context/3, operator_negations/2, with_operator/4]).

/** <module> Extension classes (Yuan and You, Definition 2.3)

A class is a cycle of the operator T. Cycles do not split into parts, and nothing short of trying
every context finds them all, so this is for small theories.
*/

most_negations(14).

%!  extension_classes(+Shape, +Options, -Classes) is det.
%
%   Classes has class(Theories, Minimal) for each class that no constraint discards. Minimal is `false`
%   if another class, discarded or not, lies strictly below it. Too large a Shape is a limit error.

extension_classes(Shape, Options, Classes) :-
    with_operator(Shape, Options, Operator, cycles(Operator, All)),
    exclude(discarded(Shape), All, Kept),
    maplist(with_minimality(All), Kept, Classes).

with_minimality(All, Class, class(Class, false)) :-
    member(Other, All),
    below(Other, Class),
    \+ below(Class, Other),
    !.
with_minimality(_, Class, class(Class, true)).

cycles(Operator, Classes) :-
    operator_negations(Operator, Negations),
    require_few(Negations),
    same_length(Negations, Context),
    trie_new(Seen),
    findall(Class,
            ( (   maplist(boolean, Context), apply_to_context(Operator, Context, Start)
              ;   apply_operator(Operator, inconsistent, Start)
              ),
              new_cycle(Operator, Seen, Start, [], Class) ),
            Found),
    sort(Found, Classes).

require_few(Negations) :-
    length(Negations, Count),
    most_negations(Most),
    Count > Most,
    !,
    limit_error(too_large_for_classes(Count, Most), nowhere).
require_few(_).

boolean(false).
boolean(true).

new_cycle(Operator, Seen, Theory, Path, Class) :-
    (   trie_insert(Seen, Theory)
    ->  apply_operator(Operator, Theory, Next),
        new_cycle(Operator, Seen, Next, [Theory|Path], Class)
    ;   once(append(Later, [Theory|_], Path)),
        sort([Theory|Later], Class)
    ).

discarded(shape(_, Rules), Class) :-
    member(rule(false, Body), Rules),
    surely(and(Body), Rules, Class),
    !.

%   What is true in every member, where `not` asks for truth in none.

surely(and(Formulas), Rules, Class) :- !, forall(member(F, Formulas), surely(F, Rules, Class)).
surely(or(Formulas), Rules, Class) :- !, member(F, Formulas), surely(F, Rules, Class).
surely(not(Formula), _, Class) :- !, \+ ( member(Theory, Class), entails(Theory, Formula) ).
surely(Atom, Rules, Class) :-
    (   memberchk(rule(hypothesis(unblocked, Atom), _), Rules)
    ->  \+ memberchk(inconsistent, Class)
    ;   forall(member(Theory, Class), entails(Theory, Atom))
    ).

entails(inconsistent, _) :- !.
entails(Theory, Formula) :- holds(Theory, Formula).

below(Lower, Upper) :-
    forall(member(Small, Lower), ( member(Large, Upper), included(Small, Large) )).

included(Small, Large) :-
    (   Large == inconsistent
    ->  true
    ;   Small \== inconsistent, forall(arg(Atom, Small, 1), arg(Atom, Large, 1))
    ).
