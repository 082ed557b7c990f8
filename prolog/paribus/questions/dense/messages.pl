:- module(paribus_dense_messages, []).

/** <module> The wording of what open answers refuse, and of their explanations */

:- multifile paribus_errors:wording//1.

paribus_errors:wording(Message) --> wording(Message).

wording(not_linear(Text)) -->
    ['`~w` cannot be decided: while its variables have no values, it has to be a linear constraint, '-[Text],
     'with no product of two of them, no division by one and no other function of one'].
wording(open_input(Text)) -->
    ['`~w` needs values for its variables, which the constraints leave open'-[Text]].
wording(open_abducible(Text)) -->
    ['the abducible `~w` is reached with a variable that has no value, so it has endless instances; '-[Text],
     'list the candidates in its conditions'].
wording(not_with_open_constraints(Words)) -->
    ['~w is not supported where CLP constraints stay open'-[Words]].
wording(unsettled_loop(Name/Arity)) -->
    ['~q/~w depends on itself through `not` in a way that leaves it undecided, '-[Name, Arity],
     'which is not supported where CLP constraints stay open'].
wording(too_many_open_steps(Most)) -->
    ['gave up on the open constraints here, at the limit of ~D atoms; a recursion may have no end. '-[Most],
     'Bound it, or raise --max-atoms'].
wording(open_answer_too_large(Most)) -->
    ['gave up: a call or an answer here has more than ~D cells; bound the recursion, or raise --max-term-size'-[Most]].
wording(for_example(Text)) --> ['holds where ~w, as in this example'-[Text]].
wording(for_any_value) --> ['holds for any value, as in this example'].
wording(no_instance('')) --> !, ['nothing gives it'].
wording(no_instance(Text)) --> ['nothing gives it with ~w'-[Text]].
wording(in_this_model(true)) --> ['holds in this model'].
wording(in_this_model(false)) --> ['does not hold in this model'].
