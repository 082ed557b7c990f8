:- module(paribus_dense_answers,
          [ simplest_answers/2,
            answer_names/3
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2, nth1/3, select/3]).
:- use_module(library(pairs), [group_pairs_by_key/2, map_list_to_pairs/3, pairs_values/2]).
:- use_module('../../common/variables', [has_variable/2, variables_except/3]).
:- use_module('../../linear/boxes', [box_diagram/2, prime_boxes/3, single_value/3]).
:- use_module('../../linear/diagrams',
              [ all_of/2, any_of/2, axis_terms/2, compared/3, diagram_substituted/3, with_diagrams/1 ]).
:- use_module('../../linear/forms', [form_scaled/3, form_sum/3]).
:- use_module('../../linear/wording', [side_comparisons/3]).
:- use_module(store, [is_numeric/2, outside/4]).

/** <module> Open answers as a person would write them

Answers that differ only in their numbers are one set of points, which linear/boxes.pl cuts anew: adjacent ranges are
joined, and no bound is needless.
*/

%!  simplest_answers(+Answers, -Written) is det.
%
%   Written has Term-Comparisons pairs with the instances of Answers. Where only constraints test a variable, these are
%   numbers.

simplest_answers(Answers, Written) :-
    ground(Answers),
    !,
    sort(Answers, Written).
