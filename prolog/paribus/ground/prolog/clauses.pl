:- module(paribus_prolog_clauses_in_view,
          [ procedure/3,
            program_rule/5,
            program_rule/6,
            library_rule/2,
            grounder_answers/3
          ]).
:- use_module(library(apply), [foldl/4, foldl/5]).
:- use_module(library(lists), [member/2]).
:- use_module(library(ordsets), [ord_add_element/3, ord_memberchk/2]).
:- use_module('../../common/records', [goal_expansion/2]).
:- use_module('../../kb/expand', [unpool/2]).
:- use_module('../../kb/literals', [key_literal/2, literal_formula/2, literal_key/2, literal_signature/2]).
:- use_module('../../kb/prolog/code', [code_part/2, rule_code/4]).
:- use_module('../../kb/prolog/library', [library_statement/2]).
:- use_module('../../kb/prolog/linking', [program_source/2]).
:- use_module('../../kb/prolog/natives', [native_key/1]).
:- use_module('../../kb/prolog/traits', [trait/3]).
:- use_module('../../kb/store', [store_fact/3, store_rule/4]).
:- use_module('../context', [question_context/2]).
:- use_module('../modes', [literal_mode/3]).
:- use_module('../predicates', [possible_literal/2]).
:- use_module('../safety', [safe_steps/2]).
:- use_module('../view', [settled_literal/2, view_cached/4, view_definition/3, view_kb/2, view_loop/3, view_uses/3]).

/** <module> The rules of the program and of the library, as the evaluator follows them */

%!  procedure(+View, +Literal, -Procedure) is det.
%
%   How the evaluator answers the predicate of Literal, which is noted as read:
%
%     | refused(Message, Where)  | |
%     | optimum(Position, Which) | by a table with a mode |
%     | tabled                   | |
%     | foreign                  | its heads or bodies are beyond Prolog, so only the grounder can |
%     | facts, rules, mixed      | by its clauses in order |

procedure(View, Literal, Procedure) :-
    literal_key(Literal, Key),
    view_cached(View, prolog_procedure(Key), find_procedure(View, Key), Procedure).

find_procedure(View, Key, Procedure) :-
    note_read(View, Key),
    view_cached(View, prolog_rules, add_rules(View), _),
    view_kb(View, KB),
    key_literal(Key, Literal),
    literal_signature(Literal, Signature),
    (   trait(KB, Signature, Procedure), functor(Procedure, refused, _)
    ->  true
    ;   foreign(View, KB, Key, Literal)
    ->  Procedure = foreign
    ;   member(Procedure, [optimum(_, _), tabled]), trait(KB, Signature, Procedure)
    ->  true
    ;   \+ program_rule(View, Literal, _, _, _)
    ->  Procedure = facts
    ;   store_fact(KB, Literal, _)
    ->  Procedure = mixed
    ;   Procedure = rules
    ).

note_read(View, Key) :-
    view_cached(View, prolog_read(Key), =(true), _).

foreign(_, KB, _, _) :-
    store_rule(KB, equality(_), _, _).
foreign(View, _, Key, _) :-
    view_definition(View, Key, Row),
    row(Row, [statement(Statement)]),
    \+ ( Statement = rule(Head, _), literal_formula(_, Head) ).
foreign(View, _, _, Literal) :-
    program_rule(View, Literal, Code, _, _),
    code_part(Code, refuse(no_prolog_reading)).

%   A fact that names a constant is stored late, so the rules of each file are put back in their order.

add_rules(View, true) :-
    dynamic([View:prolog_rule/4, View:prolog_source/5]),
    view_kb(View, KB),
    findall(Where-source(Head, Code, Rule, Names),
            ( program_source(KB, source(Written, Names, Where)), Written = rule(_, _),
              unpool(Written, Rule), rule_code(kb(KB), Rule, Head, Code) ),
            Pairs),
    foldl(placed, Pairs, Placed, [], _),
    keysort(Placed, Sorted),
    forall(member(_-(Where-source(Head, Code, Rule, Names)), Sorted), add_rule(View, Head, Code, Where, Rule, Names)).

