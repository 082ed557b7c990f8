:- module(paribus_ground_relevance, [relevant_facts/3]).
:- use_module(library(apply), [include/3, maplist/3]).
:- use_module(library(lists), [append/2, member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module('../common/formulas', [rule_atoms/2]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../kb/core', [head_occurrence/3]).
:- use_module('../kb/dependencies', [clause_use/4]).
:- use_module('../kb/facts', [fact/3]).
:- use_module('../kb/literals', [internal_literal/1, literal_key/2]).
:- use_module(compile, [solve_items/3]).
:- use_module(foregone, [foregone/3]).
:- use_module(instances, [row_instance/4]).
:- use_module(limits, [spend/3]).
:- use_module(view, [view_cached/4, view_definition/3, view_facts/2, view_row/2, view_uses/3]).
:- use_module('../kb/prolog/natives', [native_literal/1]).

/** <module> The facts that some ground rules can rest on

Blame is sought among these alone when a knowledge base has too many facts to try them all.
*/

%!  relevant_facts(+View, +Rules, -Literals) is det.
%
%   Literals is the ordered set of facts that the instances Rules can rest on.

relevant_facts(View, Rules, Literals) :-
    trie_new(Seen),
    forall(( instance_origin(View, Rules, Id-Given), maplist(known_value, Given, Values),
             row(Row, [id(Id), variables(Values)]), view_row(View, Row) ),
           visit_row(View, Seen, Row)),
    forall(( member(Rule, Rules), rule_atoms(Rule, Atoms), member(Atom, Atoms), \+ internal_literal(Atom) ),
           visit(View, Seen, Atom)),
    view_facts(View, Facts),
    findall(Literal, ( trie_gen(Seen, Literal), fact(Facts, Literal, _) ), All),
    sort(All, Literals).

known_value(Value, _) :- Value == '$any', !.
known_value(Value, Value).

%   Constraints that were grounded in bulk name only their row, so their instances are sought again.

instance_origin(_, Rules, Id-Values) :-
    member(rule(_, _, Id-Values), Rules).
instance_origin(View, Rules, Origin) :-
    findall(Id-Body, member(rule(_, Body, row(Id)), Rules), Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    member(Id-Bodies, Groups),
    trie_new(Wanted),
    forall(( member(Body, Bodies), body_formula(Body, Formula) ), trie_update(Wanted, Formula, true)),
    row(Row, [id(Id)]),
    once(view_row(View, Row)),
    row_instance(View, shared, Row, rule(_, Formulas, Origin)),
    (   memberchk([], Bodies)
    ->  foregone(View, and(Formulas), true)
    ;   once(( member(Formula, Formulas), trie_lookup(Wanted, Formula, _) ))
    ).

body_formula([block(_, Formulas)], Formula) :- !, member(Formula, Formulas).
body_formula(Formulas, Formula) :- member(Formula, Formulas).

visit(View, Seen, Literal) :-
    (   trie_insert(Seen, Literal)
    ->  spend(1, Literal, nowhere),
        literal_key(Literal, Key),
        forall(( view_definition(View, Key, Row), row(Row, [head(Head)]),
                 head_occurrence(Head, lit(Literal), _), acyclic_term(Literal) ),
               visit_row(View, Seen, Row))
    ;   true
    ).

%   Only conditions that no removal of a statement can make true are tested, since what blocks a
%   rule is relevant too.

visit_row(View, Seen, Row) :-
    forall(( clause_use(Row, lit(Literal), _, Beside),
             append(Beside, Items), include(monotone(View), Items, Positive),
             solve_items(View, Positive, []) ),
           visit(View, Seen, Literal)).

monotone(View, lit(Literal)) :-
    \+ native_literal(Literal),
    literal_key(Literal, Key),
    view_cached(View, feature(monotone(Key)), monotonicity(View, Key), true).

monotonicity(View, Key, Monotone) :-
    trie_new(Seen),
    (   negation_beneath(View, Seen, Key)
    ->  Monotone = false
    ;   Monotone = true
    ).

negation_beneath(View, Seen, Key) :-
    trie_insert(Seen, Key),
    (   view_definition(View, Key, Row), clause_use(Row, _, [_|_], _)
    ;   view_uses(View, Key, Below), negation_beneath(View, Seen, Below)
    ).
