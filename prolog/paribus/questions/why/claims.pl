:- module(paribus_claims,
          [ describe/4,
            inline/3,
            item_claims/4,
            culprit_claims/4,
            rule_fields/3
          ]).
:- use_module(library(apply), [maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(terms), [mapsubterms/3]).
:- use_module('../../common/formulas', [formula_atoms//1]).
:- use_module('../../common/records', [goal_expansion/2]).
:- use_module('../../ground/ground', [instance_source/4, literal_property/3, view_property/2, view_row/3]).
:- use_module('../../kb/aggregates', [aggregate_value/3]).
:- use_module('../../kb/literals', [internal_literal/1, literal_arguments/2]).
:- use_module('../../kb/store', [store_fact/3, store_rule/4]).
:- use_module('../../kb/values', [evaluable/1]).
:- use_module('../../search/truth', [holds/2]).
:- use_module('../shared/display', [hypothesis_leaf/2, where_dict/2]).
:- use_module(attempts, [literal_attempts/3, refutation//2]).
:- use_module(directive_steps, [describe_directive/4, inline_directive/3]).
:- use_module(figures, [single_value/2]).
:- use_module(forcing, [forced_atom/3, forcing_reason/4]).
:- use_module(looped_totals, [describe_total/3]).
:- use_module(messages, []).
:- use_module(phrasing, [atom_leaf/2, item_leaf/2]).
:- use_module(prolog_steps, [describe_prolog/4, inline_prolog/2]).
:- use_module(support, [atom_support/3, evidence//2, inconsistent_facts/2, instances_of/3]).
:- use_module(vetoes, [veto_rule/2, vetoes/6]).
:- use_module(witness,
              [ atom_true/2, belief_set_with/3, formula_true/2, item_false/2, item_formula/3, other_model/3,
                upper_witness/2, witness_memo/2, witness_model/2, witness_options/2, witness_part/2,
                witness_view/2 ]).

/** <module> From a claim to the step that states it and the claims beneath it

The main claims are true(Atom), false(Literal), undefined(Atom), and valued(Item, Truth) for a
comparison, an aggregate or a modality. forced(Atom) is for a truth that every model shares, and
figured(Comparison, Claims) for a false comparison with what gave it its values.
Some have no step of their own: negated(Item), all(Claims), if_forced(Atom),
and in(Model, Claims), which moves to another model of the same part.
*/

%!  inline(+Claim, +Witness, -Claims) is semidet.
%
%   Claim has no step of its own, and Claims stand in its place.

inline(negated(Item), Witness, Claims) :- phrase(refutation(Witness, Item), Claims).
inline(all(Claims), _, Claims).
inline(Claim, Witness, Claims) :- inline_directive(Claim, Witness, Claims).
inline(Claim, _, Claims) :- inline_prolog(Claim, Claims).
inline(forced(Atom), Witness, Claims) :-
    internal_literal(Atom), Atom \= '$formula'(_),
    forcing_reason(Witness, Atom, _, Reasons),
    findall(forced(Other), member(Other-_, Reasons), Claims).
inline(figured(Comparison, []), _, [valued(Comparison, false)]).
inline(if_forced(Atom), Witness, Claims) :-
    (   witness_memo(Witness, Memo), \+ trie_lookup(Memo, vetoed, _), forced_atom(Witness, Atom, _)
    ->  Claims = [forced(Atom)]
    ;   Claims = []
    ).

%!  item_claims(+Witness, +Item, -Truth, -Claims) is det.
%
%   Truth is `true`, `false` or, in a pair, `null`.

item_claims(Witness, Item, Truth, Claims) :-
    (   phrase(evidence(Witness, Item), Claims)
    ->  Truth = true
    ;   item_false(Witness, Item)
    ->  Truth = false, Claims = [negated(Item)]
    ;   Truth = null, undefined_atom(Witness, Item, Atom), Claims = [undefined(Atom)]
    ).

undefined_atom(Witness, Item, Atom) :-
    item_formula(Witness, Item, Formula),
    undefined_in(Witness, Formula, Atom),
    !.

undefined_in(Witness, Formula, Atom) :-
    \+ formula_true(Witness, Formula), \+ formula_true(Witness, not(Formula)),
    (   Formula = lit(Atom)
    ->  true
    ;   operand(Formula, Operand), undefined_in(Witness, Operand, Atom)
    ).

operand(not(Operand), Operand).
operand(and(Operands), Operand) :- member(Operand, Operands).
operand(or(Operands), Operand) :- member(Operand, Operands).
operand(sum(_, Pairs), Operand) :- member(_-Operand, Pairs).

%!  describe(+Claim, +Witness, -Fields, -Claims) is semidet.
%
%   Fields are those of the step for Claim, and Claims are to be explained beneath it.

describe(Claim, Witness, Fields, Claims) :-
    describe_prolog(Claim, Witness, Fields, Claims),
    !.
describe(Claim, Witness, Fields, Claims) :-
    describe_directive(Claim, Witness, Fields, Claims),
    !.
describe(true(Atom), Witness, Fields, Claims) :-
    atom_support(Witness, Atom, by(Kind, Rule, Where, All)),
    partition(subsumes_term(working(_)), All, Working, Conditions),
    atom_fields(Atom, Kind, true, About),
    rule_fields(Rule, Where, Source),
    put_dict(Source, About, Plain),
    (   Kind == choice, forced_atom(Witness, Atom, true), \+ follows_alone(Witness, Atom)
    ->  append(Conditions, [forced(Atom)], Claims), put_dict(note, Plain, message(step(forced_choice)), Fields)
    ;   Claims = Conditions, add_working(Working, Plain, Fields)
    ).
describe(forced(Atom), Witness, Fields, Claims) :-
    forced_atom(Witness, Atom, Truth),
    forcing_reason(Witness, Atom, Origin, Reasons),
    memberchk(Truth-Kind, [true-forced, false-ruled_out]),
    atom_fields(Atom, Kind, Truth, About),
    forcing_source(Origin, Witness, Atom-Truth, Reasons, Source, Settled),
    put_dict(Source, About, Fields),
    findall(forced(Other), member(Other-_, Reasons), Earlier),
    append(Settled, Earlier, Claims).
describe(figured(Comparison, Figures), Witness, Fields, Figures) :-
    describe(valued(Comparison, false), Witness, Fields, []).
describe(Claim, _, Fields, Claims) :-
    describe_total(Claim, Fields, Claims).
describe(unchecked, _, _{kind: more, note: message(step(unchecked))}, []).
describe(false(Atom), Witness, Fields, Claims) :-
    (   Atom = '$formula'(_)
    ->  Kind = not_entailed, Claims = []
    ;   literal_attempts(Witness, Atom, Claims), failure_kind(Claims, Kind)
    ),
    atom_fields(Atom, Kind, false, Fields).
describe(undefined(Atom), Witness, Fields, [undefined(Next)]) :-
    upper_witness(Witness, Upper),
    atom_support(Upper, Atom, by(_, Rule, Where, Claims)),
    member(Claim, Claims),
    claim_item(Claim, Item),
    undefined_atom(Witness, Item, Next),
    atom_fields(Atom, undefined, null, About),
    rule_fields(Rule, Where, Source),
    put_dict(Source, About, Fields).
describe(recurs(Claim), _, Fields, []) :-
    (   memberchk(Claim-Truth, [true(Atom)-true, false(Atom)-false, undefined(Atom)-null])
    ->  atom_fields(Atom, recurs, Truth, Fields)
    ;   ( Claim = valued(Item, Truth) ; Claim = figured(Item, _), Truth = false )
    ->  item_leaf(Item, Leaf), Fields = _{kind: recurs, formula: Leaf, holds: Truth, note: message(step(recurs))}
    ;   Fields = _{kind: recurs, note: message(step(recurs))}
    ).
describe(unexplored(Atom), _, Fields, []) :-
    atom_fields(Atom, unexplored, false, Fields).
describe(more, _, _{kind: more, note: message(step(more))}, []).
describe(empty_domain, _, _{kind: missing, note: message(step(empty_domain))}, []).
describe(attempt(Rule, Where, Outcome, Claims), _, Fields, Claims) :-
    rule_fields(Rule, Where, Source),
    put_dict(Source, _{kind: Outcome, note: message(step(Outcome))}, Fields).
describe(valued(Item, Truth), Witness, Fields, Claims) :-
    valued(Item, Truth, Witness, Own, Claims),
    item_leaf(Item, Leaf),
    put_dict(Own, _{formula: Leaf, holds: Truth}, Fields).
describe(left_out(Atom), Witness, Fields, Claims) :-
    hypothesis_fields(Witness, Atom, Source),
    (   Atom = '$assumed'(_, _), clashes(Witness, Atom, Claims)
    ->  Kind = dropped
    ;   Kind = not_supposed, Claims = []
    ),
    put_dict(Source, _{kind: Kind, note: message(step(Kind))}, Fields).
describe(kept(Atom), Witness, Fields, []) :-
    hypothesis_fields(Witness, Atom, Source),
    put_dict(Source, _{kind: kept, note: message(step(kept))}, Fields).
describe(veto(Rule, Claims), Witness, Fields, Claims) :-
    veto_fields(Rule, Witness, Fields).

failure_kind([], missing).
failure_kind([_|_], failed).

claim_item(true('$formula'(Tree)), fml(Tree)) :- !.
claim_item(true(Literal), lit(Literal)).
claim_item(negated(Item), Item).

atom_fields(Atom, Kind, Truth, _{kind: Kind, formula: Leaf, holds: Truth, note: message(step(Kind))}) :-
    atom_leaf(Atom, Leaf).

add_working([], Fields, Fields).
add_working([working(First)|Rest], Fields0, Fields) :-
    findall(Equation, member(working(Equation), Rest), Others),
    item_leaf(some([], [First|Others]), Leaf),
    put_dict(working, Fields0, Leaf, Fields).

follows_alone(Witness, Atom) :-
    forcing_reason(Witness, Atom, fact, _).

%   The rule that forces an atom, and its conditions that are the same in every model.

forcing_source(support, _, _-Truth, _, _{note: message(support(Truth))}, []).
forcing_source(fact, Witness, Atom-_, _, Fields, []) :-
    witness_view(Witness, View), view_property(View, kb(KB)),
    once(store_fact(KB, Atom, Where)),
    rule_fields(none, Where, Place),
    put_dict(note, Place, message(step(fact)), Fields).
forcing_source(none, _, _, _, _{}, []).
forcing_source(Id-Values, Witness, _, Reasons, Fields, Claims) :-
    witness_view(Witness, View),
    instance_source(View, Id-Values, Rule, Where),
    rule_fields(Rule, Where, Fields),
    row(Row, [body(Body)]),
    view_row(View, origin(Id-Values), Row),
    findall(true(Literal),
            ( member(lit(Literal), Body), literal_property(View, Literal, settled),
              \+ ( Reasons \== [], literal_arguments(Literal, [_]) ) ),
            Claims).

%!  rule_fields(+Rule, +Where, -Fields) is det.
%
%   Fields are the keys that give a step its rule and that rule's place. Rule may be `none`.

rule_fields(none, Where, Fields) :-
    !,
    where_dict(Where, Place),
    put_dict(place, Place, Where, Fields).
rule_fields(Rule, Where, Fields) :-
    rule_fields(none, Where, Place),
    put_dict(rule, Place, Rule, Fields).

valued(cmp(Op, A0, B0), _, _, _{kind: comparison, note: message(compared(Op, A, B))}, []) :-
    ( evaluable(A0) ; evaluable(B0) ),
    maplist(single_value, [A0, B0], [A, B]),
    \+ ( A == B, memberchk(Op, [=, numeric(=)]) ),
    !.
valued(cmp(_, _, _), _, _, _{kind: comparison, note: message(step(comparison))}, []).
valued(agg(Fun, Elements, _), _, Witness, Fields, Claims) :-
    findall(Tuple-all(Own),
            ( member(element(_, Tuple, Items), Elements),
              instances_of(Witness, Items, [cmp(=, Tuple, Tuple)|Items]),
              once(phrase(evidence(Witness, some([], Items)), Own)) ),
            Pairs0),
    sort(1, @<, Pairs0, Pairs),
    pairs_keys_values(Pairs, Tuples, Claims),
    aggregate_value(Fun, Tuples, Value),
    Fields = _{kind: aggregate, value: term(Value), note: message(total(Value))}.
valued(modal(Op, Item), Truth, Witness, Fields, [in(Model, Claims)]) :-
    item_formula(Witness, Item, Formula),
    (   memberchk(Op-Truth, [k-true, m-false])
    ->  Believed = Witness, Own = _{}
    ;   deciding(Op, Formula, Sought),
        belief_set_with(Witness, Sought, Believed),
        belief_set(Believed, Formula, Literals), Own = _{belief_set: Literals}
    ),
    item_claims(Believed, Item, _, Claims),
    witness_model(Believed, Model),
    put_dict(Own, _{kind: modality, note: message(modality(Op, Truth))}, Fields).

%   One belief set with this makes &k false, or &m true.

deciding(k, Formula, not(Formula)).
deciding(m, Formula, Formula).

%   The literals of a belief set that Formula rests on, short of other modalities.

belief_set(Witness, Formula, Literals) :-
    witness_part(Witness, Part),
    part(Part, [rules(Rules)]),
    trie_new(Bodies),
    forall(( member(rule(Head, Body, _), Rules), phrase(formula_atoms(Head), Atoms), member(Atom, Atoms) ),
           trie_update(Bodies, Atom-and([Head|Body]), true)),
    trie_new(Seen),
    beneath(Bodies, Seen, Formula),
    findall(term(Atom), ( trie_gen(Seen, Atom), \+ internal_literal(Atom), atom_true(Witness, Atom) ), All),
    sort(All, Literals).

beneath(Bodies, Seen, Formula) :-
    mapsubterms(opaque, Formula, Objective),
    phrase(formula_atoms(Objective), Atoms),
    forall(( member(Atom, Atoms), trie_insert(Seen, Atom), trie_gen(Bodies, Atom-Below, _) ),
           beneath(Bodies, Seen, Below)).

opaque(lit(Atom), lit(Atom)).
opaque(k(_), true).

clashes(Witness, Atom, Claims) :-
    witness_part(Witness, Part),
    part(Part, [shape(shape(_, Rules)), atoms(Table)]),
    arg(Number, Table, Atom),
    witness_model(Witness, Model),
    findall(Other, ( member(rule(hypothesis(assumed(_), Other), _), Rules), holds(Model, Other) ), Kept),
    witness_options(Witness, Options),
    \+ memberchk(abducibles(fixed), Options),
    vetoes(Part, Options, Number, Kept, Culprits, Otherwise),
    culprit_claims(Witness, Culprits, Otherwise, Claims).

%!  culprit_claims(+Witness, +Culprits, +Model, -Claims) is det.
%
%   The claims for what vetoes/6 found. A constraint that Model breaks is shown with the proof.

culprit_claims(Witness, Culprits, Model, Claims) :-
    witness_part(Witness, Part),
    part(Part, [rules(Rules)]),
    (   Model \== none, \+ ( member(rule(_, Body, _), Rules), sub_term(k(_), Body) )
    ->  other_model(Witness, Model, Supposed)
    ;   Supposed = none
    ),
    maplist(culprit_claim(Witness, Supposed), Culprits, Claims).

culprit_claim(Witness, _, kept(Number), kept(Atom)) :-
    !,
    witness_part(Witness, Part),
    part(Part, [atoms(Table)]),
    arg(Number, Table, Atom).
culprit_claim(_, Supposed, Culprit, veto(Culprit, Claims)) :-
    (   Supposed \== none, breach(Culprit, Supposed, Own)
    ->  witness_model(Supposed, Model), Claims = [in(Model, Own)]
    ;   Claims = []
    ).

breach(inconsistent, Witness, Claims) :-
    inconsistent_facts(Witness, Claims).
breach(Rule, Witness, Claims) :-
    veto_rule(Rule, _),
    Rule = rule(_, _, Origin), ground(Origin),
    witness_view(Witness, View),
    view_row(View, origin(Origin), Row),
    row(Row, [body(Body)]),
    phrase(evidence(Witness, some([], Body)), Claims).

hypothesis_fields(Witness, Atom, Fields) :-
    hypothesis_leaf(Atom, Rule),
    witness_view(Witness, View),
    row(Row, [body(Body), where(Where)]),
    once(( view_row(View, any, Row), memberchk(hyp(Atom), Body) )),
    rule_fields(Rule, Where, Fields).

%   An origin without values stands for the whole statement.

written_source(View, Origin, Rule, Where) :-
    instance_source(View, Origin, Instance, Where),
    (   \+ ground(Origin), view_property(View, kb(KB)), store_rule(KB, Statement, Names, Where)
    ->  Rule = statement(Statement, Names)
    ;   Rule = Instance
    ).

veto_kind(Rule, Kind) :- veto_rule(Rule, Kind), !.
veto_kind(_, odd_loop).

veto_fields(inconsistent, _, _{kind: contradiction, note: message(step(inconsistent))}).
veto_fields(rule(Head, Body, Origin), Witness, Fields) :-
    witness_view(Witness, View),
    (   Origin == fact
    ->  Head = lit(Atom), view_property(View, kb(KB)), once(store_fact(KB, Atom, Where)),
        atom_leaf(Atom, formula(Tree, _)), Rule = statement(rule(Tree, []), [])
    ;   written_source(View, Origin, Rule, Where)
    ),
    veto_kind(rule(Head, Body, Origin), Kind),
    (   Rule = statement(rule(false, [Positive, _]), _), Kind == contradiction
    ->  Fields = _{kind: Kind, note: message(both_signs(formula(Positive, [])))}
    ;   rule_fields(Rule, Where, Source), put_dict(Source, _{kind: Kind, note: message(step(Kind))}, Fields)
    ).
