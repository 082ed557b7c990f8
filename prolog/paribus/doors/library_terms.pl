:- module(paribus_library_terms,
          [ goal_formula/4,
            bind_names/2,
            give_missing/2,
            statement_items/3,
            fact_items/2,
            term_patterns/2,
            hypothesis_items/2,
            print_notes/1,
            print_warning/2,
            nested_steps/2,
            value_term/2
          ]).

/** <module> Prolog terms into and out of library(paribus) */

:- use_module(library(apply), [foldl/5, maplist/2, maplist/3, partition/4]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(library(occurs), [contains_var/2]).
:- use_module(library(terms), [mapsubterms/3]).
:- use_module('../common/errors', [message_text/2]).
:- use_module('../kb/store', [store_module/2]).
:- use_module('../syntax/prolog_terms', [formula_term/2, statement_term/2, term_formula/2, term_items/4]).
:- use_module('../syntax/prolog_values', [tree_expression/2]).

%!  goal_formula(+Goal, -Formula, -FormulaNames, -GoalNames) is det.
%
%   Formula is a copy of Goal, so that the caller's variables and their attributes
%   stay out of the reasoning. The two lists give the free variables of each the
%   same names.

goal_formula(Goal, Formula, FormulaNames, GoalNames) :-
    must_be(callable, Goal),
    must_be(acyclic, Goal),
    term_variables(Goal, Variables),
    copy_term_nat(Goal-Variables, Copy-Copies),
    term_formula(Copy, Formula),
    free_names(Variables, Copies, Formula, 0, GoalNames, FormulaNames).

free_names([], [], _, _, [], []).
free_names([Variable|Variables], [Copy|Copies], Formula, Number, GoalNames0, FormulaNames0) :-
    (   free_in(Copy, Formula)
    ->  variable_name(Number, Name),
        GoalNames0 = [Name=Variable|GoalNames],
        FormulaNames0 = [Name=Copy|FormulaNames]
    ;   GoalNames0 = GoalNames,
        FormulaNames0 = FormulaNames
    ),
    Next is Number + 1,
    free_names(Variables, Copies, Formula, Next, GoalNames, FormulaNames).

free_in(Variable, Formula) :-
    contains_var(Variable, Formula),
    \+ quantifies(Formula, Variable).

quantifies(Formula, Variable) :-
    compound(Formula),
    Formula \= atom(_),
    Formula \= cmp(_, _, _),
    (   ( Formula = exists(Bound, _) ; Formula = forall(Bound, _) ),
        contains_var(Variable, Bound)
    ;   arg(_, Formula, Part),
        quantifies(Part, Variable)
    ).

variable_name(Number, Name) :-
    format(atom(Name), '~W', ['$VAR'(Number), [numbervars(true)]]).

%!  bind_names(+Names, +Binding:dict) is semidet.
%
%   Unifies each named variable with its value in Binding.

bind_names(Names, Binding) :-
    maplist(bind_name(Binding), Names).

bind_name(Binding, Name=Variable) :-
    (   get_dict(Name, Binding, Value)
    ->  Variable = Value
    ;   true
    ).

%!  give_missing(+Found, +Result) is semidet.
%
%   If the option missing/1 was Found, this gives it the unknowns that Result names.

give_missing(absent, _).
give_missing(present(Missing), Result) :-
    ( is_dict(Result), get_dict(missing, Result, Named) -> Missing = Named ; Missing = [] ).

%!  statement_items(+Statement, -Items, -Notes) is det.
%
%   Items are what the store takes for a Statement that comes from no file.

statement_items(Statement, Items, Notes) :-
    placed_items(Statement, at('<added>', 1, 1), All),
    partition(subsumes_term(note(_, _)), All, Notes, Items).

placed_items(Statement, Where, Items) :-
    must_be(callable, Statement),
    must_be(acyclic, Statement),
    term_items(Statement, [], Where, Items).

%!  fact_items(+Facts, -Items) is det.
%
%   Items are what the store takes for the list Facts. Each is cited by its place in the list.

fact_items(Facts, Items) :-
    must_be(list, Facts),
    findall(Item,
            ( nth1(Line, Facts, Fact), placed_items(Fact, at('<facts>', Line, 1), Own), member(Item, Own) ),
            Items).

%!  term_patterns(+Terms, -Patterns) is det.
%
%   Patterns has Formula-Names for each of Terms, which is a list of literals or just one.

term_patterns(Terms, Patterns) :-
    ( is_list(Terms) -> List = Terms ; List = [Terms] ),
    maplist(term_pattern, List, Patterns).

term_pattern(Term, Formula-[]) :-
    goal_formula(Term, Formula, _, _).

%!  hypothesis_items(+Hypotheses, -Items) is det.
%
%   Items are the statements in the list Hypotheses. A variable has one name in all of them, which ties
%   a condition to its unknown.

hypothesis_items(Hypotheses, Items) :-
    must_be(list, Hypotheses),
    must_be(acyclic, Hypotheses),
    term_variables(Hypotheses, Variables),
    foldl(numbered_name, Variables, Names, 0, _),
    findall(Item,
            ( member(One, Hypotheses), must_be(callable, One), term_items(One, Names, at('<given>', 1, 1), Own),
              member(Item, Own) ),
            Items).

numbered_name(Variable, Name=Variable, Number, Next) :-
    variable_name(Number, Name),
    Next is Number + 1.

%!  print_notes(+Notes) is det.
%
%   Prints what the reader noted, as informational messages.

print_notes(Notes) :-
    forall(member(note(Message, Where), Notes),
           print_message(informational, paribus_note(Message, Where))).

%!  print_warning(+KB, +Warning:dict) is det.
%
%   Prints a warning of a result, unless its place in KB has had it already.

:- dynamic printed/3.                   % Hash, Store, Subject

print_warning(KB, Warning) :-
    _{kind: Kind, message: message(Message), file: File, line: Line, column: Column} :< Warning,
    ( Line == null -> Where = nowhere ; Where = at(File, Line, Column) ),
    % Which value is no number differs from question to question.
    ( Message = not_a_number(_, _), Where \== nowhere -> Subject = Kind-Where ; Subject = Message-Where ),
    variant_hash(Subject, Hash),
    store_module(KB, Store),
    (   printed(Hash, Store, Subject)
    ->  true
    ;   assertz(printed(Hash, Store, Subject)),
        print_message(warning, paribus_note(warning(Kind, Message), Where))
    ).

paribus_store:destroyed(Store) :-
    retractall(printed(_, Store, _)).

%!  nested_steps(+Result:dict, -Tree:dict) is det.
%
%   Tree is the result of `why` with each step in the place of its number. A step that
%   is used twice is shared, not copied.

nested_steps(Result, Tree) :-
    del_dict(steps, Result, Steps, Rest),
    length(Steps, Count),
    compound_name_arity(Table, steps, Count),
    maplist(place_step(Table), Steps),
    with_steps(Table, roots, Rest, Tree).

place_step(Table, Step0) :-
    get_dict(id, Step0, Id),
    with_steps(Table, children, Step0, Step),
    arg(Id, Table, Step).

with_steps(Table, Key, Dict0, Dict) :-
    get_dict(Key, Dict0, Ids),
    maplist(numbered_step(Table), Ids, Steps),
    put_dict(Key, Dict0, Steps, Dict).

numbered_step(Table, Id, Step) :-
    arg(Id, Table, Step).

%!  value_term(+Value, -Term) is det.
%
%   Term is a result with each of its leaves as a Prolog term.

value_term(Value, Term) :-
    (   is_dict(Value)
    ->  dict_pairs(Value, Tag, Pairs0),
        maplist(pair_term, Pairs0, Pairs),
        dict_pairs(Term0, Tag, Pairs)
    ;   is_list(Value)
    ->  maplist(value_term, Value, Term0)
    ;   compound(Value)
    ->  leaf_term(Value, Term0)
    ;   Term0 = Value
    ),
    Term = Term0.

pair_term(conditions-Value, conditions-Term) :-
    !,
    arithmetical(Value, Conditions),
    value_term(Conditions, Term).
pair_term(Key-Value, Key-Term) :-
    value_term(Value, Term).

%   A condition on numbers is one that Prolog can call once they are known: `S < 500*N`, with no `@<`.

arithmetical(List, Conditions) :-
    is_list(List),
    !,
    maplist(arithmetical, List, Conditions).
arithmetical(formula(cmp(Op, A, B), Names), formula(cmp(numeric(Op), A, B), Names)) :-
    atom(Op),
    nonvar_side(A, B),
    linear_tree(A),
    linear_tree(B),
    !.
arithmetical(Leaf, Leaf).

% Two variables may be dates.
nonvar_side(A, B) :- ( nonvar(A) -> true ; nonvar(B) ).

linear_tree(Tree) :- ( var(Tree) ; number(Tree) ), !.
linear_tree(Tree) :-
    Tree =.. ['$op', Op|Operands],
    memberchk(Op, [+, -, *, exact]),
    maplist(linear_tree, Operands).

leaf_term(term(Term), Term).
leaf_term(term(Tree, _), Term) :- mapsubterms(operation_term, Tree, Term).
leaf_term(formula(Formula, _), Term) :- formula_term(Formula, Term).
leaf_term(statement(Statement, _), Term) :- statement_term(Statement, Term).
leaf_term(message(Message), Text) :- message_text(Message, Text).

operation_term(Tree, Term) :-
    compound(Tree),
    compound_name_arity(Tree, '$op', _),
    tree_expression(Tree, Term).
