:- module(paribus_dense_polyhedra,
          [ tidy_linear/2,
            feasible/1,
            opposite_linear/2,
            shadow/3,
            variable_range/3,
            scaled_terms/3
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2, select/3]).
:- use_module('../../common/variables', [variables_except/3]).
:- use_module(budget, [spend/1]).
% Bounds on single variables do without it.
:- autoload(library(clpq), [{}/1]).
:- set_prolog_flag(optimise, true).

/** <module> Conjunctions of linear constraints

lin(Op, Terms, Constant) compares the sum of Constant and the Variable-Coefficient pairs Terms with 0, by `<`, `=<` or
`=`. The variables are plain ones, so that they can be stored and unified with any term. library(clpq) decides a copy.
*/

%!  tidy_linear(+Constraints0, -Constraints) is semidet.
%
%   Takes in the numbers that variables have become. Fails if that makes a constraint false.

tidy_linear([], []).
tidy_linear([lin(Op, Terms0, Constant0)|Rest0], Constraints) :-
    gather(Terms0, [], Terms, Constant0, Constant),
    (   Terms == []
    ->  holds(Op, Constant), Constraints = Rest
    ;   Constraints = [lin(Op, Terms, Constant)|Rest]
    ),
    tidy_linear(Rest0, Rest).

gather([], Terms, Terms, Constant, Constant).
gather([Value-Factor|Rest], Terms0, Terms, Constant0, Constant) :-
    (   var(Value)
    ->  add_term(Terms0, Value, Factor, Terms1), Constant1 = Constant0
    ;   Terms1 = Terms0, Constant1 is Constant0 + Value * Factor
    ),
    gather(Rest, Terms1, Terms, Constant1, Constant).

add_term([], Variable, Factor, Terms) :-
    ( Factor =:= 0 -> Terms = [] ; Terms = [Variable-Factor] ).
add_term([Other-Known|Rest0], Variable, Factor, Terms) :-
    (   Other == Variable
    ->  Sum is Known + Factor,
        ( Sum =:= 0 -> Terms = Rest0 ; Terms = [Variable-Sum|Rest0] )
    ;   Terms = [Other-Known|Rest], add_term(Rest0, Variable, Factor, Rest)
    ).

holds(<, Number) :- Number < 0.
holds(=<, Number) :- Number =< 0.
holds(=, Number) :- Number =:= 0.

%!  scaled_terms(+Factor, +Terms, -Scaled) is det.
%
%   Scaled has each coefficient of Terms times Factor.

scaled_terms(Factor, Terms, Scaled) :-
    maplist(scaled_term(Factor), Terms, Scaled).

scaled_term(Factor, Variable-Old, Variable-New) :-
    New is Factor * Old.

%!  feasible(+Constraints) is semidet.
%
%   The tidy Constraints have a solution. Variables that they are seen to leave one value get it.

feasible(Constraints) :-
    (   member(lin(=, [Variable-Factor], Constant), Constraints)
    ->  Variable is -Constant rdiv Factor,
        tidy_linear(Constraints, Rest),
        feasible(Rest)
    ;   term_variables(Constraints, Variables),
        (   memberchk(lin(_, [_, _|_], _), Constraints)
        ->  length(Constraints, Count), spend(Count),
            findall(Values, ( maplist(impose, Constraints), maplist(value_found, Variables, Values) ), [Values])
        ;   maplist(value_in_bounds(Constraints), Variables, Values)
        ),
        maplist(take_value, Values, Variables)
    ).

impose(lin(Op, Terms, Constant)) :-
    foldl(add_product, Terms, Constant, Sum),
    Constraint =.. [Op, Sum, 0],
    { Constraint }.

add_product(Variable-Factor, Sum, Sum + Factor * Variable).

value_found(Variable, Value) :-
    ( var(Variable) -> Value = open ; Value = Variable ).

value_in_bounds(Constraints, Variable, Value) :-
    foldl(narrow(Variable), Constraints, range(none, none), range(Low, High)),
    (   ( Low == none ; High == none )
    ->  Value = open
    ;   Low @< High,
        ( Low = Number-0, High == Number-1 -> Value = Number ; Value = open )
    ).

take_value(open, _) :- !.
take_value(Number, Number).

%   Ranges and their cuts are those of linear/diagrams.pl.

