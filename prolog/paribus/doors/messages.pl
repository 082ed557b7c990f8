:- module(paribus_doors_messages, []).

/** <module> The wording of the doors' messages */

:- use_module(library(apply), [maplist/3]).
:- use_module('../common/errors', [alternatives//1, message_text/2]).
:- use_module('../syntax/print', [statement_text/3, term_text/2]).

:- multifile paribus_errors:wording//1.

paribus_errors:wording(unknown_option(Question, Option)) -->
    ['~w does not take the option ~q'-[Question, Option]].
paribus_errors:wording(bad_option_value(Name, Value, Type)) -->
    ['~w must be '-[Name]], type(Type), [', not `~w`'-[Value]].
paribus_errors:wording(out_of_time(Seconds)) -->
    ['gave up at the time limit of ~w s'-[Seconds]].
paribus_errors:wording(out_of_memory(Resource)) -->
    exhausted(Resource).
paribus_errors:wording(cancelled) -->
    [interrupted].
paribus_errors:wording(stream_closed) -->
    ['this search was stopped, or its knowledge base was closed'].
paribus_errors:wording(warning(Kind, Message)) -->
    { hyphenated(Kind, Name) },
    paribus_errors:wording(Message), [' [~w]'-[Name]].
paribus_errors:wording(expect_with_variables) -->
    ['the goal of #expect has a free variable; bind it with #exists or #forall'].
paribus_errors:wording(own_name(Name)) -->
    ['`~w` cannot be a name here: Paribus keeps such names with a leading $ for itself'-[Name]].
paribus_errors:wording(not_a_fact(Term)) -->
    { term_text(Term, Text) },
    ['`~w` cannot be a fact'-[Text]].
paribus_errors:wording(no_such_variable(Name, [])) -->
    !,
    ['~w is given a value, but the goal has no free variable'-[Name]].
paribus_errors:wording(no_such_variable(Name, Names)) -->
    ['~w is given a value, but is no free variable of the goal; try '-[Name]], alternatives(Names).
paribus_errors:wording(value_is_constant(Value)) -->
    { term_text(Value, Text) },
    ['`~w` cannot be given to a goal, which would take a name in it for the constant of that name'-[Text]].
paribus_errors:wording(nested_block(KB)) -->
    ['begin_kb(~q) needs its end_kb before another block begins'-[KB]].
paribus_errors:wording(unended_block(KB)) -->
    ['begin_kb(~q) has no end_kb, so the knowledge base is unchanged'-[KB]].
paribus_errors:wording(faulty_block(KB)) -->
    ['the block has errors, so the knowledge base ~q is unchanged'-[KB]].
paribus_errors:wording(unopened_block) -->
    ['end_kb has no begin_kb'].
paribus_errors:wording(quoting(Message, Statement, Names)) -->
    { message_text(Message, Said),
      statement_text(Statement, Names, Text)
    },
    (   { atomics_to_string(['`', Text], Quoted), sub_string(Said, _, _, _, Quoted) }
    ->  ['~w'-[Said]]
    ;   ['~w'-[Said], nl, '    ~w'-[Text]]
    ).
paribus_errors:wording(internal_error(Ball)) -->
    ['a fault in Paribus, please report it: ~W'-[Ball, [quoted(true), max_depth(12)]]].

type(some_of(Words)) --> ['a list of '], type(one_of(Words)).
type(seconds) --> ['a positive number of seconds'].
type(count) --> ['a positive integer'].
type(constants) --> ['a list of Name=Value'].
type(one_of(Words)) -->
    { maplist(hyphenated, Words, Texts) },
    alternatives(Texts).

exhausted(c_stack) -->
    !,
    ['gave up on a term that is nested too deeply'].
exhausted(Resource) -->
    { resource_flag(Resource, Flag) },
    [ 'gave up at the memory limit. ',
      'To allow more, raise --max-memory (in Python max_memory, in Prolog the flag ~w)'-[Flag]
    ].

resource_flag(private_table_space, table_space) :- !.
resource_flag(_, stack_limit).

hyphenated(Word, Text) :-
    atomic_list_concat(Parts, '_', Word),
    atomic_list_concat(Parts, '-', Text).
