:- module(paribus_ground_guards,
          [ guard_atoms/3,
            guard_id/3,
            guard_component/4,
            guard_unchecked/3,
            guard_checked/3,
            guard_roots/3,
            forget_guards/1,
            settled_violations/2,
            slice_predicate//3
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, foldl/5, maplist/3]).
:- use_module(library(lists), [append/2, member/2]).
:- use_module(library(ordsets), [ord_subtract/3]).
:- use_module('../common/formulas', [formula_atoms//1, map_atoms/5]).
:- use_module('../common/graph', [connected_groups/2, connected_groups/3]).
:- use_module('../common/lists', [list//1]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../kb/dependencies', [clause_key/2]).
:- use_module('../kb/facts', [fact_key/2]).
:- use_module('../kb/literals', [complement/2, key_literal/2, literal_key/2]).
:- use_module(blocks, [constraint_bodies/3, slice_bodies//3]).
:- use_module(domain, [domain_needed/0]).
:- use_module(instances, [row_instance/3, row_instance/4]).
:- use_module(predicates, [possible_literal/2]).
:- use_module(slice, [slice_entry/3, slice_form/2, slice_formula//3, slice_new/4, slice_rule//2]).
:- use_module(view,
              [ view_add/2, view_cached/4, view_definition/3, view_entry/2, view_facts/2, view_flags/3,
                view_forget/2, view_known/3, view_open/2, view_remove/2, view_row/2 ]).
:- use_module(widening, [within_domain/1]).
:- use_module(written, [written_heads/3]).

/** <module> Guards: what can remove a model from afar

These are constraints, complementary literals, classical formulas and other complex heads,
weak constraints, odd loops and loops through modalities. The rest of a program extends every
model of the rules beneath it, so a question needs only its own slice and the guards.

Guards are grounded once for each state of the knowledge base, and split into independent
components. Which of them count depends on the regime (ground.pl).
*/

%!  guard_atoms(+View, +Regime, -Known) is det.
%
%   Known is a trie from each atom of the guards to `true`, `false` or its component's number.

guard_atoms(View, Regime, Known) :-
    guard_cached(View, guards(Regime), ground_guards(View, Regime), Known).

%   That the guards need the domain is worth keeping too.

:- meta_predicate guard_cached(+, +, 1, -).

guard_cached(View, Name, _, _) :-
    view_known(View, needs_domain(Name), _),
    !,
    domain_needed.
guard_cached(View, Name, Compute, Value) :-
    catch(view_cached(View, Name, Compute, Value),
          paribus_domain_needed,
          ( view_cached(View, needs_domain(Name), =(true), _), domain_needed )).

%!  guard_id(+View, +Regime, -Id) is nondet.
%
%   Id numbers a component of the guards that guard_atoms/3 has grounded.

guard_id(View, Regime, Id) :-
    view_entry(View, component(Id, Regime, _)).

%!  guard_component(+View, +Regime, ?Id, -Rules) is nondet.
%
%   Rules are the component Id.

guard_component(View, Regime, Id, Rules) :-
    view_entry(View, component(Id, Regime, Kept)),
    trie_lookup(Kept, Id, Rules).

%!  guard_unchecked(+View, +Regime, -Id) is nondet.
%
%   The component is not yet known to have a model.

guard_unchecked(View, Regime, Id) :-
    view_entry(View, unchecked(Id, Regime)).

%!  guard_checked(+View, +Regime, +Id) is det.
%
%   Notes that the component has a model.

guard_checked(View, Regime, Id) :-
    view_remove(View, unchecked(Id, Regime)).

%!  forget_guards(+View) is det.
%
%   The guards will be grounded again when they are next needed.

forget_guards(View) :-
    view_forget(View, guards(_)),
    view_remove(View, component(_, _, _)),
    view_remove(View, unchecked(_, _)).

%!  guard_roots(+View, +Regime, -Roots) is det.
%
%   Roots has Key-Root for each guard that is not settled.

guard_roots(View, Regime, Roots) :-
    findall(Key-Root, guard_root(View, Regime, Key, Root), Roots).

guard_root(View, Regime, Key, row(Id)) :-
    view_row(View, Row),
    row(Row, [id(Id), head(Head)]),
    \+ harmless(Head),
    \+ ( Regime == clash, Head == or([]) ),
    \+ ( memberchk(Regime, [stable, exact]), cannot_clash(View, Row) ),
    once(clause_key(Row, Key)),
    view_open(View, Key).
guard_root(View, Regime, Key, Root) :-
    memberchk(Regime, [stable, exact]),
    view_open(View, Key),
    view_flags(View, Key, Flags),
    (   memberchk(odd, Flags) -> Root = watched
    ;   ( memberchk(introspective, Flags) ; literal_key('$cost'(_, _, _), Key) ) -> Root = reached
    ).

%   One sign is derived only where the other is absent, as by `-p(X) :- not p(X)`. This spares a
%   walk through all of p, which may be infinite. A pair of theories can have both, all the same.

cannot_clash(View, Row) :-
    row(Row, [head(clash), body(Signs)]),
    view_facts(View, Facts),
    member(lit(Literal), Signs),
    literal_key(Literal, Key),
    \+ fact_key(Facts, Key),
    forall(( view_definition(View, Key, Rule), row(Rule, [head(Head), body(Body)]) ),
           ( ( Head = lit(Own) ; Head = choice(Own) ),
             complement(Own, Other), member(Item, Body), Item == not(lit(Other)) )),
    !.

harmless(lit(_)).
harmless(choice(_)).
harmless(or([First|Heads])) :- forall(member(Head, [First|Heads]), Head = lit(_)).

ground_guards(View, Regime, Known) :-
    guard_roots(View, Regime, Roots),
    trie_new(Known),
    slice_new(View, Known, Regime, Slice),
    phrase(foldl(root(View, Slice), Roots), Rules0),
    forall(( slice_entry(Slice, Atom, Status), Status \== open ), trie_insert(Known, Atom, Status)),
    regime_rules(Regime, Known, Rules0, Rules),
    keyed_runs(Rules, Pairs),
    connected_groups(Pairs, Groups, Places),
    maplist(append, Groups, Components),
    trie_new(Kept),
    foldl(store_component(View, Regime, Kept), Components, 1, _),
    forall(( member(Atom-Id, Places), \+ trie_lookup(Known, Atom, _) ), trie_insert(Known, Atom, Id)),
    forall(( slice_entry(Slice, Atom, open), \+ trie_lookup(Known, Atom, _) ), trie_insert(Known, Atom, false)).

regime_rules(stable, Known, Rules0, Rules) :- !, unfold_denials(Rules0, Known, Rules).
regime_rules(_, _, Rules, Rules).

%   The rules for one atom come together, and are connected by it.

keyed_runs([], []).
keyed_runs([Rule|Rules], [Atoms-[Rule|Run]|Pairs]) :-
    Rule = rule(Head, Body, _),
    formula_atoms(and([Head|Body]), Atoms, More),
    same_head(Rules, Head, Run, Others, More, []),
    keyed_runs(Others, Pairs).

same_head([Rule|Rules], Head, [Rule|Run], Others) -->
    { Head = lit(_), Rule = rule(Own, Body, _), Own == Head },
    !,
    formula_atoms(and(Body)),
    same_head(Rules, Head, Run, Others).
same_head(Others, _, [], Others) --> [].

root(View, Slice, _-row(Id)) -->
    !,
    { row(Row, [id(Id)]), once(view_row(View, Row)), slice_form(Slice, Form) },
    (   { Form == shared, constraint_bodies(View, Row, Bodies) }
    ->  slice_bodies(Slice, Bodies, Rules),
        list(Rules)
    ;   { guard_instances(View, Form, Row, Rules) },
        foldl(slice_rule(Slice), Rules)
    ).
root(View, Slice, Key-Root) -->
    slice_predicate(View, Slice, Key-Root).

%   `:- lit(T), lit(T+1).` would widen the domain for ever, and only to forbid guesses that nothing
%   else asks for.

guard_instances(View, Form, Row, Rules) :-
    forbids_only_guesses(View, Row),
    !,
    within_domain(findall(Rule, row_instance(View, Form, Row, Rule), Rules)).
guard_instances(View, Form, Row, Rules) :-
    findall(Rule, row_instance(View, Form, Row, Rule), Rules).

forbids_only_guesses(View, Row) :-
    row(Row, [head(or([])), body(Body)]),
    forall(member(Item, Body), ( Item = cmp(_, _, _) ; plain_guess(View, Item) )).

plain_guess(View, lit(Literal)) :-
    literal_key(Literal, Key),
    forall(( view_definition(View, Key, Rule), row(Rule, [head(Head), body(Body)]) ),
           ( ( Head = choice(_) ; memberchk(hyp('$abduced'(_)), Body) ),
             forall(member(Item, Body), ( Item = cmp(_, _, _) ; Item = hyp(_) )) )).

%!  slice_predicate(+View, +Slice, +KeyAndHow)// is det.
%
%   Walks each possible literal of a predicate. If How is `watched`, a rule with the head
%   `watch` marks the literal as one that can remove models.

slice_predicate(View, Slice, Key-How) -->
    { slice_form(Slice, Form), candidates(Form, View, Key, All), sort(All, Literals) },
    foldl(slice_literal(Slice, How), Literals).

candidates(shared, View, Key, Literals) :-
    written_heads(View, Key, Literals),
    !.
candidates(_, View, Key, Literals) :-
    key_literal(Key, Literal),
    findall(Literal, possible_literal(View, Literal), Literals).

slice_literal(Slice, How, Literal) -->
    slice_formula(Slice, lit(Literal), Formula),
    watch(How, Formula).

watch(watched, lit(Atom)) --> !, [rule(watch, [lit(Atom)], none)].
watch(_, _) --> [].

%   A trie holds a large term in less time and space than a clause does.

store_component(View, Regime, Kept, Rules, Id, Next) :-
    Next is Id + 1,
    trie_insert(Kept, Id, Rules),
    view_add(View, component(Id, Regime, Kept)),
    view_add(View, unchecked(Id, Regime)).

%   With `:- bad.`, each rule for `bad` is a constraint of its own. Treating it so keeps
%   apart the components that only `bad` would join.

unfold_denials(Rules0, Known, Rules) :-
    findall(Atom, ( member(rule(Head, [lit(Atom)], _), Rules0), ( Head == false ; Head == clash ) ), Units0),
    (   Units0 == []
    ->  Rules = Rules0
    ;   findall(Atom, ( member(rule(Head, _, _), Rules0), Head \= lit(_), phrase(formula_atoms(Head), Atoms),
                        member(Atom, Atoms) ), Chosen0),
        maplist(sort, [Units0, Chosen0], [Units, Chosen]),
        ord_subtract(Units, Chosen, Derived),
        trie_new(Denied),
        forall(member(Atom, Derived), ( trie_insert(Denied, Atom, true), trie_update(Known, Atom, false) )),
        convlist(unfolded(Denied), Rules0, Rules)
    ).

unfolded(Denied, rule(Head0, Body0, Origin), rule(Head, Body, Origin)) :-
    denied(Denied, Head0, Head),
    map_atoms(and(Body0), and(Body), deny(Denied), [], _),
    \+ memberchk(false, Body).

deny(Denied, Atom, Formula, State, State) :-
    denied(Denied, lit(Atom), Formula).

denied(Denied, lit(Atom), Formula) :- trie_lookup(Denied, Atom, _), !, Formula = false.
denied(_, Formula, Formula).

%!  settled_violations(+View, -Rules) is det.
%
%   Rules has a violated instance of each settled constraint or complementary pair that has
%   one. Each verdict is kept by itself, as `holds` or as that instance.

settled_violations(View, Rules) :-
    guard_cached(View, violations, violations(View), Rules).

violations(View, Rules) :-
    findall(Rule,
            ( settled_guard(View, Row, Key), view_cached(View, verdict(Key), verdict(View, Row), Rule),
              Rule \== holds ),
            Rules).

settled_guard(View, Row, Key) :-
    view_row(View, Row),
    row(Row, [head(Head)]),
    ( Head == or([]) ; Head == clash ),
    clause_key(Row, Key),
    \+ view_open(View, Key),
    \+ cannot_clash(View, Row).

verdict(View, Row, Rule) :- row_instance(View, Row, Rule), !.
verdict(_, _, holds).
