:- module(paribus_ground_view,
          [ view_create/3,
            view_revise/2,
            view_discard/1,
            view_kb/2,
            view_domain/2,
            view_facts/2,
            view_row/2,
            view_definition/3,
            view_info/2,
            view_flag/3,
            view_uses/3,
            view_cached/4,
            view_forget/2,
            settled_literal/2,
            settled_item/2,
            plain_statement/1
          ]).
:- use_module(library(apply), [foldl/5, include/3, maplist/3]).
:- use_module(library(lists), [append/2, member/2]).
:- use_module(library(ordsets), [ord_symdiff/3]).
:- use_module(classify, [classify/3, clause_key/2]).
:- use_module('../kb/clauses', [equality_statement/3, statement_row/4]).
:- use_module('../kb/core', [head_occurrence/3, occurrence/4]).
:- use_module('../kb/expand', [formula_part/2, statement_formula/2]).
:- use_module('../kb/facts', [fact_count/3, fact_key/2]).
:- use_module('../kb/literals', [internal_literal/1, key_literal/2, literal_key/2]).
:- use_module('../kb/module_pool', [return_module/2, take_module/2]).
:- use_module('../kb/store', [literal_formula/2, store_module/2, store_row/2, store_rule/4]).
:- use_module(tables, [forget_tables/2]).

/** <module> Views: the classified clauses of a knowledge base

A view is a module that holds clauses, what classify.pl says of them, the code compiled from
them and cached results. It shares the facts of its knowledge base. Its *spec* is
spec(Kind, Domain), where Kind is one of

  | main  | the whole program |
  | plain | only the plain statements, which decide between contradictory and incoherent |
  | weak  | each rule with a `not` also needs hyp('$unblocked'), as an inconsistent context blocks them all |
  | switched | each rule also needs hyp('$enabled'(Where)), so that it can be left out |

and Domain is as in domain.pl.
*/

:- meta_predicate view_cached(+, +, 1, -).

%!  view_create(+KB, +Spec, -View) is det.

view_create(KB, Spec, View) :-
    take_module(paribus_view_, View),
    dynamic([ View:about/3, View:row/3, View:defines/2, View:info/6, View:uses/2, View:cached/2,
              View:compiled/3, View:safe/3, View:unchecked/2, View:component/3, View:touched/2,
              View:index/4, View:domain_term/2 ]),
    store_module(KB, Facts),
    assertz(View:about(KB, Spec, Facts)),
    view_revise(View, _).

%!  view_revise(+View, -Changed) is det.
%
%   Takes in the statements as they are now. Changed has the keys whose clauses differ.

view_revise(View, Changed) :-
    View:about(KB, spec(Kind, _), Facts),
    program_rows(KB, Facts, All),
    kind_rows(Kind, All, Rows),
    classify(Rows, fact_count(Facts), Infos),
    definitions(View, Before),
    forall(member(Head, [row(_, _, _), defines(_, _), info(_, _, _, _, _, _), uses(_, _)]),
           retractall(View:Head)),
    forall(( member(Row, Rows), arg(1, Row, Id), \+ View:row(Id, _, _) ),
           ( assertz(View:Row), forall(clause_key(Row, Key), assertz(View:defines(Key, Id))) )),
    forall(member(Info, Infos), assertz(View:Info)),
    findall(Key, fact_key(Facts, Key), FactKeys),
    view_forget(View, fact_keys),
    assertz(View:cached(fact_keys, FactKeys)),
    definitions(View, After),
    ord_symdiff(Before, After, Different),
    findall(Key, member(Key-_, Different), Changed).

definitions(View, Pairs) :-
    findall(Key-Id, View:defines(Key, Id), All),
    sort(All, Pairs).

program_rows(KB, Facts, Rows) :-
    findall(Row, store_row(KB, Row), Own),
    findall(Row, equality_row(KB, Facts, Own, Row), Equality),
    append([Own, Equality], Deriving),
    derived_keys(Facts, Deriving, Keys),
    findall(Row, clash_row(Keys, Row), Clashes),
    append([Deriving, Clashes], Rows).

derived_keys(Facts, Rows, Keys) :-
    findall(Key,
            (   fact_key(Facts, Key)
            ;   member(row(_, clause(Head, _, _, _), _), Rows),
                head_occurrence(Head, lit(Literal), _), \+ internal_literal(Literal),
                literal_key(Literal, Key)
            ),
            All),
    sort(All, Keys).

equality_row(KB, Facts, Rows, Row) :-
    store_rule(KB, equality(Name), _, Where),
    derived_keys(Facts, Rows, Keys),
    maplist(key_literal, Keys, Literals),
    equality_statement(Name, Literals, Statement),
    term_variables(Statement, Variables),
    foldl(name_variable, Variables, Names, 1, _),
    statement_row(Statement, Names, Where, Row).

name_variable(Variable, Name=Variable, N, Next) :-
    atom_concat('X', N, Name),
    Next is N + 1.

%   No model holds both an atom and its negation.

