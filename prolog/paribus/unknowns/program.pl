:- module(paribus_unknown_program,
          [ read_program/1,
            require_supported/1,
            predicate_kind/3,
            predicate_row/2,
            predicate_ask/2,
            needs_arguments/1,
            guard/1,
            fence/1
          ]).
:- use_module(library(apply), [foldl/5, maplist/2, partition/4]).
:- use_module(library(lists), [member/2, select/3]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module('../common/errors', [input_error/2]).
:- use_module('../common/graph', [strong_components/3]).
:- use_module('../common/records', [goal_expansion/2]).
:- use_module('../common/variables', [covered/2]).
:- use_module('../ground/ground', [view_property/2, view_row/3]).
:- use_module('../kb/clauses', [statement_row/4]).
:- use_module('../kb/core', [head_condition/2, head_occurrence/3]).
:- use_module('../kb/dependencies', [clause_key/2, clause_use/4, dependency/3]).
:- use_module('../kb/expand', [substitute_constants/3]).
:- use_module('../kb/literals', [complement/2, key_literal/2, literal_key/2]).
:- use_module('../kb/prolog/linking', [link_goal/4]).
:- use_module('../kb/prolog/natives', [native_literal/1, unpack_native/2]).
:- use_module('../kb/store', [store_constants/2, store_fact/3, store_rule/4]).
:- use_module('../syntax/asks', [asked_value/4]).
:- use_module('../syntax/signatures', [formula_signature/2]).
:- use_module('../syntax/tree', [right_nested/3]).
:- use_module(messages, []).

/** <module> How the predicates of a program stand to its unknowns

The *kind* of a predicate is

  | plain   | the same in every model of every filling, so the grounder evaluates it |
  | decided | the same in every model of one filling: stratified, and with nothing guessed beneath it |
  | guessed | any other |

An *ask* is asked(Atom, Value, Type, Body, Where): for each instance of the items Body, the variable Value of Atom
is unknown. Type is as in syntax/asks.pl. What is read here belongs to the thread.
*/

:- thread_local kind/3, defined_by/2, asked_by/2, uses/3, needy/1, standing_guard/1.

%!  read_program(+View) is det.
%
%   Classifies the rows of View and the `#ask` statements of its knowledge base.

read_program(View) :-
    maplist(retractall, [kind(_, _, _), defined_by(_, _), asked_by(_, _), uses(_, _, _), needy(_), standing_guard(_)]),
    view_property(View, kb(KB)),
    row(Row, [head(Head)]),
    forall(( view_row(View, any, Row), Head \== clash, clause_key(Row, Key) ),
           ( assertz(defined_by(Key, Row)), note_uses(Key, Row) )),
    forall(ask_row(KB, Ask, AskRow), note_ask(Ask, AskRow)),
    findall(Key, ( defined_by(Key, _) ; asked_by(Key, _) ; uses(_, Key, _) ), All),
    sort(All, Keys),
    forall(( defined_by(Key, Row), called_by_name(Row, Keys, Called) ), assertz(uses(Key, Called, [native]))),
    findall(From-To, uses(From, To, _), Edges),
    strong_components(Keys, Edges, Components),
    maplist(classify, Components),
    forall(( member(Key, Keys), clash(KB, Key, Guard) ), assertz(standing_guard(Guard))).

note_uses(Key, Row) :-
    forall(dependency(Row, Below, Path), assertz(uses(Key, Below, Path))).

ask_row(KB, asked(Atom, Value, Type, Body, Where), Row) :-
    store_rule(KB, ask(Formula, Conditions0), Names, Where),
    store_constants(KB, Constants),
    substitute_constants(Constants, ask(Formula, Conditions0), ask(atom(Written), Conditions)),
    asked_value(Written, General, '$value', Declared),
    term_variables(Declared, Own),
    right_nested([true|Conditions], and, Goal),
    link_goal(KB, Goal, Names, Linked),
    statement_row(rule(atom('$asked'(General, Own)), [Linked]), Names, Where, Row),
    row(Row, [head(lit('$asked'(Marked, Values))), body(Body)]),
    copy_term(Own-Declared, Values-Type),
    unmarked(Marked, Value, Atom).

unmarked(Marked, Value, Term) :-
    (   Marked == '$value'
    ->  Term = Value
    ;   compound(Marked)
    ->  compound_name_arguments(Marked, Name, Arguments0),
        foldl(unmarked_argument, Arguments0, Arguments, Value, _),
        compound_name_arguments(Term, Name, Arguments)
    ;   Term = Marked
    ).

unmarked_argument(Marked, Term, Value, Value) :-
    unmarked(Marked, Value, Term).

note_ask(Ask, Row) :-
    Ask = asked(Atom, _, Type, _, _),
    forall(( ( Literal = Atom ; Type == truth, Literal = -Atom ), literal_key(Literal, Key) ),
           ( assertz(asked_by(Key, Ask)), note_uses(Key, Row) )).

%   findall/3 and its like reach predicates that no item mentions.

called_by_name(Row, Keys, Key) :-
    clause_use(Row, lit(Native), _, _),
    native_literal(Native),
    unpack_native(Native, Fields),
    memberchk(formula(Formula), Fields),
    Formula \= cmp(_, _, _),
    member(Key, Keys),
    key_literal(Key, Literal),
    Literal \= -_,
    functor(Literal, Name, _),
    once(( sub_term(Part, Formula), callable(Part), ( functor(Part, Name, _, _) ; calls_variable(Part) ) )).

calls_variable(Goal) :-
    compound(Goal),
    compound_name_arguments(Goal, Name, [Closure|_]),
    var(Closure),
    memberchk(Name, [call, maplist, foldl, include, exclude, partition]).

classify(Keys) :-
    Keys = [Name|_],
    findall(Below-Path, ( member(Key, Keys), uses(Key, Below, Path) ), Uses),
    partition(already_classified, Uses, Lower, Inner),
    findall(Row, ( member(Key, Keys), defined_by(Key, Row) ), Rows),
    component_kind(Keys, Rows, Lower, Inner, Kind),
    ( Inner == [] -> Loop = none ; Loop = Name ),
    forall(member(Key, Keys), assertz(kind(Key, Kind, Loop))),
    forall(( member(Row, Rows), lacks_binder(Row) ), forall(member(Key, Keys), assertz(needy(Key)))),
    forall(( Kind \== plain, member(Key, Keys), key_guard(Key, Inner, Guard) ), assertz(standing_guard(Guard))).

already_classified(Key-_) :- kind(Key, _, _).

component_kind(_, Rows, Lower, Inner, guessed) :-
    (   member(Row, Rows), guesses(Row)
    ;   member(_-Path, Inner), Path \== [], Path \== [native]
    ;   member(Key-_, Lower), kind(Key, guessed, _)
    ),
    !.
component_kind(Keys, _, Lower, _, decided) :-
    (   member(Key, Keys), asked_by(Key, _)
    ;   member(Key-_, Lower), kind(Key, decided, _)
    ),
    !.
component_kind(_, _, _, _, plain).

guesses(Row) :-
    row(Row, [head(Head)]),
    (   Head = lit(Literal) -> Literal = '$cost'(_, _, _) ; Head \== or([]) ).
guesses(Row) :-
    clause_use(Row, Leaf, _, _),
    Leaf \= lit(_).

%!  require_supported(+KB) is det.
%
%   Refuses a program whose rules read the unknowns in a way that no row shows.

require_supported(KB) :-
    forall(unsupported(KB, Reason, Where), input_error(undecidable(Reason), Where)).

unsupported(_, built_in, Where) :-
    uses(Key, Called, [native]),
    \+ kind(Called, plain, _),
    defined_by(Key, Row),
    called_by_name(Row, [Called], _),
    row(Row, [where(Where)]).
unsupported(KB, equality, Where) :-
    store_rule(KB, equality(_), _, Where).
unsupported(KB, external, Where) :-
    store_rule(KB, external(_, Conditions, _), _, Where),
    formula_signature(Conditions, Name/Arity),
    functor(Atom, Name, Arity),
    member(Literal, [Atom, -Atom]),
    literal_key(Literal, Key),
    \+ predicate_kind(Key, plain, _).

%   Some variable of the row can get its value from a caller alone.

lacks_binder(Row) :-
    row(Row, [body(Body), variables(Variables)]),
    bound_by(Body, [], Bound),
    \+ covered(Variables, Bound).

bound_by(Items, Bound0, Bound) :-
    select(Item, Items, Others),
    binds(Item, Bound0, Term),
    !,
    term_variables(Bound0-Term, Bound1),
    bound_by(Others, Bound1, Bound).
bound_by(_, Bound, Bound).

binds(lit(Literal), _, Literal) :- \+ native_literal(Literal), literal_key(Literal, Key), \+ needy(Key).
binds(cmp(=, A, B), Bound, Variable) :- select(Variable, [A, B], [Other]), var(Variable), covered(Other, Bound).
binds(agg(_, _, [bound(=, Variable)]), _, Variable) :- var(Variable).

key_guard(Key, Inner, literal(Literal)) :-
    key_literal(Key, Literal),
    once(( member(_-Path, Inner), Path \== [], Path \== [head] ; Literal = '$cost'(_, _, _) )).
key_guard(Key, _, rule(Row)) :-
    defined_by(Key, Row),
    row(Row, [head(Head)]),
    once(( \+ head_occurrence(Head, _, _) ; head_occurrence(Head, fml(_), _) ; head_condition(Head, _)
         ; sub_term(Part, Head), Part == or([]) )).

clash(KB, Key, clash(Atom)) :-
    \+ kind(Key, plain, _),
    key_literal(Key, Literal),
    complement(Literal, Other),
    literal_key(Other, OtherKey),
    ( Literal = -Atom -> true ; Atom = Literal, predicate_kind(OtherKey, plain, _) ),
    \+ \+ has_source(KB, Literal),
    \+ \+ has_source(KB, Other),
    \+ cannot_clash(KB, Atom).

has_source(KB, Literal) :-
    literal_key(Literal, Key),
    ( defined_by(Key, _) ; asked_by(Key, _) ; store_fact(KB, Literal, _) ).

%   An unknown truth has one sign, and a closed world gives a sign only where the other is missing.

cannot_clash(_, Atom) :-
    forall(( member(Literal, [Atom, -Atom]), literal_key(Literal, Key) ),
           ( \+ defined_by(Key, _), forall(asked_by(Key, Ask), arg(3, Ask, truth)), asked_by(Key, _) )).
cannot_clash(KB, Atom) :-
    member(Literal, [Atom, -Atom]),
    literal_key(Literal, Key),
    \+ asked_by(Key, _),
    \+ store_fact(KB, Literal, _),
    forall(defined_by(Key, Row), unless_opposite(Row)).

unless_opposite(Row) :-
    row(Row, [head(lit(Literal)), body(Body)]),
    complement(Literal, Other),
    member(Item, Body),
    Item == not(lit(Other)).

%!  predicate_kind(+Key, ?Kind, -Loop) is semidet.
%
%   Loop names the component of a recursive predicate, and is `none` for others.

predicate_kind(Key, Kind, Loop) :-
    ( kind(Key, Known, Own) -> Kind-Loop = Known-Own ; Kind-Loop = plain-none ).

%!  predicate_row(?Key, -Row) is nondet.
%!  predicate_ask(?Key, -Ask) is nondet.
%
%   What can give the predicate Key a literal, besides facts.

predicate_row(Key, Row) :- defined_by(Key, Row).
predicate_ask(Key, Ask) :- asked_by(Key, Ask).

%!  needs_arguments(+Key) is semidet.
%
%   A call of the predicate with open arguments may leave a variable of some rule without a value.

needs_arguments(Key) :-
    once(needy(Key)).

%!  guard(-Guard) is nondet.
%
%   Guard can remove a model, and is not plain. It is rule(Row), clash(Atom) or literal(Literal), which stands for
%   all the rules of a predicate.

guard(Guard) :-
    standing_guard(Guard).

%!  fence(-Guard) is nondet.
%
%   Guard is a constraint on the unknowns themselves, and the program has a recursion that it might bound.

fence(rule(Row)) :-
    once(( kind(_, Kind, Loop), Kind \== plain, Loop \== none )),
    standing_guard(rule(Row)),
    row(Row, [head(or([]))]),
    forall(dependency(Row, Key, _), ( predicate_kind(Key, plain, _) ; \+ defined_by(Key, _) )).
