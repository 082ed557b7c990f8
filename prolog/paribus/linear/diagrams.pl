:- module(paribus_linear_diagrams,
          [ with_diagrams/1,
            remembered/3,
            compared/3,
            both/3,
            either/3,
            negated/2,
            without/3,
            all_of/2,
            any_of/2,
            branches/3,
            range_diagram/3,
            form_within/3,
            axis_terms/2,
            written_cut/3,
            variable_ranges/2,
            diagram_cuts/2,
            diagram_variables/2,
            diagram_substituted/3,
            holds_at/2
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [append/3, member/2, nextto/3, reverse/2, select/3]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module('../common/errors', [input_error/2, limit_error/2]).
:- use_module(forms,
              [ form_difference/3, form_scaled/3, form_shifted/3, form_substituted/3, form_value/3,
                form_variable/2, primitive_terms/3, step_form/3, variable_limits/3, whole_terms/1 ]).
:- use_module(pieces, [ranges_below/4]).
:- use_module(steps, [step_threshold/3]).
:- set_prolog_flag(optimise, true).

/** <module> Decision diagrams over linear comparisons

A *diagram* is an integer: 0 is false, 1 is true, and any other names a node that asks whether an *axis* lies below
a cut (steps.pl). An axis numbers the primitive terms of a form, in the order in which they were first compared.
Along a path the axes rise, and so do the cuts of one axis. No node is needless, so where all axes are single free
variables, equal conditions are equal diagrams. Otherwise a path may be impossible, which solutions.pl finds out.

library(clpb) has such diagrams for truths alone. It could not use that X < 3 implies X < 5.

A *range* is range(Low, High): what is not below the cut Low and is below the cut High. Either may be `none`.
*/

:- thread_local node/5, axis/2.
:- meta_predicate with_diagrams(0), remembered(+, 1, -), diagram_substituted(2, +, -).
:- multifile paribus_errors:wording//1.

paribus_errors:wording(too_many_conditions) -->
    ['gave up: the conditions on the unknowns have too many cases; give some of them values'].
paribus_errors:wording(periods_in_sum(Unit)) -->
    ['the #~w between two unknown dates can be compared with a known number only; give one of them a value'-[Unit]].

most_nodes(2 000 000).

%!  with_diagrams(:Goal) is semidet.
%
%   Runs Goal once. Diagrams mean something only inside the outermost such call of a thread.

with_diagrams(Goal) :-
    nb_current(paribus_diagrams, tables(_, _)),
    !,
    once(Goal).
with_diagrams(Goal) :-
    setup_call_cleanup(( trie_new(Trie), nb_setval(paribus_diagrams, tables(Trie, 1)) ),
                       once(Goal),
                       ( nb_setval(paribus_diagrams, none), trie_destroy(Trie),
                         retractall(node(_, _, _, _, _)), retractall(axis(_, _)) )).

%!  remembered(+Key, :Compute, -Value) is semidet.
%
%   Value is call(Compute, Value), worked out once for the ground Key while the diagrams last.

remembered(Key, Compute, Value) :-
    nb_getval(paribus_diagrams, tables(Trie, _)),
    (   trie_lookup(Trie, Key, Known)
    ->  true
    ;   once(call(Compute, Known)),
        trie_update(Trie, Key, Known)
    ),
    Value = Known.

next_number(Number) :-
    nb_getval(paribus_diagrams, Tables),
    arg(2, Tables, Last),
    Number is Last + 1,
    nb_setarg(2, Tables, Number),
    most_nodes(Most),
    ( Number > Most -> limit_error(too_many_conditions, nowhere) ; true ).

new_axis(Terms, Axis) :-
    next_number(Axis),
    assertz(axis(Axis, Terms)).

%!  axis_terms(+Axis, -Terms) is det.
%
%   Axis measures the sum of Terms.

axis_terms(Axis, Terms) :-
    axis(Axis, Found),
    !,
    Terms = Found.

make_node(Axis, Cut, Below, Above, Node) :-
    (   ( Below == Above ; node(Above, Own, _, Next, _), Own == Axis, Next == Below )
    ->  Node = Above
    ;   remembered(node(Axis, Cut, Below, Above), new_node(Axis, Cut, Below, Above), Node)
    ).

new_node(Axis, Cut, Below, Above, Node) :-
    next_number(Node),
    assertz(node(Node, Axis, Cut, Below, Above)).

%!  compared(+Op, +Form, -Diagram) is det.
%
%   Diagram holds where `Form Op 0`. Op is one of `< =< > >= = \=`.

compared(<, Form, Diagram) :- below(Form, 0, Diagram).
compared(=<, Form, Diagram) :- below(Form, 1, Diagram).
compared(>, Form, Diagram) :- below(Form, 1, Other), negated(Other, Diagram).
compared(>=, Form, Diagram) :- below(Form, 0, Other), negated(Other, Diagram).
compared(=, Form, Diagram) :- below(Form, 1, AtMost), below(Form, 0, Less), without(AtMost, Less, Diagram).
compared(\=, Form, Diagram) :- compared(=, Form, Other), negated(Other, Diagram).

below(linear(Constant, []), Side, Diagram) :-
    !,
    ( Constant-0 @< 0-Side -> Diagram = 1 ; Diagram = 0 ).
below(Form, Side, Diagram) :-
    Form = linear(_, [_, _|_]),
    ranges_below(Form, Side, Variable, Ranges),
    !,
    maplist(form_within(linear(0, [Variable-1])), Ranges, Diagrams),
    any_of(Diagrams, Diagram).
below(Form, Side, Diagram) :-
    Form = linear(_, Terms),
    (   removable_step(Terms, Step, Coefficient)
    ->  Factor is 1 rdiv Coefficient,
        scaled_below(Factor, Form, Side, step_below(Step), Diagram)
    ;   primitive_terms(Terms, Factor, _),
        scaled_below(Factor, Form, Side, axis_below, Diagram)
    ).

scaled_below(Factor, Form0, Side, Below, Diagram) :-
    form_scaled(Factor, Form0, linear(Constant, Terms)),
    Limit is -Constant,
    (   Factor > 0
    ->  call(Below, Terms, Limit-Side, Diagram)
    ;   Other is 1 - Side,
        call(Below, Terms, Limit-Other, Opposite),
        negated(Opposite, Diagram)
    ).

%   A step can be undone if it is compared with an integer: a constant, or for rounding any whole form.

removable_step([Step-Coefficient], Step, Coefficient) :-
    !,
    Step = step(_, _).
removable_step(Terms, Step, Coefficient) :-
    select(Step-Coefficient, Terms, Others),
    Step = step(Function, _), atom(Function),
    Factor is 1 rdiv Coefficient,
    form_scaled(Factor, linear(0, Others), linear(_, Scaled)),
    whole_terms(Scaled),
    !.

step_below(Step, Terms, Cut, Diagram) :-
    once(select(Step-1, Terms, Others)),
    Step = step(Function, Argument),
    whole_cut(Cut, Most-1),
    (   Function = since(Unit, From)
    ->  periods_at_most(Unit, From, Argument, Most, Diagram)
    ;   Others == []
    ->  step_threshold(Function, Most, Threshold),
        form_below(Argument, Threshold, Diagram)
    ;   form_difference(Argument, linear(Most, []), Shifted),
        form_scaled(-1, linear(0, Others), Rest),
        form_difference(Shifted, Rest, Excess),
        rounded_excess(Function, Argument, Excess, Diagram)
    ).

periods_at_most(Unit, From, To, Most, Diagram) :-
    (   Most >= 0
    ->  Count is Most + 1,
        step_form(completes(Unit, Count), From, Anniversary),
        form_difference(To, Anniversary, Beyond),
        below(Beyond, 0, Diagram)
    ;   Fewer is -Most - 1,
        periods_at_most(Unit, To, From, Fewer, Other),
        negated(Other, Diagram)
    ).

%   Rounding goes away from zero, so the sign of the argument decides a tie.

rounded_excess(round, Argument, Excess, Diagram) :-
    !,
    Half is 1 rdiv 2,
    form_below(Excess, Half-0, Less),
    form_below(Excess, Half-1, AtMost),
    below(Argument, 0, Negative),
    chosen(Negative, AtMost, Less, Diagram).
rounded_excess(Function, _, Excess, Diagram) :-
    step_threshold(Function, 0, Cut),
    form_below(Excess, Cut, Diagram).

form_below(Form, Limit-Side, Diagram) :-
    Shift is -Limit,
    form_shifted(Shift, Form, Shifted),
    below(Shifted, Side, Diagram).

axis_below(Terms, _, _) :-
    Terms = [_, _|_], sub_term(since(Unit, _), Terms),
    !,
    input_error(periods_in_sum(Unit), nowhere).
axis_below(Terms, Written, Diagram) :-
    ( whole_terms(Terms) -> whole_cut(Written, Cut) ; Cut = Written ),
    (   Terms = [Variable-1], variable_limits(Variable, Least, Greatest), Cut = Most-_,
        ( Most < Least -> Constant = 0 ; Most >= Greatest, Constant = 1 )
    ->  Diagram = Constant
    ;   remembered(axis(Terms), new_axis(Terms), Axis),
        forall(( Written = Limit-_, integer(Limit) ), remembered(written(Axis, Cut), =(Written), _)),
        make_node(Axis, Cut, 1, 0, Diagram)
    ).

whole_cut(Limit-0, Most-1) :- !, Most is ceiling(Limit) - 1.
whole_cut(Limit-1, Most-1) :- Most is floor(Limit).

%!  written_cut(+Axis, +Cut, -Written) is det.
%
%   Between integers `N < 3` and `N =< 2` are one cut. Written is the way in which it was first met.

written_cut(Axis, Cut, Written) :-
    remembered(written(Axis, Cut), =(Cut), Written).

%!  both(+A, +B, -Diagram) is det.
%!  either(+A, +B, -Diagram) is det.
%!  negated(+A, -Diagram) is det.
%!  without(+A, +B, -Diagram) is det.
%!  all_of(+Diagrams, -Diagram) is det.
%!  any_of(+Diagrams, -Diagram) is det.
%
%   The connectives.

both(A, B, Diagram) :- chosen(A, B, 0, Diagram).
either(A, B, Diagram) :- chosen(A, 1, B, Diagram).
negated(A, Diagram) :- chosen(A, 0, 1, Diagram).
without(A, B, Diagram) :- chosen(B, 0, A, Diagram).

% Later diagrams tend to have later axes, and it is cheap to put an earlier axis on top.
all_of(Diagrams, Diagram) :- reverse(Diagrams, Reversed), foldl(both, Reversed, 1, Diagram).
any_of(Diagrams, Diagram) :- reverse(Diagrams, Reversed), foldl(either, Reversed, 0, Diagram).

chosen(If, Then, Else, Diagram) :-
    (   If == 1 -> Diagram = Then
    ;   If == 0 -> Diagram = Else
    ;   Then == Else -> Diagram = Then
    ;   Then == 1, Else == 0 -> Diagram = If
    ;   remembered(chosen(If, Then, Else), split(If, Then, Else), Diagram)
    ).

split(If, Then, Else, Diagram) :-
    node(If, Axis0, Cut0, _, _),
    earlier(Then, Axis0-Cut0, First),
    earlier(Else, First, Axis-Cut),
    sides(If, Axis, Cut, IfBelow, IfAbove),
    sides(Then, Axis, Cut, ThenBelow, ThenAbove),
    sides(Else, Axis, Cut, ElseBelow, ElseAbove),
    chosen(IfBelow, ThenBelow, ElseBelow, Below),
    chosen(IfAbove, ThenAbove, ElseAbove, Above),
    make_node(Axis, Cut, Below, Above, Diagram).

earlier(Node, Test0, Test) :-
    ( Node > 1, node(Node, Axis, Cut, _, _), Axis-Cut @< Test0 -> Test = Axis-Cut ; Test = Test0 ).

sides(Node, Axis, Cut, Below, Above) :-
    (   Node > 1, node(Node, Own, OwnCut, Lower, Upper), Own == Axis
    ->  Below = Lower,
        ( OwnCut == Cut -> Above = Upper ; Above = Node )
    ;   Below = Node, Above = Node
    ).

%!  branches(+Diagram, -Axis, -Branches) is semidet.
%
%   Branches has Range-Child for each range of the first Axis, from the lowest. Fails on a constant.

branches(Diagram, Axis, Branches) :-
    node(Diagram, Axis, _, _, _),
    !,
    branches_from(Diagram, Axis, none, Branches).

branches_from(Node, Axis, Low, [range(Low, High)-Child|Branches]) :-
    (   node(Node, Own, Cut, Below, Above), Own == Axis
    ->  High = Cut, Child = Below,
        branches_from(Above, Axis, Cut, Branches)
    ;   High = none, Child = Node, Branches = []
    ).

%!  range_diagram(+Axis, +Range, -Diagram) is det.
%
%   Diagram holds where Axis is in Range.

range_diagram(Axis, range(Low, High), Diagram) :-
    ( High == none -> Upper = 1 ; make_node(Axis, High, 1, 0, Upper) ),
    ( Low == none -> Diagram = Upper ; make_node(Axis, Low, 0, Upper, Diagram) ).

%!  form_within(+Form, +Range, -Diagram) is det.
%
%   Diagram holds where Form is in Range.

form_within(Form, range(Low, High), Diagram) :-
    ( High == none -> Upper = 1 ; form_below(Form, High, Upper) ),
    ( Low == none -> Lower = 0 ; form_below(Form, Low, Lower) ),
    without(Upper, Lower, Diagram).

%!  variable_ranges(+Variable, -Ranges) is det.
%
%   The ranges between all cuts that Variable by itself has been compared with.

variable_ranges(Variable, Ranges) :-
    findall(Cut, ( axis(Axis, [Variable-1]), node(_, Axis, Cut, 1, 0) ), All),
    sort(All, Cuts),
    append([none|Cuts], [none], Ends),
    findall(range(Low, High), nextto(Low, High, Ends), Ranges).

%!  diagram_cuts(+Diagram, -Cuts) is det.
%
%   Cuts is the ordered set of Axis-Cut that Diagram asks about.

diagram_cuts(Diagram, Cuts) :-
    trie_new(Seen),
    findall(Cut, cut_in(Diagram, Seen, Cut), All),
    trie_destroy(Seen),
    sort(All, Cuts).

cut_in(Node, Seen, Found) :-
    Node > 1,
    trie_insert(Seen, Node),
    once(node(Node, Axis, Cut, Below, Above)),
    ( Found = Axis-Cut ; cut_in(Below, Seen, Found) ; cut_in(Above, Seen, Found) ).

%!  diagram_variables(+Diagram, -Variables) is det.
%
%   The ordered set of the free variables that Diagram mentions.

diagram_variables(Diagram, Variables) :-
    diagram_cuts(Diagram, Cuts),
    findall(Variable, ( member(Axis-_, Cuts), axis_terms(Axis, Terms), form_variable(linear(0, Terms), Variable) ),
            All),
    sort(All, Variables).

%!  diagram_substituted(:Replace, +Diagram0, -Diagram) is det.
%
%   As form_substituted/3. Replace is ground.

diagram_substituted(_, Constant, Diagram) :-
    Constant =< 1,
    !,
    Diagram = Constant.
diagram_substituted(Replace, Node, Diagram) :-
    remembered(substituted(Replace, Node), substituted(Replace, Node), Diagram).

substituted(Replace, Node, Diagram) :-
    node(Node, Axis, Cut, Below0, Above0),
    remembered(substituted(Replace, Axis, Cut), substituted_test(Replace, Axis, Cut), Test),
    diagram_substituted(Replace, Below0, Below),
    diagram_substituted(Replace, Above0, Above),
    chosen(Test, Below, Above, Diagram).

substituted_test(Replace, Axis, Cut, Test) :-
    axis_terms(Axis, Terms),
    form_substituted(Replace, linear(0, Terms), Form),
    form_below(Form, Cut, Test).

%!  holds_at(+Point, +Diagram) is semidet.
%
%   Diagram is true at Point.

holds_at(_, 1) :- !.
holds_at(Point, Node) :-
    once(node(Node, Axis, Cut, Below, Above)),
    axis_terms(Axis, Terms),
    form_value(Point, linear(0, Terms), Value),
    ( Value-0 @< Cut -> holds_at(Point, Below) ; holds_at(Point, Above) ).
