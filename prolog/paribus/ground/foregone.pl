:- module(paribus_ground_foregone,
          [ needed_rules/3,
            foregone/3
          ]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../common/formulas', [formula_atoms//1]).
:- use_module('../kb/literals', [literal_key/2]).
:- use_module(caution, [risky_rows/3]).
:- use_module(instances, [literal_rules/3, literal_rules/4]).
:- use_module(limits, [question_trie/2]).
:- use_module(slice, [slice_entry/3, slice_formula//3, slice_new/4]).
:- use_module(view, [view_rank/3]).

/** <module> What simplification alone decides, and the rules that this makes needless */

%!  needed_rules(+View, +Literal, -Rules) is det.
%
%   The instances for Literal, less those of risky clauses when the others prove it in every model.

needed_rules(View, Literal, Rules) :-
    (   risky_rows(View, Literal, Ids)
    ->  rules_until_proof(Ids, View, Literal, Rules)
    ;   literal_rules(View, Literal, Rules)
    ).

rules_until_proof([Id|Ids], View, Literal, Rules) :-
    literal_rules(View, Literal, Id, First),
    (   ( Ids == [] ; member(rule(lit(_), Body, _), First), proves(View, Literal, Body) )
    ->  Rules = First
    ;   append(First, Rest, Rules),
        rules_until_proof(Ids, View, Literal, Rest)
    ).

%   A body that depends on the head might be true only thanks to a clause that is left out.

proves(View, Literal, Body) :-
    formula_atoms(and(Body), Atoms, []),
    literal_key(Literal, Key),
    view_rank(View, Key, Rank),
    \+ ( member(Atom, Atoms),
         ( Atom = '$formula'(_) ; literal_key(Atom, Used), view_rank(View, Used, Rank) ) ),
    foregone(View, and(Body), true).

%!  foregone(+View, +Formula, +Truth) is semidet.
%
%   Simplification alone shows that the ground Formula has this Truth in every model.

foregone(View, Formula, Truth) :-
    question_trie(decided(View), Decided),
    slice_new(View, Decided, stable, Slice),
    once(slice_formula(Slice, Formula, Simple, Rules, [])),
    (   learn(Rules, Decided)
    ->  foregone(View, Formula, Truth)
    ;   forall(slice_entry(Slice, Atom, Status), trie_update(Decided, Atom, Status)),
        Simple == Truth
    ).

%   An atom on a cycle can turn out true after others were left open for its sake.

learn(Rules, Decided) :-
    findall(Atom, ( member(rule(lit(Atom), [], _), Rules), \+ trie_lookup(Decided, Atom, true) ), Atoms),
    Atoms \== [],
    forall(member(Atom, Atoms), trie_update(Decided, Atom, true)).
