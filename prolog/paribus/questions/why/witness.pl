:- module(paribus_witness,
          [ witness_new/6,
            witness_view/2,
            witness_part/2,
            witness_model/2,
            witness_id/2,
            witness_side/2,
            witness_memo/2,
            witness_options/2,
            other_model/3,
            upper_witness/2,
            atom_true/2,
            formula_true/2,
            item_formula/3,
            item_true/2,
            item_false/2,
            belief_set_with/3
          ]).
:- use_module(library(record), [record/1]).
:- use_module(library(terms), [mapsubterms/3]).
:- use_module('../../common/formulas', [map_atoms/5]).
:- use_module('../../common/records', [goal_expansion/2]).
:- use_module('../../ground/ground', [ground_formula/3, literal_property/3, possible/3, view_property/2]).
:- use_module('../../kb/facts', [fact/3]).
:- use_module('../../kb/literals', [internal_literal/1]).
:- use_module('../../kb/registry', [store_module/2]).
:- use_module('../../search/session', [session_label/3]).
:- use_module('../../search/truth', [holds/2, true_atoms/3]).
:- use_module('../../semantics/alternating', [surely/3]).
:- use_module('../../semantics/assumptions', [find_model/4, single_world_view/1]).
:- use_module('../../semantics/world_views', [frame/3, within_frame/5]).
:- use_module(scope, [note_unseen/1]).
:- use_module('../../kb/prolog/natives', [native_literal/1]).
:- use_module(directive_steps, [directive_literal/1]).

/** <module> The model that an explanation speaks of

A witness is one model of one part that was grounded without simplification. Settled literals are
looked up as they are needed, and scope.pl sees to it that the part has every open one that is read.
A witness's *side* is `both` for a stable model. For a pair it is `lower`, where true means surely true,
or `upper`, where it means possibly true. A witness can hold a session, so it must not be copied.
*/

%   What the witnesses of one part share: numbers is a trie from atoms to their numbers, and name is a hash of them.

:- record(setting(view, part, numbers, options, session, memo, name)).

%!  witness_new(+View, +Part, +Solving, +Side, +Model, -Witness) is det.
%
%   Solving is Options-Session, with the session that gave Model or `none`.

witness_new(View, Part, Options-Session, Side, Model, Witness) :-
    part(Part, [atoms(Table)]),
    trie_new(Numbers),
    forall(arg(Number, Table, Atom), trie_insert(Numbers, Atom, Number)),
    trie_new(Memo),
    variant_sha1(Table, Name),
    make_setting([view(View), part(Part), numbers(Numbers), options(Options), session(Session), memo(Memo), name(Name)],
                 Setting),
    placed(Setting, Side, Model, Witness).

placed(Setting, Side, Model, witness(Id, Setting, Side, Model)) :-
    atom_count(Setting, Count),
    last_atom(Side, Count, Last),
    true_atoms(Model, Last, True),
    setting_name(Setting, Name),
    variant_sha1(Name-Side-True, Id).

atom_count(Setting, Count) :-
    setting_part(Setting, Part),
    part(Part, [shape(shape(Count, _))]).

last_atom(both, Count, Count) :- !.
last_atom(_, Count, Last) :- Last is 2 * Count.

%!  witness_id(+Witness, -Id) is det.
%!  witness_side(+Witness, -Side) is det.
%!  witness_view(+Witness, -View) is det.
%!  witness_part(+Witness, -Part) is det.
%!  witness_model(+Witness, -Model) is det.
%!  witness_options(+Witness, -SessionOptions) is det.
%!  witness_memo(+Witness, -Trie) is det.
%
%   The fields of a witness. Two have the same Id if they are the same side of the same model. The trie is
%   shared by the witnesses of one part, so its keys must include the Id.

witness_id(witness(Id, _, _, _), Id).
witness_side(witness(_, _, Side, _), Side).
witness_view(witness(_, Setting, _, _), View) :- setting_view(Setting, View).
witness_part(witness(_, Setting, _, _), Part) :- setting_part(Setting, Part).
witness_model(witness(_, _, _, Model), Model).
witness_options(witness(_, Setting, _, _), Options) :- setting_options(Setting, Options).
witness_memo(witness(_, Setting, _, _), Memo) :- setting_memo(Setting, Memo).

