:- module(paribus_forcing, [forced_atom/3, forced_formula/4, forcing_reason/4]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2, numlist/3]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module('../../common/formulas', [formula_atoms//1]).
:- use_module('../../common/records', [goal_expansion/2]).
:- use_module(kleene, [demands//3, grounds//3, value/3]).
:- use_module(witness, [witness_id/2, witness_memo/2, witness_model/2, witness_part/2, witness_side/2]).

/** <module> What the rules force, one step at a time

This is unit propagation, as someone solves a Sudoku. Each rule is a *demand*: a formula that every model
satisfies. So is the need of an atom for a rule that gives it. The demands are tried in rounds, which keeps
the chains of reasons short. Nothing is supposed, so what is found holds in every model.

An atom's entry in the term of *values* is Truth-Time, or unbound.
*/

%!  forced_atom(+Witness, +Atom, ?Truth) is semidet.
%
%   Propagation shows that Atom is `true` in every model, or `false` in every model.

forced_atom(Witness, Atom, Truth) :-
    propagated(Witness),
    witness_memo(Witness, Memo),
    trie_lookup(Memo, forced(Atom), forced(_, Truth, _, _)).

%!  forced_formula(+Witness, +Formula, +Truth, -Atoms) is semidet.
%
%   The forced Atoms give the numbered Formula its Truth.

forced_formula(Witness, Formula, Truth, Atoms) :-
    propagated(Witness),
    witness_memo(Witness, Memo), witness_part(Witness, Part), part(Part, [atoms(Table)]),
    compound_name_arity(Table, _, Count), compound_name_arity(Values, values, Count),
    phrase(formula_atoms(Formula), Numbers),
    maplist(known_before(Memo, Table, Values, inf), Numbers),
    value(Formula, Values, Truth),
    phrase(grounds(Formula, Truth, Values), Used),
    findall(Atom, ( member(Number, Used), arg(Number, Table, Atom) ), Atoms).

%!  forcing_reason(+Witness, +Atom, -Origin, -Reasons) is det.
%
%   The forced Atom has its truth because of Reasons, Atom-Truth pairs that were forced before it, and the
%   instance Origin. That is `support` if the reason is that an atom holds only where a rule gives it.

forcing_reason(Witness, Atom, Origin, Reasons) :-
    witness_memo(Witness, Memo), witness_part(Witness, Part), part(Part, [atoms(Table)]),
    trie_lookup(Memo, forced(Atom), forced(Number, Truth, Time, Index)),
    trie_lookup(Memo, demand(Index), demand(Formula, Origin)),
    compound_name_arity(Table, _, Count), compound_name_arity(Values, values, Count),
    memberchk(Truth-Opposite, [true-false, false-true]),
    arg(Number, Values, Opposite-0),
    phrase(formula_atoms(Formula), Numbers),
    maplist(known_before(Memo, Table, Values, Time), Numbers),
    phrase(grounds(Formula, false, Values), Used0),
    sort(Used0, Used),
    findall(Other-Value, ( member(Each, Used), Each \== Number, arg(Each, Table, Other), arg(Each, Values, Value-_) ),
            Reasons).

known_before(Memo, Table, Values, Time, Number) :-
    arg(Number, Table, Atom),
    (   trie_lookup(Memo, forced(Atom), forced(_, Truth, Then, _)), Then < Time
    ->  arg(Number, Values, Truth-Then)
    ;   true
    ).

%   A model that would be, were some constraint left out, need not agree with what is forced.

propagated(Witness) :-
    witness_side(Witness, both),
    witness_memo(Witness, Memo), witness_id(Witness, Id),
    (   trie_lookup(Memo, agrees(Id), Agrees)
    ->  true
    ;   ( trie_insert(Memo, propagated, true) -> propagate(Witness, Memo) ; true ),
        witness_model(Witness, Model),
        (   trie_gen(Memo, forced(_), forced(Number, Truth, _, _)), arg(Number, Model, Bit),
            memberchk(Truth-Bit, [true-0, false-1])
        ->  Agrees = false
        ;   Agrees = true
        ),
        trie_insert(Memo, agrees(Id), Agrees)
    ),
    Agrees == true.

propagate(Witness, Memo) :-
    witness_part(Witness, Part),
    part(Part, [shape(shape(Count, Numbered)), rules(Rules), atoms(Table)]),
    phrase(( rule_demands(Numbered, Rules), support_demands(Numbered, Count) ), List),
    compound_name_arguments(Demands, demands, List),
    watchers(Demands, Count, Watchers),
    compound_name_arity(Values, values, Count),
    length(List, Last),
    (   numlist(1, Last, All)
    ->  rounds(All, state(Demands, Watchers, Values, Table, Memo), 1)
    ;   true
    ).

rule_demands([], []) --> [].
rule_demands([rule(Head, Body)|Numbered], [rule(_, _, Origin)|Rules]) -->
    (   { head_formula(Head, Formula) }
    ->  [demand(or([not(and(Body)), Formula]), Origin)]
    ;   []
    ),
    rule_demands(Numbered, Rules).

head_formula(clash, false) :- !.
head_formula(Head, Head) :- integer(Head), !.
head_formula(Head, Head) :- functor(Head, Name, _), memberchk(Name, [false, test, or, and, implies]).

%   Classical entailment gives atoms that no rule does.

support_demands(Numbered, _) --> { memberchk(rule(theory(_, _), _), Numbered) }, !.
support_demands(Numbered, Count) -->
    { findall(Atom-Support,
              (   between(1, Count, Atom), Support = false
              ;   member(rule(Head, Body), Numbered), phrase(formula_atoms(Head), Atoms), member(Atom, Atoms),
                  Support = and(Body)
              ),
              Pairs),
      keysort(Pairs, Sorted),
      group_pairs_by_key(Sorted, Groups) },
    foldl(support_demand, Groups).

support_demand(_-Supports) --> { memberchk(and([]), Supports) }, !.
support_demand(Atom-Supports) --> [demand(or([not(Atom)|Supports]), support)].

watchers(Demands, Count, Watchers) :-
    findall(Atom-Index,
            (   between(1, Count, Atom), Index = 0
            ;   arg(Index, Demands, demand(Formula, _)), phrase(formula_atoms(Formula), Atoms), member(Atom, Atoms)
            ),
            Pairs),
    sort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    findall(Indices, member(_-[0|Indices], Groups), Lists),
    compound_name_arguments(Watchers, watchers, Lists).

%   A round sees only what earlier rounds found, so each atom gets a shortest chain of reasons.

rounds([], _, _) :- !.
rounds(Indices, State, Time) :-
    State = state(Demands, _, Values, _, _),
    findall(Index-Unit,
            ( member(Index, Indices), arg(Index, Demands, demand(Formula, _)), value(Formula, Values, unknown),
              phrase(demands(Formula, true, Values), Units), member(Unit, Units) ),
            Found),
    foldl(record(State, Time), Found, Woken, []),
    sort(Woken, Next),
    Later is Time + 1,
    rounds(Next, State, Later).

record(state(Demands, Watchers, Values, Table, Memo), Time, Index-(Number-Truth), Woken, Tail) :-
    arg(Number, Values, Entry),
    (   var(Entry)
    ->  Entry = Truth-Time,
        arg(Number, Table, Atom),
        trie_insert(Memo, forced(Atom), forced(Number, Truth, Time, Index)),
        (   trie_lookup(Memo, demand(Index), _)
        ->  true
        ;   arg(Index, Demands, Demand), trie_insert(Memo, demand(Index), Demand)
        ),
        arg(Number, Watchers, Indices), append(Indices, Tail, Woken)
    ;   Woken = Tail
    ).
