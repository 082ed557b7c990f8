:- module(paribus_encode,
          [ encoder_new/2,
            encoder_count/2,
            fresh_atom/2,
            named_atom/4,
            encode_rule//2,
            encode_rules//2,
            label//3
          ]).
:- use_module(library(apply), [foldl/4, maplist/3, partition/4]).
:- use_module(library(error), [domain_error/2]).
:- use_module(library(lists), [append/3]).
:- autoload(looped_sums, [define_looped//3]).
:- set_prolog_flag(optimise, true).

/** <module> Numbered formulas as the solver's rules

A nested formula gets a new atom, its *label*, that is true exactly when it is. The rules for
labels keep the stable models of Ferraris's propositional theories.

A solver's literal is itself a formula here. Among the emitted rules, modal(Atom, Label, F)
says that the free Atom stands for k(F).
*/

%!  encoder_new(+Count, -Encoder) is det.
%
%   The atoms up to Count are taken. The encoder changes in place, also across backtracking.

encoder_new(Count, encoder(Count, Labels)) :-
    trie_new(Labels).

%!  encoder_count(+Encoder, -Count) is det.
%
%   Count is the highest atom that is taken so far.

encoder_count(encoder(Count, _), Count).

%!  fresh_atom(+Encoder, -Atom) is det.
%
%   Takes an atom that no rule mentions yet.

fresh_atom(Encoder, Atom) :-
    arg(1, Encoder, Count),
    Atom is Count + 1,
    nb_setarg(1, Encoder, Atom).

%!  named_atom(+Encoder, +Name, -Atom, -Age) is det.
%
%   Atom stands for the ground term Name. Age is `new` if the caller has yet to give it rules, and else `old`.

named_atom(encoder(_, Labels), Name, Atom, Age) :-
    trie_lookup(Labels, Name, Atom),
    !,
    Age = old.
named_atom(Encoder, Name, Atom, new) :-
    Encoder = encoder(_, Labels),
    fresh_atom(Encoder, Atom),
    trie_insert(Labels, Name, Atom).

%!  encode_rule(+Encoder, +Rule)// is det.
%
%   The solver's rules for Rule and for the labels that it needs. A rule with the head theory/2 is
%   an error: dropping it would lose what its formula entails, so it must be compiled away first.

encode_rule(Encoder, rule(Head, Formulas)) -->
    (   { all_literals(Formulas) }
    ->  derive(Head, Formulas, Encoder)
    ;   labels(Formulas, Body, Encoder),
        derive(Head, Body, Encoder)
    ).

all_literals([]).
all_literals([Formula|Formulas]) :-
    integer(Formula),
    all_literals(Formulas).

%!  encode_rules(+Encoder, +Rules)// is det.
%
%   As encode_rule//2, for each of Rules.

encode_rules(Encoder, Rules) -->
    each_rule(Rules, Encoder).

each_rule([], _) --> [].
each_rule([Rule|Rules], Encoder) -->
    encode_rule(Encoder, Rule),
    each_rule(Rules, Encoder).

labels([], [], _) --> [].
labels([Formula|Formulas], [Label|Labels], Encoder) -->
    label(Encoder, Formula, Label),
    labels(Formulas, Labels, Encoder).

derive(Head, Body, Encoder) -->
    (   { integer(Head), Head > 0 }
    ->  [rule([Head], Body)]
    ;   head(Head, Body, Encoder)
    ->  []
    ;   label(Encoder, not(Head), Fails), [rule([], [Fails|Body])]
    ).

head(true, _, _) --> [].
head(watch, _, _) --> [].
head(cost(_, _), _, _) --> [].
head(theory(Atom, Formula), _, _) --> { domain_error(compiled_rule, theory(Atom, Formula)) }.
head(false, Body, _) --> [rule([], Body)].
head(clash, Body, _) --> [rule([], Body)].
head(choice(Atom), Body, _) --> [choice([Atom], Body)].
head(hypothesis(_, Atom), _, _) --> [choice([Atom], [])].
head(and(Heads), Body, Encoder) --> foldl(derive_from(Body, Encoder), Heads).
head(implies(If, Then), Body, Encoder) -->
    label(Encoder, If, Label),
    derive(Then, [Label|Body], Encoder).
head(or(Heads), Body0, Encoder) -->
    { partition(test, Heads, Tests, Others), maplist(negated, Tests, Negations) },
    labels(Negations, Labels, Encoder),
    { append(Labels, Body0, Body) },
    disjuncts(Others, Atoms, Encoder),
    [rule(Atoms, Body)].

derive_from(Body, Encoder, Head) --> derive(Head, Body, Encoder).

test(Literal) :- integer(Literal), !, Literal < 0.
test(Head) :- memberchk(Head, [test(_), not(_), k(_), sum(_, _), true, false]).

negated(Formula, not(Formula)).

%   A complex disjunct is replaced by an atom that is equivalent to it.

disjuncts([], [], _) --> [].
disjuncts([Head|Heads], [Atom|Atoms], Encoder) -->
    (   { integer(Head) }
    ->  { Atom = Head }
    ;   { fresh_atom(Encoder, Atom) },
        derive(Head, [Atom], Encoder),
        encode_rule(Encoder, rule(Atom, [Head]))
    ),
    disjuncts(Heads, Atoms, Encoder).

%!  label(+Encoder, +Formula, -Literal)// is det.
%
%   Literal is true exactly when Formula is. Emits the rules of the labels that are new.

label(Encoder, Formula, Literal) -->
    (   { integer(Formula) }
    ->  { Literal = Formula }
    ;   { Formula = not(Inner) }
    ->  label(Encoder, Inner, Label),
        opposite(Label, Literal, Encoder)
    ;   { Formula = test(Inner) }
    ->  label(Encoder, not(not(Inner)), Literal)
    ;   { arg(2, Encoder, Labels) },
        (   { trie_lookup(Labels, Formula, Literal) }
        ->  []
        ;   { fresh_atom(Encoder, Literal), trie_insert(Labels, Formula, Literal) },
            define(Formula, Literal, Encoder)
        )
    ).

%   The solver has no double negation, so a negative literal first gets an atom of its own.

opposite(Atom, Literal, _) --> { Atom > 0, !, Literal is -Atom }.
opposite(Negative, Literal, Encoder) --> label(Encoder, or([Negative]), Atom), { Literal is -Atom }.

define(true, Atom, _) --> [rule([Atom], [])].
define(false, _, _) --> [].
define(and(Formulas), Atom, Encoder) -->
    encode_rule(Encoder, rule(Atom, Formulas)).
define(or(Formulas), Atom, Encoder) -->
    foldl(alternative(Atom, Encoder), Formulas).
define(iff(F, G), Atom, Encoder) -->
    labels([F, G], [A, B], Encoder),
    define(or([and([A, B]), and([not(A), not(B)])]), Atom, Encoder).
define(implies(If, Then), Atom, Encoder) -->
    define(or([not(If), Then]), Atom, Encoder),
    encode_rule(Encoder, rule(or([Atom, If]), [not(not(Then))])).
define(k(Formula), Atom, Encoder) -->
    label(Encoder, Formula, Label),
    [choice([Atom], []), modal(Atom, Label, Formula)].
define(looped(Formula), Atom, Encoder) -->
    define_looped(Encoder, Formula, Atom).
define(sum(Least0, Pairs0), Atom, Encoder) -->
    weights(Pairs0, Pairs, Least0, Least, Encoder),
    at_least(Least, Pairs, Atom).

at_least(Least, _, Atom) --> { Least =< 0 }, !, [rule([Atom], [])].
at_least(Least, Pairs, Atom) --> [weight(Atom, Least, Pairs)].

alternative(Atom, Encoder, and(Body)) --> !, encode_rule(Encoder, rule(Atom, Body)).
alternative(Atom, Encoder, Formula) --> encode_rule(Encoder, rule(Atom, [Formula])).

weights([], [], Least, Least, _) --> [].
weights([Weight-Formula|Pairs0], Pairs, Least0, Least, Encoder) -->
    (   { Weight > 0 }
    ->  label(Encoder, Formula, Literal), { Pairs = [Literal-Weight|Rest], Least1 = Least0 }
    ;   { Weight < 0 }
    ->  label(Encoder, not(Formula), Literal),
        { Size is -Weight, Pairs = [Literal-Size|Rest], Least1 is Least0 + Size }
    ;   { Pairs = Rest, Least1 = Least0 }
    ),
    weights(Pairs0, Rest, Least1, Least, Encoder).
