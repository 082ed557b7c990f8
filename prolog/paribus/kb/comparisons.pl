:- module(paribus_kb_comparisons,
          [ unmarked_comparisons/2,
            portable_comparisons/2
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [list_to_set/2]).
:- use_module('../syntax/tree', [right_nested/3]).
:- use_module(expand, [map_formula//4]).
:- use_module(operations, [date_operands/5]).

/** <module> Prolog's comparisons of numbers, in the text syntax

Prolog's `A < B` is cmp(numeric(<), A, B), which fails unless both sides are numbers. The text
syntax has only the order of all terms.
*/

%!  unmarked_comparisons(+Statement0, -Statement) is det.
%
%   Statement is what reading the printed Statement0 gives.

unmarked_comparisons(Statement0, Statement) :-
    unmarked(Statement0, Statement, [], _).

unmarked(Formula0, Formula) -->
    (   { Formula0 = cmp(numeric(Op), A, B) }
    ->  { Formula = cmp(Op, A, B) }
    ;   map_formula(unmarked, same, Formula0, Formula)
    ).

same(Term, Term) --> [].

%!  portable_comparisons(+Statement0, -Statement) is det.
%
%   Statement means the same in clingo's order, where the numbers lie between `#inf` and `()`.

portable_comparisons(Statement0, Statement) :-
    (   Statement0 = rule(_, [_|_])
    ->  Statement0 = rule(Head0, Body0),
        portable(and, Head0, Head, [], _),
        phrase(foldl(body_formulas, Body0), Body),
        Statement = rule(Head, Body)
    ;   portable(and, Statement0, Statement, [], _)
    ).

body_formulas(Formula0) -->
    (   { guarded(Formula0, Comparisons) }
    ->  foldl(emit, Comparisons)
    ;   { portable(and, Formula0, Formula, [], _) }, [Formula]
    ).

emit(Formula) --> [Formula].

portable(Connective, Formula0, Formula) -->
    (   { guarded(Formula0, Comparisons) }
    ->  { right_nested(Comparisons, Connective, Formula) }
    ;   { classical(Formula0) }
    ->  map_formula(portable(conj), same, Formula0, Formula)
    ;   map_formula(portable(Connective), same, Formula0, Formula)
    ).

classical(conj(_, _)).
classical(disj(_, _)).
classical(impl(_, _)).
classical(equiv(_, _)).

guarded(cmp(numeric(Op), A, B), [cmp(Op, A, B)|Guards]) :-
    (   Op == (\=)
    ->  Sides = [A-[above, below], B-[above, below]]
    ;   memberchk(Op, [>, >=])
    ->  Sides = [A-[below], B-[above]]
    ;   Sides = [A-[above], B-[below]]
    ),
    phrase(foldl(side_guards, Sides), All),
    list_to_set(All, Guards).

%   The guards also say when an operation has a value, as its lack must count under `not`.

side_guards(Term-Limits) -->
    (   { number(Term) }
    ->  []
    ;   { compound(Term), compound_name_arguments(Term, '$op', [Op|Operands]) }
    ->  { Operands = [A, B], date_operands(Op, A, B, _, Numbers) -> true ; Numbers = Operands },
        foldl(operand_guards, Numbers),
        divisor_guard(Op, Operands)
    ;   foldl(guard(Term), Limits)
    ).

operand_guards(Operand) -->
    side_guards(Operand-[above, below]).

divisor_guard(Op, Operands) -->
    (   { memberchk(Op, [/, \, div, mod, exact]), Operands = [_, Divisor], \+ ( number(Divisor), Divisor =\= 0 ) }
    ->  [cmp(\=, Divisor, 0)]
    ;   []
    ).

guard(Term, above) --> [cmp(>, Term, '$inf')].
guard(Term, below) --> [cmp(<, Term, ''())].