placed(Where-Source, Rank-Line-(Where-Source), Files0, Files) :-
    (   Where = at(File, Line, _), atom(File), \+ sub_atom(File, 0, 1, _, <)
    ->  true
    ;   File = none, Line = 0
    ),
    (   memberchk(File-Rank, Files0)
    ->  Files = Files0
    ;   length(Files0, Rank), Files = [File-Rank|Files0]
    ).

add_rule(View, Head, Code, Where, Rule, Names) :-
    literal_key(Head, Key),
    assertz(View:prolog_rule(Key, Head, Code, Where)),
    assertz(View:prolog_source(Key, Head, Code, Where, statement(Rule, Names))).

%!  program_rule(+View, ?Literal, -Code, -Where, -Statement) is nondet.
%!  program_rule(+View, +Explain, ?Literal, -Code, -Where, -Statement) is nondet.
%
%   A rule at Where derives Literal by Code. Statement is its leaf if Explain is `true`, and else `none`.

program_rule(View, Literal, Code, Where, Statement) :-
    program_rule(View, false, Literal, Code, Where, Statement).

program_rule(View, false, Literal, Code, Where, none) :-
    literal_key(Literal, Key),
    View:prolog_rule(Key, Literal, Code, Where).
program_rule(View, true, Literal, Code, Where, Statement) :-
    literal_key(Literal, Key),
    View:prolog_source(Key, Literal, Code, Where, Statement).

:- dynamic library_loaded/2, library_code/2.
:- volatile library_loaded/2, library_code/2.

%!  library_rule(?Goal, -Code) is nondet.
%
%   A rule of the list library derives Goal, which is given at least its predicate, by Code.

library_rule(Goal, Code) :-
    functor(Goal, Name, Arity),
    (   library_loaded(Name, Arity)
    ->  true
    ;   with_mutex(paribus_prolog_library, sig_atomic(load_library(Name, Arity)))
    ),
    library_code(Goal, Code).

load_library(Name, Arity) :-
    library_loaded(Name, Arity),
    !.
load_library(Name, Arity) :-
    findall(library_code(Head, Code),
            ( library_statement(Name/Arity, Rule), rule_code(library, Rule, Head, Code) ),
            All),
    forall(member(Clause, All), assertz(Clause)),
    assertz(library_loaded(Name, Arity)).

%!  grounder_answers(+View, +Literal, -Answers) is semidet.
%
%   Answers is the ordered set of the true instances of Literal, if the grounder can find them by itself: Literal is
%   settled, needs no domain, and does not lead back to the evaluator. Unless its rules are beyond Prolog, that is
%   only worth while on a loop.

grounder_answers(View, Literal, Answers) :-
    literal_key(Literal, Key),
    view_cached(View, prolog_delegated(Key), delegated(View, Key), true),
    literal_mode(Literal, [], Mode),
    question_context(View, Context),
    safe_steps(Context, [call(Literal, Mode)]),
    findall(Literal, possible_literal(View, Literal), All),
    sort(All, Answers).

delegated(View, Key, Delegated) :-
    key_literal(Key, Literal),
    (   settled_literal(View, Literal),
        ( procedure(View, Literal, foreign) ; \+ view_loop(View, Key, none) ),
        beneath(View, Key, [], Keys),
        \+ ( member(Below, Keys), native_key(Below) )
    ->  forall(member(Below, Keys), note_read(View, Below)),
        Delegated = true
    ;   Delegated = false
    ).

beneath(_, Key, Keys, Keys) :-
    ord_memberchk(Key, Keys),
    !.
beneath(View, Key, Keys0, Keys) :-
    ord_add_element(Keys0, Key, Keys1),
    findall(Below, view_uses(View, Key, Below), Used),
    foldl(beneath(View), Used, Keys1, Keys).
