:- module(paribus_projection,
          [ projection/4,
            projected_atoms/3,
            is_new_projection/2
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [option/2]).
:- use_module('../../ground/ground', [possible/3, view_property/2]).
:- use_module('../../kb/literals', [literal_signature/2]).
:- use_module('../../kb/store', [store_rule/4]).
:- use_module('../shared/display', [shown_terms/3]).

/** <module> Listing one model for each way in which some atoms can be

A *projection* is `none`, declared(Signatures, Literals) for the atoms that `#project` names, or
shown(Display, Given). Literals is a trie, and so is Given, of the shown sets that were listed.
*/

%!  projection(+View, +Options, +Display, -Projection) is det.
%
%   Projection is the one that Options ask for.

projection(_, Options, _, none) :-
    \+ option(project(true), Options),
    !.
projection(View, _, _, declared(Signatures, Literals)) :-
    view_property(View, kb(KB)),
    store_rule(KB, project(_), _, _),
    !,
    findall(Signature, store_rule(KB, project(signature(Signature)), _, _), Signatures),
    trie_new(Literals),
    forall(possible(View, [lit('$project'(Literal))], Literal), trie_update(Literals, Literal, true)).
projection(_, _, Display, shown(Display, Given)) :-
    trie_new(Given).

%!  projected_atoms(+Projection, +Table, -Atoms) is det.
%
%   Atoms has the numbers of those in a part's Table that tell models apart, or is `all`.

projected_atoms(none, _, Atoms) :-
    !,
    Atoms = all.
projected_atoms(Projection, Table, Atoms) :-
    findall(Number, ( arg(Number, Table, Atom), once(projected(Projection, Atom)) ), Atoms).

projected(declared(_, Literals), Atom) :- trie_lookup(Literals, Atom, _).
projected(declared(Signatures, _), Atom) :- literal_signature(Atom, Signature), memberchk(Signature, Signatures).
projected(shown(_, _), '$formula'(_)).
projected(shown(Display, _), Atom) :- shown_terms(Display, [Atom], [_]).

%!  is_new_projection(+Projection, +Model:dict) is semidet.
%
%   No model that was listed shows the same. One term can be shown both as an atom and by `#show Term`.

is_new_projection(shown(_, Given), Model) :-
    !,
    findall(Value, ( member(Key, [literals, formulas]), get_dict(Key, Model, Value) ), Shown),
    variant_sha1(Shown, Hash),
    trie_insert(Given, Hash).
is_new_projection(_, _).
