:- module(paribus_conditions, [failed_conditions/5]).
:- use_module(library(apply), [exclude/3, foldl/4, include/3, partition/4]).
:- use_module(library(lists), [append/3, member/2, select/3]).
:- use_module(library(occurs), [sub_var/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../../common/variables', [variables_among/3, variables_except/3]).
:- use_module('../../ground/ground', [aside/2, literal_property/3, possible/3]).
:- use_module('../../kb/core', [occurrence/4, outer_variables/2]).
:- use_module('../../kb/values', [evaluable/1]).
:- use_module(scope, [scope_may_grow/0, without_growth/1]).
:- use_module(witness, [item_false/2, item_true/2, witness_id/2, witness_memo/2, witness_view/2]).

/** <module> Every condition of a rule that fails, with the figures behind it

The grounder leaves a body at its first obstacle. The other conditions are tried here, as far as they
can be without what the failed ones would have given. They may rely on those to stay finite, so they
run under a limit, and a recursive one is not tried at all.

A *condition* is Written-Item, where Written is a copy of the item from before the body was run. Its
variables show which conditions gave which their values.
*/

most_atoms(50 000).
most_branches(100).
most_runaways(3).

%!  failed_conditions(+Witness, +Head, +Conditions, +Known, -Claims) is det.
%
%   Claims are for each of Conditions that fails, in their order. Known is Item-Claim for one that does, or `none`.
%   Head is a like pair for the literal that they would give, or for `none`.
%   Binds the variables that the other conditions decide.

failed_conditions(Witness, WrittenHead-Head, Conditions, Known, Claims) :-
    pairs_keys_values(Conditions, _, Items),
    (   Known = Item-_
    ->  exclude(==(Item), Items, Others0), exclude(recursive(Witness, Head), Others0, Others),
        further_failures(Witness, Item, Others, Further, Tail),
        Failed = [Item|Further]
    ;   include(item_false(Witness), Items, Failed0), without_hypotheses(Failed0, Failed), Tail = []
    ),
    include(has_failed(Failed), Conditions, Failing),
    exclude(has_failed(Failed), Conditions, Passing),
    term_variables(WrittenHead, Subjects),
    phrase(foldl(failure_claims(Witness, Subjects, Passing, Known), Failing), Claims, Tail).

has_failed(Failed, _-Item) :-
    member(Same, Failed), Same == Item,
    !.

%   That a rule's hypothesis is out matters only if its conditions hold.

without_hypotheses(Failed0, Failed) :-
    (   exclude(subsumes_term(hyp(_)), Failed0, Failed), Failed \== []
    ->  true
    ;   Failed = Failed0
    ).

recursive(_, _, hyp(_)) :- !.
recursive(Witness, Head, Item) :-
    Head \== none,
    witness_view(Witness, View),
    occurrence(Item, lit(Literal), _, _),
    literal_property(View, Head, rank(Rank)),
    literal_property(View, Literal, rank(Rank)),
    literal_property(View, Literal, loop(Loop)), Loop \== none,
    !.

further_failures(_, _, [], [], []) :- !.
further_failures(Witness, Item, Others, Further, Tail) :-
    witness_memo(Witness, Memo), witness_id(Witness, Id),
    (   trie_lookup(Memo, runaways(Id), Runaways)
    ->  true
    ;   Runaways = 0
    ),
    most_runaways(Most), most_atoms(Atoms),
    outer_variables([Item], Lacking),
    (   Runaways < Most,
        aside([max_atoms(Atoms), max_term_size(1000)], fewest_failures(Witness, Lacking, Others, Further))
    ->  Tail = []
    ;   Count is Runaways + 1, trie_update(Memo, runaways(Id), Count),
        Further = [], Tail = [unchecked]
    ).

%   A condition is only blamed on the branch that comes nearest to success, so the search must see them all.

fewest_failures(Witness, Lacking, Items, Failed) :-
    closed_failures(Witness, Items, Certain, Open),
    most_branches(Most),
    Best = best(none, 0),
    (   limit(Most, failures(Witness, Lacking, Open, Found)),
        note_branch(Best, Open-Found), Found == []
    ->  Failed = Certain
    ;   Best = best(Open-Found, Count), Count < Most
    ->  append(Certain, Found, Failed)
    ;   Failed = Certain
    ).

note_branch(Best, Branch) :-
    Best = best(Former, Count0),
    Count is Count0 + 1,
    nb_setarg(2, Best, Count),
    (   Former = _-Old, Branch = _-New, length(Old, Before), length(New, Now), Before =< Now
    ->  true
    ;   nb_setarg(1, Best, Branch)
    ).

closed_failures(Witness, Items, Failed, Open) :-
    partition(closed, Items, Closed, Open),
    include(surely(item_false(Witness)), Closed, Failed).

closed(Item) :- outer_variables([Item], []).

:- meta_predicate surely(1, +).

surely(Test, Item) :-
    (   scope_may_grow
    ->  call(Test, Item)
    ;   without_growth(call(Test, Item))
    ).

%   Lacking has the variables that a failed condition would have bound.

failures(Witness, Lacking, Items0, Failed) :-
    (   next_item(Items0, Item, Items)
    ->  witness_view(Witness, View),
        outer_variables([Item], Variables),
        append(Variables, Lacking, Unknown),
        (   Item = lit(_), \+ possible(View, [Item], Variables)
        ->  Failed = [Item|Rest], failures(Witness, Unknown, Items, Rest)
        ;   ( variables_among(Variables, Lacking, [_|_]) ; \+ possible(View, [Item], Variables) )
        ->  failures(Witness, Unknown, Items, Failed)
        ;   possible(View, [Item], Variables),
            ( Item = agg(_, _, _) -> item_true(Witness, Item) ; true ),
            closed_failures(Witness, [Item|Items], Now, Open),
            append(Now, Rest, Failed),
            term_variables(Lacking, Still),
            failures(Witness, Still, Open, Rest)
        )
    ;   Failed = []
    ).

next_item(Items0, Item, Items) :-
    member(Test, [assignment, anchored_literal]),
    select(Item, Items0, Items),
    call(Test, Item),
    !.

assignment(cmp(=, A, B)) :- ( ground(A), \+ evaluable(B) ; ground(B), \+ evaluable(A) ).
assignment(agg(_, Elements, [bound(=, _)])) :- outer_variables(Elements, []).

%   It is about something that is known already, or is a single setting such as rate(R).

anchored_literal(lit(-Atom)) :- !, anchored_literal(lit(Atom)).
anchored_literal(lit(Atom)) :- ( functor(Atom, _, 1) ; arg(_, Atom, Argument), ground(Argument) ).

%   Subjects are the variables of the head, which a reader need not be told the source of.

failure_claims(Witness, Subjects, Passing, Known, Written-Item) -->
    { outer_variables([Written], Variables0) },
    (   { Item = cmp(_, _, _) }
    ->  { sources(Subjects, Passing, Variables0, Variables), include(gives(Variables), Passing, Suppliers),
          held(Witness, Suppliers, Figures) },
        [figured(Item, Figures)]
    ;   { variables_except(Variables0, Subjects, Variables), include(links(Variables), Passing, Suppliers),
          held(Witness, Suppliers, Links), item_claim(Known, Item, Claim) },
        [all(Links), Claim]
    ).

item_claim(Same-Claim, Item, Claim) :- Same == Item, !.
item_claim(_, lit(Literal), false(Literal)) :- !.
item_claim(_, Item, negated(Item)).

links(Variables, lit(Written)-_) :-
    variables_among(Written, Variables, [_|_]).

%   Variables also has those from which equations and aggregates work out Variables0.

sources(Subjects, Conditions0, Variables0, Variables) :-
    (   select(Written-Item, Conditions0, Conditions), Written \= lit(_), gives(Variables0, Written-Item)
    ->  outer_variables([Written], Used),
        ( Written = agg(_, _, _) -> variables_except(Used, Subjects, More) ; More = Used ),
        term_variables(Variables0-More, Variables1),
        sources(Subjects, Conditions, Variables1, Variables)
    ;   Variables = Variables0
    ).

gives(Variables, Written-_) :-
    given_term(Written, Term),
    member(Variable, Variables),
    sub_var(Variable, Term),
    !.

given_term(lit(Literal), Literal).
given_term(cmp(=, A, B), Term) :- member(Term, [A, B]), \+ evaluable(Term).
given_term(agg(_, _, Bounds), Term) :- member(bound(=, Term), Bounds).

held(Witness, Conditions, Claims) :-
    findall(Claim,
            ( member(_-Item, Conditions), closed(Item), without_growth(item_true(Witness, Item)),
              ( Item = lit(Literal) -> Claim = true(Literal) ; Claim = valued(Item, true) ) ),
            Claims).
