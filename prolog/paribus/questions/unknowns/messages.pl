:- module(paribus_unknowns_question_messages, []).
:- use_module('../../syntax/print', [formula_text/3, term_text/2]).

/** <module> The wording of questions that unknowns stand in the way of */

:- multifile paribus_errors:wording//1.

paribus_errors:wording(Message) --> wording(Message).

wording(not_with_unknowns(What)) -->
    ['~w cannot be used while this #ask has an instance without a value; give it one, '-[What],
     'or use query, abduce or why'].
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
wording(rule_not_varied(Atom)) -->
    { term_text(Atom, Text) },
    ['cannot vary `~w`, as this statement is no plain rule with one head; vary what it depends on'-[Text]].
wording(not_a_condition(Formula, Names)) -->
    { formula_text(Formula, Names, Text) },
    ['no values of the unknowns give `~w` and a model'-[Text]].

listing_reason(endless) --> ['as they have no end'].
listing_reason(conditional) --> ['as its conditions depend on unknowns or leave a variable open'].
listing_reason(compared) --> ['as #assume, modalities and weak constraints judge each of them by itself'].
