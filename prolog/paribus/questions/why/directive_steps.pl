:- module(paribus_directive_steps,
          [ inline_directive/3,
            describe_directive/4
          ]).
:- reexport('../../kb/directives', [directive_literal/1]).
:- use_module(library(apply), [exclude/3]).
:- use_module(library(lists), [append/3]).
:- use_module('../../ground/ground', [possible/3]).
:- use_module('../../kb/directives', [copied_literal/2]).
:- use_module(claims, [rule_fields/3]).
:- use_module(support, [atom_support/3]).
:- use_module(witness, [atom_true/2, witness_view/2]).

/** <module> Steps for `#edge` and `#external`

The atoms that ground/directives.pl and ground/externals.pl make up are never shown. A node that is not clear
is explained by the edges of a cycle, and an external that lost its value by the statement that took it.
*/

:- multifile paribus_errors:wording//1.

paribus_errors:wording(directive_step(edge)) --> ['an edge of a cycle'].
paribus_errors:wording(directive_step(overridden)) --> ['decides the atom instead'].

%!  inline_directive(+Claim, +Witness, -Claims) is semidet.
%
%   As inline/3 of claims.pl.

inline_directive(false('$clear'(Node)), Witness, Claims) :-
    !,
    (   ground(Node), cycle(Witness, Node, [], Edges)
    ->  Claims = Edges
    ;   Claims = []
    ).
inline_directive(false(Copy), _, [false(Literal)]) :-
    copied_literal(Copy, Literal),
    !.
inline_directive(false(Literal), _, []) :-
    directive_literal(Literal).
inline_directive(true(Literal), _, []) :-
    directive_literal(Literal),
    \+ kind(Literal, _).

%   Each node that is not clear has an edge from another, so the way back from one comes to a cycle.

cycle(_, Node, Path, Edges) :-
    append(Front, [true('$edge'(From, Node))|_], Path),
    !,
    append(Front, [true('$edge'(From, Node))], Edges).
cycle(Witness, Node, Path, Edges) :-
    witness_view(Witness, View),
    Edge = '$edge'(From, Node),
    possible(View, [lit(Edge)], From),
    atom_true(Witness, Edge),
    \+ atom_true(Witness, '$clear'(From)),
    !,
    cycle(Witness, From, [true(Edge)|Path], Edges).

kind('$edge'(_, _), edge).
kind('$taken'(_, _), overridden).

%!  describe_directive(+Claim, +Witness, -Fields, -Claims) is semidet.
%
%   As describe/4 of claims.pl.

describe_directive(true(Literal), Witness, Fields, Claims) :-
    kind(Literal, Kind),
    atom_support(Witness, Literal, by(_, Rule, Where, All)),
    exclude(subsumes_term(working(_)), All, Claims),
    rule_fields(Rule, Where, Source),
    put_dict(Source, _{kind: Kind, note: message(directive_step(Kind))}, Fields).
