:- module(paribus_bridge, [serve/2]).
:- use_module(isolation, [isolate/1]).
:- isolate(paribus_bridge).

/** <module> The bridge to Python

One JSON object comes in and one goes out. A request has `do`, the name of a
knowledge base in `kb`, and what its action needs. Users' text arrives in strings
and goes only to the readers.

A stream runs in an engine of its own, so that Python can take results one at a
time, from several streams, and abandon any of them.
*/

:- use_module(library(apply), [foldl/4, maplist/3, partition/4]).
:- use_module(library(lists), [append/2, member/2, selectchk/3]).
:- use_module('../common/errors', [input_error/2]).
:- use_module('../kb/citations', [citation_of/3]).
:- use_module('../kb/store',
              [ item_statements/2, store_add/2, store_create/1, store_destroy/1, store_file/2, store_read/3,
                store_reload/2, store_remove/2, store_rule/4, store_set_constants/2, store_signature/2,
                store_statement/4
              ]).
:- use_module('../solve/solver', [solver_warm_up/1]).
:- use_module('../syntax/read', [read_goal/3, read_value/2, source_items/2]).
:- use_module(goals, [request_formulas/3, request_goal/4, request_patterns/2]).
:- use_module(json, [json_dict/2, value_json/2]).
:- use_module(resources, [limit_memory/1, within_limits/2]).
:- use_module(messages, []).
:- use_module(options, [checked_options/3, must_take_vary/1]).
:- use_module(questions, [answer/4, event/4]).
:- use_module(table_requests, [parts_items/4, table_request/4]).
:- use_module(wire, [wire_items/2]).
:- autoload('../questions/completion', [argument_values/5]).

:- dynamic stream/3.                    % Number, KB, Engine

%!  serve(+RequestText, -ReplyText) is det.
%
%   Never throws: whatever goes wrong is a reply with the key `error`.

serve(RequestText, ReplyText) :-
    catch(served(RequestText, ReplyText), Ball, failure_json(Ball, ReplyText)).

served(RequestText, ReplyText) :-
    json_dict(RequestText, Request),
    atom_string(Action, Request.do),
    (   setup_call_cleanup(set_flag(paribus_cancellable, true),
                           once(reply(Action, Request, ReplyText)),
                           set_flag(paribus_cancellable, false))
    ->  true
    ;   throw(error(failed(Action), _))
    ).

% Python repeats its signal, which must not break into the clean-up after the first.
:- public cancel/1.
cancel(_Signal) :-
    (   get_flag(paribus_cancellable, true)
    ->  set_flag(paribus_cancellable, false),
        throw(paribus_cancelled)
    ;   true
    ).

reply(next, Request, Json) :-
    !,
    next_events(Request.most, Request.stream, Pieces),
    atomics_to_string(['{"events":['|Pieces], Json).
reply(close, Request, "{}") :-
    !,
    close_stream(Request.stream).
reply(start, Request, "{}") :-
    !,
    maplist(atom_string, Command, Request.clasp_command),
    (   Command == []
    ->  true
    ;   create_prolog_flag(paribus_clasp_command, Command, [type(term)])
    ),
    on_signal(Request.cancel_signal, _, cancel),
    % Prolog's handlers would halt the process; these signals belong to the host.
    forall(member(Signal, [term, hup, quit]), on_signal(Signal, _, default)).
reply(open, Request, Json) :-
    !,
    atom_string(KB, Request.kb),
    engine_create(Event, stream_json(Request, KB, Event), Engine),
    assertz(stream(Request.stream, KB, Engine)),
    next_event(Request.stream, Json).
reply(Action, Request, Json) :-
    atom_string(KB, Request.kb),
    request_options(Request, Options),
    within_limits(Options, ( act(Action, Request, KB, Options, Result), value_json(Result, Json) )).

request_options(Request, Options) :-
    atom_string(Question, Request.get(question, "load")),
    dict_pairs(Request.get(options, _{}), _, Pairs),
    findall(Option, ( member(Name-Value, Pairs), Option =.. [Name, Value] ), Given),
    checked_options(Question, Given, Options0),
    solver_warm_up(Options0),
    (   get_dict(deadline, Request, Stamp)
    ->  Options = [deadline(Stamp)|Options0]
    ;   Options = Options0
    ),
    (   get_dict(max_memory, Request, Megabytes)
    ->  limit_memory(Megabytes)
    ;   true
    ),
    % Prolog remembers the working directory, and Python may have changed it.
    (   get_dict(directory, Request, Directory)
    ->  working_directory(_, Directory)
    ;   true
    ).

act(create, Request, KB, _, _{}) :-
    maplist(constant, Request.constants, Constants),
    store_create(KB),
    (   Constants == []
    ->  true
    ;   store_set_constants(KB, Constants)
    ).
act(destroy, _, KB, _, _{}) :-
    forall(stream(Number, KB, _), close_stream(Number)),
    store_destroy(KB).
