:- module(paribus_support,
          [ atom_support/3,
            evidence//2,
            instances_of/3,
            inconsistent_facts/2
          ]).
:- use_module(library(apply), [foldl/4, include/3, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(occurs), [sub_var/2]).
:- use_module(library(ordsets), [ord_intersection/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(record), [record/1]).
:- use_module('../../common/records', [goal_expansion/2]).
:- use_module('../../ground/ground',
              [ instance_source/4, literal_instances/4, literal_property/3, possible/3, view_property/2,
                view_row/3 ]).
:- use_module('../../kb/core', [classical_literal/2, head_occurrence/3, outer_variables/2]).
:- use_module('../../kb/literals', [complement/2, literal_arguments/2]).
:- use_module('../../kb/store', [store_fact/3]).
:- use_module('../../kb/values', [evaluable/1]).
:- use_module('../../search/prover', [entails/4, fact_tree/2, shrink_premises/4, with_trees/4]).
:- use_module(figures, [single_value/2]).
:- use_module(looped_totals, [counted_atom/4, founded_totals/4]).
:- use_module(witness,
              [ atom_true/2, formula_true/2, item_false/2, item_true/2, witness_id/2, witness_memo/2,
                witness_part/2, witness_view/2 ]).

/** <module> What makes an atom true, without going in a circle

A support is by(Kind, Rule, Where, Claims). Kind is `fact`, `rule`, `choice`, `hypothesis`,
`assumption` or `entailed`; Rule is the instance as a statement leaf, or `none`; Claims are what
steps.pl explains next.

An atom off every positive loop takes its first support. On a loop, supports are gathered
outward from the atom and fired as in forward chaining, so each rests only on earlier ones.
*/

%   The search for the support of a target on a loop. Its tries hold the atoms that were queued (seen), the
%   supports that lack a founded atom, by that atom (waiting), and all supports so far (reserve).

:- record(search(witness, target, loop, seen, waiting, reserve)).

%!  atom_support(+Witness, +Atom, -Support) is semidet.
%
%   Support is why Atom is true in Witness. Following supports down never leads back to Atom.

atom_support(Witness, Atom, Support) :-
    (   founded(Witness, Atom, Known)
    ->  Support = Known
    ;   loop(Witness, Atom, Loop), Loop \== none
    ->  trie_new(Seen), trie_new(Waiting), trie_new(Reserve),
        trie_insert(Seen, Atom),
        make_search([witness(Witness), target(Atom), loop(Loop), seen(Seen), waiting(Waiting), reserve(Reserve)],
                    Search),
        gather([Atom|Tail], Tail, Search),
        founded(Witness, Atom, Support)
    ;   support(Witness, Atom, firm, Support)
    ->  true
    ;   once(support(Witness, Atom, _, Support))
    ).

loop(_, '$formula'(_), any) :- !.
loop(Witness, Literal, Loop) :-
    witness_view(Witness, View),
    literal_property(View, Literal, loop(Loop)).

founded(Witness, Atom, Support) :-
    witness_memo(Witness, Memo), witness_id(Witness, Id),
    trie_lookup(Memo, founded(Id, Atom), Support).

%   A support is `shared` when another disjunct of its head holds too, as in a head cycle.

support(Witness, Atom, firm, by(fact, none, Where, [])) :-
    Atom \= '$formula'(_),
    witness_view(Witness, View), view_property(View, kb(KB)),
    store_fact(KB, Atom, Where),
    !.
support(Witness, Atom, Strength, by(Kind, Rule, Where, Claims)) :-
    witness_view(Witness, View),
    rules_for(Atom, View, Leaf, Rules),
    member(rule(Ground, Formulas, Origin), Rules),
    formula_true(Witness, and(Formulas)),
    once(gives(Witness, Ground, Atom, Strength0)),
    Strength = Strength0,
    view_row(View, origin(Origin), Row),
    row(Row, [head(Head), body(Body), statement(Shown)]),
    head_occurrence(Head, Leaf, Conditions),
    append(Body, Conditions, All),
    partition(lifted(Shown), Body, Lifted, Written0),
    append(Written0, Conditions, Written),
    instances_of(Witness, All, Conditions),
    phrase(( foldl(evidence(Witness), Written), foldl(working(Atom), Lifted) ), Claims),
    instance_source(View, Origin, Rule, Where),
    kind(Ground, Written, Kind).

rules_for('$formula'(Tree), View, fml(Tree), Rules) :-
    !,
    once(classical_literal(Tree, Literal)),
    literal_instances(View, all, Literal, Rules).
rules_for(Literal, View, lit(Literal), Rules) :-
    literal_instances(View, needed, Literal, Rules).

lifted(Shown, Item) :-
    Item = cmp(=, _, Expression),
    evaluable(Expression),
    \+ sub_var(Expression, Shown).

%   The sum that the rule has in its head, where its instance shows only the result.

working(Atom, cmp(=, Value, Expression)) -->
    { single_value(Expression, Value), Expression \= '$op'(-, _), literal_arguments(Atom, Values),
      memberchk(Value, Values) },
    !,
    [working(cmp(=, Value, Expression))].
working(_, _) --> [].

gives(_, lit(Atom), Atom, firm).
gives(_, choice(Atom), Atom, firm).
gives(Witness, and(Heads), Atom, Strength) :-
    member(Head, Heads), gives(Witness, Head, Atom, Strength).
gives(Witness, implies(If, Head), Atom, Strength) :-
    formula_true(Witness, If), gives(Witness, Head, Atom, Strength).
gives(Witness, or(Heads0), Atom, Strength) :-
    sort(Heads0, Heads),
    include(formula_true(Witness), Heads, True),
    member(Head, True), gives(Witness, Head, Atom, Inner),
    disjunct_strength(True, Inner, Strength).

disjunct_strength([_], Strength, Strength) :- !.
disjunct_strength(_, _, shared).

kind(_, Items, hypothesis) :- memberchk(hyp('$abduced'(_)), Items), !.
kind(_, Items, assumption) :- memberchk(hyp('$assumed'(_, _)), Items), !.
kind(lit(_), [], fact) :- !.
kind(lit(_), _, rule) :- !.
kind(_, _, choice).

%!  instances_of(+Witness, +Items, +Scope) is nondet.
%
%   Binds the variables that the items Scope leave open, for each possible instance of Items.

instances_of(Witness, Items, Scope) :-
    outer_variables(Scope, Variables),
    (   Variables == []
    ->  true
    ;   witness_view(Witness, View),
        findall(Variables, possible(View, Items, Variables), All),
        sort(All, Instances),
        member(Variables, Instances)
    ).

%!  evidence(+Witness, +Item)// is nondet.
%
%   Each way in which a ground item is true, as claims.

evidence(Witness, Item) -->
    { copy_term(Item, Copy) },
    ways(Copy, Witness).

ways(lit(Literal), Witness) --> { atom_true(Witness, Literal) }, [true(Literal)].
ways(fml(Tree), Witness) --> { atom_true(Witness, '$formula'(Tree)) }, [true('$formula'(Tree))].
ways(hyp(Atom), Witness) --> { atom_true(Witness, Atom) }.
ways(not(Item), Witness) --> { item_false(Witness, Item) }, [negated(Item)].
ways(or(Items), Witness) --> { member(Item, Items) }, ways(Item, Witness).
ways(some(_, Items), Witness) --> { instances_of(Witness, Items, Items) }, foldl(evidence(Witness), Items).
ways(each(Locals, Items, Then), Witness) -->
    { item_true(Witness, each(Locals, Items, Then)),
      findall(some([], Items)-Then, instances_of(Witness, Items, [Then|Items]), Cases) },
    foldl(case(Witness), Cases).
ways(Item, Witness) -->
    { memberchk(Item, [cmp(_, _, _), agg(_, _, _), modal(_, _)]), item_true(Witness, Item) },
    [valued(Item, true)].

case(Witness, _-Then) --> evidence(Witness, Then), !.
case(_, If-_) --> [negated(If)].

%   The queue is a difference list of the atoms whose supports have yet to be gathered.

gather(Queue, Tail, Search) :-
    search_witness(Search, Witness), search_target(Search, Target),
    (   founded(Witness, Target, _)
    ->  true
    ;   Queue \== Tail
    ->  Queue = [Atom|Rest],
        findall(Strength-Support, support(Witness, Atom, Strength, Support), Supports),
        foldl(offer(Search, Atom), Supports, Tail, Tail1),
        classical_neighbours(Witness, Atom, Neighbours),
        foldl(enqueue(Search), Neighbours, Tail1, Tail2),
        gather(Rest, Tail2, Search)
    ;   last_resort(Search)
    ->  gather(Tail, Tail, Search)
    ).

offer(Search, Atom, Strength-Support, Tail0, Tail) :-
    needs(Search, Support, Needs),
    counted(Search, Support, Counted),
    foldl(foldl(enqueue(Search)), [Needs, Counted], Tail0, Tail),
    search_reserve(Search, Reserve),
    trie_update(Reserve, Atom-Support, true),
    await_if_firm(Strength, Search, Atom, Support).

await_if_firm(firm, Search, Atom, Support) :- await(Search, Atom, Support).
await_if_firm(shared, _, _, _).

needs(Search, by(_, _, _, Claims), Needs) :-
    findall(Atom, ( member(true(Atom), Claims), pending(Search, Atom) ), Needs).

counted(Search, by(_, _, _, Claims), Atoms) :-
    search_witness(Search, Witness),
    findall(Atom, counted_atom(Witness, pending(Search), Claims, Atom), Atoms).

pending(Search, Atom) :-
    search_witness(Search, Witness), search_loop(Search, Loop),
    \+ founded(Witness, Atom, _),
    on_loop(Loop, Witness, Atom).

on_loop(any, _, _) :- !.
on_loop(_, _, '$formula'(_)) :- !.
on_loop(Loop, Witness, Literal) :- loop(Witness, Literal, Loop).

enqueue(Search, Atom) --> { search_seen(Search, Seen), trie_insert(Seen, Atom) }, !, [Atom].
enqueue(_, _) --> [].

await(Search, Atom, Support) :-
    search_witness(Search, Witness), search_waiting(Search, Waiting),
    (   founded(Witness, Atom, _)
    ->  true
    ;   needs(Search, Support, [Need|_])
    ->  trie_update(Waiting, Need-(Atom-Support), true)
    ;   settled_support(Search, Support, Settled)
    ->  found(Search, Atom, Settled)
    ;   counted(Search, Support, Counted),
        forall(member(Need, Counted), trie_update(Waiting, Need-(Atom-Support), true))
    ).

settled_support(Search, by(Kind, Rule, Where, Claims0), by(Kind, Rule, Where, Claims)) :-
    search_witness(Search, Witness),
    founded_totals(Witness, pending(Search), Claims0, Claims).

found(Search, Atom, Support) :-
    search_witness(Search, Witness), search_waiting(Search, Waiting),
    witness_memo(Witness, Memo), witness_id(Witness, Id),
    trie_insert(Memo, founded(Id, Atom), Support),
    findall(Other-Next, trie_gen(Waiting, Atom-(Other-Next), _), Released0),
    sort(Released0, Released),
    forall(member(Other-Next, Released), await(Search, Other, Next)).

%   When no firm support can fire: entailment from what is founded, then a shared support, and
%   for an implication that rests on its own conclusion, any support at all.

last_resort(Search) :-
    search_witness(Search, Witness), search_seen(Search, Seen), search_reserve(Search, Reserve),
    findall(Atom, trie_gen(Seen, Atom), Atoms),
    findall(Atom-Support, ( trie_gen(Reserve, Atom-Support, _), \+ founded(Witness, Atom, _) ), Spare0),
    sort(Spare0, Spare),
    search_target(Search, Target),
    findall(Need, ( member(_-Support, Spare), needs(Search, Support, Needs), member(Need, Needs) ), Awaited),
    (   member(Wanted, [[Target], Awaited]), entailments(Witness, Atoms, Wanted, [First|Rest])
    ->  forall(( member(Atom-Support, [First|Rest]), \+ founded(Witness, Atom, _) ), found(Search, Atom, Support))
    ;   (   member(Atom-Shared, Spare), needs(Search, Shared, []), settled_support(Search, Shared, Support)
        ;   member(Atom-Support, Spare), needs(Search, Support, [])
        ;   Spare = [Atom-Support|_]
        )
    ->  found(Search, Atom, Support)
    ).

entailments(Witness, Atoms0, Wanted0, Found) :-
    classical_facts(Witness, Facts),
    maplist(sort, [Atoms0, Wanted0], [Atoms, Wanted]),
    ord_intersection(Atoms, Facts, Classical),
    ord_intersection(Classical, Wanted, [_|_]),
    maplist(fact_tree, Classical, Trees),
    with_trees(Trees, Labels, Prover,
               ( pairs_keys_values(Pairs, Classical, Labels),
                 findall(Label, ( member(Fact-Label, Pairs), founded(Witness, Fact, _) ), Premises0),
                 sort(Premises0, Premises),
                 findall(Fact-by(entailed, none, nowhere, Claims),
                         ( member(Fact, Wanted), memberchk(Fact-Label, Pairs), \+ founded(Witness, Fact, _),
                           premises(Prover, Pairs, Premises, Label, founded(Witness), Claims) ),
                         Found) )).

:- meta_predicate premises(+, +, +, +, 2, -).

premises(Prover, Pairs, Premises, Conclusion, Usable, Claims) :-
    entails(Prover, Premises, Conclusion, Used),
    shrink_premises(Prover, Used, Conclusion, Minimal),
    findall(true(Fact), ( member(Label, Minimal), once(( member(Fact-Label, Pairs), call(Usable, Fact, _) )) ), All),
    sort(All, Claims).

classical_neighbours(Witness, Atom, Neighbours) :-
    witness_memo(Witness, Memo), witness_id(Witness, Id),
    ( trie_insert(Memo, indexed(Id), true) -> classical_facts(Witness, _) ; true ),
    findall(Fact, ( fact_letter(Atom, Letter), trie_gen(Memo, mentions(Id, Letter, Fact), _) ), All),
    sort(All, Neighbours).

fact_letter('$formula'(Tree), Letter) :- !, classical_literal(Tree, Literal), fact_letter(Literal, Letter).
fact_letter(-Letter, Letter) :- !.
fact_letter(Letter, Letter).

%   The true formulas of the part, and the true literals of their atoms.

classical_facts(Witness, Facts) :-
    witness_memo(Witness, Memo), witness_id(Witness, Id),
    (   trie_lookup(Memo, classical(Id), Known)
    ->  Facts = Known
    ;   witness_part(Witness, Part), part(Part, [atoms(Table)]),
        findall(Fact,
                ( arg(_, Table, '$formula'(Tree)),
                  (   Fact = '$formula'(Tree)
                  ;   classical_literal(Tree, Literal), ( Fact = Literal ; complement(Literal, Fact) )
                  ),
                  atom_true(Witness, Fact) ),
                All),
        sort(All, Facts),
        forall(( member(Fact, Facts), fact_letter(Fact, Letter) ), trie_update(Memo, mentions(Id, Letter, Fact), true)),
        trie_insert(Memo, classical(Id), Facts)
    ).

%!  inconsistent_facts(+Witness, -Claims) is semidet.
%
%   Claims are for a minimal inconsistent set of the facts that rules give in Witness.

inconsistent_facts(Witness, Claims) :-
    classical_facts(Witness, All),
    include(ruled(Witness), All, Facts),
    maplist(fact_tree, Facts, Trees),
    with_trees(Trees, Labels, Prover,
               ( pairs_keys_values(Pairs, Facts, Labels), sort(Labels, Premises),
                 premises(Prover, Pairs, Premises, false, =, Claims) )).

ruled(Witness, Fact) :-
    \+ \+ support(Witness, Fact, _, _).
