:- module(paribus_witness,
          [ witness_new/6,
            witness_view/2,
            witness_part/2,
            witness_model/2,
            witness_id/2,
            witness_memo/2,
            witness_options/2,
            other_model/3,
            upper_witness/2,
            atom_true/2,
            seen_true/2,
            formula_true/2,
            item_formula/3,
            item_true/2,
            item_false/2,
            belief_set_with/3
          ]).
:- use_module(library(terms), [mapsubterms/3]).
:- use_module('../../ground/compile', [possible_literal/2]).
:- use_module('../../kb/facts', [fact/3]).
:- use_module('../../common/formulas', [map_atoms/5]).
:- use_module('../../ground/goals', [ground_formula/3]).
:- use_module('../../kb/literals', [internal_literal/1]).
:- use_module('../../ground/view', [settled_literal/2, view_facts/2]).
:- use_module('../../semantics/alternating', [surely/3]).
:- use_module('../../semantics/assumptions', [find_model/4, single_world_view/1]).
:- use_module('../../search/session', [session_label/3]).
:- use_module('../../search/truth', [holds/2, true_atoms/3]).
:- use_module('../../semantics/world_views', [frame/3, within_frame/5]).
:- use_module(scope, [note_unseen/1]).

/** <module> The model that an explanation speaks of

A witness is one model of one part that was grounded without simplification. Settled literals are
looked up as they are needed, and scope.pl sees to it that the part has every open one that is read. Its
*side* is `both` for a stable model. For a pair it is `lower`, where true means surely true, or
`upper`, where it means possibly true. A witness can hold a session, so it must not be copied.
*/

%!  witness_new(+View, +Part, +Solving, +Side, +Model, -Witness) is det.
%
%   Solving is Options-Session, with the session that gave Model or `none`.

witness_new(View, Part, Solving, Side, Model, Witness) :-
    Part = part(_, _, Table, _, _),
    trie_new(Numbers),
    forall(arg(Number, Table, Atom), trie_insert(Numbers, Atom, Number)),
    trie_new(Memo),
    variant_sha1(Table, Name),
    placed(setting(View, Part, Numbers, Solving, Memo, Name), Side, Model, Witness).

placed(Setting, Side, Model, witness(Id, Setting, Side, Model)) :-
    Setting = setting(_, part(shape(Count, _), _, _, _, _), _, _, _, Name),
    ( Side == both -> Last = Count ; Last is 2 * Count ),
    true_atoms(Model, Last, True),
    variant_sha1(Name-Side-True, Id).

%!  witness_id(+Witness, -Id) is det.
%!  witness_view(+Witness, -View) is det.
%!  witness_part(+Witness, -Part) is det.
%!  witness_model(+Witness, -Model) is det.
%!  witness_options(+Witness, -SessionOptions) is det.
%!  witness_memo(+Witness, -Trie) is det.

witness_id(witness(Id, _, _, _), Id).
witness_view(witness(_, Setting, _, _), View) :- arg(1, Setting, View).
witness_part(witness(_, Setting, _, _), Part) :- arg(2, Setting, Part).
witness_model(witness(_, _, _, Model), Model).
witness_options(witness(_, Setting, _, _), Options) :- arg(4, Setting, Options-_).
witness_memo(witness(_, Setting, _, _), Memo) :- arg(5, Setting, Memo).

%!  other_model(+Witness0, +Model, -Witness) is det.

other_model(witness(_, Setting, Side, _), Model, Witness) :-
    placed(Setting, Side, Model, Witness).

%!  upper_witness(+Witness0, -Witness) is det.

upper_witness(Witness0, Witness) :-
    (   Witness0 = witness(Id, Setting, lower, Model)
    ->  Witness = witness(upper(Id), Setting, upper, Model)
    ;   Witness = Witness0
    ).

%!  atom_true(+Witness, +Atom) is semidet.

atom_true(Witness, Atom) :-
    formula_true(Witness, lit(Atom)).

%!  seen_true(+Witness, +Literal) is semidet.
%
%   As atom_true/2, for a literal that is not worth a larger part.

seen_true(Witness, Literal) :-
    Witness = witness(_, setting(View, _, Numbers, _, _, _), _, _),
    (   trie_lookup(Numbers, Literal, _)
    ->  atom_true(Witness, Literal)
    ;   certain(View, Literal)
    ).

%!  formula_true(+Witness, +Formula) is semidet.

formula_true(Witness, Formula0) :-
    Witness = witness(_, Setting, Side, Model),
    numbered(Witness, Formula0, Formula),
    arg(2, Setting, part(shape(Count, _), _, _, _, _)),
    (   Side == both -> mapsubterms(knowledge(Witness), Formula, Objective), holds(Model, Objective)
    ;   Side == lower -> surely(Count, Formula, Sure), holds(Model, Sure)
    ;   surely(Count, not(Formula), Refuted), \+ holds(Model, Refuted)
    ).

numbered(witness(_, Setting, _, _), Formula0, Formula) :-
    map_atoms(Formula0, Formula, number_or_truth(Setting), [], _).

number_or_truth(setting(View, _, Numbers, _, _, _), Atom, Formula, State, State) :-
    (   trie_lookup(Numbers, Atom, Number) -> Formula = Number
    ;   \+ internal_literal(Atom), certain(View, Atom) -> Formula = true
    ;   Formula = false,
        ( undecided(View, Atom) -> note_unseen(Atom) ; true )
    ).

undecided(View, Atom) :-
    (   Atom = '$formula'(_)
    ->  true
    ;   \+ internal_literal(Atom), \+ settled_literal(View, Atom), possible_literal(View, Atom)
    ).

certain(View, Literal) :-
    (   settled_literal(View, Literal)
    ->  possible_literal(View, Literal)
    ;   view_facts(View, Facts),
        fact(Facts, Literal, _)
    ).

knowledge(Witness, k(Formula), Truth) :-
    ( numbered_belief_set(Witness, not(Formula), _) -> Truth = false ; Truth = true ).

%!  belief_set_with(+Witness0, +Formula, -Witness) is semidet.
%
%   Witness is a belief set of the same world view in which Formula holds; Witness0 if it can be.

belief_set_with(Witness0, Formula0, Witness) :-
    numbered(Witness0, Formula0, Formula),
    numbered_belief_set(Witness0, Formula, Model),
    other_model(Witness0, Model, Witness).

numbered_belief_set(witness(_, Setting, _, Model0), Formula, Model) :-
    (   holds(Model0, Formula)
    ->  Model = Model0
    ;   arg(4, Setting, _-Session), Session \== none,
        session_label(Session, Formula, Label),
        (   single_world_view(Session)
        ->  find_model(Session, [Label], [], Model)
        ;   frame(Session, Model0, Frame), within_frame(Session, Frame, [Label], [], Model)
        )
    ).

%!  item_formula(+Witness, +Item, -Formula) is det.

item_formula(Witness, Item, Formula) :-
    (   Item = lit(Atom) -> Formula = lit(Atom)
    ;   Item = hyp(Atom) -> Formula = lit(Atom)
    ;   Item = fml(Tree) -> Formula = lit('$formula'(Tree))
    ;   Item = not(Inner) -> item_formula(Witness, Inner, Positive), Formula = not(Positive)
    ;   witness_view(Witness, View), ground_formula(View, Item, Formula)
    ).

%!  item_true(+Witness, +Item) is semidet.

item_true(Witness, Item) :-
    item_formula(Witness, Item, Formula),
    formula_true(Witness, Formula).

%!  item_false(+Witness, +Item) is semidet.

item_false(Witness, Item) :-
    item_true(Witness, not(Item)).
