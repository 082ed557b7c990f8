:- module(paribus_options, [checked_options/3, must_take_vary/1, option_facts/2, split_option/4]).

/** <module> Options

Which options each question takes, and their values. A wrong one is an error, so
that a misspelt option never changes an answer in silence.
*/

:- use_module(library(apply), [convlist/3, maplist/3]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [append/2, append/3, select/3]).
:- use_module('../common/errors', [input_error/2]).
:- autoload(library_terms, [fact_items/2, term_patterns/2]).
:- use_module(messages, []).
:- use_module(warnings, [warning_kind/1]).

%!  checked_options(+Question:atom, +Given:list, -Options:list) is det.
%
%   Options are the Given ones as the logic modules expect them, with the
%   engine taken from the variable PARIBUS_ENGINE if it is not given.

checked_options(Question, Given, Options) :-
    must_be(list, Given),
    (   Question \== load,
        \+ memberchk(engine(_), Given),
        \+ memberchk(engine=_, Given),
        getenv('PARIBUS_ENGINE', Engine),
        Engine \== ''
    ->  WithEngine = [engine(Engine)|Given]
    ;   WithEngine = Given
    ),
    maplist(checked_option(Question), WithEngine, Options).

%!  split_option(+Name, +Given, -Found, -Others) is det.
%
%   Takes out an option that a door acts on itself. Found is present(Value) or `absent`.

split_option(Name, Given, Found, Others) :-
    must_be(list, Given),
    (   select(Option, Given, Others), nonvar(Option), option_parts(Option, Key, Value), Key == Name
    ->  Found = present(Value)
    ;   Found = absent,
        Others = Given
    ).

%!  must_take_vary(+Question) is det.
%
%   Raises an input error unless facts can be varied for Question.

must_take_vary(Question) :-
    (   memberchk(Question, [query, abduce, why, models, check])
    ->  true
    ;   input_error(unknown_option(Question, vary), nowhere)
    ).

%!  option_facts(+Options, -Items) is det.
%
%   Items are those of every facts/1 among the checked Options.

option_facts(Options, Items) :-
    convlist(facts_option, Options, Lists),
    append(Lists, Items).

facts_option(facts(Items), Items).

checked_option(Question, Given, facts(Items)) :-
    Question \== load,
    nonvar(Given),
    option_parts(Given, Name, Facts),
    Name == facts,
    !,
    fact_items(Facts, Items).
checked_option(Question, Given, Option) :-
    nonvar(Given),
    option_parts(Given, Name, Terms),
    Name == vary,
    !,
    must_take_vary(Question),
    term_patterns(Terms, Patterns),
    Option = vary(Patterns).
checked_option(Question, Given, Option) :-
    must_be(ground, Given),
    (   option_parts(Given, Name, Value0),
        option_type(Name, Question, Type)
    ->  (   typed_value(Type, Value0, Value)
        ->  Option =.. [Name, Value]
        ;   input_error(bad_option_value(Name, Value0, Type), nowhere)
        )
    ;   input_error(unknown_option(Question, Given), nowhere)
    ).

option_parts(Name=Value, Name, Value) :- !.
option_parts(Option, Name, Value) :-
    compound(Option),
    compound_name_arguments(Option, Name, [Value]).

option_type(mode,          query,  one_of([cautious, brave])).
option_type(mode,          run,    one_of([cautious, brave])).
option_type(mode,          why,    one_of([cautious, brave])).
option_type(mode,          abduce, one_of([brave, cautious, default_brave, default_cautious])).
option_type(semantics,     query,  one_of([stable, wf, alternating])).
option_type(semantics,     interview, one_of([stable, wf, alternating])).
option_type(semantics,     run,    one_of([stable, wf, alternating])).
option_type(semantics,     why,    one_of([stable, wf, alternating])).
option_type(semantics,     models, one_of([stable, wf, alternating, classes])).
option_type(minimal,       abduce, one_of([subset, size, none])).
option_type(belief_sets,   models, one_of([true, false])).
option_type(project,       models, one_of([true, false])).
option_type(constants,     load,   constants).
option_type(data,          Question, anything) :- Question \== load.
option_type(strict,        _,      one_of([true, false])).
option_type(no_warn,       _,      some_of(Kinds)) :- findall(Kind, warning_kind(Kind), Kinds).
option_type(engine,        _,      one_of([prolog, clasp, auto])).
option_type(time_limit,    _,      seconds).
option_type(max_atoms,     _,      count).
option_type(max_term_size, _,      count).

typed_value(one_of(Words), Given, Word) :-
    word_parts(Given, Parts),
    atomic_list_concat(Parts, '_', Word),
    memberchk(Word, Words).
typed_value(some_of(Words), Given, Chosen) :-
    ( is_list(Given) -> List = Given ; List = [Given] ),
    maplist(typed_value(one_of(Words)), List, Chosen).
typed_value(anything, Value, Value).
typed_value(seconds, Seconds, Seconds) :-
    number(Seconds),
    Seconds > 0.
typed_value(count, Count, Count) :-
    integer(Count),
    Count > 0.
typed_value(constants, Equations, Pairs) :-
    maplist(constant_pair, Equations, Pairs).

constant_pair(Name=Value, Name-Value) :-
    atom(Name).

word_parts(Start-Last, Parts) :-
    atom(Last),
    word_parts(Start, Earlier),
    append(Earlier, [Last], Parts).
word_parts(Text, Parts) :-
    ( atom(Text) ; string(Text) ),
    !,
    split_string(Text, "-", "", Parts).
