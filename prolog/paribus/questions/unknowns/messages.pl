:- module(paribus_unknowns_question_messages, []).
:- use_module(library(apply), [exclude/3, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../../syntax/print', [formula_text/3, leaf_text/2, term_text/2]).

/** <module> The wording of questions that unknowns stand in the way of */

:- multifile paribus_errors:wording//1.

paribus_errors:wording(Message) --> wording(Message).

wording(not_with_unknowns(What)) -->
    ['~w cannot be used while this #ask has an instance without a value'-[What]].
wording(cannot_list(Command, Reason)) -->
    ['`~w` cannot go through the values of this #ask, '-[Command]],
    listing_reason(Reason),
    ['; give it a value, or use query, abduce or why'].
wording(bad_vary(Formula, Names)) -->
    { formula_text(Formula, Names, Text) },
    ['cannot vary `~w`: expected an atom, with `_` for its value, as in savings(lea,_)'-[Text]].
wording(nothing_to_vary(Atom)) -->
    { term_text(Atom, Text) },
    ['cannot vary `~w`: no fact matches it'-[Text]].
wording(several_to_vary(Atom)) -->
    { term_text(Atom, Text) },
    ['cannot vary `~w`: it has several values, and an unknown has one'-[Text]].
wording(one_value_to_vary(Atom, Value)) -->
    { term_text(Atom, Text), term_text(Value, Name) },
    ['cannot vary `~w`: the program knows no value for it but ~w; list the choices in an #ask'-[Text, Name]].
wording(rule_not_varied(Atom)) -->
    { term_text(Atom, Text) },
    ['cannot vary `~w`, as this statement is no plain rule with one head; vary what it depends on'-[Text]].
wording(impossible_conditions) -->
    ['no values of the unknowns satisfy these conditions and have a model'].
wording(given_inconsistent_at(Example)) -->
    ['there is no model with just these hypotheses'],
    ( { Example == [] } -> [] ; [' where '], leaves(Example) ).
wording(guessed_condition) -->
    ['a given value cannot be of a predicate that is also guessed or supposed'].
wording(example_value) -->
    ['unknown; taken as an example'].
wording(case(Claim, Conditions, Example)) -->
    claim(Claim, Conditions),
    { exclude(among(Conditions), Example, Chosen) },
    ( { Chosen == [] } -> [] ; ['; for example, with '], leaves(Chosen) ).

claim(example, _) --> ['the unknowns have values with a model'].
claim(always(answer), _) --> ['the answer is the same for all values of the unknowns'].
claim(always(no_model), _) --> ['no values of the unknowns have a model'].
claim(where(some, _), []) --> !, ['there is always an answer, but it varies with the unknowns'].
claim(where(Outcome, Others), Conditions) -->
    outcome(Outcome),
    ( { Conditions == [] } -> [] ; [' where '], leaves(Conditions) ),
    (   { Others == 0 } -> []
    ;   { Others == 1 } -> [' (and in one other case)']
    ;   [' (and in ~D other cases)'-[Others]]
    ).

outcome(some) --> !, ['there is an answer'].
outcome(none) --> !, ['there is no answer'].
outcome(Answer) --> ['the answer is ~w'-[Answer]].

among(Leaves, Leaf) :- member(Other, Leaves), Other == Leaf, !.

leaves(Leaves) -->
    { maplist(leaf_text, Leaves, Texts), atomic_list_concat(Texts, ', ', Text) },
    ['~w'-[Text]].

listing_reason(endless) --> ['as they have no end'].
listing_reason(conditional) --> ['as its conditions depend on unknowns or leave a variable open'].
listing_reason(compared) --> ['as #assume, modalities and weak constraints judge each of them by itself'].
