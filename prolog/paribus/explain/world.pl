:- module(paribus_world,
          [ world_new/6,
            world_view/2,
            world_part/2,
            world_model/2,
            world_id/2,
            world_memo/2,
            world_options/2,
            other_model/3,
            upper_world/2,
            atom_true/2,
            seen_true/2,
            formula_true/2,
            item_formula/3,
            item_true/2,
            item_false/2,
            belief_set_with/3
          ]).
:- use_module(library(terms), [mapsubterms/3]).
:- use_module('../ground/compile', [possible_literal/2]).
:- use_module('../ground/facts', [fact/3]).
:- use_module('../ground/formulas', [map_atoms/5]).
:- use_module('../ground/goals', [ground_formula/3]).
:- use_module('../ground/literals', [internal_literal/1]).
:- use_module('../ground/view', [settled_literal/2, view_facts/2]).
:- use_module('../logic/pairs', [surely/3]).
:- use_module('../logic/preferred', [find_model/4, single_view/1]).
:- use_module('../logic/session', [session_label/3]).
:- use_module('../logic/truth', [holds/2, true_atoms/3]).
:- use_module('../logic/worlds', [frame/3, within_frame/5]).
:- use_module(scope, [note_unseen/1]).

/** <module> The model that an explanation speaks of

A world is one model of one part that was grounded without simplification. Settled literals are
looked up as they are needed, and scope.pl sees to it that the part has every open one that is read. Its
*side* is `both` for a stable model. For a pair it is `lower`, where true means surely true, or
`upper`, where it means possibly true. A world can hold a session, so it must not be copied.
*/

%!  world_new(+View, +Part, +Solving, +Side, +Model, -World) is det.
%
%   Solving is Options-Session, with the session that gave Model or `none`.

world_new(View, Part, Solving, Side, Model, World) :-
    Part = part(_, _, Table, _, _),
    trie_new(Numbers),
    forall(arg(Number, Table, Atom), trie_insert(Numbers, Atom, Number)),
    trie_new(Memo),
    variant_sha1(Table, Name),
    placed(setting(View, Part, Numbers, Solving, Memo, Name), Side, Model, World).

placed(Setting, Side, Model, world(Id, Setting, Side, Model)) :-
    Setting = setting(_, part(shape(Count, _), _, _, _, _), _, _, _, Name),
    ( Side == both -> Last = Count ; Last is 2 * Count ),
    true_atoms(Model, Last, True),
    variant_sha1(Name-Side-True, Id).

%!  world_id(+World, -Id) is det.
%!  world_view(+World, -View) is det.
%!  world_part(+World, -Part) is det.
%!  world_model(+World, -Model) is det.
%!  world_options(+World, -SessionOptions) is det.
%!  world_memo(+World, -Trie) is det.

world_id(world(Id, _, _, _), Id).
world_view(world(_, Setting, _, _), View) :- arg(1, Setting, View).
world_part(world(_, Setting, _, _), Part) :- arg(2, Setting, Part).
world_model(world(_, _, _, Model), Model).
world_options(world(_, Setting, _, _), Options) :- arg(4, Setting, Options-_).
world_memo(world(_, Setting, _, _), Memo) :- arg(5, Setting, Memo).

%!  other_model(+World0, +Model, -World) is det.

other_model(world(_, Setting, Side, _), Model, World) :-
    placed(Setting, Side, Model, World).

%!  upper_world(+World0, -World) is det.

upper_world(World0, World) :-
    (   World0 = world(Id, Setting, lower, Model)
    ->  World = world(upper(Id), Setting, upper, Model)
    ;   World = World0
    ).

%!  atom_true(+World, +Atom) is semidet.

atom_true(World, Atom) :-
    formula_true(World, lit(Atom)).

%!  seen_true(+World, +Literal) is semidet.
%
%   As atom_true/2, for a literal that is not worth a larger part.

seen_true(World, Literal) :-
    World = world(_, setting(View, _, Numbers, _, _, _), _, _),
    (   trie_lookup(Numbers, Literal, _)
    ->  atom_true(World, Literal)
    ;   certain(View, Literal)
    ).

%!  formula_true(+World, +Formula) is semidet.

formula_true(World, Formula0) :-
    World = world(_, Setting, Side, Model),
    numbered(World, Formula0, Formula),
    arg(2, Setting, part(shape(Count, _), _, _, _, _)),
    (   Side == both -> mapsubterms(knowledge(World), Formula, Objective), holds(Model, Objective)
    ;   Side == lower -> surely(Count, Formula, Sure), holds(Model, Sure)
    ;   surely(Count, not(Formula), Refuted), \+ holds(Model, Refuted)
    ).

numbered(world(_, Setting, _, _), Formula0, Formula) :-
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

knowledge(World, k(Formula), Truth) :-
    ( numbered_belief_set(World, not(Formula), _) -> Truth = false ; Truth = true ).

%!  belief_set_with(+World0, +Formula, -World) is semidet.
%
%   World is a belief set of the same world view in which Formula holds; World0 if it can be.

belief_set_with(World0, Formula0, World) :-
    numbered(World0, Formula0, Formula),
    numbered_belief_set(World0, Formula, Model),
    other_model(World0, Model, World).

numbered_belief_set(world(_, Setting, _, Model0), Formula, Model) :-
    (   holds(Model0, Formula)
    ->  Model = Model0
    ;   arg(4, Setting, _-Session), Session \== none,
        session_label(Session, Formula, Label),
        (   single_view(Session)
        ->  find_model(Session, [Label], [], Model)
        ;   frame(Session, Model0, Frame), within_frame(Session, Frame, [Label], [], Model)
        )
    ).

%!  item_formula(+World, +Item, -Formula) is det.

item_formula(World, Item, Formula) :-
    (   Item = lit(Atom) -> Formula = lit(Atom)
    ;   Item = hyp(Atom) -> Formula = lit(Atom)
    ;   Item = fml(Tree) -> Formula = lit('$formula'(Tree))
    ;   Item = not(Inner) -> item_formula(World, Inner, Positive), Formula = not(Positive)
    ;   world_view(World, View), ground_formula(View, Item, Formula)
    ).

%!  item_true(+World, +Item) is semidet.

item_true(World, Item) :-
    item_formula(World, Item, Formula),
    formula_true(World, Formula).

%!  item_false(+World, +Item) is semidet.

item_false(World, Item) :-
    item_true(World, not(Item)).
