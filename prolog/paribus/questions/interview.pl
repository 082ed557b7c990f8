:- module(paribus_interview,
          [ next_question/6,
            question_purpose/6
          ]).
:- use_module(library(apply), [exclude/3, maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../kb/citations', [citation_of/3]).
:- use_module('../kb/expand', [statement_formula/2]).
:- use_module('../kb/literals', [literal_formula/2]).
:- use_module('../kb/store', [store_rule/4]).
:- use_module('../syntax/print', [leaf_text/2]).
:- use_module(dispatch, [dispatch_abduce/5, dispatch_query/5, has_unknowns/1]).
:- use_module(why/wordings, [atom_sentence/3, listed/2, literal_words/4, value_words/2]).
:- autoload('unknowns/skipped', [asks_despite/6]).

/** <module> One step of an interview

An interview has no state here. Its answers are facts that hold for one question, and each step is a query.
*/

%!  next_question(+KB, +Goal, +Names, +Skipped, +Options, -Result) is det.
%
%   Result is that of the query, with the `question` to put next if there is one. None is about a pattern
%   in Skipped. Result says whether KB is `worded`, which is to have a `#pred`, and `asking`, to have an `#ask`.

next_question(KB, Goal, Names, Skipped, Options, Result) :-
    dispatch_query(KB, Goal, Names, Options, Answer),
    ( has_unknowns(KB) -> Asking = true ; Asking = false ),
    ( store_rule(KB, pred(_, _), _, _) -> Worded = true ; Worded = false ),
    ( get_dict(asks, Answer, Missing) -> true ; Missing = [] ),
    (   Missing \== [], Skipped \== []
    ->  asks_despite(KB, Goal, Names, Skipped, Options, Asks)
    ;   Asks = Missing
    ),
    exclude(is_skipped(Skipped), Asks, Open),
    (   Open = [Ask|_]
    ->  question(KB, Ask, Question),
        put_dict(_{question: Question, worded: Worded, asking: Asking}, Answer, Result)
    ;   put_dict(_{worded: Worded, asking: Asking}, Answer, Result)
    ).

is_skipped(Skipped, Ask) :-
    get_dict(unknown, Ask, formula(Formula, _)),
    member(Pattern-_, Skipped),
    subsumes_term(Pattern, Formula).

question(KB, Ask, Question) :-
    get_dict(unknown, Ask, formula(atom(Atom), _)),
    question_text(KB, Atom, Text),
    put_dict(text, Ask, Text, Question).

question_text(KB, Atom, Text) :-
    ground(Atom),
    !,
    literal_words(KB, Atom, true, Sentence),
    as_question("Is it true that ", Sentence, Text).
question_text(KB, Atom, Text) :-
    copy_term(Atom, Blanked),
    term_variables(Blanked, Values),
    maplist(=("___"), Values),
    atom_sentence(KB, Blanked, Sentence),
    !,
    as_question("", Sentence, Text).
question_text(_, Atom, Text) :-
    subject_words(Atom, Words),
    format(string(Text), "What is ~w?", [Words]).

as_question(_, Sentence, Sentence) :-
    string_concat(_, "?", Sentence),
    !.
as_question(Opening, Sentence, Text) :-
    split_string(Sentence, "", ". ", [Bare]),
    atomics_to_string([Opening, Bare, "?"], Text).

subject_words(Atom, Words) :-
    Atom =.. [Name|Arguments],
    findall(Text, ( member(Argument, Arguments), ground(Argument), value_words(Argument, Text) ), Texts),
    (   Texts == []
    ->  format(string(Words), "'~w'", [Name])
    ;   listed(Texts, List),
        format(string(Words), "'~w' for ~w", [Name, List])
    ).

%!  question_purpose(+KB, +Goal, +Names, +Unknown, +Options, -Result) is det.
%
%   Why the atom Unknown is asked about. Result has the `goal` in words; the `rules` beneath Goal that use Unknown;
%   and a `way` to Goal in which it has a part, as `settings` in words and their `conditions`, if one comes soon.

question_purpose(KB, Goal, Names, Unknown, Options, Result) :-
    leaf_words(KB, formula(Goal, Names), Words),
    findall(Rule, limit(3, user(KB, Goal, Unknown, Rule)), Rules),
    Known = _{goal: Words, rules: Rules},
    (   catch(way(KB, Goal, Names, Unknown, Options, Way), error(paribus(_, _), _), fail)
    ->  put_dict(way, Known, Way, Result)
    ;   Result = Known
    ).

way(KB, Goal, Names, Unknown, Options, _{settings: Settings, conditions: Conditions}) :-
    limit(50, dispatch_abduce(KB, Goal, Names, Options, item(Explanation))),
    get_dict(hypotheses, Explanation, Leaves),
    member(Leaf, Leaves),
    leaf_literal(Leaf, Literal, _),
    \+ \+ ( Literal = Unknown ; Literal = -Unknown ),
    !,
    maplist(leaf_words(KB), Leaves, Settings),
    ( get_dict(conditions, Explanation, Conditions) -> true ; Conditions = [] ).

leaf_words(KB, Leaf, Words) :-
    copy_term(Leaf, Copy),
    leaf_literal(Copy, Literal, Names),
    maplist(spell_out, Names),
    ground(Literal),
    ( atom_sentence(KB, Literal, _) ; Literal = -Atom, atom_sentence(KB, Atom, _) ),
    !,
    literal_words(KB, Literal, true, Words).
leaf_words(_, Leaf, Words) :-
    leaf_text(Leaf, Words).

leaf_literal(term(Literal), Literal, []).
leaf_literal(formula(Formula, Names), Literal, Names) :-
    literal_formula(Found, Formula),
    Literal = Found.

spell_out(Name=Variable) :-
    ignore(atom_string(Name, Variable)).

mentions(Statement, Atom) :-
    statement_formula(Statement, atom(Other)),
    \+ Other \= Atom.

%   The rules that the goal leads to come first, and then the constraints.

user(KB, Goal, Unknown, Dict) :-
    beneath(KB, [Goal], [], Signatures),
    (   store_rule(KB, rule(Head, Body), Names, Where),
        once(( signature_in(Head, Signature), memberchk(Signature, Signatures) ))
    ;   Head = false,
        store_rule(KB, rule(Head, Body), Names, Where)
    ),
    once(( member(Condition, Body), mentions(Condition, Unknown) )),
    findall(Source, citation_of(KB, Where, Source), Citations),
    ( Where = at(File, Line, _) -> true ; File = null, Line = null ),
    Dict = _{rule: statement(rule(Head, Body), Names), file: File, line: Line, citations: Citations}.

beneath(_, [], Signatures, Signatures) :- !.
beneath(KB, Formulas, Seen, Signatures) :-
    findall(Signature,
            ( member(Formula, Formulas), signature_in(Formula, Signature), \+ memberchk(Signature, Seen) ),
            Found),
    sort(Found, New),
    findall(Condition,
            ( store_rule(KB, rule(Head, Body), _, _),
              once(( signature_in(Head, Signature), memberchk(Signature, New) )),
              member(Condition, Body) ),
            Conditions),
    append(New, Seen, Reached),
    beneath(KB, Conditions, Reached, Signatures).

signature_in(Formula, Name/Arity) :-
    statement_formula(Formula, atom(Atom)),
    functor(Atom, Name, Arity).
