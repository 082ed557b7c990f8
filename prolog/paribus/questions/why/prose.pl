:- module(paribus_prose, [worded_steps/3]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, last/2, member/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../../common/errors', [message_text/2]).
:- use_module('../../kb/citations', [citation_of/3]).
:- use_module('../../kb/literals', [complement/2, literal_arguments/2, literal_formula/2]).
:- use_module('../../kb/store', [store_fact/3]).
:- use_module('../../kb/values', [evaluable/1, related/3]).
:- use_module('../../syntax/tree', [flipped/2]).
:- use_module(abridging, [abridged/3, child/3, step_literal/2]).
:- use_module(builtin_words, [builtin_words/3]).
:- use_module(figures, [comparison_words/3, idle_comparison/1, relation_words/4, sides_working/3]).
:- use_module(formula_words, [formula_words/5, rule_words/3]).
:- use_module(phrasing, [with_users_division/3]).
:- use_module(style, [in_prose/1, with_style/3]).
:- use_module(wordings, [atom_denial/3, atom_sentence/3, listed/2, literal_words/4, value_words/2]).

/** <module> The words of each step

A step's `prose` is a sentence without rule text. A step that has none is passed over, and its
children speak in its place. A kind that this module does not know is worded by its formula and its note.
*/

%   A context is context(KB, Steps, Figures), with the steps as arguments and a trie of what step_figure/2 gives.

%!  worded_steps(+KB, +Steps0, -Steps) is det.
%
%   Adds the keys `sentence`, `denial`, `citation`, `trivial`, `prose` and `prose_working` where they apply,
%   and takes away `place`, the position of the step's statement.

worded_steps(KB, Steps0, Steps) :-
    abridged(KB, Steps0, Marked),
    compound_name_arguments(Table, steps, Marked),
    trie_new(Figures),
    forall(( member(Step, Marked), step_figure(Step, Figure) ), trie_update(Figures, Figure, true)),
    with_style(KB, Marked, maplist(worded_step(context(KB, Table, Figures)), Marked, Worded)),
    with_users_division(KB, Worded, Steps).

worded_step(Context, Step0, Step) :-
    foldl(add_key(Context), [note, sentence, denial, citation, trivial], Step0, Step1),
    in_prose(foldl(add_key(Context), [prose_working, prose], Step1, Step2)),
    foldl(drop_key, [place, telling], Step2, Step).

drop_key(Key, Step0, Step) :-
    (   del_dict(Key, Step0, _, Step)
    ->  true
    ;   Step = Step0
    ).

add_key(Context, Key, Step0, Step) :-
    (   key(Key, Context, Step0, Value)
    ->  put_dict(Key, Step0, Value, Step)
    ;   Step = Step0
    ).

key(note, context(KB, _, _), Step, message(missing_but(Other))) :-
    get_dict(kind, Step, missing), step_literal(Step, Literal), ground(Literal),
    (   complement(Literal, Other), store_fact(KB, Other, _)
    ->  true
    ;   Literal =.. [Name, First|Arguments], append(Front, [_], Arguments), append(Front, [_], Open),
        Other =.. [Name, First|Open],
        findall(Other, limit(2, store_fact(KB, Other, _)), [Other])
    ).
key(sentence, context(KB, _, _), Step, Sentence) :-
    step_literal(Step, Literal),
    atom_sentence(KB, Literal, Sentence).
key(denial, context(KB, _, _), Step, Sentence) :-
    get_dict(holds, Step, false), step_literal(Step, Literal),
    atom_denial(KB, Literal, Sentence).
key(citation, context(KB, _, _), Step, Citation) :-
    (   get_dict(place, Step, Where)
    ->  true
    ;   _{file: File, line: Line} :< Step, Where = at(File, Line, 1)
    ),
    findall(Source, citation_of(KB, Where, Source), [First|Rest]),
    atomic_list_concat([First|Rest], '; ', Text),
    atom_string(Text, Citation).
key(trivial, _, Step, true) :-
    _{kind: comparison, formula: formula(Comparison, _)} :< Step,
    idle_comparison(Comparison), \+ get_dict(telling, Step, excepted).
key(prose_working, _, Step, Sentence) :-
    get_dict(working, Step, formula(Equations, _)),
    phrase(working(Equations), Sentences),
    atomic_list_concat(Sentences, '; ', Text),
    atom_string(Text, Sentence).
key(prose_working, _, Step, Sentence) :-
    _{kind: comparison, formula: formula(Comparison, _), children: [_|_]} :< Step,
    sides_working(Comparison, _, Sentence), Sentence \== "".
key(prose, Context, Step, Sentence) :-
    get_dict(kind, Step, Kind),
    once(prose(Kind, Step, Context, Format, Parts)),
    Format \== none,
    format(string(Words), Format, Parts),
    (   get_dict(citation, Step, Citation), Kind \== blocked
    ->  format(string(Sentence), "~w (~w)", [Words, Citation])
    ;   Sentence = Words
    ).

%   A literal is taken to give the value that it has last, as age(ann,70) does.

step_figure(Step, Figure) :-
    get_dict(holds, Step, true), step_literal(Step, Literal),
    literal_arguments(Literal, [_|Arguments]), last(Arguments, Figure).

working(and(First, Second)) --> !, working(First), working(Second).
working(Equation) --> { comparison_words(Equation, true, Words) }, [Words].

prose(_, Step, Context, Format, Parts) :-
    get_dict(telling, Step, Telling),
    told(Telling, Step, Context, Format, Parts).
prose(goal, Step, Context, Format, Parts) :-
    _{note: message(goal(Role, Truth)), formula: Leaf} :< Step,
    goal_prose(Role, Truth, Leaf, Context, Format, Parts).
prose(blocked, Step, context(_, Table, _), Format, Parts) :-
    (   child(Step, Table, Below), \+ get_dict(telling, Below, excepted),
        _{holds: false, formula: formula(cmp(Op, Same, Other), _)} :< Below, idle_comparison(cmp(Op, Same, Other))
    ->  value_words(Same, Words), Format = "a rule needs two that differ, and both are ~w", Parts = [Words]
    ;   get_dict(citation, Step, Citation)
    ->  Format = "~w does not apply", Parts = [Citation]
    ;   Format = none
    ).
prose(comparison, Step, context(KB, Table, _), "~w, which ~w", [Subject, Relation]) :-
    _{formula: formula(Comparison, _), holds: Truth, children: [_|_]} :< Step,
    sum_first(Comparison, Written),
    sides_working(Written, Valued, Working),
    (   either_way(Valued, cmp(Op, Figure, Limit)), child(Step, Table, Child), figure_words(KB, Child, Figure, Subject)
    ->  true
    ;   Written = cmp(Op, Left, Limit), evaluable(Left), \+ evaluable(Limit),
        Working \== "", \+ sub_string(Working, _, _, _, "; ")
    ->  Subject = Working
    ;   Valued = cmp(Op, Figure, Limit), worked_out(Figure, Subject)
    ),
    relation_words(Op, Limit, Truth, Relation).
prose(comparison, Step, context(_, _, Figures), "~w", [Words]) :-
    _{formula: formula(Written, _), holds: Truth} :< Step,
    (   either_way(Written, Comparison), Comparison = cmp(_, Figure, Limit), ground(Comparison),
        trie_lookup(Figures, Figure, _), \+ evaluable(Limit)
    ->  true
    ;   Comparison = Written
    ),
    comparison_words(Comparison, Truth, Words).
prose(missing, Step, context(KB, _, _), Format, Parts) :-
    get_dict(note, Step, message(missing_but(Other))),
    step_literal(Step, Literal),
    literal_words(KB, Literal, false, Denial),
    literal_words(KB, Other, true, Instead),
    (   ( Other = -_ ; Literal = -_ )
    ->  Format = "~w", Parts = [Instead]
    ;   \+ atom_sentence(KB, Other, _), \+ atom_denial(KB, Literal, _)
    ->  literal_arguments(Literal, Values), last(Values, Wanted), value_words(Wanted, Text),
        Format = "~w, not ~w", Parts = [Instead, Text]
    ;   Format = "~w (~w)", Parts = [Denial, Instead]
    ).
prose(Kind, Step, _, "it cannot be otherwise", []) :-
    memberchk(Kind, [forbidden, required]), get_dict(children, Step, [_|_]).
prose(failed, Step, context(KB, Table, _), "it is not supposed that ~w", [Words]) :-
    only_child(Step, Table, Attempt), only_child(Attempt, Table, Reason),
    step_literal(Step, Literal), _{kind: not_supposed, rule: term(Literal)} :< Reason,
    literal_words(KB, Literal, true, Words).
prose(builtin, Step, _, "~w", [Words]) :-
    _{formula: formula(Formula, _), holds: Truth} :< Step,
    ( Formula = prolog(cmp(linear(Op), A, B)) ; Formula = cmp(linear(Op), A, B) ),
    comparison_words(cmp(Op, A, B), Truth, Words).
prose(builtin, Step, _, "~w", [Words]) :-
    _{formula: formula(Formula, _), holds: Truth} :< Step,
    ( Formula = prolog(atom(Goal)) ; Formula = atom(Goal) ),
    builtin_words(Goal, Truth, Words).
prose(not_chosen, Step, _, none, []) :- get_dict(children, Step, [_]).
prose(choice, Step, Context, Format, Parts) :-
    get_dict(note, Step, message(step(forced_choice))),
    prose(forced, Step, Context, Format, Parts).
prose(aggregate, Step, Context, "~w", [Words]) :-
    _{formula: formula(aggregate(Fun, Elements, Bounds), _), value: term(Value), children: Children} :< Step,
    total_words(Fun, Elements, Value, Children, Context, Total),
    get_dict(holds, Step, Truth),
    findall(Text, ( member(Bound, Bounds), bound_words(Value, Bound, Truth, Text) ), Texts),
    (   Texts == []
    ->  Words = Total
    ;   listed(Texts, Compared), format(string(Words), "~w, which ~w", [Total, Compared])
    ).
prose(difference, Step, Context, "only in the first: ~w; only in the second: ~w", Sides) :-
    _{first: First, second: Second} :< Step,
    maplist(literals_words(Context), [First, Second], Sides).
prose(contradiction, Step, context(KB, _, _), "it would be both true and false that ~w", [Words]) :-
    get_dict(note, Step, message(both_signs(formula(Formula, Names)))),
    formula_words(KB, Names, Formula, true, Words).
prose(Kind, Step, context(KB, _, _), Format, [Words]) :-
    _{formula: formula(Formula, Names), holds: Holds} :< Step,
    (   formula_prose(Kind, Holds, Truth, Format)
    ->  true
    ;   Format = "~w", Truth = Holds
    ),
    formula_words(KB, Names, Formula, Truth, Words).
prose(Kind, Step, context(KB, _, _), Format, [Words]) :-
    get_dict(rule, Step, Leaf),
    rule_prose(Kind, Format),
    rule_words(KB, Leaf, Words).
prose(Kind, _, _, Format, []) :-
    fixed_prose(Kind, Format).
prose(_, Step, _, "~w", [Words]) :-
    get_dict(note, Step, message(Message)),
    message_text(Message, Words).
prose(_, _, _, none, []).

told(silent, _, _, none, []).
told(search, _, _, "it cannot be otherwise: a search finds that every other case breaks one of these rules", []).
told(listed, Step, context(KB, _, _), "~w", [Words]) :-
    get_dict(rule, Step, Leaf),
    rule_words(KB, Leaf, Words).
told(about(Literal), _, context(KB, _, _), "~w", [Words]) :-
    literal_words(KB, Literal, false, Words).
told(without(Row), Step, context(KB, _, _), "~w, as ~w", [Words, Lack]) :-
    step_literal(Step, Literal),
    literal_words(KB, Literal, false, Words),
    literal_words(KB, Row, false, Lack).
told(excepted, Step, context(KB, Table, _), Format, [Words]) :-
    get_dict(formula, Step, formula(cmp(_, Value, _), _)),
    (   child(Step, Table, Child), figure_words(KB, Child, Value, Words)
    ->  Format = "~w, which the rule excludes"
    ;   value_words(Value, Words), Format = "the rule excludes ~w"
    ).

only_child(Step, Table, Child) :-
    get_dict(children, Step, [Id]), arg(Id, Table, Child).

%   In `340 = X * 0.85`, it is the sum that works out at something.

sum_first(cmp(Op, A, B), Turned) :-
    memberchk(Op, [=, numeric(=)]), \+ evaluable(A), evaluable(B),
    !,
    Turned = cmp(Op, B, A).
sum_first(Comparison, Comparison).

either_way(Comparison, Comparison).
either_way(cmp(numeric(Op), A, B), cmp(numeric(Flipped), B, A)) :- flipped(Op, Flipped).
either_way(cmp(Op, A, B), cmp(Flipped, B, A)) :- atom(Op), flipped(Op, Flipped).

figure_words(KB, Step, Figure, Words) :-
    step_figure(Step, Same), Same == Figure,
    step_literal(Step, Literal),
    literal_words(KB, Literal, true, Words).
figure_words(_, Step, Figure, Words) :-
    get_dict(formula, Step, formula(Written, _)),
    either_way(Written, cmp(=, Same, _)), Same == Figure,
    worked_out(Figure, Words).

worked_out(Figure, Words) :-
    value_words(Figure, Text),
    string_concat("the figure works out at ", Text, Words).

goal_prose(some_model, _, _, _, "in one possible case", []).
goal_prose(other_model, _, _, _, "in another", []).
goal_prose(_, _, formula(Formula, _), _, none, []) :- literal_formula(_, Formula).
goal_prose(_, Truth, _, _, Format, []) :-
    memberchk(Truth-Format, [true-"the goal holds", false-"the goal does not hold", null-"the goal is undecided"]).

formula_prose(choice, _, true, "~w, by a choice").
formula_prose(hypothesis, _, true, "~w, by hypothesis").
formula_prose(assumption, _, true, "~w, by assumption").
formula_prose(forced, _, true, "it must be that ~w").
formula_prose(ruled_out, _, true, "it cannot be that ~w").
formula_prose(unexplored, _, false, "~w (not followed further)").
formula_prose(recurs, null, true, "it is undecided whether ~w (as above, which closes a loop)").
formula_prose(recurs, Truth, Truth, "~w (as above, which closes a loop)").
formula_prose(_, null, true, "it is undecided whether ~w").

rule_prose(constraint, "that would break this rule: ~w").
rule_prose(odd_loop, "this rule would defeat itself: ~w").
rule_prose(not_supposed, "it is not supposed that ~w").
rule_prose(dropped, "the assumption that ~w is dropped").
rule_prose(kept, "the assumption that ~w is kept").
rule_prose(statement, "~w").
rule_prose(instance, "~w").

fixed_prose(not_chosen, "a rule allows it, but it is not chosen").
fixed_prose(other_chosen, "the rule that offers it is met another way").
fixed_prose(too_weak, "what a rule gives is too weak to settle it").

total_words(Fun, [element(_, [First|_])], _, [], context(KB, _, _), Words) :-
    literal_formula(_, First),
    !,
    formula_words(KB, [], First, false, None0),
    memberchk(Fun-Result, [count-"the count is 0", sum-"the total is 0", 'sum+'-"the total is 0",
                           min-"there is no least", max-"there is no greatest"]),
    (   First = atom(Atom), \+ atom_sentence(KB, Atom, _)
    ->  functor(Atom, Name, _), format(string(Words), "no '~w' counts, so ~w", [Name, Result])
    ;   format(string(Words), "nothing counts towards it (~w), so ~w", [None0, Result])
    ).
total_words(Fun, _, Value, _, _, Words) :-
    memberchk(Fun-Noun, [count-"count", sum-"total", 'sum+'-"total", min-"least", max-"greatest"]),
    value_words(Value, Text),
    format(string(Words), "the ~w is ~w", [Noun, Text]).

%   Of a false aggregate, only the bounds that it misses.

bound_words(Value, bound(Op, Term), Truth, Words) :-
    \+ ( Op == (=), ( var(Term) ; Term == Value ) ),
    (   related(Op, Value, Term)
    ->  Truth = true
    ;   Truth = false
    ),
    relation_words(Op, Term, Truth, Words).

literals_words(_, [], "nothing that matters here") :- !.
literals_words(context(KB, _, _), Leaves, Words) :-
    findall(Text, ( member(term(Literal), Leaves), literal_words(KB, Literal, true, Text) ), Texts),
    listed(Texts, Words).
