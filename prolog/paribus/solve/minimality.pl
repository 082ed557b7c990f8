:- module(paribus_minimality, [add_minimality_check/3]).
:- use_module(clauses,
              [ new_engine/1, new_literal/2, new_decidable_literal/2, add_clause/2, add_binary/3
              ]).
:- use_module(completion, [conjunction/3]).
:- use_module(search, [search/6]).
:- use_module(records, [goal_expansion/2]).
:- set_prolog_flag(optimise, true).

/** <module> The minimality check for a component with a head cycle

Source pointers let a disjunction support all its heads in the component at once, so they miss
some unfounded sets. A second engine, the tester, looks for one in each total assignment. It is
kept for the life of the component, and learns of the assignment through assumptions.

  - atom(Literal, Holds, Dropped, Kept): the atom's literal, and the tester's for "true", which
    is assumed to match it, "true and in the unfounded set" and "true and outside it".
  - test(Literal, Applies, Heads, Inner): a rule, with atom/4 terms for nodes. If its Literal is
    true then Applies is assumed, and then a head is kept or an inner atom is dropped.
*/

%!  add_minimality_check(+Engine, +Nodes, +Rules) is det.
%
%   Nodes and Rules are those of one component, as loops.pl builds them.

add_minimality_check(Engine, Nodes, Rules) :-
    \+ \+ build_check(Engine, Nodes, Rules).

%   Borrows the nodes' marks to find their atom/4 terms.

build_check(Engine, Nodes, Rules) :-
    new_engine(Tester),
    tester_atoms(Nodes, Tester, [], Atoms),
    dropped_literals(Atoms, [], SomeDropped),
    add_clause(Tester, SomeDropped),
    tester_rules(Rules, Tester, [], Tests),
    engine(Engine, [checks(Checks)]),
    store(engine:checks, Engine, [paribus_minimality:check(Tester, Atoms, Tests)|Checks]).

tester_atoms([], _, Atoms, Atoms).
tester_atoms([Node|Nodes], Tester, Atoms0, Atoms) :-
    node(Node, [literal(Literal), mark(Mark)]),
    new_decidable_literal(Tester, Dropped),
    new_literal(Tester, Holds),
    negation(Dropped, NotDropped),
    add_binary(Tester, NotDropped, Holds),
    conjunction([Holds, NotDropped], Tester, Kept),
    prefer_false(Literal),
    Atom = atom(Literal, Holds, Dropped, Kept),
    Mark = Atom,
    tester_atoms(Nodes, Tester, [Atom|Atoms0], Atoms).

%   A small candidate is more likely to be minimal.

prefer_false(Literal) :-
    literal(Literal, [variable(Variable)]),
    store(variable:forced, Variable, Literal).

tester_rules([], _, Tests, Tests).
tester_rules([rule(HeadNodes, Literal, InnerNodes)|Rules], Tester, Tests0, Tests) :-
    value(Literal, Value),
    (   compound(Value)
    ->  tester_rules(Rules, Tester, Tests0, Tests)
    ;   (   Value == true
        ->  engine(Tester, [true(Applies)])
        ;   new_literal(Tester, Applies)
        ),
        node_atoms(HeadNodes, [], Heads),
        node_atoms(InnerNodes, [], Inner),
        negation(Applies, Idle),
        head_literals(Heads, [Idle], Clause0),
        dropped_literals(Inner, Clause0, Clause),
        add_clause(Tester, Clause),
        tester_rules(Rules, Tester, [test(Literal, Applies, Heads, Inner)|Tests0], Tests)
    ).

node_atoms([], Atoms, Atoms).
node_atoms([Node|Nodes], Atoms0, Atoms) :-
    node(Node, [mark(Atom)]),
    node_atoms(Nodes, [Atom|Atoms0], Atoms).

dropped_literals([], Literals, Literals).
dropped_literals([atom(_, _, Dropped, _)|Atoms], Literals0, Literals) :-
    dropped_literals(Atoms, [Dropped|Literals0], Literals).

%   A single head may be that of a choice, and so be false although the rule applies.

