:- module(paribus_figures,
          [ single_value/2,
            comparison_words/3,
            relation_words/4,
            sides_working/3,
            idle_comparison/1
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3]).
:- use_module('../../kb/dates', [existing_date/1]).
:- use_module('../../kb/values', [evaluable/1, evaluate/2]).
:- use_module('../../syntax/print', [term_text/2]).
:- use_module(wordings, [value_words/2]).

/** <module> Comparisons and sums in words, one operation at a time */

%!  single_value(+Expression, -Value) is semidet.
%
%   Value is the one value of Expression.

single_value(Expression, Value) :-
    ground(Expression),
    Expression \= '$range'(_, _),
    once(evaluate(Expression, Value)).

%!  idle_comparison(+Comparison) is semidet.
%
%   Comparison tells a reader nothing: its sides are the same value, or two names that differ.

idle_comparison(cmp(numeric(Op), A, B)) :- !, idle_comparison(cmp(Op, A, B)).
idle_comparison(cmp(Op, A, B)) :-
    ground(A-B), \+ evaluable(A), \+ evaluable(B),
    (   A == B
    ->  memberchk(Op, [=, \=])
    ;   Op == (\=), \+ number(A), \+ number(B)
    ).

%!  comparison_words(+Comparison, +Truth, -Sentence:string) is det.
%
%   Sentence works out both sides, and says how they compare.

comparison_words(Comparison, Truth, Sentence) :-
    once(phrase(compared(Comparison, Truth), Clauses)),
    atomic_list_concat(Clauses, '; ', Text),
    atom_string(Text, Sentence).

%!  sides_working(+Comparison, -Valued, -Working:string) is semidet.
%
%   Valued is Comparison with the value of each side, and Working, which may be empty, says how they come about.

sides_working(cmp(Op, A, B), cmp(Op, X, Y), Working) :-
    Op \= unless(_),
    once(phrase(( worked(A, X), worked(B, Y) ), Clauses)),
    atomic_list_concat(Clauses, '; ', Text),
    atom_string(Text, Working).

compared(cmp(numeric(Op), A, B), Truth) --> compared(cmp(Op, A, B), Truth).
compared(cmp(unless(Op), A, B), true) --> compared(cmp(Op, A, B), false).
compared(cmp(unless(Op), A, B), false) --> compared(cmp(Op, A, B), true).
compared(cmp(=, Range, Value), Truth) --> { nonvar(Range), Range = '$range'(_, _), \+ evaluable(Value) },
    compared(cmp(=, Value, Range), Truth).
compared(cmp(=, A, Range), Truth) -->
    { nonvar(Range), Range = '$range'(B, C), maplist(single_value, [A, B, C], Values),
      maplist(value_words, Values, [Value, Low, High]), verb(Truth, Is) },
    clause("~w ~w between ~w and ~w", [Value, Is, Low, High]).
compared(cmp(=, A, B), true, [First|Clauses], Tail) :-
    phrase(( worked(A, _), worked(B, _) ), [First|Clauses], Tail),
    [First|Clauses] \== Tail.
compared(cmp(Op, A, B), Truth) -->
    worked(A, X), worked(B, Y),
    { value_words(X, Left), relation_words(Op, Y, Truth, Right) },
    clause("~w ~w", [Left, Right]).
compared(cmp(Op, A, B), Truth) -->
    { term_text(A, Left) },
    (   { var(A) }
    ->  { term_text(B, Text) }, clause("~w has no value", [Text])
    ;   { var(B) }
    ->  clause("~w has no value", [Left])
    ;   { relation_words(Op, B, Truth, Right) }, clause("~w ~w", [Left, Right])
    ).

clause(Format, Parts) --> { format(string(Text), Format, Parts) }, [Text].

%!  relation_words(+Op, +Value, +Truth, -Words:string) is det.
%
%   Words are such as "is not more than 5".

relation_words(numeric(Op), Value, Truth, Words) :- !, relation_words(Op, Value, Truth, Words).
relation_words(\=, Value, Truth, Words) :-
    !,
    memberchk(Truth-Opposite, [true-false, false-true]),
    relation_words(=, Value, Opposite, Words).
relation_words(Op, Value, false, Words) :-
    memberchk(Op-Opposite, [(>=)-(<), (=<)-(>)]),
    !,
    relation_words(Opposite, Value, true, Words).
relation_words(Op, Value, Truth, Words) :-
    relation(Op, OfNumbers, OfDates),
    (   ground(Value), existing_date(Value)
    ->  Relation = OfDates
    ;   Relation = OfNumbers
    ),
    verb(Truth, Is),
    value_words(Value, Text),
    format(string(Words), "~w ~w~w", [Is, Relation, Text]).

verb(true, "is").
verb(false, "is not").

relation(=, "", "").
relation(<, "less than ", "before ").
relation(>, "more than ", "after ").
relation(=<, "at most ", "on or before ").
relation(>=, "at least ", "on or after ").

%   A clause for each function in Expression, and one for each run of signs between them.

worked(Expression, Value) -->
    { single_value(Expression, Value) },
    (   { \+ evaluable(Expression) ; Expression = '$op'(-, Number), number(Number) }
    ->  []
    ;   { Expression =.. [_, Op|Operands], function(Op, Format) }
    ->  operands(Operands, Values),
        applied(Op, Format, Values, Value)
    ;   signs(Expression, 0, Text), { value_words(Value, Result) }, clause("~w = ~w", [Text, Result])
    ).

operands([], []) --> [].
operands([Operand|Operands], [Value|Values]) --> worked(Operand, Value), operands(Operands, Values).

applied(Op, _, [Value, _], Value) --> { memberchk(Op, [round, floor, ceil]) }, !.
applied(_, Format, Operands, Value) -->
    { append(Operands, [Value], Values), maplist(value_words, Values, Texts) },
    clause(Format, Texts).

signs(Expression, Level, Text) -->
    (   { Expression = '$op'(Op, A, B), sign(Op, Sign, Own) }
    ->  { Tighter is Own + 1 },
        signs(A, Own, Left), signs(B, Tighter, Right),
        { Own < Level -> Format = "(~w ~w ~w)" ; Format = "~w ~w ~w" },
        { format(string(Text), Format, [Left, Sign, Right]) }
    ;   { Level =:= 0 }
    ->  { term_text(Expression, Text) }
    ;   worked(Expression, Value), { value_words(Value, Text) }
    ).

sign(+, +, 1).
sign(-, -, 1).
sign(*, x, 2).
sign(exact, /, 2).

function(/, "~w divided by ~w, less any remainder, is ~w").
function(div, "~w divided by ~w, rounded down, is ~w").
function(\, "~w divided by ~w leaves ~w").
function(mod, "~w divided by ~w leaves ~w").
function(**, "~w to the power ~w is ~w").
function(power, "~w to the power ~w is ~w").
function(abs, "~w without its sign is ~w").
function(min, "the lesser of ~w and ~w is ~w").
function(max, "the greater of ~w and ~w is ~w").
function(round, "~w rounded to ~w places is ~w").
function(floor, "~w rounded down to ~w places is ~w").
function(ceil, "~w rounded up to ~w places is ~w").
function(days, "the days from ~w to ~w come to ~w").
function(months, "the whole months from ~w to ~w come to ~w").
function(years, "the whole years from ~w to ~w come to ~w").
function(add_days, "~w plus ~w days is ~w").
function(add_months, "~w plus ~w months is ~w").
function(add_years, "~w plus ~w years is ~w").
