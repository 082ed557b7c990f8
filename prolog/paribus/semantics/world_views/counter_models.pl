:- module(paribus_counter_models, [learn_from_counter_model/5]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/2, maplist/3]).
:- use_module(library(error), [domain_error/2]).
:- use_module(library(lists), [append/3]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module('../../common/formulas', [conjunction/2, disjunction/2]).
:- use_module('../../search/encode', [fresh_atom/2, label//3]).
:- use_module('../../search/session', [session_extend/2, session_memo/4]).
:- use_module(layers, [program_layers/2]).
:- set_prolog_flag(optimise, true).

/** <module> Learning from a counter-model

A guess, of hypotheses or of modalities, claims that a formula holds in every model, and a counter-model shows that it
does not. The choices that the counter-model made would defeat many other guesses too. So the solver is given a
*replay*: a copy of the program that shares its guesses, but makes those choices, and so has one outcome for each guess.
Wherever that outcome is a stable model, it must bear the claims out. This is the refinement by expansion of solvers
for quantified formulas.

A replay is checked as it runs, so any way to make the choices is sound. Constants are folded, and what two replays
have in common gets the same labels. A *value* is `true`, `false` or a literal of the solver's.
*/

%!  learn_from_counter_model(+Session, +Proposal, +Counter, +Switch, +Claims) is semidet.
%
%   Claims has Literals-Formula pairs: where Literals hold, Formula is to hold in every model with the same hypotheses
%   and modal atoms. Counter has those of Proposal. From now on, under Switch, the claims hold of its replay.
%   Fails if the program has a rule that cannot be replayed.

learn_from_counter_model(Session, Proposal, Counter, Switch, Claims) :-
    session_memo(Session, layers, program_layers(Session), Program),
    Program = program(_, _, _, _),
    session_extend(Session, replay(Program, Proposal, Counter, Switch, Claims)).

%   In run(Encoder, Values, Assumed, Choices), Values has the atoms' values so far, and `not` reads Assumed.

replay(program(Count, Layers, Constraints, Shared), Proposal, Counter, Switch, Claims, Encoder) -->
    { functor(Values, values, Count),
      functor(Assumed, values, Count),
      Run = run(Encoder, Values, Assumed, choices(Counter, Proposal, Shared)) },
    layers(Layers, Run, Checks),
    values(Constraints, Run, Breaches),
    { maplist(opposite, Breaches, Kept), append(Checks, Kept, Conditions) },
    joined(and, Conditions, Run, Stable),
    foldl(claim(Run, Switch, Stable), Claims).

claim(Run, Switch, Stable, Literals-Formula) -->
    value(not(Formula), Run, Fails),
    { conjunction([Switch, Stable, Fails|Literals], Body) },
    derive([], Body).

derive(_, false) --> !.
derive(Heads, true) --> !, [rule(Heads, [])].
derive(Heads, and(Body)) --> !, [rule(Heads, Body)].
derive(Heads, Literal) --> [rule(Heads, [Literal])].

%   A layer that reads its own atoms under `not` is first bounded from both sides, as for the well-founded model.
%   What that leaves open is chosen, and the choice is checked.

layers([], _, []) --> [].
layers([plain(Atoms, Blocks)|Layers], Run, Checks) -->
    pass(Atoms, Blocks, Run, _),
    layers(Layers, Run, Checks).
layers([tangled(Atoms, Blocks)|Layers], Run, Checks) -->
    { maplist(assume(Run, true), Atoms) },
    pass(Atoms, Blocks, Run, _),
    pass(Atoms, Blocks, Run, Upper),
    pass(Atoms, Blocks, Run, Lower),
    settle(Atoms, Lower, Upper, Run, Chosen),
    { maplist(assume(Run), Chosen, Atoms) },
    pass(Atoms, Blocks, Run, Outcome),
    agree(Chosen, Outcome, Run, Checks, More),
    layers(Layers, Run, More).

pass(Atoms, Blocks, Run, Outcome) -->
    foldl(block(Run), Blocks),
    { Run = run(_, Values, _, _),
      maplist(value_of(Values), Atoms, Outcome),
      maplist(assume(Run), Outcome, Atoms) }.

value_of(Values, Atom, Value) :- arg(Atom, Values, Value).

assume(run(_, _, Assumed, _), Value, Atom) :- setarg(Atom, Assumed, Value).

settle([], [], [], _, []) --> [].
settle([Atom|Atoms], [Low|Lower], [High|Upper], Run, [Value|Values]) -->
    (   { Low == High }
    ->  { Value = Low }
    ;   { choice(Run, Atom, Choice) },
        joined(and, [Choice, High], Run, Taken),
        joined(or, [Low, Taken], Run, Value)
    ),
    settle(Atoms, Lower, Upper, Run, Values).

agree([], [], _, Checks, Checks) --> [].
agree([One|Ones], [Other|Others], Run, Checks, Tail) -->
    (   { One == Other }
    ->  { Checks = More }
    ;   { maplist(opposite, [One, Other], [NotOne, NotOther]), Checks = [Forth, Back|More] },
        joined(or, [NotOne, Other], Run, Forth),
        joined(or, [One, NotOther], Run, Back)
    ),
    agree(Ones, Others, Run, More, Tail).

block(Run, single(Atom-Formula)) -->
    !,
    value(Formula, Run, Value),
    { Run = run(_, Values, _, _), setarg(Atom, Values, Value) }.
block(Run, loop(Definitions)) -->
    { pairs_keys(Definitions, Atoms), maplist(copy_atom(Run), Atoms, Copies) },
    foldl(define(Run), Definitions, Copies).

copy_atom(run(Encoder, Values, _, _), Atom, Copy) :-
    fresh_atom(Encoder, Copy),
    setarg(Atom, Values, Copy).

define(Run, _-Formula, Copy) -->
    value(Formula, Run, Value),
    derive([Copy], Value).

%   A choice that a modality speaks of, such as an action of a plan, is likely to be the same in all the belief
%   sets. If the counter-model left it alone, it follows the solver's own model, and the replay fits other plans.

choice(run(_, _, _, choices(Counter, Proposal, Shared)), Atom, Value) :-
    arg(Atom, Counter, Bit),
    (   arg(Atom, Shared, 1), arg(Atom, Proposal, Bit)
    ->  Value = Atom
    ;   bit_value(Bit, Value)
    ).

bit_value(0, false).
bit_value(1, true).

value(Atom, run(_, Values, _, _), Value) --> { integer(Atom), Atom > 0 }, !, { arg(Atom, Values, Value) }.
value(Literal, Run, Value) --> { integer(Literal) }, !, { Atom is -Literal }, value(not(Atom), Run, Value).
value(true, _, true) --> [].
value(false, _, false) --> [].
value(own(Atom), _, Atom) --> [].
value(chosen(Atom), Run, Value) --> { choice(Run, Atom, Value) }.
value(k(Formula), run(Encoder, _, _, _), Value) --> label(Encoder, k(Formula), Value).
value(test(Formula), run(Encoder, _, Assumed, Choices), Value) -->
    value(Formula, run(Encoder, Assumed, Assumed, Choices), Value).
value(not(Formula), Run, Value) --> value(test(Formula), Run, Holds), { opposite(Holds, Value) }.
value(implies(If, Then), Run, Value) --> value(or([not(If), Then]), Run, Value).
value(and(Formulas), Run, Value) --> values(Formulas, Run, Values), joined(and, Values, Run, Value).
value(or(Formulas), Run, Value) --> values(Formulas, Run, Values), joined(or, Values, Run, Value).
value(sum(Least0, Pairs0), Run, Value) -->
    weights(Pairs0, Run, Pairs, Least0, Least),
    sum_value(Pairs, Least, Run, Value).
value(Formula, _, _) --> { domain_error(replayable_formula, Formula) }.     % to fail would leave labels undefined

values([], _, []) --> [].
values([Formula|Formulas], Run, [Value|Values]) --> value(Formula, Run, Value), values(Formulas, Run, Values).

weights([], _, [], Least, Least) --> [].
weights([Weight-Formula|Pairs0], Run, Pairs, Least0, Least) -->
    value(test(Formula), Run, Value),
    { weigh(Value, Weight, Pairs, Rest, Least0, Least1) },
    weights(Pairs0, Run, Rest, Least1, Least).

weigh(true, Weight, Pairs, Pairs, Least0, Least) :- !, Least is Least0 - Weight.
weigh(false, _, Pairs, Pairs, Least, Least) :- !.
weigh(Literal, Weight, [Weight-Literal|Pairs], Pairs, Least, Least).

sum_value([], Least, _, true) --> { Least =< 0 }, !.
sum_value([], _, _, false) --> !.
sum_value(Pairs, Least, run(Encoder, _, _, _), Value) --> label(Encoder, sum(Least, Pairs), Value).

joined(Connective, Values0, run(Encoder, _, _, _), Value) -->
    { sort(Values0, Values), connect(Connective, Values, Formula) },
    (   { atomic(Formula) }
    ->  { Value = Formula }
    ;   label(Encoder, Formula, Value)
    ).

connect(and, Values, Formula) :- conjunction(Values, Formula).
connect(or, Values, Formula) :- disjunction(Values, Formula).

%   What `not` reads is defined earlier, so negating twice closes no positive loop.

opposite(true, false) :- !.
opposite(false, true) :- !.
opposite(Literal, Negation) :- Negation is -Literal.
