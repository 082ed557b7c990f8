:- module(paribus_aspif,
          [ rules//5,
            shown_atoms//3,
            shown_atom//2,
            assumptions//2,
            preferences//3,
            objectives//2,
            hold//1,
            release//1
          ]).
:- use_module(library(apply), [foldl/4]).
:- set_prolog_flag(optimise, true).

/** <module> The solver's rules as aspif, the input of clasp

Each nonterminal gives tokens, to be joined by spaces. A scope(Map, Guard) says where a solver's
program lies within a process: argument A of Map is clasp's number for atom A, unless Map is `same`, and Guard
is `none` or an atom that joins every body, so that the whole program can be switched off.
*/

%!  rules(+Rules, +Most, +Scope, +Fresh0, -Fresh)// is det.
%
%   The first Rules, at most Most. The atoms from Fresh0 up to Fresh - 1 are taken as auxiliaries.

rules(Rules, Most, Scope, Fresh0, Fresh) -->
    (   { Most > 0, Rules = [Rule|Rest] }
    ->  rule(Rule, Scope, Fresh0, Fresh1),
        { Left is Most - 1 },
        rules(Rest, Left, Scope, Fresh1, Fresh)
    ;   { Fresh = Fresh0 }
    ).

rule(rule(Heads, Body), Scope, Fresh, Fresh) -->
    ['1 0'], head_and_body(Heads, Body, Scope).
rule(choice(Heads, Body), Scope, Fresh, Fresh) -->
    ['1 1'], head_and_body(Heads, Body, Scope).
rule(weight(Atom, Bound, Pairs), scope(Map, Guard), Fresh0, Fresh) -->
    { mapped(Atom, Map, Head),
      mapped_pairs(Pairs, Map, Mapped)
    },
    (   { Guard == none }
    ->  weight_rule(Head, Bound, Mapped, Fresh0, Fresh)
    ;   { Fresh1 is Fresh0 + 1 },
        weight_rule(Fresh0, Bound, Mapped, Fresh1, Fresh),
        ['1 0 1', Head, '0 2', Fresh0, Guard, '\n']
    ).

head_and_body(Heads, Body, scope(Map, Guard)) -->
    { length(Heads, HeadCount),
      length(Body, Count)
    },
    [HeadCount], literals(Heads, Map),
    (   { Guard == none }
    ->  [0, Count]
    ;   { Guarded is Count + 1 },
        [0, Guarded, Guard]
    ),
    literals(Body, Map),
    ['\n'].

literals([], _) --> [].
literals([Literal|Literals], Map) -->
    (   { Map == same }
    ->  [Literal]
    ;   { mapped(Literal, Map, Mapped) },
        [Mapped]
    ),
    literals(Literals, Map).

mapped(Literal, Map, Mapped) :-
    (   Map == same
    ->  Mapped = Literal
    ;   Literal > 0
    ->  arg(Literal, Map, Mapped)
    ;   Atom is -Literal,
        arg(Atom, Map, Positive),
        Mapped is -Positive
    ).

mapped_pairs([], _, []).
mapped_pairs([Literal-Weight|Pairs], Map, [Mapped-Weight|Rest]) :-
    mapped(Literal, Map, Mapped),
    mapped_pairs(Pairs, Map, Rest).

%   clasp's sums have 32 bits. A larger one is added digit by digit: with D a power of two and
%   Bound + Padding = Bound1 * D, the weights reach Bound exactly if their quotients by D, plus the
%   carry (Padding + their remainders) // D, reach Bound1.

weight_rule(Head, Bound, Pairs, Fresh0, Fresh) -->
    { foldl(add_weight, Pairs, 0, Total) },
    (   { Bound =< 0 }
    ->  ['1 0 1', Head, '0 0\n'],
        { Fresh = Fresh0 }
    ;   { Bound > Total }
    ->  { Fresh = Fresh0 }
    ;   { length(Pairs, Count) },
        (   { Total < 1 << 30 }
        ->  ['1 0 1', Head, 1, Bound, Count], pairs(Pairs), ['\n'],
            { Fresh = Fresh0 }
        ;   { Digit is 1 << max(1, 26 - msb(Count)),
              Padding is -Bound mod Digit,
              Bound1 is (Bound + Padding) // Digit,
              split_weights(Pairs, Digit, Quotients, Carry, Remainders),
              TopBit is 1 << msb(Count)
            },
            carry_bits(TopBit, Digit, Padding, Remainders, Carry, Fresh0, Fresh1),
            weight_rule(Head, Bound1, Quotients, Fresh1, Fresh)
        )
    ).