%!  other_model(+Witness0, +Model, -Witness) is det.
%
%   Witness speaks of Model, another model of the same part.

other_model(witness(_, Setting, Side, _), Model, Witness) :-
    placed(Setting, Side, Model, Witness).

%!  upper_witness(+Witness0, -Witness) is det.
%
%   Witness is the upper side of the pair that Witness0 is the lower side of. Any other witness stays.

upper_witness(witness(Id, Setting, lower, Model), witness(upper(Id), Setting, upper, Model)) :- !.
upper_witness(Witness, Witness).

%!  atom_true(+Witness, +Atom) is semidet.
%
%   The ground Atom is true in Witness.

atom_true(Witness, Atom) :-
    formula_true(Witness, lit(Atom)).

%!  formula_true(+Witness, +Formula) is semidet.
%
%   The ground Formula, over lit(Atom) leaves, is true in Witness.

formula_true(Witness, Formula0) :-
    Witness = witness(_, Setting, Side, Model),
    numbered(Witness, Formula0, Formula),
    atom_count(Setting, Count),
    model_formula(Side, Witness, Count, Formula, Plain),
    holds(Model, Plain).

model_formula(both, Witness, _, Formula, Objective) :- mapsubterms(knowledge(Witness), Formula, Objective).
model_formula(lower, _, Count, Formula, Sure) :- surely(Count, Formula, Sure).
model_formula(upper, _, Count, Formula, not(Refuted)) :- surely(Count, not(Formula), Refuted).

numbered(witness(_, Setting, _, _), Formula0, Formula) :-
    setting_view(Setting, View),
    setting_numbers(Setting, Numbers),
    map_atoms(Formula0, Formula, number_or_truth(View, Numbers), [], _).

number_or_truth(View, Numbers, Atom, Formula, State, State) :-
    (   trie_lookup(Numbers, Atom, Number)
    ->  Formula = Number
    ;   ( native_literal(Atom) ; \+ internal_literal(Atom) ; directive_literal(Atom) ), certain(View, Atom)
    ->  Formula = true
    ;   undecided(View, Atom)
    ->  note_unseen(Atom), Formula = false
    ;   Formula = false
    ).

undecided(_, '$formula'(_)) :- !.
undecided(View, Literal) :-
    \+ internal_literal(Literal),
    \+ literal_property(View, Literal, settled),
    possible(View, [lit(Literal)], Literal).

certain(View, Literal) :-
    (   literal_property(View, Literal, settled)
    ->  possible(View, [lit(Literal)], Literal)
    ;   view_property(View, kb(KB)),
        store_module(KB, Facts),
        fact(Facts, Literal, _)
    ).

knowledge(Witness, k(Formula), false) :- numbered_belief_set(Witness, not(Formula), _), !.
knowledge(_, k(_), true).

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
    ;   setting_session(Setting, Session), Session \== none,
        session_label(Session, Formula, Label),
        (   single_world_view(Session)
        ->  find_model(Session, [Label], [], Model)
        ;   frame(Session, Model0, Frame), within_frame(Session, Frame, [Label], [], Model)
        )
    ).

%!  item_formula(+Witness, +Item, -Formula) is det.
%
%   Formula is the ground formula for an item without free variables.

item_formula(_, lit(Atom), lit(Atom)) :- !.
item_formula(_, hyp(Atom), lit(Atom)) :- !.
item_formula(_, fml(Tree), lit('$formula'(Tree))) :- !.
item_formula(Witness, not(Item), not(Formula)) :- !, item_formula(Witness, Item, Formula).
item_formula(Witness, Item, Formula) :-
    witness_view(Witness, View),
    ground_formula(View, Item, Formula).

%!  item_true(+Witness, +Item) is semidet.
%
%   An item without free variables is true in Witness.

item_true(Witness, Item) :-
    item_formula(Witness, Item, Formula),
    formula_true(Witness, Formula).

%!  item_false(+Witness, +Item) is semidet.
%
%   An item without free variables is false in Witness. In a pair it can be neither true nor false.

item_false(Witness, Item) :-
    item_true(Witness, not(Item)).
