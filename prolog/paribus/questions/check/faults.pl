:- module(paribus_faults,
          [ settled_fault/4,
            part_fault/5,
            unfounded_fault/3,
            part_fact/3
          ]).
:- use_module(library(apply), [include/3, maplist/3, partition/4]).
:- use_module(library(lists), [append/2, member/2, min_member/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(ordsets), [ord_memberchk/2, ord_subtract/3, ord_symdiff/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module('../../common/formulas', [formula_atoms//1]).
:- use_module('../../common/records', [goal_expansion/2]).
:- use_module('../../ground/ground',
              [ instance_source/4, literal_property/3, possible/3, view_property/2, view_row/3,
                violated_constraints/2 ]).
:- use_module('../../kb/core', [occurrence/4]).
:- use_module('../../kb/literals', [internal_literal/1, literal_formula/2]).
:- use_module('../../kb/store', [store_fact/3]).
:- use_module('../../search/prover', [fact_tree/2]).
:- use_module('../../search/session', [negative/2, session_property/2, session_solve/4]).
:- use_module('../../search/truth', [holds/2, set_model/3]).
:- use_module('../../semantics/assumptions', [find_model/4, find_preferred/4, improve/3]).
:- use_module('../../semantics/default_logic', [with_session/4]).
:- use_module('../../semantics/world_views', [admit/4, priced_by_frame/1]).
:- use_module('../shared/display', [hypothesis_leaf/2, where_dict/2]).
:- use_module(made_up, [settle_made_up_atoms/5]).

/** <module> Why a set of formulas is not a model

A fault is a dict with a `cause`, a `reason` and, where one statement is at fault, its place.
*/

%!  settled_fault(+View, +Claimed, +Certain, -Fault) is semidet.
%
%   Compares the settled literals of a set with the true ones. The lowest difference is the
%   cause of the others.

settled_fault(View, Claimed, Certain, Fault) :-
    ord_symdiff(Claimed, Certain, Different),
    (   Different == []
    ->  violated_constraints(View, [rule(_, _, Origin)|_]), violation(View, Origin, _, Fault)
    ;   maplist(ranked(View), Different, Ranked),
        min_member(Rank-_, Ranked),
        findall(Literal, member(Rank-Literal, Ranked), Lowest),
        ord_subtract(Lowest, Claimed, Missing),
        (   member(Literal, Missing), derivation(View, Literal, Missing, Origin)
        ->  violation(View, Origin, Literal, Fault)
        ;   Missing = [Literal|_], once(derivation(View, Literal, [], Origin))
        ->  violation(View, Origin, Literal, Fault)
        ;   unfounded_fault(Lowest, [], Fault)
        )
    ).

ranked(View, Literal, Rank-Literal) :-
    literal_property(View, Literal, rank(Rank)).

derivation(View, Literal, _, fact) :-
    view_property(View, kb(KB)),
    store_fact(KB, Literal, _).
derivation(View, Literal, Missing, Id-Variables) :-
    row(Row, [id(Id), head(lit(Literal)), body(Body), variables(Variables)]),
    view_row(View, defining(Literal), Row),
    possible(View, Body, Variables),
    \+ ( occurrence(some([], Body), lit(Used), [], _), ord_memberchk(Used, Missing) ).

violation(View, Origin, Head, Fault) :-
    (   Origin == fact
    ->  view_property(View, kb(KB)), once(store_fact(KB, Head, Where)),
        literal_formula(Head, Formula), Rule = statement(rule(Formula, []), [])
    ;   instance_source(View, Origin, Rule, Where)
    ),
    where_dict(Where, Place),
    put_dict(_{cause: violated, reason: message(violated(Rule)), rule: Rule}, Place, Fault).

%!  unfounded_fault(+Unfounded, +Founded, -Fault) is det.
%
%   Both are lists of facts. Where formulas are involved, the smaller theory is named too.

unfounded_fault(Unfounded, Founded, Fault) :-
    maplist(maplist(fact_leaf), [Unfounded, Founded], [Leaves, Smaller]),
    Common = _{cause: unfounded, unfounded: Leaves},
    (   ( memberchk('$formula'(_), Unfounded) ; memberchk('$formula'(_), Founded) )
    ->  put_dict(_{reason: message(smaller_theory(Leaves, Smaller)), smaller: Smaller}, Common, Fault)
    ;   put_dict(reason, Common, message(unfounded(Leaves)), Fault)
    ).

fact_leaf(Fact, formula(Tree, [])) :-
    fact_tree(Fact, Tree).

%!  part_fault(+View, +Members, +Part, +Options, -Fault) is semidet.
%
%   Members is a trie of the facts that the set entails.

part_fault(View, Members, Part, Options, Fault) :-
    part(Part, [shape(Shape), atoms(Table)]),
    findall(Literal, ( part_fact(Part, Number, Fact), signed(Members, Fact, Number, Literal) ), Literals),
    with_session(Shape, Options, Session,
                 (   find_model(Session, Literals, [], _)
                 ->  fail
                 ;   session_solve(Session, Literals, [], _)
                 ->  choice_fault(Session, Table, Literals, Fault)
                 ;   rule_fault(View, Part, Literals, Options, Fault)
                 )).

signed(Members, Fact, Number, Number) :- trie_lookup(Members, Fact, _), !.
signed(_, _, Number, Literal) :- Literal is -Number.

%!  part_fact(+Part, -Number, -Fact) is nondet.
%
%   The atom of Part with this Number is a literal or a classical formula, which a set can state.

part_fact(Part, Number, Fact) :-
    part(Part, [atoms(Table)]),
    arg(Number, Table, Fact),
    is_fact(Fact).

is_fact('$formula'(_)) :- !.
is_fact(Atom) :- \+ internal_literal(Atom).

%   The set is a stable model for some guess, but not one that the semantics keeps.

choice_fault(Session, Table, Literals, Fault) :-
    session_property(Session, levels(Levels)),
    append(Levels, Names),
    (   \+ admit(Session, Literals, [], _)
    ->  inadmissible(Session, Reason),
        Fault = _{cause: world_view, reason: message(Reason)}
    ;   find_preferred(Session, Literals, [], _)
    ->  Fault = _{cause: cost, reason: message(not_optimal)}
    ;   admit(Session, Literals, Names, Model),
        improve(Session, Model, Better),
        findall(Leaf, ( member(Name, Names), holds(Better, Name), \+ holds(Model, Name),
                        arg(Name, Table, Atom), hypothesis_leaf(Atom, Leaf) ),
                Kept),
        Fault = _{cause: dropped, reason: message(could_keep(Kept)), could_keep: Kept}
    ).

inadmissible(Session, no_optimal_world_view) :- priced_by_frame(Session), !.
inadmissible(_, no_world_view).

rule_fault(View, Part, Literals, Options, Fault) :-
    part(Part, [shape(Shape), atoms(Table), rules(Rules)]),
    settle_made_up_atoms(Shape, Table, Literals, Options, shape(Count, Numbered)),
    include(<(0), Literals, True),
    set_model(Count, True, Model),
    pairs_keys_values(Pairs, Numbered, Rules),
    (   member(rule(Head, Body)-rule(Source, _, Origin), Pairs),
        binding(Head, Body, Table), holds(Model, and(Body)), \+ holds(Model, Head)
    ->  ignore(Source = lit(Atom)), violation(View, Origin, Atom, Fault)
    ;   smaller_model(shape(Count, Numbered), Table, Model, True, Options, Smaller)
    ->  partition(holds(Smaller), True, Kept, Lost),
        maplist(maplist(table_atom(Table)), [Lost, Kept], [Unfounded, Founded]),
        unfounded_fault(Unfounded, Founded, Fault)
    ;   Fault = _{cause: world_view, reason: message(no_world_view)}
    ).

table_atom(Table, Number, Atom) :-
    arg(Number, Table, Atom).

%   A rule that must hold whatever is guessed.

binding(Head, Body, Table) :-
    demanding(Head, Table),
    \+ sub_term(k(_), Body),
    phrase(formula_atoms(and(Body)), Atoms),
    \+ ( member(Atom, Atoms), hypothesis(Table, Atom) ).

demanding(Head, Table) :-
    \+ memberchk(Head, [choice(_), hypothesis(_, _), theory(_, _), cost(_, _), watch]),
    \+ ( integer(Head), arg(Head, Table, Atom), memberchk(Atom, ['$show'(_), '$cost'(_, _, _)]) ).

hypothesis(Table, Number) :-
    arg(Number, Table, Atom),
    memberchk(Atom, ['$abduced'(_), '$assumed'(_, _)]).

%   A proper subset of the set that satisfies the reduct (Zhou, Lin and Zhang, Definition 1),
%   giving every hypothesis and modality the benefit of the doubt.

smaller_model(shape(Count, Rules), Table, Model, True, Options, Smaller) :-
    findall(Rule,
            (   member(Atom, True), Rule = rule(choice(Atom), [])
            ;   member(Rule, Rules), Rule = rule(theory(_, _), _)
            ;   member(rule(Head0, Body0), Rules),
                reduct_head(Head0, Table, Head),
                hopeful(Table, and(Body0), Body),
                holds(Model, and([Head, Body])),
                maplist(reduct(Model), [Head, Body], [Then, If]),
                Rule = rule(false, [If, not(Then)])
            ),
            Reduct),
    maplist(negative, True, Without),
    with_session(shape(Count, [rule(false, True)|Reduct]), Options, Session,
                 session_solve(Session, [], Without, Smaller)).

reduct_head(choice(Head), _, Head) :- !.
reduct_head(Head, Table, Head) :- demanding(Head, Table).

hopeful(Table, Atom, true) :- integer(Atom), hypothesis(Table, Atom), !.
hopeful(Table, and(Parts0), and(Parts)) :- !, maplist(hopeful(Table), Parts0, Parts).
hopeful(Table, or(Parts0), or(Parts)) :- !, maplist(hopeful(Table), Parts0, Parts).
hopeful(_, Formula, true) :- sub_term(k(_), Formula), !.
hopeful(_, Formula, Formula).

reduct(Model, Formula, false) :- \+ holds(Model, Formula), !.
reduct(_, Atom, Atom) :- integer(Atom), !.
reduct(Model, and(Parts), and(Reducts)) :- !, maplist(reduct(Model), Parts, Reducts).
reduct(Model, or(Parts), or(Reducts)) :- !, maplist(reduct(Model), Parts, Reducts).
reduct(Model, implies(F, G), or([not(If), Then])) :- !, reduct(Model, F, If), reduct(Model, G, Then).
reduct(Model, looped(Sums), Reduct) :- !, sums_reduct(Model, Sums, Reduct).
reduct(_, _, true).

sums_reduct(Model, or(Sums), or(Reducts)) :- !, maplist(sums_reduct(Model), Sums, Reducts).
sums_reduct(Model, sum(Least, Pairs), sum(Least, Reducts)) :- !, maplist(weighted_reduct(Model), Pairs, Reducts).
sums_reduct(_, Constant, Constant).

weighted_reduct(Model, Weight-Formula, Weight-Reduct) :- reduct(Model, Formula, Reduct).
