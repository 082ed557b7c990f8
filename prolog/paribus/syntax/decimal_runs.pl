:- module(paribus_decimal_runs, [exact_run/3]).
:- if(exists_source(library(pcre))).
:- autoload(library(pcre), [re_compile/3, re_match/2]).
:- endif.
:- set_prolog_flag(optimise, true).

/** <module> Decimals in a run of plain facts

Prolog's reader makes floats of them. The fast path takes only decimals with at most nine digits before the
point and six after it. A float keeps fifteen digits, so rounding to millionths gives back just what was written.
*/

%!  exact_run(+Run:string, +Read, -Exact) is det.
%
%   Read has the Line-Literal pairs that Prolog read in Run. Exact is the same list if Run has no decimal,
%   and else decimals(FirstLine, Pairs), with exact numbers in Pairs.

exact_run(Run, Read, decimals(Line, Pairs)) :-
    decimal_point(Expression),
    re_match(Expression, Run),
    exact_pairs(Read, Line, Pairs),
    nonvar(Line),
    !.
exact_run(_, Pairs, Pairs).

%   Compiled to machine code, so that a run of integers pays next to nothing.

:- dynamic compiled/1.
:- volatile compiled/1.

decimal_point(Expression) :-
    compiled(Expression),
    !.
decimal_point(Expression) :-
    compile_options(Options),
    re_compile("\\.[0-9]", Expression, Options),
    assertz(compiled(Expression)).

compile_options([optimise(true), jit_complete(true)]).

exact_pairs([], _, []).
exact_pairs([Line-Fact|Read], First, [Line-Exact|Pairs]) :-
    exact_term(Fact, Exact),
    ( var(First), Exact \== Fact -> First = Line ; true ),
    exact_pairs(Read, First, Pairs).

exact_term(Term, Exact) :-
    (   float(Term)
    ->  Exact is round(Term * 1 000 000) rdiv 1 000 000
    ;   compound(Term)
    ->  compound_name_arguments(Term, Name, Arguments),
        exact_terms(Arguments, Numbers),
        compound_name_arguments(Exact, Name, Numbers)
    ;   Exact = Term
    ).

exact_terms([], []).
exact_terms([Term|Terms], [Exact|Rest]) :-
    exact_term(Term, Exact),
    exact_terms(Terms, Rest).