narrow(Variable, lin(Op, [Own-Factor], Constant), range(Low0, High0), range(Low, High)) :-
    Own == Variable,
    !,
    Limit is -Constant rdiv Factor,
    cuts(Op, Factor, Limit, Lower, Upper),
    ( ( Lower == none ; Low0 \== none, Low0 @> Lower ) -> Low = Low0 ; Low = Lower ),
    ( ( Upper == none ; High0 \== none, High0 @< Upper ) -> High = High0 ; High = Upper ).
narrow(_, _, Range, Range).

cuts(=, _, Limit, Limit-0, Limit-1) :- !.
cuts(<, Factor, Limit, none, Limit-0) :- Factor > 0, !.
cuts(=<, Factor, Limit, none, Limit-1) :- Factor > 0, !.
cuts(<, _, Limit, Limit-1, none).
cuts(=<, _, Limit, Limit-0, none).

%!  variable_range(+Variable, +Constraints, -Range) is det.
%
%   Range has the values of Variable in the solutions of the feasible Constraints.

variable_range(Variable, Constraints, Range) :-
    shadow([Variable], Constraints, Bounds),
    foldl(narrow(Variable), Bounds, range(none, none), Range).

%!  opposite_linear(+Constraint, -Opposite) is multi.
%
%   The solutions of the Opposites are disjoint, and are the numbers that Constraint excludes.

opposite_linear(lin(=, Terms, Constant), lin(<, Terms, Constant)).
opposite_linear(lin(Op, Terms, Constant), lin(Opposite, Negated, Minus)) :-
    ( Op == (<) -> Opposite = (=<) ; Opposite = (<) ),
    scaled_terms(-1, Terms, Negated),
    Minus is -Constant.

%!  shadow(+Kept, +Constraints, -Shadow) is det.
%
%   Shadow says what the feasible Constraints say about the variables Kept, by Fourier and Motzkin's elimination.
%   library(clpq)'s own projection may leave other variables in.

shadow(Kept, Constraints, Shadow) :-
    variables_except(Constraints, Kept, Others),
    (   member(Variable, Others), select(Equation, Constraints, Rest), Equation = lin(=, _, _),
        coefficient(Variable, Equation, _)
    ->  maplist(cancelled(Variable, Equation), Rest, Substituted),
        tidy_linear(Substituted, Fewer),
        shadow(Kept, Fewer, Shadow)
    ;   Others = [Variable|_]
    ->  eliminated(Variable, Constraints, Fewer),
        shadow(Kept, Fewer, Shadow)
    ;   needed(Constraints, [], Shadow)
    ).

coefficient(Variable, lin(_, Terms, _), Factor) :-
    member(Own-Factor, Terms),
    Own == Variable,
    !.

eliminated(Variable, Constraints, Fewer) :-
    partition(has_sign(Variable, 1), Constraints, Upper, Others),
    partition(has_sign(Variable, -1), Others, Lower, Unconcerned),
    foldl(against_each(Variable, Lower), Upper, Combined, Unconcerned),
    tidy_linear(Combined, All),
    ( Upper = [_, _|_], Lower = [_, _|_] -> needed(All, [], Fewer) ; Fewer = All ).

has_sign(Variable, Sign, Constraint) :-
    coefficient(Variable, Constraint, Factor),
    sign(Factor) =:= Sign.

against_each(Variable, Lower, Upper, Combined, Tail) :-
    maplist(cancelled(Variable, Upper), Lower, Own),
    append(Own, Tail, Combined).

%   Adds the multiple of the first constraint that takes Variable out of the second.

cancelled(Variable, First, Second, lin(Op, Terms, Constant)) :-
    coefficient(Variable, Second, Theirs),
    !,
    coefficient(Variable, First, Ours),
    First = lin(FirstOp, FirstTerms, FirstConstant),
    Second = lin(SecondOp, SecondTerms, SecondConstant),
    Factor is -Theirs rdiv Ours,
    scaled_terms(Factor, FirstTerms, Scaled),
    append(Scaled, SecondTerms, Terms),
    Constant is Factor * FirstConstant + SecondConstant,
    ( FirstOp == (<) -> Op = (<) ; Op = SecondOp ).
cancelled(_, _, Constraint, Constraint).

needed([], Kept, Kept).
needed([Constraint|Rest], Kept0, Kept) :-
    append(Rest, Kept0, Others),
    (   follows(Constraint, Others)
    ->  needed(Rest, Kept0, Kept)
    ;   needed(Rest, [Constraint|Kept0], Kept)
    ).

follows(Constraint, Others) :-
    term_variables(Others, Known),
    variables_except(Constraint, Known, []),
    \+ ( opposite_linear(Constraint, Opposite), feasible([Opposite|Others]) ).
