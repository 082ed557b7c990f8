:- module(paribus_prolog_linking,
          [ link_rows/3,
            link_goal/4,
            linked_program/1,
            follows_rules/2,
            prolog_predicate/2,
            program_source/2,
            called_atom/3,
            prolog_warning/2,
            portable_statement/4,
            written_form/3
          ]).
:- use_module(library(apply), [exclude/3, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module('../../common/errors', [input_error/2]).
:- use_module('../../common/records', [goal_expansion/2, identify_row/1]).
:- use_module('../../common/variables', [covered/2, variables_among/3, variables_except/3]).
:- use_module('../../syntax/builtins', [builtin/2]).
:- use_module('../clauses', [statement_row/4]).
:- use_module('../core', [occurrence/4]).
:- use_module('../expand', [map_formula//4, statement_formula/2, substitute_constants/3]).
:- use_module('../literals', [literal_arguments/2, literal_formula/2, literal_signature/2]).
:- use_module('../store', [store_constants/2, store_fact/3, store_has_prolog_file/1, store_rule/4]).
:- use_module('../values', [evaluable/1, evaluate/2]).
:- use_module(calls, [linked_goal/5, linked_statement/5]).
:- use_module(code, [code_part/2, goal_formula/2, own_predicate/2]).
:- use_module(library, [library_takes_goal/1]).
:- use_module(messages, []).
:- use_module(natives, [native_field/2, native_literal/1, pack_native/3, unpack_native/2]).
:- use_module(traits, [add_trait/3, find_constrained/2, find_state_changes/2, forget_traits/1, trait/3]).
:- set_prolog_flag(optimise, true).

/** <module> Linking a program with Prolog's built-ins

Whether member/2 is the program's or the library's shows only in the whole program. So the reader just marks such calls,
and they get their meaning here, when a view is made.
*/

%!  link_rows(+KB, +Stored, -Rows) is det.
%
%   Rows are the Stored rows of KB, or take their place if it uses any of Prolog's constructs.

link_rows(KB, Stored, Rows) :-
    forget_traits(KB),
    (   store_rule(KB, Statement, _, _), marked(Statement)
    ->  add_trait(KB, program, linked),
        findall(Source, program_source(KB, Source), Sources),
        find_traits(KB, Sources),
        findall(Row, linked_row(KB, Sources, Row), Rows)
    ;   Rows = Stored
    ).

%!  linked_program(+KB) is semidet.
%
%   KB used some of Prolog's constructs when it was last linked.

linked_program(KB) :-
    trait(KB, program, linked).

%!  follows_rules(+KB, +Items) is semidet.
%
%   A native literal of KB or of the goal Items has the evaluator read the program, which no dependency records.

follows_rules(KB, _) :-
    trait(KB, program, follows_rules),
    !.
follows_rules(_, Items) :-
    occurrence(some([], Items), lit(Native), _, _),
    native_trait(Native, follows_rules),
    !.

%   This only saves work, so it does no harm that it also looks inside the terms.

marked(Term) :-
    compound(Term),
    (   mark(Term)
    ->  true
    ;   arg(_, Term, Argument), marked(Argument)
    ->  true
    ).

mark(prolog(_)).
mark(once(_)).
mark(linear(_)).
mark(tabled(_, _)).

%!  program_source(+KB, -Source) is nondet.
%
%   Source is source(Statement, Names, Where), for each statement with its constants filled in.

program_source(KB, source(Statement, Names, Where)) :-
    store_constants(KB, Constants),
    store_rule(KB, Written, Names, Where),
    with_constants(Constants, Written, Statement).

with_constants(Constants0, Written, Statement) :-
    maplist(constant_value, Constants0, Constants),
    substitute_constants(Constants, Written, Statement).

constant_value(Name-Term, Name-Value) :-
    evaluable(Term),
    evaluate(Term, Value),
    !.
constant_value(Constant, Constant).

find_traits(KB, Sources) :-
    forall(( member(Source, Sources), declared_trait(KB, Source, Signature, Trait) ),
           ignore(add_trait(KB, Signature, Trait))),
    findall(Statement, member(source(Statement, _, _), Sources), Statements),
    (   statement_formula(Statements, cmp(linear(_), _, _))
    ->  find_constrained(KB, Statements)
    ;   true
    ),
    find_state_changes(KB, Statements),
    find_sensitive(KB, Sources).

declared_trait(_, source(tabled(Signature, Modes), _, Where), Signature, Trait) :-
    (   exclude(==(index), Modes, [])
    ->  Trait = tabled
    ;   exclude(==(index), Modes, [Which]), memberchk(Which, [min, max]), nth1(Position, Modes, Which)
    ->  Trait = optimum(Position, Which)
    ;   Trait = refused(table_mode(Signature), Where)
    ).
declared_trait(_, source(rule(Head, Body), _, Where), Signature, refused(unsupported(cut), Where)) :-
    literal_formula(Literal, Head),
    once(statement_formula(Body, prolog(atom(!)))),
    literal_signature(Literal, Signature).
declared_trait(KB, source(Statement, _, Where), undefined/0, supplied(Where)) :-
    once(( statement_formula(Statement, prolog(atom(Goal))), ( Goal == undefined ; Goal == tnot(undefined) ) )),
    \+ trait(KB, undefined/0, supplied(_)),
    \+ own_predicate(KB, undefined/0).

find_sensitive(KB, Sources) :-
    findall(new,
            ( member(Source, Sources), sensitive_argument(KB, Source, Signature, Position),
              add_trait(KB, Signature, sensitive(Position)) ),
            New),
    (   New == []
    ->  true
    ;   find_sensitive(KB, Sources)
    ).

%   A variable that an equation ties to the head may stand for any of its arguments.

sensitive_argument(KB, Source, Signature, Position) :-
    Source = source(rule(Head, [_|_]), _, _),
    literal_formula(Literal, Head),
    linked_statement(KB, Source, _, Sensitive, _),
    term_variables(Literal, Variables),
    literal_signature(Literal, Signature),
    literal_arguments(Literal, Arguments),
    nth1(Position, Arguments, Argument),
    (   covered(Sensitive, Variables)
    ->  variables_among(Argument, Sensitive, [_|_])
    ;   \+ ground(Argument)
    ).

linked_row(KB, Sources, Row) :-
    member(Source, Sources),
    Source = source(Written, Names, Where),
    linked_statement(KB, Source, Linked, _, Natives),
    forall(( member(Native, Natives), native_trait(Native, Trait) ), ignore(add_trait(KB, program, Trait))),
    (   Natives == [], \+ has_own_table(KB, Written)
    ->  statement_row(Linked, Names, Where, Row)
    ;   \+ has_own_table(KB, Written), statement_row(Linked, Names, Where, Native), written_row(Native, Row)
    ;   mentions(Linked, Natives, Mentions), statement_row(Mentions, [], Where, Row)
    ).
linked_row(KB, _, Row) :-
    trait(KB, undefined/0, supplied(Where)),
    statement_row(rule(atom(undefined), [not(atom(undefined))]), [], Where, Row).
linked_row(KB, _, Row) :-
    store_rule(KB, tabled(Signature, _), _, Where),
    listing_code(KB, Signature, Head, Code),
    term_variables(Head, Variables),
    pack_native(Variables,
                [code(Code), needs([[]]), inputs([]), outputs([]), formula(atom(Head)), names([]), where(Where)],
                Native),
    forall(native_trait(Native, Trait), ignore(add_trait(KB, program, Trait))),
    statement_row(rule(atom(Head), [atom(Native)]), [], Where, Listing),
    written_row(Listing, Row).

has_own_table(KB, rule(atom(Head), _)) :-
    literal_signature(Head, Signature),
    trait(KB, Signature, optimum(_, _)).

%   Calls of a predicate with a table mode are native. Only `models` asks for it by its own name.

listing_code(KB, Name/Arity, Head, Code) :-
    functor(Head, Name, Arity),
    (   trait(KB, Name/Arity, refused(table_mode(_), _))
    ->  Code = refuse(table_mode(Name/Arity))
    ;   trait(KB, Name/Arity, optimum(_, _)),
        (   \+ \+ store_fact(KB, Head, _)
        ->  Code = unlisted(Name/Arity)
        ;   Code = call(Head)
        )
    ).

native_trait(Native, follows_rules) :-
    native_field(Native, code(Code)),
    code_part(Code, Part),
    ( Part = call(_) ; Part = closure(_, _) ; Part = library(Goal), library_takes_goal(Goal) ).
native_trait(Native, unsupported(Message, Where)) :-
    native_literal(Native),
    unpack_native(Native, Fields),
    memberchk(code(Code), Fields),
    memberchk(where(Where), Fields),
    code_part(Code, refuse(Message)).

%   A rule that never fires, so that the predicates which the evaluator will call count as used.

mentions(Linked, Natives, rule(atom('$mentions'), [false, Formula])) :-
    (   member(Native, Natives), native_field(Native, code(Code)), code_part(Code, call(Literal))
    ;   Linked = rule(_, Body), member(Written, Body), literal_formula(Literal, Written), \+ native_literal(Literal)
    ),
    literal_formula(Literal, Formula).

%   The row shows, and names its hypothesis by, what was written.

written_row(Native, Row) :-
    row(Native, [head(Head), body(Body0), variables(Variables), statement(Linked), names(Names), where(Where)]),
    written_form(Linked, Names, Statement),
    maplist(written_hypothesis, Body0, Body),
    row(Row, [head(Head), body(Body), variables(Variables), statement(Statement), names(Names), where(Where)]),
    identify_row(Row).

written_hypothesis(hyp('$assumed'(Level, Linked)), hyp('$assumed'(Level, Closed))) :-
    !,
    term_variables(Linked, Outer),
    written_form(Linked, [], Closed),
    variables_except(Closed, Outer, Locals),
    name_locals(Locals, 1).
written_hypothesis(Item, Item).

name_locals([], _).
name_locals(['$local'(Name)|Locals], Number) :-
    atom_concat('L', Number, Name),
    Next is Number + 1,
    name_locals(Locals, Next).

%!  written_form(+Linked, +Names, -Written) is det.
%
%   Written is the statement or formula Linked, with what was written in place of its native literals.

written_form(Linked, Names, Written) :-
    written(Names, Linked, Written, [], _).

written(Names, Linked, Written) -->
    (   { is_list(Linked) }
    ->  { exclude(insists, Linked, Kept) }, map_formula(written(Names), same, Kept, Written)
    ;   { Linked = and(Left, Right), insists(Right) }
    ->  written(Names, Left, Written)
    ;   { Linked = atom(Native), native_literal(Native) }
    ->  { unpack_native(Native, Fields), memberchk(formula(Written), Fields), memberchk(names(Own), Fields),
          term_variables(Native, Shared), maplist(same_name(Names, Shared), Own) }
    ;   { Linked = rule(Head0, Body0) }
    ->  written(Names, Head0, Head), written(Names, Body0, Body), { Written = rule(Head, Body) }
    ;   { Linked = abducible(Head, Body0) }
    ->  written(Names, Body0, Body), { Written = abducible(Head, Body) }
    ;   map_formula(written(Names), same, Linked, Written)
    ).

insists(atom(Native)) :-
    native_field(Native, formula(true)).

%   A name may be used again later in the rule, for a variable that gets a value.

same_name(Names, Shared, Name=Variable) :-
    (   var(Variable), \+ covered(Variable, Shared), memberchk(Name=Named, Names), var(Named),
        \+ covered(Named, Shared)
    ->  Variable = Named
    ;   true
    ).

same(Term, Term) --> [].

%!  link_goal(+KB, +Written, +Names, -Goal) is det.
%
%   Goal is Written with its native literals. A goal in the other syntax can call built-ins too, if KB is in Prolog's.
%   To be called while a view of KB is up to date.

link_goal(KB, Written, Names, Goal) :-
    (   ( linked_program(KB) ; marked(Written) ; names_builtin(Written), store_has_prolog_file(KB) )
    ->  mark_builtins(Written, Marked, [], _),
        linked_goal(KB, Marked, Names, Goal, _)
    ;   Goal = Written
    ).

%!  prolog_predicate(+KB, +Signature) is semidet.
%
%   In a goal on KB, Signature is Prolog's unless the program defines it.

prolog_predicate(KB, Signature) :-
    builtin(Signature, _),
    once(( linked_program(KB) ; store_has_prolog_file(KB) )).

names_builtin(Goal) :-
    statement_formula(Goal, atom(Atom)),
    builtin_atom(Atom).

builtin_atom(Atom) :-
    functor(Atom, Name, Arity),
    builtin(Name/Arity, _).

mark_builtins(Formula0, Formula) -->
    (   { Formula0 = atom(Atom), builtin_atom(Atom) }
    ->  { Formula = prolog(Formula0) }
    ;   { Formula0 = prolog(_) ; Formula0 = neg(_) }
    ->  { Formula = Formula0 }
    ;   map_formula(mark_builtins, same, Formula0, Formula)
    ).

%!  called_atom(+KB, +Written, -Atom) is nondet.
%
%   Atom is Written, or is called by it if that is a built-in such as findall/3: its goals are no terms of the domain.

called_atom(KB, Written, Atom) :-
    (   linked_program(KB), goal_argument(Written, _), \+ own_atom(KB, Written)
    ->  goal_argument(Written, Goal),
        goal_formula(Goal, Formula),
        statement_formula(Formula, atom(Inner)),
        called_atom(KB, Inner, Atom)
    ;   Atom = Written
    ).

goal_argument(Written, Goal) :-
    member(Written, [ findall(_, Goal, _), aggregate_all(_, Goal, _), forall(Goal, _), forall(_, Goal), once(Goal),
                      ignore(Goal), tnot(Goal) ]),
    nonvar(Goal).

%!  prolog_warning(+KB, -Warning) is nondet.
%
%   Warning is about a construct that will be refused if it is reached.

prolog_warning(KB, warning(unsupported, refused_if_reached(Message), Where)) :-
    trait(KB, program, unsupported(Message, Where)).

%!  portable_statement(+KB, +Written, +Where, -Statement) is semidet.
%
%   Statement is Written without Prolog's marks, for a translation. Fails on a plain `table` directive, and
%   raises an error on a construct that only Prolog has.

portable_statement(KB, Written, Where, Statement) :-
    (   \+ marked(Written)
    ->  Statement = Written
    ;   Written = tabled(Signature, Modes)
    ->  \+ exclude(==(index), Modes, []),
        input_error(not_portable(table(Signature)), Where)
    ;   portable(KB, Where, Written, Statement, [], _)
    ).

portable(KB, Where, Written, Formula) -->
    (   { Written = prolog(Inner), ( Inner = cmp(_, _, _) ; Inner = atom(Goal), own_atom(KB, Goal) ) }
    ->  { Formula = Inner }
    ;   { Written = prolog(atom(tnot(Goal))), goal_formula(Goal, Inner), Inner \= refuse(_) }
    ->  portable(KB, Where, not(Inner), Formula)
    ;   { Written = prolog(_) ; Written = once(_) ; Written = cmp(linear(_), _, _) }
    ->  { input_error(not_portable(Written), Where) }
    ;   map_formula(portable(KB, Where), same, Written, Formula)
    ).

own_atom(KB, Goal) :-
    functor(Goal, Name, Arity),
    own_predicate(KB, Name/Arity).
