:- module(paribus_style, [with_style/3, in_prose/1, number_words/2, counts_along/1]).
:- use_module(library(lists), [member/2, select/3]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module('../../kb/store', [store_rule/4]).
:- use_module('../../syntax/print', [term_text/2]).
:- use_module('../../syntax/tree', [rounding/1]).

/** <module> What the program suggests about how to read its numbers

The style of the explanation at hand is style(KB, Steps, Memo), in a backtrackable global variable. Each of its
habits takes a pass over the rules, so it is worked out when it is first needed.
*/

:- meta_predicate with_style(+, +, 0), in_prose(0), setting(+, +, 0).

%!  with_style(+KB, +Steps, :Goal) is semidet.
%
%   Goal words Steps, which are about KB.

with_style(KB, Steps, Goal) :-
    trie_new(Memo),
    setting(paribus_style, style(KB, Steps, Memo), Goal).

%!  in_prose(:Goal) is semidet.
%
%   The words that Goal makes stand by themselves, and need not match a formula beside them.

in_prose(Goal) :-
    setting(paribus_in_prose, true, Goal).

setting(Name, Value, Goal) :-
    b_setval(Name, Value),
    once(Goal),
    b_setval(Name, none).

habit(Habit) :-
    nb_current(paribus_style, style(KB, Steps, Memo)),
    (   trie_lookup(Memo, Habit, Truth)
    ->  true
    ;   ( shown(Habit, KB, Steps) -> Truth = true ; Truth = false ),
        trie_insert(Memo, Habit, Truth)
    ),
    Truth == true.

%!  number_words(+Number, -Text:string) is det.
%
%   In prose, 400.1 is 400.10 if the rules or the other figures go by hundredths.

number_words(Number, Text) :-
    term_text(Number, Plain),
    (   places(Number, 1), nb_current(paribus_in_prose, true), habit(hundredths)
    ->  string_concat(Plain, "0", Text)
    ;   Text = Plain
    ).

places(Number, Places) :-
    number(Number), \+ integer(Number), \+ float(Number),
    once(( between(1, 2, Least), Scaled is Number * 10 ** Least, integer(Scaled) )),
    Places = Least.

%!  counts_along(+Signature) is semidet.
%
%   The last argument of this predicate numbers something, as a time step does, and is not its value:
%   a statement matches two literals on it, or goes from one number to the next.

counts_along(Signature) :-
    habit(counts_along(Signature)).

shown(hundredths, KB, Steps) :-
    (   member(Step, Steps), get_dict(formula, Step, Tree)
    ;   store_rule(KB, Tree, _, _)
    ),
    sub_term(Term, Tree),
    (   places(Term, 2)
    ;   nonvar(Term), Term = '$op'(Op, _, Places), Places == 2, rounding(Op)
    ).
shown(counts_along(Signature), KB, _) :-
    store_rule(KB, rule(Head, Body), _, _),
    Body = [_|_],
    phrase(( last_arguments(Head, head), last_arguments(Body, body) ), Uses),
    select(use(Signature, Side, Last), Uses, Others),
    member(use(_, OtherSide, OtherLast), Others),
    (   var(Last), Last == OtherLast
    ->  Side-OtherSide == body-body
    ;   ( neighbour(Last, OtherLast) ; neighbour(OtherLast, Last) )
    ).

neighbour(Term, Variable) :-
    var(Variable), nonvar(Term), Term = '$op'(Op, Same, One),
    Same == Variable, One == 1, memberchk(Op, [+, -]).

last_arguments(Tree, _) --> { \+ compound(Tree) }, !.
last_arguments(atom(Atom), Side) -->
    { compound(Atom), compound_name_arity(Atom, Name, Arity), arg(Arity, Atom, Last) },
    !,
    [use(Name/Arity, Side, Last)].
last_arguments([Tree|Trees], Side) --> !, last_arguments(Tree, Side), last_arguments(Trees, Side).
last_arguments(Tree, Side) --> { compound_name_arguments(Tree, _, Trees) }, last_arguments(Trees, Side).
