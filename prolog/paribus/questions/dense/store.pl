:- module(paribus_dense_store,
          [ constrain/3,
            is_numeric/2,
            projected/3,
            linear_part/3,
            entailed/2,
            outside/4,
            sample/2
          ]).
:- use_module(library(apply), [foldl/4, include/3, partition/4]).
:- use_module(library(lists), [append/2, append/3, member/2, select/3]).
:- use_module(library(occurs), [contains_var/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module('../../common/errors', [input_error/2]).
:- use_module('../../common/variables', [covered/2, has_variable/2, variables_among/3, variables_except/3]).
:- use_module('../../kb/prolog/messages', []).
:- use_module('../../linear/samples', [plainest/2]).
:- use_module(budget, [spend/1]).
:- use_module(polyhedra, [feasible/1, opposite_linear/2, shadow/3, tidy_linear/2, variable_range/3]).

/** <module> What is known about the variables that have no value

A *store* is a list of these, the numeric/1 first, and always has a solution:

  | numeric(V), symbolic(V) | V is a number, or is none |
  | lin(Op, Terms, Constant) | see polyhedra.pl. Its variables are numeric |
  | differs(V, Term)        | V is not numeric. Between numbers this splits into `<` and `>` |
  | unlike(V, Name, Arity)  | V is no such compound |

Together with unification, these can say the opposite of each. An *answer* is Term-Store, where Store has only
variables of Term, and stands for the instances of Term that satisfy Store.
*/

%!  constrain(+Constraints, +Store0, -Store) is nondet.
%
%   Adds Constraints, and takes in what has been unified since Store0 was made. The Stores are disjoint cases.

constrain([], [], Store) :-
    !,
    Store = [].
constrain(Constraints, Store0, Store) :-
    spend(1),
    append(Constraints, Store0, All),
    sorted_out(All, Numbers, Linear0, Others0),
    term_variables(Numbers, Numeric),
    tidy_linear(Linear0, Linear),
    feasible(Linear),
    (   member(Variable, Numeric), nonvar(Variable)
    ->  constrain([], All, Store)
    ;   foldl(numeric, Numeric, Kept, Linear),
        others(Others0, Numeric, Kept, Store)
    ).

numeric(Variable) --> [numeric(Variable)].

sorted_out([], [], [], []).
sorted_out([Constraint|Rest], Numbers0, Linear0, Others0) :-
    (   Constraint = numeric(Value)
    ->  may_be_number(Value), Numbers0 = [Value|Numbers], Linear0 = Linear, Others0 = Others
    ;   is_linear(Constraint)
    ->  Numbers0 = Numbers, Linear0 = [Constraint|Linear], Others0 = Others
    ;   Numbers0 = Numbers, Linear0 = Linear, Others0 = [Constraint|Others]
    ),
    sorted_out(Rest, Numbers, Linear, Others).

is_linear(lin(_, _, _)).

%   s(CASP) would compute the sum in `X = 1+2, X #> 2`, which here is data.

may_be_number(Value) :- ( var(Value) ; number(Value) ), !.
may_be_number(Value) :- is_sum(Value), input_error(held_expression(Value), nowhere).

is_sum(Term) :- ( var(Term) ; number(Term) ), !.
is_sum(Term) :-
    compound(Term),
    compound_name_arguments(Term, Name, [A, B]),
    memberchk(Name, [+, -, *, /]),
    is_sum(A),
    is_sum(B).

others([], _, Store, Store).
others([Constraint|Rest], Numeric, Store0, Store) :-
    reduced(Constraint, Numeric, Outcome),
    (   Outcome = again(New)
    ->  append(Store0, Rest, All), constrain(New, All, Store)
    ;   Outcome = keep(Kept), \+ ( member(Known, Store0), Known == Kept )
    ->  append(Store0, [Kept], Store1), others(Rest, Numeric, Store1, Store)
    ;   others(Rest, Numeric, Store0, Store)
    ).

reduced(symbolic(Value), Numeric, Outcome) :-
    (   var(Value)
    ->  \+ has_variable(Numeric, Value), Outcome = keep(symbolic(Value))
    ;   \+ number(Value), Outcome = true
    ).
reduced(unlike(Value, Name, Arity), Numeric, Outcome) :-
    (   var(Value), \+ has_variable(Numeric, Value)
    ->  Outcome = keep(unlike(Value, Name, Arity))
    ;   \+ ( compound(Value), compound_name_arity(Value, Name, Arity) ), Outcome = true
    ).
reduced(differs(A, B), Numeric, Outcome) :-
    (   \+ \+ unify_with_occurs_check(A, B)
    ->  unifiable(A, B, Equations), broken(Equations, Numeric, Outcome)
    ;   Outcome = true
    ).

broken([Variable=Term], Numeric, Outcome) :-
    !,
    apart(Variable, Term, Numeric, Outcome).
broken([Variable=Term|_], _, again([differs(Variable, Term)])).
broken([Same=Same|Equations], _, again([differs(Left, Right)])) :-
    foldl(sides, Equations, Left-Right, []-[]).

sides(A=B, [A|As]-[B|Bs], As-Bs).

apart(Variable, Term, Numeric, keep(differs(Variable, Term))) :-
    \+ has_variable(Numeric, Variable),
    !.
apart(Variable, Term, Numeric, again([Side])) :-
    ( number(Term) ; var(Term), has_variable(Numeric, Term) ),
    !,
    opposite_linear(lin(=, [Variable-1, Term-(-1)], 0), Side).
apart(Variable, Term, _, Outcome) :-
    ( var(Term) -> Outcome = keep(differs(Term, Variable)) ; Outcome = true ).

%!  is_numeric(@Term, +Store) is semidet.
%
%   Term is a number in every solution of Store.

is_numeric(Term, _) :- number(Term), !.
is_numeric(Term, Store) :- member(numeric(Known), Store), Known == Term, !.

%!  projected(+Term, +Store0, -Store) is nondet.
%
%   The answers Term-Store are what Store0 allows for Term. A variable that goes out of sight here, and that only
%   constraints have tested, ranges over the numbers; so the case that it is none is dropped.

projected(_, [], Store) :-
    !,
    Store = [].
projected(Term, Store0, Store) :-
    term_variables(Term, Kept),
    \+ ( member(symbolic(Variable), Store0), \+ has_variable(Kept, Variable) ),
    (   select(differs(Variable, Other), Store0, Rest), has_variable(Kept, Variable),
        variables_except(Other, Kept, [First|Hidden]),
        forall(member(Each, [First|Hidden]), is_numeric(Each, Store0))
    ->  opened(Variable, Other, Case),
        constrain(Case, Rest, Store1),
        projected(Term, Store1, Store)
    ;   linear_part(Term, Store0, Linear),
        include(about_terms(Kept), Store0, Others),
        append(Linear, Others, Store)
    ).

%   A hidden number may have just one value, so it matters that something differs from it.

opened(Variable, Other, Case) :-
    var(Other),
    !,
    ( Case = [symbolic(Variable)] ; Case = [numeric(Variable), differs(Variable, Other)] ).
opened(Variable, Other, Case) :-
    compound_name_arity(Other, Name, Arity),
    (   Case = [unlike(Variable, Name, Arity)]
    ;   compound_name_arity(Variable, Name, Arity), Case = [differs(Variable, Other)]
    ).

about_terms(Kept, Constraint) :-
    \+ about_numbers(Constraint),
    covered(Constraint, Kept).

about_numbers(numeric(_)).
about_numbers(lin(_, _, _)).

%!  linear_part(+Term, +Store, -Part) is det.
%
%   Part is what Store says about the numbers in Term.

linear_part(Term, Store, Part) :-
    term_variables(Term, Kept),
    (   Kept == []
    ->  Part = []
    ;   include(about_numbers, Store, Own),
        partition(is_linear, Own, Linear, Types),
        term_variables(Types, Numeric),
        variables_among(Kept, Numeric, Variables),
        shadow(Variables, Linear, Shadow),
        foldl(numeric, Variables, Part, Shadow)
    ).

%!  entailed(+Constraints, +Store) is semidet.
%
%   Every solution of Store satisfies Constraints, which are ordered as a store is.

entailed(Constraints, Store) :-
    \+ violated(Constraints, Store, _).

violated([Constraint|Rest], Store0, Store) :-
    (   member(Known, Store0), Known == Constraint
    ->  violated(Rest, Store0, Store)
    ;   opposite(Constraint, Opposite), constrain(Opposite, Store0, Store)
    ;   Rest \== [], constrain([Constraint], Store0, Store1), violated(Rest, Store1, Store)
    ).

opposite(numeric(Value), [symbolic(Value)]).
opposite(symbolic(Value), [numeric(Value)]) :- \+ compound(Value).
opposite(lin(Op, Terms, Constant), [Opposite]) :- opposite_linear(lin(Op, Terms, Constant), Opposite).
opposite(differs(A, B), []) :- unify_with_occurs_check(A, B).
opposite(unlike(Value, Name, Arity), []) :- compound_name_arity(Like, Name, Arity), Value = Like.

%!  outside(?Term, +Answers, +Store0, -Store) is nondet.
%
%   The Stores are disjoint, and have the instances of Term that Store0 allows and that none of Answers has.
%   Answers share no variable with anything, and are used up.

outside(_, [], Store, Store).
outside(Term, [Pattern-Constraints|Answers], Store0, Store) :-
    (   \+ ( unify_with_occurs_check(Term, Pattern), constrain(Constraints, Store0, _) )
    ->  Store1 = Store0
    ;   term_variables(Pattern, Own),
        escape([Term-Pattern], Own, Constraints, Store0, Store1)
    ),
    outside(Term, Answers, Store1, Store).

%   Own are the variables of the answer that have not been matched yet, and so match anything.

escape([], _, Constraints, Store0, Store) :-
    violated(Constraints, Store0, Store).
escape([Term-Pattern|Pairs], Own, Constraints, Store0, Store) :-
    (   var(Pattern), select(Variable, Own, Rest), Variable == Pattern
    ->  Pattern = Term,
        escape(Pairs, Rest, Constraints, Store0, Store)
    ;   \+ ( member(Variable, Own), contains_var(Variable, Pattern) )
    ->  (   Term \== Pattern, constrain([differs(Term, Pattern)], Store0, Store)
        ;   unify_with_occurs_check(Term, Pattern), constrain([], Store0, Store1),
            escape(Pairs, Own, Constraints, Store1, Store)
        )
    ;   compound_name_arguments(Pattern, Name, Patterns),
        length(Patterns, Arity),
        (   constrain([unlike(Term, Name, Arity)], Store0, Store)
        ;   length(Arguments, Arity), compound_name_arguments(Like, Name, Arguments), Term = Like,
            constrain([], Store0, Store1),
            pairs_keys_values(Inner, Arguments, Patterns),
            append([Inner, Pairs], All),
            escape(All, Own, Constraints, Store1, Store)
        )
    ).

%!  sample(?Term, +Store) is det.
%
%   Gives the variables of Term plain values that Store allows.

sample(Term, Store0) :-
    term_variables(Term, Variables),
    (   member(Variable, Variables), is_numeric(Variable, Store0)
    ->  include(is_linear, Store0, Linear),
        variable_range(Variable, Linear, Range),
        plainest(Range, Variable),
        once(constrain([], Store0, Store)),
        sample(Term, Store)
    ;   Variables = [Variable|_]
    ->  once(( any_value(Variable, Store0), constrain([], Store0, Store) )),
        sample(Term, Store)
    ;   true
    ).

any_value(Variable, Store) :-
    (   member(symbolic(Known), Store), Known == Variable
    ->  between(1, inf, Number), atom_concat(other, Number, Variable)
    ;   between(0, inf, Variable)
    ).
