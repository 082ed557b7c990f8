:- module(paribus_support,
          [ atom_support/3,
            evidence//2,
            instances_of/3,
            inconsistent_facts/2
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, include/3, maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(occurs), [sub_var/2]).
:- use_module(library(ordsets), [ord_intersection/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module('../../ground/compile', [solve_items/3]).
:- use_module('../../kb/core', [classical_literal/2, head_occurrence/3, outer_variables/2]).
:- use_module('../../ground/instances', [instance_source/4, literal_rules/3]).
:- use_module('../../kb/literals', [complement/2, literal_key/2]).
:- use_module('../../ground/slice', [needed_rules/3]).
:- use_module('../../kb/store', [store_fact/3]).
:- use_module('../../kb/values', [evaluable/1]).
:- use_module('../../ground/view', [view_info/2, view_kb/2, view_row/2]).
:- use_module('../../search/prover', [entails/4, fact_tree/2, shrink_premises/4, with_trees/4]).
:- use_module(witness,
              [ atom_true/2, formula_true/2, item_false/2, item_true/2, witness_id/2, witness_memo/2, witness_part/2,
                witness_view/2 ]).

/** <module> What makes an atom true, without going in a circle

A support is by(Kind, Rule, Where, Claims). Kind is `fact`, `rule`, `choice`, `hypothesis`,
`assumption` or `entailed`; Rule is the instance as a statement leaf, or `none`; Claims are what
steps.pl explains next.

An atom off every positive loop takes its first support. On a loop, supports are gathered
outward from the atom and fired as in forward chaining, so each rests only on earlier ones.
*/

%!  atom_support(+Witness, +Atom, -Support) is semidet.

atom_support(Witness, Atom, Support) :-
    (   founded(Witness, Atom, Known)
    ->  Support = Known
    ;   loop(Witness, Atom, Loop), Loop \== none
    ->  trie_new(Seen), trie_new(Waiting), trie_new(Reserve),
        trie_insert(Seen, Atom),
        gather([Atom|Tail], Tail, search(Witness, Atom, Loop, Seen, Waiting, Reserve)),
        founded(Witness, Atom, Support)
    ;   ( support(Witness, Atom, firm, Support) -> true ; once(support(Witness, Atom, _, Support)) )
    ).

loop(Witness, Atom, Loop) :-
    ( Atom = '$formula'(_) -> Loop = any ; literal_loop(Witness, Atom, Loop) ).

literal_loop(Witness, Literal, Loop) :-
    witness_view(Witness, View),
    literal_key(Literal, Key),
    view_info(View, info(Key, _, _, Loop, _, _)).

founded(Witness, Atom, Support) :-
    witness_memo(Witness, Memo), witness_id(Witness, Id),
    trie_lookup(Memo, founded(Id, Atom), Support).

%   A support is `shared` when another disjunct of its head holds too, as in a head cycle.

support(Witness, Atom, firm, by(fact, none, Where, [])) :-
    Atom \= '$formula'(_),
    witness_view(Witness, View), view_kb(View, KB),
    store_fact(KB, Atom, Where),
    !.
support(Witness, Atom, Strength, by(Kind, Rule, Where, Claims)) :-
    witness_view(Witness, View),
    (   Atom = '$formula'(Tree)
    ->  once(classical_literal(Tree, Literal)), Leaf = fml(Tree)
    ;   Literal = Atom, Leaf = lit(Atom)
    ),
    ( Leaf = lit(_) -> needed_rules(View, Literal, Rules) ; literal_rules(View, Literal, Rules) ),
    member(rule(Ground, Formulas, Id-Values), Rules),
    formula_true(Witness, and(Formulas)),
    once(gives(Witness, Ground, Atom, Strength0)),
    Strength = Strength0,
    view_row(View, row(Id, clause(Head, Body, Values, shown(Shown, _)), _)),
    head_occurrence(Head, Leaf, Conditions),
    append(Body, Conditions, All),
    exclude(lifted(Shown), Body, Written0),
    append(Written0, Conditions, Written),
    instances_of(Witness, All, Conditions),
    phrase(foldl(evidence(Witness), Written), Claims),
    instance_source(View, Id-Values, Rule, Where),
    kind(Ground, Written, Kind).

lifted(Shown, Item) :-
    Item = cmp(=, _, Expression),
    evaluable(Expression),
    \+ sub_var(Expression, Shown).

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
    ( True = [_] -> Strength = Inner ; Strength = shared ).

kind(Head, Items, Kind) :-
    (   memberchk(hyp('$abduced'(_)), Items) -> Kind = hypothesis
    ;   memberchk(hyp('$assumed'(_, _)), Items) -> Kind = assumption
    ;   Head \= lit(_) -> Kind = choice
    ;   Items == [] -> Kind = fact
    ;   Kind = rule
    ).

%!  instances_of(+Witness, +Items, +Scope) is nondet.
%
%   Binds the variables that the items Scope leave open, for each possible instance of Items.

instances_of(Witness, Items, Scope) :-
    outer_variables(Scope, Variables),
    (   Variables == []
    ->  true
    ;   witness_view(Witness, View),
        findall(Variables, solve_items(View, Items, Variables), All),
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

case(Witness, If-Then) -->
    ( evidence(Witness, Then) -> [] ; [negated(If)] ).

%   The queue is a difference list of the atoms whose supports have yet to be gathered.

gather(Queue, Tail, Search) :-
    Search = search(Witness, Target, _, _, _, _),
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
    foldl(enqueue(Search), Needs, Tail0, Tail),
    arg(6, Search, Reserve),
    trie_update(Reserve, Atom-Support, true),
    ( Strength == firm -> await(Search, Atom, Support) ; true ).

needs(search(Witness, _, Loop, _, _, _), by(_, _, _, Claims), Needs) :-
    findall(Atom,
            ( member(true(Atom), Claims), \+ founded(Witness, Atom, _),
              ( ( Loop == any ; Atom = '$formula'(_) ) -> true ; literal_loop(Witness, Atom, Loop) ) ),
            Needs).

enqueue(Search, Atom, Tail0, Tail) :-
    arg(4, Search, Seen),
    ( trie_insert(Seen, Atom) -> Tail0 = [Atom|Tail] ; Tail0 = Tail ).

await(Search, Atom, Support) :-
    Search = search(Witness, _, _, _, Waiting, _),
    (   founded(Witness, Atom, _)
    ->  true
    ;   needs(Search, Support, [Need|_])
    ->  trie_update(Waiting, Need-(Atom-Support), true)
    ;   found(Search, Atom, Support)
    ).

found(Search, Atom, Support) :-
    Search = search(Witness, _, _, _, Waiting, _),
    witness_memo(Witness, Memo), witness_id(Witness, Id),
    trie_insert(Memo, founded(Id, Atom), Support),
    findall(Other-Next, trie_gen(Waiting, Atom-(Other-Next), _), Released0),
    sort(Released0, Released),
    forall(member(Other-Next, Released), await(Search, Other, Next)).

%   When no firm support can fire: entailment from what is founded, then a shared support, and
%   for an implication that rests on its own conclusion, any support at all.

last_resort(Search) :-
    Search = search(Witness, _, _, Seen, _, Reserve),
    findall(Atom, trie_gen(Seen, Atom), Atoms),
    findall(Atom-Support, ( trie_gen(Reserve, Atom-Support, _), \+ founded(Witness, Atom, _) ), Spare0),
    sort(Spare0, Spare),
    (   entailments(Witness, Atoms, [First|Rest])
    ->  forall(( member(Atom-Support, [First|Rest]), \+ founded(Witness, Atom, _) ), found(Search, Atom, Support))
    ;   ( member(Atom-Support, Spare), needs(Search, Support, []) ; Spare = [Atom-Support|_] )
    ->  found(Search, Atom, Support)
    ).

entailments(Witness, Atoms0, Found) :-
    classical_facts(Witness, Facts),
    sort(Atoms0, Atoms),
    ord_intersection(Atoms, Facts, Classical),
    maplist(fact_tree, Classical, Trees),
    with_trees(Trees, Labels, Prover,
               ( pairs_keys_values(Pairs, Classical, Labels),
                 findall(Label, ( member(Fact-Label, Pairs), founded(Witness, Fact, _) ), Premises0),
                 sort(Premises0, Premises),
                 findall(Fact-by(entailed, none, nowhere, Claims),
                         ( member(Fact-Label, Pairs), \+ founded(Witness, Fact, _),
                           premises(Prover, Pairs, Premises, Label, founded(Witness), Claims) ),
                         Found) )).

:- meta_predicate premises(+, +, +, +, 2, -).

premises(Prover, Pairs, Premises, Conclusion, Usable, Claims) :-
    entails(Prover, Premises, Conclusion, Used),
    shrink_premises(Prover, Used, Conclusion, Minimal),
    findall(true(Fact), ( member(Label, Minimal), once(( member(Fact-Label, Pairs), call(Usable, Fact, _) )) ), All),
    sort(All, Claims).

classical_neighbours(Witness, Atom, Neighbours) :-
    classical_facts(Witness, _),
    witness_memo(Witness, Memo), witness_id(Witness, Id),
    findall(Fact, ( fact_letter(Atom, Letter), trie_gen(Memo, mentions(Id, Letter, Fact), _) ), All),
    sort(All, Neighbours).

fact_letter(Fact, Letter) :-
    ( Fact = '$formula'(Tree) -> classical_literal(Tree, Literal) ; Literal = Fact ),
    ( Literal = -Letter -> true ; Letter = Literal ).

%   The true formulas of the part, and the true literals of their atoms.

classical_facts(Witness, Facts) :-
    witness_memo(Witness, Memo), witness_id(Witness, Id),
    (   trie_lookup(Memo, classical(Id), Known)
    ->  Facts = Known
    ;   witness_part(Witness, part(_, _, Table, _, _)),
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