act(load, Request, KB, _, Result) :-
    maplist(source, Request.sources, Sources),
    store_read(KB, Sources, Notes),
    notes_result(Notes, Result).
act(reload, _, KB, _, Result) :-
    store_reload(KB, Notes),
    notes_result(Notes, Result).
act(add, Request, KB, _, Result) :-
    change_items(Request, Notes, Items),
    store_add(KB, Items),
    notes_result(Notes, Result).
act(remove, Request, KB, _, Result) :-
    change_items(Request, Notes, Items),
    store_remove(KB, Items),
    notes_result(Notes, Result).
act(tables, Request, KB, Options, Result) :-
    table_request(Request, KB, Options, Result).
act(predicates, _, KB, _, _{predicates: Predicates}) :-
    findall(_{name: term(Name), arity: Arity},
            ( store_signature(KB, Signature),
              ( Signature = Name/Arity ; Signature = -(Name/Arity) )
            ),
            Predicates).
act(files, _, KB, _, _{files: Files}) :-
    findall(File, ( store_file(KB, Path), atom_string(Path, File) ), Files).
act(values, Request, KB, _, _{values: Values}) :-
    atom_string(Name, Request.name),
    argument_values(KB, Name, Request.position, Request.prefix, Values).
act(ask, Request, KB, Options0, Result) :-
    request_question(Request, KB, Question),
    with_request_facts(Request, KB, Options0, Options),
    quoting_statement(KB, answer(Question, KB, Options, Result)).

constant([NameText, ValueText], Name-Value) :-
    atom_string(Name, NameText),
    read_value(ValueText, Value).

source(["file", Path], file(File)) :- atom_string(File, Path).
source(["text", Text], text('<text>', Text)).
source(["stdin"], stdin).

change_items(Request, Notes, Items) :-
    wire_items(Request.sources, All),
    partition(subsumes_term(note(_, _)), All, Notes, Items).

with_request_facts(Request, KB, Options0, Options) :-
    (   get_dict(facts, Request, Sources)
    ->  wire_items(Sources, Items),
        Options1 = [facts(Items)|Options0]
    ;   Options1 = Options0
    ),
    (   get_dict(parts, Request, Parts)
    ->  parts_items(KB, Parts, Rows, Warnings),
        Options2 = [facts(Rows), earned(Warnings)|Options1]
    ;   Options2 = Options1
    ),
    (   get_dict(vary, Request, Varied)
    ->  atom_string(Question, Request.question),
        must_take_vary(Question),
        request_patterns(Varied, Patterns),
        Options = [vary(Patterns)|Options2]
    ;   Options = Options2
    ).

text_items(Source, Notes, Items) :-
    source_items(Source, All),
    partition(subsumes_term(note(_, _)), All, Notes, Items).

notes_result(Notes, _{notes: Dicts}) :-
    findall(Dict, ( member(note(Message, Where), Notes), placed(message(Message), Where, Dict) ), Dicts).

request_question(Request, KB, Question) :-
    atom_string(Name, Request.question),
    question(Name, KB, Request, Question).

question(query, KB, Request, query(Goal, Names)) :-
    request_goal(KB, Request, Goal, Names).
question(abduce, KB, Request, abduce(Goal, Names)) :-
    request_goal(KB, Request, Goal, Names).
question(interview, KB, Request, interview(Goal, Names, Skipped)) :-
    request_goal(KB, Request, Goal, Names),
    request_patterns(Request.get(unknowns, []), Skipped).
question(purpose, KB, Request, purpose(Goal, Names, Unknown)) :-
    request_goal(KB, Request, Goal, Names),
    request_patterns(Request.unknowns, [atom(Unknown)-_]).
question(why, KB, Request, Question) :-
    (   get_dict(goal, Request, _)
    ->  request_goal(KB, Request, Goal, AllNames),
        foldl(bind_variable, Request.get(binding, []), AllNames, Names),
        (   get_dict(given, Request, Texts)
        ->  maplist(hypothesis_items, Texts, Lists), append(Lists, Items), item_statements(Items, Given)
        ;   Given = none
        ),
        Question = why(Goal, Names, Given)
    ;   get_dict(given, Request, _)
    ->  input_error(given_without_goal, nowhere)
    ;   Question = why
    ).
question(check, KB, Request, check(Formulas)) :-
    request_formulas(KB, Request, Formulas).
question(translate, _, Request, translate(Target)) :-
    atom_string(Target, Request.to).
question(models, _, _, models).
question(lint, _, _, lint).
question(run, _, Request, run(Which)) :-
    Which = Request.get(number, all).
question(expectations, _, _, expectations).
question(trace, _, _, trace).
question(list, _, Request, list(Name)) :-
    atom_string(Name, Request.name).

bind_variable([NameText, ValueText], Names0, Names) :-
    constant([NameText, ValueText], Name-Value),
    ( selectchk(Name=Value, Names0, Rest) -> Names = Rest ; Names = Names0 ).