head_literals(Heads, Literals0, Literals) :-
    (   Heads = [atom(_, _, Dropped, _)]
    ->  negation(Dropped, NotDropped),
        Literals = [NotDropped|Literals0]
    ;   kept_literals(Heads, Literals0, Literals)
    ).

kept_literals([], Literals, Literals).
kept_literals([atom(_, _, _, Kept)|Atoms], Literals0, Literals) :-
    kept_literals(Atoms, [Kept|Literals0], Literals).

:- public check/5.

check(Tester, Atoms, Tests, Engine, Verdict) :-
    atom_assumptions(Atoms, Assumptions, Rest),
    rule_assumptions(Tests, Rest),
    budget_left(Engine, Budget),
    engine(Tester, [conflicts(Before)]),
    search(Tester, Assumptions, [], Budget, dropped_flags(Atoms), Result),
    charge(Engine, Tester, Before),
    verdict(Result, Atoms, Tests, Verdict).

atom_assumptions([], Rest, Rest).
atom_assumptions([atom(Literal, Holds, _, _)|Atoms], [Assumption|Assumptions], Rest) :-
    matching(Literal, Holds, Assumption),
    atom_assumptions(Atoms, Assumptions, Rest).

rule_assumptions([], []).
rule_assumptions([test(Literal, Applies, _, _)|Tests], [Assumption|Assumptions]) :-
    matching(Literal, Applies, Assumption),
    rule_assumptions(Tests, Assumptions).

matching(Literal, Mirror, Assumption) :-
    value(Literal, Value),
    (   Value == true
    ->  Assumption = Mirror
    ;   negation(Mirror, Assumption)
    ).

budget_left(Engine, Budget) :-
    engine(Engine, [conflicts(Conflicts), give_up_at(Limit)]),
    (   Limit == none
    ->  Budget = none
    ;   Budget is Limit - Conflicts
    ).

charge(Engine, Tester, Before) :-
    engine(Tester, [conflicts(After)]),
    engine(Engine, [conflicts(Conflicts0)]),
    Conflicts is Conflicts0 + After - Before,
    store(engine:conflicts, Engine, Conflicts).

dropped_flags([], []).
dropped_flags([atom(_, _, Dropped, _)|Atoms], [Flag|Flags]) :-
    value(Dropped, Value),
    (   Value == true
    ->  Flag = dropped
    ;   Flag = kept
    ),
    dropped_flags(Atoms, Flags).

%   The loop nogood: a member of the set is false, or a rule from outside the set supports it.

verdict(core(_), _, _, passed).
verdict(gave_up, _, _, gave_up).
verdict(model(Flags), Atoms, Tests, violated([Denial|Escapes])) :-
    mark_dropped(Atoms, Flags, Members),
    sort(1, @=<, Members, [_-Denial|_]),
    escapes(Tests, Escapes).

%   The tester is back at its root, so its values are free to serve as marks until the backjump.

mark_dropped([], [], []).
mark_dropped([atom(Literal, _, Dropped, _)|Atoms], [Flag|Flags], Members0) :-
    (   Flag == dropped
    ->  value(Dropped, true),
        negation(Literal, Denial),
        value(Denial, false(Level, _, _)),
        Members0 = [Level-Denial|Members]
    ;   Members0 = Members
    ),
    mark_dropped(Atoms, Flags, Members).

escapes([], []).
escapes([test(Literal, _, Heads, Inner)|Tests], Escapes0) :-
    (   any_dropped(Heads),
        \+ any_dropped(Inner)
    ->  value(Literal, Value),
        (   Value == true
        ->  kept_head(Heads, Head),
            negation(Head, Escape)
        ;   Escape = Literal
        ),
        Escapes0 = [Escape|Escapes]
    ;   Escapes0 = Escapes
    ),
    escapes(Tests, Escapes).

any_dropped([atom(_, _, Dropped, _)|Atoms]) :-
    value(Dropped, Value),
    (   Value == true
    ->  true
    ;   any_dropped(Atoms)
    ).

kept_head([atom(Literal, _, Dropped, _)|Atoms], Head) :-
    value(Literal, Value),
    value(Dropped, Mark),
    (   Value == true, Mark \== true
    ->  Head = Literal
    ;   kept_head(Atoms, Head)
    ).
