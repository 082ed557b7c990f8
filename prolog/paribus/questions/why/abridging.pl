:- module(paribus_abridging, [abridged/3, step_literal/2, child/3]).
:- use_module(library(apply), [foldl/4, include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(terms), [term_subsumer/3]).
:- use_module('../../kb/literals', [literal_arguments/2, literal_formula/2, literal_signature/2]).
:- use_module('../../kb/store', [store_derives/2, store_fact/3, store_rule/4]).
:- use_module('../../syntax/print', [formula_text/3]).
:- use_module(figures, [idle_comparison/1]).

/** <module> What a why-not can leave unsaid

No step is taken away. A step gets `trivial: true` if it is not worth showing, and `telling` if its
prose depends on the steps around it:

  | `silent`         | its reasons can stand in its place |
  | about(Literal)   | it is better said of this instance of its literal |
  | without(Row)     | all its rules fail for want of any such row |
  | `search`, `listed` | it stands above, or among, constraints that only together rule something out |
  | `excepted`       | it is a false `X != c`, where the rule itself names `c` |
*/

%!  abridged(+KB, +Steps0, -Steps) is det.
%
%   Steps are Steps0 with those keys.

abridged(KB, Steps0, Steps) :-
    compound_name_arguments(Table, steps, Steps0),
    trie_new(Marks),
    forall(( member(Step, Steps0), get_dict(kind, Step, Kind), mark(Kind, Step, KB, Table, Id, Key-Value) ),
           trie_update(Marks, Id-Key, Value)),
    forall(( member(Step, Steps0), needed_in_full(Step, Id), trie_lookup(Marks, Id-telling, silent) ),
           trie_update(Marks, Id-telling, plain)),
    maplist(marked(Marks), Steps0, Steps).

%   A step may lie beneath several others, and only a rule that fails can do without it.

needed_in_full(Parent, Id) :-
    \+ get_dict(kind, Parent, blocked),
    get_dict(children, Parent, Ids), member(Id, Ids).

marked(Marks, Step0, Step) :-
    get_dict(id, Step0, Id),
    findall(Key-Value, ( member(Key, [trivial, note, telling]), trie_lookup(Marks, Id-Key, Value) ), Pairs),
    put_dict(Pairs, Step0, Step).

%!  child(+Step, +Table, -Child) is nondet.
%
%   Child is directly beneath Step. Table has the steps as its arguments.

child(Step, Table, Child) :-
    get_dict(children, Step, Ids), member(Id, Ids), arg(Id, Table, Child).

children(Step, Table, Children) :-
    findall(Child, child(Step, Table, Child), Children).

%!  step_literal(+Step, -Literal) is semidet.
%
%   Step is about Literal, and is no root.

step_literal(Step, Literal) :-
    \+ get_dict(kind, Step, goal),
    get_dict(formula, Step, formula(Formula, _)),
    literal_formula(Literal, Formula).

mark(failed, Step, KB, Table, Id, Mark) :-
    children(Step, Table, Attempts), Attempts = [_, _|_],
    idle_attempts(Attempts, KB, Table, Idle, Note),
    (   member(Attempt, Idle), get_dict(id, Attempt, Id), Mark = trivial-true
    ;   get_dict(id, Step, Id),
        ( Mark = note-message(Note) ; Note = no_row(Row), Mark = telling-without(Row) )
    ).
mark(failed, Step, _, Table, Id, telling-about(Literal)) :-
    step_literal(Step, Open), \+ ground(Open),
    children(Step, Table, Attempts),
    maplist(attempted, Attempts, [First|Others]),
    foldl(term_subsumer, Others, First, Common),
    subsumes_term(Open, Common),
    copy_term(Open, Literal),
    literal_arguments(Literal, [Subject, _|_]), var(Subject),
    literal_arguments(Common, [Subject|_]), ground(Subject),
    get_dict(id, Step, Id).
mark(blocked, Step, _, Table, Id, telling-silent) :-
    child(Step, Table, Link),
    mere_link(Link, Table),
    get_dict(id, Link, Id).
mark(blocked, Step, KB, Table, Id, telling-excepted) :-
    child(Step, Table, Child),
    _{id: Id, holds: false, formula: formula(cmp(Op, Value, Same), _)} :< Child,
    idle_comparison(cmp(Op, Value, Same)),
    get_dict(place, Step, Where),
    once(( store_rule(KB, Statement, _, Where), sub_term(Term, Statement), subsumes_term(cmp(Op, _, _), Term),
           arg(_, Term, Side), Side == Value )).
mark(Kind, Step, _, Table, Id, telling-Telling) :-
    memberchk(Kind, [forbidden, required]),
    children(Step, Table, Rules), Rules = [_, _|_],
    forall(member(Rule, Rules), _{kind: constraint, children: []} :< Rule),
    ( Marked-Telling = Step-search ; member(Marked, Rules), Telling = listed ),
    get_dict(id, Marked, Id).

attempted(Attempt, Literal) :-
    _{kind: blocked, rule: statement(rule(Head, _), _)} :< Attempt,
    literal_formula(Literal, Head).

%   A figure that cannot be worked out, only for want of other literals, adds nothing to them.

mere_link(Step, Table) :-
    get_dict(kind, Step, failed),
    step_literal(Step, Literal), \+ ground(Literal),
    children(Step, Table, [Attempt]),
    get_dict(kind, Attempt, blocked),
    forall(child(Attempt, Table, Reason), step_literal(Reason, _)).

%   Rules often start by looking their subject up in one table, each for its own kind of row, as in
%   gate(G,conj,A,B) and gate(G,disj,A,B). If one finds its row, those that do not are Idle.
%   If the table has no row at all for the subject, that is all there is to say.

idle_attempts(Attempts, KB, Table, Attempts, no_row(Row)) :-
    Attempts = [First|Others],
    failed_lookup(First, Table, Row),
    maplist(fails_on(Table, Row), Others),
    literal_signature(Row, Signature), \+ store_derives(KB, Signature), \+ store_fact(KB, Row, _),
    !.
idle_attempts(Attempts, KB, Table, Idle, other_kinds(Count, Name)) :-
    include(for_another_kind(Attempts, KB, Table), Attempts, Idle),
    Idle = [First|_],
    failed_lookup(First, Table, Row),
    maplist(fails_on(Table, Row), Idle),
    functor(Row, Name, _),
    length(Idle, Count).

fails_on(Table, Row, Attempt) :-
    failed_lookup(Attempt, Table, Same),
    Same =@= Row.

for_another_kind(Attempts, KB, Table, Attempt) :-
    failed_lookup(Attempt, Table, Row),
    member(Other, Attempts),
    \+ fails_on(Table, Row, Other),
    _{rule: statement(rule(_, Body), _)} :< Other,
    member(Formula, Body),
    literal_formula(Found, Formula),
    subsumes_term(Row, Found), ground(Found), store_fact(KB, Found, _),
    !.

%   Row is any row about the subject of the lookup.

failed_lookup(Attempt, Table, Row) :-
    child(Attempt, Table, Child),
    get_dict(kind, Child, missing),
    step_literal(Child, Literal), \+ ground(Literal), Literal \= -_,
    Literal =.. [Name, Subject|Rest], ground(Subject),
    once(( member(Kind, Rest), nonvar(Kind) )),
    functor(Literal, Name, Arity), functor(Row, Name, Arity), arg(1, Row, Subject),
    !.

:- multifile paribus_errors:wording//1.

paribus_errors:wording(other_kinds(1, Name)) -->
    !,
    ['no rule for it applies, and one is for another kind of ~w'-[Name]].
paribus_errors:wording(other_kinds(Count, Name)) -->
    ['no rule for it applies, and ~D are for another kind of ~w'-[Count, Name]].
paribus_errors:wording(no_row(Row)) -->
    { formula_text(atom(Row), [], Text) },
    ['each rule for it needs a ~w, and there is none'-[Text]].
