:- module(paribus_kb_division,
          [ note_trait/4,
            forget_fractions/2,
            check_divisions/2,
            has_fractions/1,
            division_in_doubt/1,
            divides/1
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../common/errors', [input_error/2]).
:- use_module('../syntax/traits', [statement_traits/2]).
:- use_module(facts, [fact/3]).
:- use_module(messages, []).

/** <module> Refusing a division whose meaning is in doubt

Beside decimals, `7/2` may well be meant as 3.5, so its file has to say which division it wants.
The reader reports the traits of a statement; see syntax/traits.pl.
*/

%!  note_trait(+Module, +Origin, +Trait, +Where) is det.
%
%   Keeps each division, as it can be removed, and the first place of the other traits in each origin.

note_trait(Module, Origin, Trait, Where) :-
    (   Trait \== divides,
        Module:trait(Origin, Trait, _)
    ->  true
    ;   assertz(Module:trait(Origin, Trait, Where))
    ).

%!  forget_fractions(+Module, +Removed) is det.
%
%   Drops a trait of the statements Removed, if nothing that is left has it.

forget_fractions(Module, Removed) :-
    forall(( member(Trait, [decimals, ratios]),
             once(Module:trait(_, Trait, _)),
             once(( member(Statement, Removed), has_trait(Statement, Trait) )),
             \+ remains(Trait, Module) ),
           retractall(Module:trait(_, Trait, _))).

% The place of a trait counts too, as the tree does not tell `2.0` from `2`.
remains(Trait, Module) :-
    Module:statement(_, Origin, Statement, _, Where),
    ( Module:trait(Origin, Trait, Where) ; has_trait(Statement, Trait) ).
remains(decimals, Module) :-
    fact(Module, Literal, _),
    has_trait(Literal, decimals).

has_trait(Statement, Trait) :-
    statement_traits(Statement, Traits),
    memberchk(Trait, Traits).

%!  check_divisions(+Module, +Replaced) is det.
%
%   Throws if, without the origins Replaced, there are both decimals and a file that divides without saying how.

check_divisions(Module, Replaced) :-
    (   (   lasting_trait(Module, Replaced, decimals, _, Decimal)
        ;   overriding_trait(Module, decimals), Decimal = nowhere
        )
    ->  forall(( lasting_trait(Module, Replaced, divides, Origin, Where), Module:statement(_, Origin, _, _, Where) ),
               input_error(division_unsaid(Decimal), Where))
    ;   true
    ),
    check_overrides(Module).

check_overrides(Module) :-
    (   Module:overrides(Pairs), divides(Pairs), division_in_doubt(Module)
    ->  input_error(division_outside_file(constant), nowhere)
    ;   true
    ).

overriding_trait(Module, Trait) :-
    Module:overrides(Pairs),
    has_trait(Pairs, Trait).

lasting_trait(Module, Replaced, Trait, Origin, Where) :-
    Module:trait(Origin, Trait, Where),
    \+ memberchk(Origin, Replaced).

%!  has_fractions(+Module) is semidet.
%
%   The program has a decimal literal, input or constant, or an exact division.

has_fractions(Module) :-
    ( Trait = decimals ; Trait = ratios ),
    ( Module:trait(_, Trait, _) ; overriding_trait(Module, Trait) ),
    !.

%!  division_in_doubt(+Module) is semidet.
%
%   A `/` that stands in no file might be meant as exact.

division_in_doubt(Module) :-
    once(( has_fractions(Module) ; Module:statement(_, _, division(exact), _, _) )),
    \+ Module:statement(_, _, division(integer), _, _).

%!  divides(@Tree) is semidet.
%
%   There is a whole division in Tree.

divides(Tree) :-
    compound(Tree),
    (   subsumes_term('$op'(/, _, _), Tree)
    ;   arg(_, Tree, Argument), divides(Argument)
    ),
    !.