clash_row(Keys, row(Key, clause(clash, [lit(Atom), lit(-Atom)], Variables, shown(Statement, [])), nowhere)) :-
    member(Key, Keys),
    key_literal(Key, -Atom),
    literal_key(Atom, Positive),
    memberchk(Positive, Keys),
    term_variables(Atom, Variables),
    maplist(literal_formula, [Atom, -Atom], Body),
    Statement = rule(false, Body).

kind_rows(main, Rows, Rows).
kind_rows(plain, All, Rows) :- include(plain_row, All, Rows).
kind_rows(switched, All, Rows) :- maplist(switchable, All, Rows).
kind_rows(weak, All, Rows) :- maplist(blockable, All, Rows).

plain_row(row(_, clause(_, _, _, shown(Statement, _)), _)) :-
    plain_statement(Statement).

%!  plain_statement(+Statement) is semidet.
%
%   It has no `not`, modality, choice, aggregate, nested `=>` or assumption.

plain_statement(default(_, [], _)).
plain_statement(show(term(_, Body))) :- plain_formula(Body).
plain_statement(rule(Head, Body)) :-
    (   Body == [], ( Head = implies(_, _) ; Head = iff(_, _) )
    ->  forall(formula_part(Head, Part), plain_formula(Part))
    ;   Body == [], Head = forall(_, Inner)
    ->  plain_statement(rule(Inner, []))
    ;   plain_formula([Head|Body])
    ).

plain_formula(Formula) :-
    \+ ( statement_formula(Formula, Part), functor(Part, Name, _),
         memberchk(Name, [not, k, m, set, aggregate, head_aggregate, cond, implies, iff]) ).

blockable(row(Id, clause(Head, Body0, Variables, Shown), Where),
          row(Id, clause(Head, Body, Variables, Shown), Where)) :-
    Shown = shown(Statement, _),
    (   ( statement_formula(Statement, not(_)) ; Statement = default(_, [_|_], _) )
    ->  Body = [hyp('$unblocked')|Body0]
    ;   Body = Body0
    ).

switchable(row(Id, clause(Head, Body0, Variables, Shown), Where),
           row(Id, clause(Head, Body, Variables, Shown), Where)) :-
    ( ( Head == clash ; memberchk(hyp(_), Body0) ) -> Body = Body0 ; Body = [hyp('$enabled'(Where))|Body0] ).

%!  view_discard(+View) is det.

view_discard(View) :-
    forget_tables(View, _),
    return_module(paribus_view_, View).

%!  view_kb(+View, -KB) is det.
%!  view_domain(+View, ?Domain) is det.
%!  view_facts(+View, -Module) is det.

view_kb(View, KB) :- View:about(KB, _, _).
view_domain(View, Domain) :- View:about(_, spec(_, Domain), _).
view_facts(View, Facts) :- View:about(_, _, Facts).

%!  view_row(+View, ?Row) is nondet.

view_row(View, row(Id, Clause, Where)) :-
    View:row(Id, Clause, Where).

%!  view_definition(+View, ?Key, -Row) is nondet.

view_definition(View, Key, row(Id, Clause, Where)) :-
    View:defines(Key, Id),
    View:row(Id, Clause, Where).

%!  view_info(+View, ?Info) is nondet.
%
%   Info is as in classify.pl. Given a key that no rule mentions, it describes a table of facts.

view_info(View, Info) :-
    Info = info(Key, Class, Rank, Loop, Size, Flags),
    (   var(Key)
    ->  View:Info
    ;   View:info(Key, C, R, L, S, F)
    ->  Info = info(Key, C, R, L, S, F)
    ;   view_facts(View, Facts),
        view_cached(View, feature(size(Key)), fact_count(Facts, Key), Size),     % counting takes linear time
        Class = settled, Rank = 0, Loop = none, Flags = [facts]
    ).

%!  view_flag(+View, ?Key, +Flag) is nondet.

view_flag(View, Key, Flag) :-
    view_info(View, info(Key, _, _, _, _, Flags)),
    memberchk(Flag, Flags).

%!  view_uses(+View, ?Key, ?Below) is nondet.

view_uses(View, Key, Below) :-
    View:uses(Key, Below).

%!  view_cached(+View, +Name, :Compute, -Value) is det.
%
%   Value is call(Compute, Value), worked out once until it is forgotten.

view_cached(View, Name, Compute, Value) :-
    (   View:cached(Name, Known)
    ->  true
    ;   once(call(Compute, Known)), assertz(View:cached(Name, Known))
    ),
    Value = Known.

%!  view_forget(+View, ?Name) is det.

view_forget(View, Name) :-
    retractall(View:cached(Name, _)).

%!  settled_literal(+View, +Literal) is semidet.

settled_literal(View, Literal) :-
    literal_key(Literal, Key),
    \+ View:info(Key, open, _, _, _, _).

%!  settled_item(+View, +Item) is semidet.
%
%   Each instance of Item has the same truth in all models.

settled_item(View, Item) :-
    forall(occurrence(Item, Leaf, _, _), ( Leaf = lit(Literal), settled_literal(View, Literal) )).
