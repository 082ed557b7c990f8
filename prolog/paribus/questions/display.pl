:- module(paribus_display,
          [ display_new/3,
            certain_literals/3,
            shown_terms/3,
            picked_atoms/3,
            model_dict/3,
            hypothesis_leaf/2,
            add_dropped/4
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, maplist/3]).
:- use_module(library(lists), [append/2, member/2, sum_list/2]).
:- use_module(library(ordsets), [ord_union/3]).
:- use_module('../kb/clauses', [reopen_statement/3]).
:- use_module('../ground/compile', [possible_literal/2]).
:- use_module('../kb/facts', [fact_key/2]).
:- use_module('../kb/literals', [internal_literal/1, key_literal/2, literal_key/2]).
:- use_module('../ground/slice', [slice_entry/3]).
:- use_module('../kb/store', [literal_formula/2, store_rule/4]).
:- use_module('../ground/view', [settled_literal/2, view_facts/2, view_info/2, view_kb/2, view_row/2]).
:- use_module(features, [has_feature/2]).

/** <module> Models as the user sees them

A display is display(Filter, Certain, Features, Priorities): what `#show` lets through, the shown
terms of every model, which optional keys a model has, and the priorities of weak constraints.
*/

%!  display_new(+Grounding, +Parts, -Display) is det.

display_new(Grounding, Parts, display(Filter, Certain, Features, Priorities)) :-
    Grounding = grounding(View, _, _),
    view_kb(View, KB),
    findall(Key, ( store_rule(KB, show(signature(Signature)), _, _), signature_key(Signature, Key) ), Keys),
    ( Keys == [], \+ store_rule(KB, show(nothing), _, _) -> Filter = all ; Filter = Keys ),
    certain_literals(Grounding, Filter, Literals),
    convlist(shown(all), Literals, Terms),
    sort(Terms, Certain),
    findall(Feature, ( member(Feature, [classical, assumptions, costs]), has_feature(View, Feature) ), Features),
    findall(Priority,
            (   view_row(View, row(_, clause(lit('$cost'(_, Priority, _)), _, _, _), _)), integer(Priority)
            ;   member(part(shape(_, Rules), _, _, _, _), Parts), member(rule(cost(_, Priority), _), Rules)
            ),
            All),
    sort(0, @>, All, Priorities).

signature_key(Signature, Key) :-
    ( Signature = -(Name/Arity) -> Literal = -Atom ; Signature = Name/Arity, Literal = Atom ),
    functor(Atom, Name, Arity),
    literal_key(Literal, Key).

%!  certain_literals(+Grounding, +Filter, -Literals) is det.
%
%   The literals of every model that are in no part. Filter is `all` or a list of keys.

certain_literals(grounding(View, Known, Slice), Filter, Literals) :-
    view_facts(View, Facts),
    findall(Key, ( fact_key(Facts, Key) ; view_info(View, info(Key, _, _, _, _, _)) ), Keys0),
    sort(Keys0, Keys),
    findall(Literal,
            (   member(Key, Keys), key_literal(Key, Literal), settled_literal(View, Literal),
                shown(Filter, Literal, _), possible_literal(View, Literal)
            ;   ( trie_gen(Known, Literal, true) ; slice_entry(Slice, Literal, true) ), shown(Filter, Literal, _)
            ),
            All),
    sort(All, Literals).

shown(Filter, Atom, term(Term)) :-
    (   Atom = '$show'(Term)
    ->  true
    ;   \+ internal_literal(Atom), Term = Atom,
        ( Filter == all -> true ; literal_key(Atom, Key), memberchk(Key, Filter) )
    ).

%!  picked_atoms(+Picks, +Field, -Atoms) is det.
%
%   Picks has Table-Result for each part, and that argument of each result lists atoms by number.

picked_atoms(Picks, Field, Atoms) :-
    maplist(pick_field(Field), Picks, Lists),
    append(Lists, Atoms).

pick_field(Field, Table-Result, Atoms) :-
    arg(Field, Result, Numbers),
    maplist(numbered(Table), Numbers, Atoms).

numbered(Table, Number, Atom) :-
    arg(Number, Table, Atom).

%!  shown_terms(+Display, +Atoms, -Terms) is det.

shown_terms(display(Filter, _, _, _), Atoms, Terms) :-
    convlist(shown(Filter), Atoms, All),
    sort(All, Terms).

%!  model_dict(+Display, +Contents, -Dict) is det.
%
%   Contents has Table-Content for each part.

model_dict(Display, Contents, Dict) :-
    Display = display(_, Certain, Features, Priorities),
    maplist(picked_atoms(Contents), [1, 2, 3], [True, Generators, Dropped]),
    shown_terms(Display, True, Own),
    ord_union(Certain, Own, Literals),
    findall(formula(Tree, []), member('$formula'(Tree), Generators), Formulas0),
    sort(Formulas0, Formulas),
    maplist(cost(True), Priorities, Cost),
    foldl(optional(Features), [classical-formulas-Formulas, costs-cost-Cost], _{literals: Literals}, Dict0),
    add_dropped(Display, Dropped, Dict0, Dict).

optional(Features, Feature-Key-Value, Dict0, Dict) :-
    ( memberchk(Feature, Features) -> put_dict(Key, Dict0, Value, Dict) ; Dict = Dict0 ).

cost(True, Priority, Cost) :-
    findall(Weight, ( member('$cost'(Weight, Priority, _), True), integer(Weight) ), Weights),
    sum_list(Weights, Cost).

%!  add_dropped(+Display, +Hypotheses, +Dict0, -Dict) is det.

add_dropped(display(_, _, Features, _), Hypotheses, Dict0, Dict) :-
    sort(Hypotheses, Sorted),
    maplist(hypothesis_leaf, Sorted, Leaves),
    optional(Features, assumptions-dropped-Leaves, Dict0, Dict).

%!  hypothesis_leaf(+Hypothesis, -Leaf) is det.

hypothesis_leaf(Hypothesis, Leaf) :-
    ( Hypothesis = '$assumed'(_, Closed) -> true ; Hypothesis = '$abduced'(Closed) ),
    (   Closed = rule(Formula, []), literal_formula(Literal, Formula)
    ->  Leaf = term(Literal)
    ;   reopen_statement(Closed, Statement, Names), Leaf = statement(Statement, Names)
    ).