hypothesis_items(Text, Items) :-
    split_string(Text, "", " \t\n.", [Bare]),
    (   Bare == ""
    ->  Items = []
    ;   string_concat(Bare, ".", Statement), text_items(text('<given>', Statement), _, Read),
        several_hypotheses(Read, Bare, Items)
    ).

% With a full stop `a, b` is a disjunction, but `abduce` lists hypotheses so.
several_hypotheses([statement(rule(or(_, _), []), _, Where)], Text, Items) :-
    catch(read_goal(Text, Goal, Names), error(paribus(input, _), _), fail),
    Goal = and(_, _),
    !,
    findall(statement(rule(Formula, []), Names, Where), conjunct(Goal, Formula), Items).
several_hypotheses(Items, _, Items).

conjunct(and(Left, Right), Formula) :-
    !,
    ( conjunct(Left, Formula) ; conjunct(Right, Formula) ).
conjunct(Formula, Formula).

                /*******************************
                *            STREAMS           *
                *******************************/

stream_json(Request, KB, Json) :-
    request_options(Request, Options0),
    within_limits(Options0,
                  ( request_question(Request, KB, Question),
                    with_request_facts(Request, KB, Options0, Options),
                    bridge_event(Question, KB, Options, Event),
                    Event =.. [Kind, Value],
                    dict_pairs(Reply, _, [Kind-Value]),
                    value_json(Reply, Json)
                  )).

bridge_event(list(Name), KB, _, Event) :-
    !,
    (   Event = head(_{lists: statements})
    ;   store_statement(KB, Statement, Names, Where),
        Statement \= cite(_, _),
        (   Name == ''
        ->  true
        ;   mentions(Statement, Name)
        ),
        % Facts are listed after rules, so a #cite is put back before what it aims at.
        (   citation_of(KB, Where, Source),
            Event = item(statement(cite(Source, nowhere), []))
        ;   Event = item(statement(Statement, Names))
        )
    ).
bridge_event(Question, KB, Options, Event) :-
    quoting_statement(KB, event(Question, KB, Options, Event)).

mentions(Term, Name) :-
    compound(Term),
    (   Term = atom(Atom)
    ->  functor(Atom, Name, _, _)
    ;   Term = Name/_
    ->  true
    ;   arg(_, Term, Part),
        mentions(Part, Name)
    ->  true
    ).

next_event(Number, Json) :-
    (   stream(Number, _, Engine)
    ->  true
    ;   input_error(stream_closed, nowhere)
    ),
    (   catch(engine_next(Engine, Json), Ball, ( close_stream(Number), throw(Ball) ))
    ->  true
    ;   close_stream(Number),
        Json = "{}"
    ).

next_events(Most, Number, [Json|Pieces]) :-
    next_event(Number, Json),
    (   Most > 1, Json \== "{}"
    ->  Pieces = [','|More],
        Left is Most - 1,
        next_events(Left, Number, More)
    ;   Pieces = [']}']
    ).

close_stream(Number) :-
    forall(( retract(stream(Number, _, Engine)), is_engine(Engine) ), engine_destroy(Engine)).

                /*******************************
                *           FAILURES           *
                *******************************/

% A position alone says little about a statement that was typed and not saved.
:- meta_predicate quoting_statement(+, 0).

quoting_statement(KB, Goal) :-
    Where = at(_, _, _),
    catch(Goal, error(paribus(Class, Message), Where),
          (   findall(quoting(Message, Statement, Names), store_rule(KB, Statement, Names, Where), [Quoting])
          ->  throw(error(paribus(Class, Quoting), Where))
          ;   throw(error(paribus(Class, Message), Where))
          )).

failure_json(Ball, Json) :-
    (   catch(ball_json(Ball, Json), error(_, _), fail)
    ->  true
    ;   ball_json(unreportable(Ball), Json)
    ).

ball_json(error(paribus(limit, Message), best(Model)), Json) :-
    !,
    value_json(_{error: _{class: limit, message: message(Message)}, best: Model}, Json).
ball_json(Ball, Json) :-
    ball_failure(Ball, Class, Message, Where),
    placed(message(Message), Where, Failure),
    value_json(_{error: Failure.put(class, Class)}, Json).

ball_failure(error(paribus(Class, Message), Where), Class, Message, Where) :- !.
ball_failure(paribus_cancelled, engine, cancelled, nowhere) :- !.
ball_failure(error(resource_error(Resource), _), limit, out_of_memory(Resource), nowhere) :- !.
ball_failure(Ball, engine, internal_error(Ball), nowhere).

placed(Message, Where, Dict) :-
    (   compound(Where)
    ->  compound_name_arguments(Where, at, Values)
    ;   Values = []
    ),
    place_pairs(Values, [file, line, column, source], Pairs),
    dict_pairs(Dict, _, [message-Message|Pairs]).

place_pairs([], _, []).
place_pairs([Value0|Values], [Key|Keys], [Key-Value|Pairs]) :-
    (   atom(Value0)
    ->  atom_string(Value0, Value)
    ;   Value = Value0
    ),
    place_pairs(Values, Keys, Pairs).
