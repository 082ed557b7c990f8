:- module(paribus_lint_messages, []).
:- use_module(library(apply), [maplist/3]).
:- use_module('../../common/errors', [alternatives//1]).

/** <module> The wording of warnings and hints about a program */

:- multifile paribus_errors:wording//1.

paribus_errors:wording(undefined_predicate(Name/Arity, Near)) -->
    ['nothing defines ~w/~w'-[Name, Arity]],
    (   { Near == [] }
    ->  []
    ;   { maplist(predicate_text, Near, Texts) },
        ['; did you mean '], alternatives(Texts), ['?']
    ).
paribus_errors:wording(unquoted_name) -->
    ['a word that starts with a capital is a variable; put such a name in quotes, as in \'Mary-Jane\''].
paribus_errors:wording(undefined_in_body(Name/Arity, Near)) -->
    (   { Near \= [Name/_|_], built_in(Name, Advice) }
    ->  ['nothing defines ~w/~w; did you mean ~w?'-[Name, Arity, Advice]]
    ;   { Near == [] }
    ->  ['nothing defines ~w/~w; if that is meant, say `#defined ~w/~w.`'-[Name, Arity, Name, Arity]]
    ;   paribus_errors:wording(undefined_predicate(Name/Arity, Near))
    ).
paribus_errors:wording(not_a_function(Name/Arity)) -->
    { built_in(Name, Advice) },
    ['~w/~w computes nothing, and stays a term; did you mean ~w?'-[Name, Arity, Advice]].
paribus_errors:wording(singletons(Names)) -->
    (   { Names = [Name] }
    ->  ['the variable ~w occurs only once'-[Name]]
    ;   { atomic_list_concat(Names, ', ', Text) }, ['the variables ~w each occur only once'-[Text]]
    ),
    ['; write _ if any value will do, or start a name in lower case'].
paribus_errors:wording(unused_constant(Name, Near)) -->
    ['the program does not use the constant ~w'-[Name]],
    ( { Near == [] } -> [] ; ['; did you mean '], alternatives(Near), ['?'] ).
paribus_errors:wording(date_as_arithmetic(Op, Numbers)) -->
    { ( Op == (-) -> Mark = (-), Operation = subtraction ; Mark = (/), Operation = division ),
      atomic_list_concat(Numbers, Mark, Text) },
    ['~w is a ~w; write a date as date(Year,Month,Day)'-[Text, Operation]].

built_in(max, '#max').
built_in(min, '#min').
built_in(sum, '#sum').
built_in(count, '#count').
built_in(abs, '|X|').
built_in(round, '#round').
built_in(floor, '#floor').
built_in(ceil, '#ceil').
built_in(true, '#true').
built_in(false, '#false').

predicate_text(Name/Arity, Text) :-
    format(atom(Text), '~w/~w', [Name, Arity]).
