:- module(paribus_rule_runs, [rule_run/5]).
:- use_module(fact_runs, [run_text/5]).
:- use_module(places, [advance/4, cursor_place/3]).

/** <module> The fast path for ground rules

As for facts (fact_runs.pl), a regular expression finds a run of rules and constraints that have only
literals and their negations, and Prolog reads them.
*/

%!  rule_run(+Text, +File, +Cursor0, -Items, -Cursor) is semidet.
%
%   Items are the statements that come next in Text, which has clingo's syntax, if they are such rules.

rule_run(Text, File, Cursor0, Items, Cursor) :-
    Cursor0 = cursor(From, _, _),
    run_text(rules, Text, From, 4096, Run),
    reading_module(Module),
    setup_call_cleanup(open_string(Run, In),
                       read_rules(reading(In, Module, From, Text, File), Cursor0, Items, Last),
                       close(In)),
    string_length(Run, Length),
    To is From + Length,
    advance(Text, Last, To, Cursor).

%   There `not` is the only name that is an operator.

reading_module(Module) :-
    Module = paribus_ground_rule_syntax,
    (   current_op(900, fy, Module:not), \+ current_op(_, _, Module:(dynamic))
    ->  true
    ;   set_module(Module:base(system)),
        forall(( current_op(_, Type, Module:Name), sub_atom(Name, 0, 1, _, First), char_type(First, alpha) ),
               op(0, Type, Module:Name)),
        op(900, fy, Module:not)
    ).

read_rules(Reading, Cursor0, Items, Cursor) :-
    Reading = reading(In, Module, From, Text, File),
    read_term(In, Term, [module(Module), term_position(Position), double_quotes(string)]),
    (   Term == end_of_file
    ->  Items = [], Cursor = Cursor0
    ;   stream_position_data(char_count, Position, Count),
        Start is From + Count,
        advance(Text, Cursor0, Start, Here),
        cursor_place(Here, File, Where),
        term_rule(Term, Rule),
        Items = [statement(Rule, [], Where)|More],
        read_rules(Reading, Here, More, Cursor)
    ).

term_rule(( Head :- Goal ), rule(Formula, Body)) :- !, term_formula(Head, Formula), goal_body(Goal, Body).
term_rule(( :- Goal ), rule(false, Body)) :- !, goal_body(Goal, Body).
term_rule(Fact, rule(Formula, [])) :- term_formula(Fact, Formula).

goal_body(( First, Rest ), [Formula|Body]) :- !, term_formula(First, Formula), goal_body(Rest, Body).
goal_body(Last, [Formula]) :- term_formula(Last, Formula).

term_formula(not(Term), not(Formula)) :- !, term_formula(Term, Formula).
term_formula(-Atom, neg(atom(Atom))) :- !.
term_formula(Atom, atom(Atom)).