simplest_answers(Answers0, Written) :-
    include(numbers_only, Answers0, Answers1),
    uncovered(Answers1, [], Answers),
    maplist(outline, Answers, Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    pairs_values(Groups, Lists),
    maplist(group_answers, Lists, Parts),
    append(Parts, Written).

numbers_only(_-Store) :-
    \+ memberchk(symbolic(_), Store).

uncovered([], Kept, Kept).
uncovered([Term-Store|Rest], Kept0, Kept) :-
    (   member(Others, [Kept0, Rest]), member(Other, Others), \+ outside(Term, [Other], Store, _)
    ->  uncovered(Rest, Kept0, Kept)
    ;   uncovered(Rest, [Term-Store|Kept0], Kept)
    ).

%   The outline has a new variable, a *slot*, at each place of a number.

outline(Term-Store, Key-outlined(Outline, Others, Slots, Linear)) :-
    phrase(slotted(Store, Term, Outline), Slots),
    include(is_linear, Store, Linear),
    include(is_inequality, Store, Others0),
    maplist(on_slots(Slots), Others0, Others),
    copy_term(Outline-Others, Key),
    numbervars(Key, 0, _).

is_linear(lin(_, _, _)).

is_inequality(differs(_, _)).
is_inequality(unlike(_, _, _)).

slotted(Store, Term, Slot) --> { is_numeric(Term, Store) }, !, [Slot-Term].
slotted(Store, Term, Outline) -->
    { compound(Term), !, compound_name_arguments(Term, Name, Arguments) },
    foldl(slotted(Store), Arguments, Outlines),
    { compound_name_arguments(Outline, Name, Outlines) }.
slotted(_, Term, Term) --> [].

on_slots(Slots, Term, Slot) :- var(Term), member(Slot-Value, Slots), Value == Term, !.
on_slots(Slots, Term0, Term) :-
    compound(Term0),
    !,
    compound_name_arguments(Term0, Name, Arguments0),
    maplist(on_slots(Slots), Arguments0, Arguments),
    compound_name_arguments(Term, Name, Arguments).
on_slots(_, Term, Term).

group_answers(Group, Written) :-
    forall(member(outlined(_, _, Slots, _), Group), ( pairs_values(Slots, Values), ground(Values) )),
    !,
    findall(Outline-Comparisons,
            ( member(outlined(Outline, Others, Slots, _), Group), maplist(fill_slot, Slots),
              maplist(inequality, Others, Comparisons) ),
            Unordered),
    msort(Unordered, Written).
group_answers(Group, Written) :-
    Group = [outlined(Outline, Others, Slots, _)|_],
    foldl(slot_variable, Slots, Table, 1, _),
    with_diagrams(( forall(member(Variable-_, Table), compared(<, linear(0, [Variable-1]), _)),
                    maplist(answer_diagram, Group, Diagrams),
                    any_of(Diagrams, Union),
                    prime_boxes(Union, 1, Unordered),
                    map_list_to_pairs(box_start, Unordered, Pairs),
                    keysort(Pairs, Sorted),
                    findall(Outline-Comparisons,
                            ( member(_-Box, Sorted), box_comparisons(Box, Table, Others, Comparisons) ),
                            Written) )).

fill_slot(Value-Value).

slot_variable(Slot-_, decimal(Number)-Slot, Number, Next) :-
    Next is Number + 1.

box_start([_-range(Low, _)-_|_], Low) :- !.
box_start(_, none).

answer_diagram(outlined(_, _, Slots, Linear), Diagram) :-
    pairs_values(Slots, Values),
    findall(Own,
            (   nth1(Number, Values, Value), value_form(Values, Value, Form), Form \== linear(0, [decimal(Number)-1]),
                form_sum(Form, linear(0, [decimal(Number)-(-1)]), Difference), compared(=, Difference, Own)
            ;   member(lin(Op, Terms, Constant), Linear), foldl(add_term(Values), Terms, linear(Constant, []), Form),
                compared(Op, Form, Own)
            ),
            Diagrams),
    all_of(Diagrams, Diagram).

value_form(_, Value, linear(Value, [])) :- number(Value), !.
value_form(Values, Value, linear(0, [decimal(Number)-1])) :- nth1(Number, Values, Known), Known == Value, !.

add_term(Values, Variable-Factor, Sum0, Sum) :-
    value_form(Values, Variable, Form),
    form_scaled(Factor, Form, Scaled),
    form_sum(Sum0, Scaled, Sum).

%   A slot with one value takes it, which may simplify the bounds that it shares with other slots.

box_comparisons(Box, Table, Others, Comparisons) :-
    select(Axis-Range-[], Box, Rest),
    single_value(Axis, Range, Value),
    axis_terms(Axis, [Variable-1]),
    !,
    memberchk(Variable-Value, Table),
    box_diagram(Rest, Diagram0),
    diagram_substituted(replaced(Variable, Value), Diagram0, Diagram),
    prime_boxes(Diagram, 1, Boxes),
    member(Smaller, Boxes),
    box_comparisons(Smaller, Table, Others, Comparisons).
box_comparisons(Sides, Table, Others, Comparisons) :-
    maplist(side_comparisons(Table), Sides, Lists),
    maplist(inequality, Others, Inequalities),
    append(Lists, Bounds),
    append(Bounds, Inequalities, Comparisons).

replaced(Variable, Value, Variable, linear(Value, [])).

inequality(differs(A, B), cmp(\=, A, B)).
inequality(unlike(Variable, Name, Arity), cmp(\=, Variable, Any)) :- compound_name_arity(Any, Name, Arity).

%!  answer_names(+Asked, +Taken, -Names) is det.
%
%   Asked has Name=Value pairs. Names names each variable in them: after the first that is just it, or else anew, with
%   no name of the Name=_ pairs Taken.

answer_names(Asked, Taken, Names) :-
    foldl(own_name, Asked, [], Own),
    term_variables(Own, Named),
    variables_except(Asked, Named, Inner),
    foldl(new_name(Taken), Inner, New, 1, _),
    append(Own, New, Names).

own_name(Name=Value, Names0, Names) :-
    (   var(Value), term_variables(Names0, Named), \+ has_variable(Named, Value)
    ->  append(Names0, [Name=Value], Names)
    ;   Names = Names0
    ).

new_name(Taken, Variable, Name=Variable, First, Next) :-
    between(First, inf, Number),
    atom_concat('V', Number, Name),
    \+ memberchk(Name=_, Taken),
    !,
    Next is Number + 1.