add_weight(_-Weight, Total0, Total) :-
    Total is Total0 + Weight.

pairs([]) --> [].
pairs([Literal-Weight|Pairs]) --> [Literal, Weight], pairs(Pairs).

split_weights([], _, Tail, Tail, []).
split_weights([Literal-Weight|Pairs], Digit, Quotients0, Tail, Remainders0) :-
    divmod(Weight, Digit, Quotient, Remainder),
    positive_pair(Literal, Quotient, Quotients0, Quotients),
    positive_pair(Literal, Remainder, Remainders0, Remainders),
    split_weights(Pairs, Digit, Quotients, Tail, Remainders).

positive_pair(Literal, Weight, Pairs0, Pairs) :-
    (   Weight > 0
    ->  Pairs0 = [Literal-Weight|Pairs]
    ;   Pairs0 = Pairs
    ).

%   The carry in binary, highest bit first. Once a bit is set its worth is taken off the sum, which
%   is to add that worth for the bit's negation and to take it off the constant.

carry_bits(Bit, Digit, Constant, Pairs, Carry, Atom, Fresh) -->
    (   { Bit == 0 }
    ->  { Carry = [], Fresh = Atom }
    ;   { Worth is Bit * Digit,
          Bound is Worth - Constant,
          Fresh0 is Atom + 1,
          Unset is -Atom,
          Lower is Bit >> 1,
          Constant1 is Constant - Worth,
          Carry = [Atom-Bit|Carry1]
        },
        weight_rule(Atom, Bound, Pairs, Fresh0, Fresh1),
        carry_bits(Lower, Digit, Constant1, [Unset-Worth|Pairs], Carry1, Fresh1, Fresh)
    ).

%!  shown_atoms(+After, +Last, +Scope)// is det.
%
%   Has clasp print each true atom above After as its number and a comma.

shown_atoms(After, Last, Scope) -->
    (   { After == Last }
    ->  []
    ;   { Atom is After + 1 },
        shown_atom(Scope, Atom),
        shown_atoms(Atom, Last, Scope)
    ).

%!  shown_atom(+Scope, +Atom)// is det.
%
%   Has clasp print the number of Atom in each model where it holds.

shown_atom(scope(Map, _), Atom) -->
    { mapped(Atom, Map, Mapped),
      string_concat(Atom, ",", Name),
      string_length(Name, Length)
    },
    [4, Length, Name, 1, Mapped, '\n'].

%!  assumptions(+Literals, +Scope)// is det.
%
%   Has clasp assume Literals in this step.

assumptions(Literals, scope(Map, _)) -->
    { length(Literals, Count) },
    [6, Count], literals(Literals, Map), ['\n'].

%!  preferences(+Literals, +Condition, +Scope)// is det.
%
%   While the atom Condition holds, clasp decides Literals first, and true. Given lean(Literals), it decides them true
%   whenever it comes to them.

preferences(lean(Literals), Condition, Scope) -->
    foldl(leaning(Condition, Scope), Literals).
preferences([], _, _) --> [].
preferences([Literal|Literals], Condition, Scope) -->
    { Scope = scope(Map, _),
      Atom is abs(Literal),
      arg(Atom, Map, Mapped),
      ( Literal > 0 -> Modifier = 4 ; Modifier = 5 )
    },
    [7, Modifier, Mapped, '1 0 1', Condition, '\n'],
    preferences(Literals, Condition, Scope).

leaning(Condition, scope(Map, _), Literal) -->
    { Atom is abs(Literal),
      arg(Atom, Map, Mapped),
      Sign is sign(Literal)
    },
    ['7 1', Mapped, Sign, '0 1', Condition, '\n'].

%!  objectives(+Objectives, +Scope)// is det.
%
%   Has clasp minimise each list of Weight-Literal pairs, the first before all.

objectives([], _) --> [].
objectives([Objective|Lower], Scope) -->
    { length(Lower, Priority),
      length(Objective, Count)
    },
    [2, Priority, Count], foldl(priced(Scope), Objective), ['\n'],
    objectives(Lower, Scope).

priced(scope(Map, _), Weight-Literal) -->
    { mapped(Literal, Map, Mapped) },
    [Mapped, Weight].

%!  hold(+Atom)// is det.
%
%   The new Atom is true until it is released.

hold(Atom) --> [5, Atom, '1\n'].

%!  release(+Atom)// is det.
%
%   Atom, unless it is `none`, is false for good.

release(Atom) -->
    (   { Atom == none }
    ->  []
    ;   [5, Atom, '3\n']
    ).
