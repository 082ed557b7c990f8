:- module(paribus_classes, [classes/3]).
:- use_module(library(apply), [exclude/3, maplist/2, maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2, same_length/2]).
:- use_module('../common/errors', [limit_error/2]).
:- use_module('../ground/guards', [settled_violations/2]).
:- use_module('../ground/problem', [rules_part/2, whole_program/4]).
:- use_module(display, [display_new/3, model_dict/3]).
:- use_module(features, [require_normal/2, session_options/3]).
:- use_module(listing, [model_content/4]).
:- use_module('../semantics/alternating/operator', [apply_operator/3, apply_to_context/3, operator_negations/2, with_operator/4]).
:- use_module(status, [status_without_model/3]).
:- use_module('../search/truth', [holds/2]).

/** <module> Extension classes (Yuan and You, Definition 2.3)

A class is a cycle of the operator T. Cycles do not split into parts, and nothing short of trying
every context finds them all, so this is for small theories.
*/

most_negations(14).

%!  classes(+View, +Options, -Events) is det.
%
%   View is a weak view. Events are the head and the items of the stream.

classes(View, Options, [head(_{status: Status, lists: classes})|Items]) :-
    require_normal(View, classes),
    whole_program(View, partial, Grounding, Parts),
    display_new(Grounding, Parts, Display),
    maplist(arg(5), Parts, Lists),
    settled_violations(View, Violations),
    append([Violations|Lists], Rules),
    rules_part(Rules, part(Shape, _, Table, _, _)),
    session_options(View, Options, SessionOptions),
    with_operator(Shape, SessionOptions, Operator, cycles(Operator, All)),
    exclude(discarded(Shape), All, Classes),
    trie_new(Memo),
    findall(item(_{members: Members, minimal: Minimal}),
            ( member(Class, Classes),
              maplist(member_dict(Display, Shape, Table, Memo), Class, Members),
              ( member(Other, All), below(Other, Class), \+ below(Class, Other) -> Minimal = false ; Minimal = true ) ),
            Items),
    (   member(Class, Classes), Class \== [inconsistent]
    ->  Status = consistent
    ;   status_without_model(View, Options, Status)
    ).

cycles(Operator, Classes) :-
    operator_negations(Operator, Negations),
    length(Negations, Count),
    most_negations(Most),
    ( Count > Most -> limit_error(too_large_for_classes(Count, Most), nowhere) ; true ),
    same_length(Negations, Context),
    trie_new(Seen),
    findall(Class,
            ( (   maplist(boolean, Context), apply_to_context(Operator, Context, Start)
              ;   apply_operator(Operator, inconsistent, Start)
              ),
              new_cycle(Operator, Seen, Start, [], Class) ),
            Found),
    sort(Found, Classes).

boolean(false).
boolean(true).

new_cycle(Operator, Seen, Theory, Path, Class) :-
    (   trie_insert(Seen, Theory)
    ->  apply_operator(Operator, Theory, Next),
        new_cycle(Operator, Seen, Next, [Theory|Path], Class)
    ;   once(append(Later, [Theory|_], Path)),
        sort([Theory|Later], Class)
    ).

discarded(shape(_, Rules), Class) :-
    member(rule(false, Body), Rules),
    surely(and(Body), Rules, Class),
    !.

%   What is true in every member, where `not` asks for truth in none.

surely(and(Formulas), Rules, Class) :- !, forall(member(F, Formulas), surely(F, Rules, Class)).
surely(or(Formulas), Rules, Class) :- !, member(F, Formulas), surely(F, Rules, Class).
surely(not(Formula), _, Class) :- !, \+ ( member(Theory, Class), entails(Theory, Formula) ).
surely(Atom, Rules, Class) :-
    (   memberchk(rule(hypothesis(unblocked, Atom), _), Rules)
    ->  \+ memberchk(inconsistent, Class)
    ;   forall(member(Theory, Class), entails(Theory, Atom))
    ).

entails(Theory, Formula) :-
    ( Theory == inconsistent -> true ; holds(Theory, Formula) ).

below(Lower, Upper) :-
    forall(member(Small, Lower), ( member(Large, Upper), included(Small, Large) )).

included(Small, Large) :-
    (   Large == inconsistent
    ->  true
    ;   Small \== inconsistent, forall(arg(Atom, Small, 1), arg(Atom, Large, 1))
    ).

member_dict(Display, Shape, Table, Memo, Theory, Dict) :-
    (   Theory == inconsistent
    ->  Dict = _{inconsistent: true}
    ;   model_content(Shape, Memo, Theory, Content), model_dict(Display, [Table-Content], Dict)
    ).
