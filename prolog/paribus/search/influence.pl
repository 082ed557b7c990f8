:- module(paribus_influence, [influences/3]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(terms), [mapsubterms/3]).
:- use_module('../common/formulas', [formula_atoms//1]).
:- use_module(session, [session_label/3, session_memo/4, session_property/2, session_shape/2]).

/** <module> Which guesses can affect the truth of a formula

Fix the hypotheses and the modal atoms, and suppose that there is a model. What then holds of a
formula across the models depends on the rules beneath it, and on any rule that can remove a
model and rests on the same atoms. So it depends only on the guesses that those rules mention.
This is what lets a modality that is not circular be evaluated from the bottom up.
*/

%!  influences(+Session, +Formula, -Guesses) is det.
%
%   Guesses is the ordered set of the hypotheses and modal atoms that can affect Formula.

influences(Session, Formula, Guesses) :-
    session_memo(Session, influence_graph, graph(Session), Graph),
    session_memo(Session, influences(Formula), reachable_guesses(Session, Graph, Formula), Guesses).

reachable_guesses(Session, Graph, Formula, Guesses) :-
    nodes(Session, Formula, Nodes),
    trie_new(Seen),
    forall(member(Node, Nodes), reach(Graph, Seen, Node)),
    findall(Atom, ( trie_gen(Seen, Atom), trie_lookup(Graph, guess(Atom), _) ), Found),
    findall(Atom, ( member(Atom, Nodes), is_modal(Session, Atom) ), Own, Found),
    sort(Own, Guesses).

is_modal(Session, Atom) :-
    session_shape(Session, shape(Count, _)),
    Atom > Count.

reach(Graph, Seen, Node) :-
    (   trie_insert(Seen, Node)
    ->  forall(trie_gen(Graph, edge(Node, Next), _), reach(Graph, Seen, Next))
    ;   true
    ).

%   Edges lead from a head to its rule and on to the rule's atoms. Beneath a rule that can
%   remove a model they also lead back, except from a guess.

graph(Session, Graph) :-
    session_shape(Session, shape(_, Rules)),
    session_property(Session, hypotheses(Hypotheses)),
    trie_new(Graph),
    forall(member(Atom, Hypotheses), trie_update(Graph, guess(Atom), true)),
    foldl(add_rule(Session, Graph), Rules, 1-Vetoes, _-[]),
    trie_new(Beneath),
    forall(member(Veto, Vetoes), reach(Graph, Beneath, Veto)),
    findall(edge(Atom, rule(N)),
            ( trie_gen(Beneath, rule(N)), trie_gen(Graph, edge(rule(N), Atom), _),
              \+ trie_lookup(Graph, guess(Atom), _) ),
            Back),
    forall(member(Edge, Back), trie_update(Graph, Edge, true)).

add_rule(Session, Graph, rule(Head, Body), N-Vetoes, Next-Rest) :-
    Next is N + 1,
    maplist(nodes(Session), [Head, and([Head|Body])], [Heads, Atoms]),
    forall(member(Atom, Heads), trie_update(Graph, edge(Atom, rule(N)), true)),
    forall(member(Atom, Atoms), trie_update(Graph, edge(rule(N), Atom), true)),
    forall(( member(Atom, Atoms), is_modal(Session, Atom) ), trie_update(Graph, guess(Atom), true)),
    note_veto(Head, rule(N), Vetoes, Rest).

note_veto(Head, _, Vetoes, Vetoes) :- harmless(Head), !.
note_veto(_, Rule, [Rule|Vetoes], Vetoes).

harmless(Head) :- integer(Head).
harmless(choice(_)).
harmless(hypothesis(_, _)).
harmless(or(Heads)) :- maplist(integer, Heads).

nodes(Session, Formula0, Nodes) :-
    mapsubterms(modal_atom(Session), Formula0, Formula),
    phrase(formula_atoms(Formula), Literals),
    maplist(magnitude, Literals, Nodes).

modal_atom(Session, k(Formula), Atom) :-
    session_label(Session, k(Formula), Atom).

magnitude(Literal, Atom) :-
    Atom is abs(Literal).
