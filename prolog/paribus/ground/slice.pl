:- module(paribus_ground_slice,
          [ slice_new/4,
            slice_form/2,
            slice_entry/3,
            slice_formula//3,
            slice_rule//2
          ]).
:- use_module(library(lists), [append/3]).
:- use_module('../common/errors', [limit_error/2]).
:- use_module('../common/formulas', [conjunction/2, disjunction/2, formula_atoms//1, negation/2]).
:- use_module('../common/lists', [list//1]).
:- use_module('../kb/facts', [fact/3]).
:- use_module('../kb/values', [evaluate/2, related/3]).
:- use_module(blocks, [shared_head_bodies/4, slice_bodies//3]).
:- use_module(conditions, [condition_body/3]).
:- use_module(foregone, [needed_rules/3]).
:- use_module(limits, [atom_limit/1]).
:- use_module(view, [literal_place/3, view_domain/2]).
:- use_module(ways, [literal_way/4]).
:- set_prolog_flag(optimise, true).

/** <module> The ground rules that a formula depends on

A depth-first walk from the goal emits rules and simplifies them with what it learns on the
way. An atom's status is `true` or `false` if that is so in every model, and else `open`.
While its rules are being walked it is `pending`, or `cyclic` once they have led back to it.

Besides instances of clauses, the walk emits rules with these heads:

  | hypothesis(Role, Atom)  | Atom is free: `abduced`, assumed(Level), `unblocked` or `switch` |
  | cost(Weight, Priority)  | the body costs this much |
  | theory(Atom, Formula)   | Atom stands for a classical formula over letter(A, -A) leaves |
*/

%!  slice_new(+View, +Known, +Regime, -Slice) is det.
%
%   Known is a trie of the atoms that the guards have grounded, where the walk stops. If
%   Regime is `exact`, or `exact_partial` with the guards of `partial`, no atom of an open predicate
%   is decided, and nothing is skipped that needed_rules/3 gives.

slice_new(View, Known, Regime, slice(View, Seen, Known, Simplify, room(Limit), Form)) :-
    instance_form(Regime, View, Form),
    regime_simplifies(Regime, Simplify),
    trie_new(Seen),
    atom_limit(Limit).

instance_form(stable, View, shared) :- view_domain(View, none), !.
instance_form(_, _, whole).

regime_simplifies(exact, false) :- !.
regime_simplifies(exact_partial, false) :- !.
regime_simplifies(_, true).

%   The fields of a slice. They are read for every atom, so each access compiles to a unification.

field(slice_view(Slice, View), Slice, slice(View, _, _, _, _, _)).
field(slice_tries(Slice, Seen, Known), Slice, slice(_, Seen, Known, _, _, _)).
field(simplifies(Slice), Slice, slice(_, _, _, true, _, _)).
field(slice_room(Slice, Room), Slice, slice(_, _, _, _, Room, _)).      % room(N): it may take N more atoms

goal_expansion(Access, ( Alias = Slice, Alias = Pattern )) :-           % Alias: see common/records.pl
    field(Access, Slice, Pattern).

%!  slice_form(+Slice, -Form) is det.
%
%   The form (instances.pl) in which Slice takes its instances.

slice_form(slice(_, _, _, _, _, Form), Form).

%!  slice_entry(+Slice, ?Atom, ?Status) is nondet.
%
%   The walk met Atom, or the instance '$rule'(Origin) if Status is `shared`.

slice_entry(Slice, Atom, Status) :-
    slice_tries(Slice, Seen, _),
    trie_gen(Seen, Atom, Status).

%!  slice_formula(+Slice, +Formula0, -Formula)// is det.
%
%   Formula is Formula0, simplified.

slice_formula(Slice, Formula0, Formula) -->
    walk(Formula0, Formula, Slice).

walk(true, true, _) --> [].
walk(false, false, _) --> [].
walk(clash, clash, _) --> [].
walk(lit(Atom), Formula, Slice) -->
    visit(Slice, Atom, Status),
    { Status == open -> Formula = lit(Atom) ; Formula = Status }.
walk(not(F0), Formula, Slice) -->
    walk(F0, F, Slice),
    { negation(F, Formula) }.
walk(test(F0), Formula, Slice) -->
    walk(F0, F, Slice),
    { wrapped(F, test(F), Formula) }.
walk(looped(F0), Formula, Slice) -->
    walk(F0, F, Slice),
    { wrapped(F, looped(F), Formula) }.
walk(k(F0), Formula, Slice) -->
    walk(F0, F, Slice),
    { wrapped(F, k(F), Formula) }.
walk(and([Only]), Formula, Slice) -->
    !,
    walk(Only, Formula, Slice).
walk(or([Only]), Formula, Slice) -->
    !,
    walk(Only, Formula, Slice).
walk(and(Fs0), Formula, Slice) -->
    walk_until(Fs0, false, Fs, Slice),
    { conjunction(Fs, Simple), retained(Slice, and(Fs), Simple, Formula) }.
walk(or(Fs0), Formula, Slice) -->
    walk_until(Fs0, true, Fs, Slice),
    { disjunction(Fs, Simple), retained(Slice, or(Fs), Simple, Formula) }.
walk(implies(F0, G0), Formula, Slice) -->
    walk(F0, F, Slice),
    (   { F == false, simplifies(Slice) }
    ->  { Formula = true }
    ;   walk(G0, G, Slice),
        { implication(F, G, Simple),
          retained(Slice, implies(F, G), Simple, Formula) }
    ).
walk(sum(Least0, Pairs0), Formula, Slice) -->
    walk_pairs(Pairs0, Pairs, Least0, Least, Slice),
    { sum_range(Pairs, 0, 0, Range),
      threshold(Range, Least, Pairs, Simple),
      retained(Slice, sum(Least, Pairs), Simple, Formula) }.

wrapped(F, _, Formula) :- atom(F), !, Formula = F.
wrapped(_, Formula, Formula).

implication(false, _, true) :- !.
implication(true, G, G) :- !.
implication(_, true, true) :- !.
implication(F, G, implies(F, G)).

threshold(Low-_, Least, _, true) :- Low >= Least, !.
threshold(_-High, Least, _, false) :- High < Least, !.
threshold(_, Least, Pairs, sum(Least, Pairs)).

%   Without simplification a formula keeps its atoms, and so keeps them in one part.

retained(Slice, Whole, Simple, Formula) :-
    (   atom(Simple), \+ simplifies(Slice), formula_atoms(Whole, [_|_], [])
    ->  Formula = Whole
    ;   Formula = Simple
    ).

walk_until([], _, [], _) --> [].
walk_until([F0|Fs0], Decisive, [F|Fs], Slice) -->
    walk(F0, F, Slice),
    (   { F == Decisive, simplifies(Slice) }
    ->  { Fs = [] }
    ;   walk_until(Fs0, Decisive, Fs, Slice)
    ).

walk_pairs([], [], Least, Least, _) --> [].
walk_pairs([Weight-F0|Pairs0], Pairs, Least0, Least, Slice) -->
    walk(F0, F, Slice),
    {   F == true -> Least1 is Least0 - Weight, Pairs = Rest
    ;   ( F == false ; Weight =:= 0 ) -> Least1 = Least0, Pairs = Rest
    ;   Least1 = Least0, Pairs = [Weight-F|Rest]
    },
    walk_pairs(Pairs0, Rest, Least1, Least, Slice).

sum_range([], Low, High, Low-High).
sum_range([Weight-_|Pairs], Low0, High0, Range) :-
    Low is Low0 + min(Weight, 0),
    High is High0 + max(Weight, 0),
    sum_range(Pairs, Low, High, Range).

walk_body(Formulas0, Formulas, Slice) -->
    (   { simplifies(Slice) }
    ->  open_conjuncts(Formulas0, Open, Slice, Possible),
        {   Possible == false -> Formulas = [false]
        ;   Open = [and(Inner)] -> Formulas = Inner
        ;   Formulas = Open
        }
    ;   walk(and(Formulas0), Formula, Slice),
        { conjuncts(Formula, Formulas) }
    ).

open_conjuncts([], [], _, true) --> [].
open_conjuncts([Formula0|Formulas], Open, Slice, Possible) -->
    walk(Formula0, Formula, Slice),
    (   { Formula == false }
    ->  { Open = [], Possible = false }
    ;   { Formula == true }
    ->  open_conjuncts(Formulas, Open, Slice, Possible)
    ;   { Open = [Formula|Rest] },
        open_conjuncts(Formulas, Rest, Slice, Possible)
    ).

conjuncts(true, []) :- !.
conjuncts(and(Formulas), Formulas) :- !.
conjuncts(Formula, [Formula]).

visit(Slice, Atom, Status) -->
    { slice_tries(Slice, Seen, Known) },
    (   { trie_lookup(Seen, Atom, Found) }
    ->  {   Found == pending -> trie_update(Seen, Atom, cyclic), Status = open
        ;   Found == cyclic -> Status = open
        ;   Status = Found
        }
    ;   { trie_lookup(Known, Atom, Found) }
    ->  { atom(Found) -> Status = Found ; Status = open }
    ;   { count(Slice, Atom), trie_insert(Seen, Atom, pending) },
        expand(Atom, Slice, Status),
        { trie_update(Seen, Atom, Status) }
    ).

count(Slice, Atom) :-
    slice_room(Slice, Room),
    Room = room(Left0),
    (   Atom = '$condition'(_, _)
    ->  true
    ;   Left0 > 0
    ->  Left is Left0 - 1,
        nb_setarg(1, Room, Left)
    ;   slice_view(Slice, View),
        literal_place(View, Atom, Where),
        atom_limit(Limit),
        limit_error(too_many_atoms(Atom, Limit), Where)
    ).

hypothesis_rule(Atom, rule(hypothesis(Role, Atom), [], none)) :-
    role(Atom, Role).

role('$abduced'(_), abduced).
role('$assumed'(Level, _), assumed(Level)).
role('$unblocked', unblocked).
role('$enabled'(_), switch).
role('$undecided', switch).

expand(Atom, _, open) -->
    { hypothesis_rule(Atom, Rule) },
    !,
    [Rule].
expand('$formula'(Tree), Slice, open) -->
    !,
    classical(Tree, Formula, Slice),
    [rule(theory('$formula'(Tree), Formula), [], none)].
expand(Atom, Slice, Status) -->
    { Atom = '$condition'(_, _) },
    !,
    { slice_view(Slice, View) },
    instances(rule(lit(Atom), Body, body(Body)), condition_body(View, Atom, Body), Atom, Slice, Own, false, Found),
    conclude(Found, Own, Atom, Slice, Status).
expand(Atom, Slice, Status) -->
    { slice_view(Slice, View), slice_form(Slice, Form), literal_way(View, Form, Atom, Way) },
    follow(Way, View, Atom, Slice, Status).

follow(settled(Test), View, _, _, Status) -->
    { View:Test -> Status = true ; Status = false }.
follow(open(Fact, Order, Rule, Goal), View, Atom, Slice, Status) -->
    (   { Fact }
    ->  stated(Atom, Slice, Status)
    ;   derivations(Order, Rule, View:Goal, Atom, Slice, Own, Found),
        conclude(Found, Own, Atom, Slice, Status)
    ).

stated(_, Slice, true) --> { simplifies(Slice) }, !.
stated(Atom, _, open) --> [rule(lit(Atom), [], fact)].

derivations(any, Rule, Goal, Atom, Slice, Own, Found) -->
    !,
    instances(Rule, Goal, Atom, Slice, Own, false, Found).
derivations(Ids, Rule, Goal, Atom, Slice, Own, Found) -->
    { simplifies(Slice) },
    !,
    row_by_row(Ids, Rule-Goal, Atom, Slice, Own, false, Found).
derivations(_, _, _, Atom, Slice, Own, Found) -->
    { slice_view(Slice, View), needed_rules(View, Atom, Rules) },
    own_rules(Rules, Atom, Slice, Own, false, Found).

instances(Rule, Goal, Atom, Slice, Own, Found0, Found) -->
    { findall(Rule, Goal, Rules), length(Rules, Count) },
    (   { Count > 15, slice_form(Slice, shared) }
    ->  in_bulk([lit(Atom), choice(Atom)], Rules, Atom, Slice, Own, Found0, Found)
    ;   in_bulk([], Rules, Atom, Slice, Own, Found0, Found)
    ).

%   The instances with one of these heads go in blocks, and the others one by one.

in_bulk([], All, Atom, Slice, Own, Found0, Found) -->
    { sort(3, @<, All, Rules) },
    own_rules(Rules, Atom, Slice, Own, Found0, Found).
in_bulk([Head|Heads], Rules, Atom, Slice, Own, Found0, Found) -->
    (   { shared_head_bodies(Rules, Head, Bodies, Others) }
    ->  slice_bodies(Slice, Bodies, Kept)
    ;   { Kept = [], Others = Rules }
    ),
    (   { memberchk(rule(lit(_), [], Origin), Kept) }
    ->  { Own = [], Found = true(Origin) }
    ;   { ( Kept == [] -> Found1 = Found0 ; Found1 = open ), append(Kept, Rest, Own) },
        in_bulk(Heads, Others, Atom, Slice, Rest, Found1, Found)
    ).

%   Where a clause may have endless instances, they are sought only if the others leave a doubt.

row_by_row([], _, _, _, [], Found, Found) --> [].
row_by_row([Id|Ids], Rule-Goal, Atom, Slice, Own, Found0, Found) -->
    instances(Rule, row_of(Id, Rule, Goal), Atom, Slice, First, Found0, Found1),
    (   { Found1 = true(_) }
    ->  { Own = [], Found = Found1 }
    ;   { append(First, Rest, Own) },
        row_by_row(Ids, Rule-Goal, Atom, Slice, Rest, Found1, Found)
    ).

row_of(Id, rule(_, _, Id-_), Goal) :-
    call(Goal).

%   Found is `false` while no rule can fire, and true(Origin) once one certainly does.

own_rules([], _, _, [], Found, Found) --> [].
own_rules([Rule|Rules], Atom, Slice, Own, Found0, Found) -->
    { Rule = rule(Head0, Body0, Origin0) },
    (   { own_head(Head0, Atom, Head) }
    ->  walk_body(Body0, Body, Slice),
        (   { Body == [false] }
        ->  own_rules(Rules, Atom, Slice, Own, Found0, Found)
        ;   { Body == [], Head = lit(_), simplifies(Slice) }
        ->  { Own = [], Found = true(Origin0) }
        ;   { kept_origin(Slice, Origin0, Origin), Own = [rule(Head, Body, Origin)|More] },
            own_rules(Rules, Atom, Slice, More, open, Found)
        )
    ;   slice_rule(Slice, Rule),
        own_rules(Rules, Atom, Slice, Own, open, Found)
    ).

%   These two save half the memory of a rule: its head shares the atom, and where instances are not
%   shown, that atom is all that is needed to find them again.

own_head(lit(Own), Atom, lit(Atom)) :- Own == Atom.
own_head(choice(Own), Atom, choice(Atom)) :- Own == Atom.

kept_origin(Slice, _, none) :- slice_form(Slice, shared), !.
kept_origin(_, Origin, Origin).

conclude(false, _, _, Slice, Status) -->
    { simplifies(Slice) -> Status = false ; Status = open }.
conclude(open, Own, Atom, _, open) -->
    list(Own),
    cost(Atom).
conclude(true(Origin), _, Atom, Slice, Status) -->
    (   { simplifies(Slice), slice_tries(Slice, Seen, _), Atom \= '$cost'(_, _, _), trie_lookup(Seen, Atom, pending) }
    ->  { Status = true }
    ;   [rule(lit(Atom), [], Origin)], cost(Atom), { Status = open }
    ).

cost(Atom) -->
    (   { Atom = '$cost'(Weight, Priority, _), number(Weight), number(Priority) }
    ->  [rule(cost(Weight, Priority), [lit(Atom)], none)]
    ;   []
    ).

%!  slice_rule(+Slice, +Rule)// is det.
%
%   Emits, once, an instance that no single atom owns.

slice_rule(Slice, rule(Head0, Body0, Origin)) -->
    (   { slice_tries(Slice, Seen, Known),
          \+ trie_lookup(Known, '$rule'(Origin), _),
          \+ trie_lookup(Seen, '$rule'(Origin), _),
          trie_insert(Seen, '$rule'(Origin), shared) }
    ->  walk_body(Body0, Body, Slice),
        (   { Body == [false] }
        ->  []
        ;   walk(Head0, Head, Slice),
            unless_true(Head, Body, Origin)
        )
    ;   []
    ).

unless_true(true, _, _) --> !.
unless_true(Head, Body, Origin) --> [rule(Head, Body, Origin)].

%   Both signs of each atom are walked, which reaches every formula that shares it.

classical(true, true, _) --> [].
classical(false, false, _) --> [].
classical(cmp(Op, A, B), Formula, _) -->
    {   evaluate(A, X), evaluate(B, Y), related(Op, X, Y)
    ->  Formula = true
    ;   Formula = false
    }.
classical(atom(Atom), Formula, Slice) -->
    visit(Slice, Atom, Positive),
    visit(Slice, -Atom, Negative),
    { letter(Positive, Negative, Atom, Formula) }.
classical(neg(F0), Formula, Slice) -->
    classical(F0, F, Slice),
    { negation(F, Formula) }.
classical(conj(F0, G0), Formula, Slice) -->
    classical(F0, F, Slice), classical(G0, G, Slice),
    { conjunction([F, G], Formula) }.
classical(disj(F0, G0), Formula, Slice) -->
    classical(F0, F, Slice), classical(G0, G, Slice),
    { disjunction([F, G], Formula) }.
classical(impl(F, G), Formula, Slice) -->
    classical(disj(neg(F), G), Formula, Slice).
classical(equiv(F0, G0), iff(F, G), Slice) -->
    classical(F0, F, Slice), classical(G0, G, Slice).

letter(true, _, _, true) :- !.
letter(_, true, _, false) :- !.
letter(_, _, Atom, letter(Atom, -Atom)).
