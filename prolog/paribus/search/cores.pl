:- module(paribus_cores,
          [ cores_new/2,
            cores_floor/2,
            cores_demands/2,
            cores_relax/3,
            cores_widen/3,
            cores_bound/3
          ]).
:- use_module(library(apply), [convlist/3, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, max_list/2, member/2, min_list/2, sum_list/2]).
:- use_module(library(ordsets), [ord_memberchk/2]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_keys/2, pairs_values/2]).
:- use_module(session, [negative/2, session_label/3]).

/** <module> An objective, rewritten by unsatisfiable cores (OLL)

A *demand* is a literal whose failure has a price. A *core* is a set of demands that cannot all hold, so its least
price is paid in any case: that much goes from each of them to the floor, and to a new demand that no second one
fails. When that is in a core itself, the next says that no third one does, and so on. A model costs just the floor
if it meets every demand.

The state is cores(Floor, Stratum, Prices, Later). Prices has soft(Demand, Count)-Price pairs, where Count is `none`,
or fewer(N, Failures) for a demand that fewer than N of the literals Failures hold. Only demands priced at Stratum or
more are made. New ones wait in Later, as Count-Price, until the others can be met, which keeps cores small.
*/

%!  cores_new(+Objective, -Cores) is det.
%
%   Cores stands for the Weight-Literal pairs Objective, whose literals are distinct.

cores_new(Objective, cores(0, Stratum, Prices, [])) :-
    findall(soft(Demand, none)-Weight, ( member(Weight-Literal, Objective), negative(Literal, Demand) ), Prices),
    pairs_keys(Objective, Weights),
    stratum([1|Weights], Stratum).

stratum(Prices, Stratum) :-
    max_list(Prices, Highest),
    Stratum is Highest // 2 + 1.

%!  cores_floor(+Cores, -Floor) is det.
%
%   No model costs less than Floor.

cores_floor(cores(Floor, _, _, _), Floor).

%!  cores_demands(+Cores, -Demands) is det.
%
%   Demands are the literals to assume next.

cores_demands(cores(_, Stratum, Prices, _), Demands) :-
    convlist(demanded(Stratum), Prices, Demands).

demanded(Stratum, soft(Demand, _)-Price, Demand) :-
    Price >= Stratum.

%!  cores_relax(+Core, +Cores0, -Cores) is det.
%
%   No model meets all the demands of the ordered set Core, which is not empty.

cores_relax(Core, cores(Floor0, Stratum, Prices0, Later0), cores(Floor, Stratum, Prices, Later)) :-
    partition(in_core(Core), Prices0, Blamed, Others),
    pairs_values(Blamed, Amounts),
    min_list(Amounts, Least),
    Floor is Floor0 + Least,
    convlist(discounted(Least), Blamed, Left),
    append(Others, Left, Prices),
    findall(Failure, ( member(soft(Demand, _)-_, Blamed), negative(Demand, Failure) ), Failures),
    findall(fewer(Next, Counted)-Least,
            ( ( Count = fewer(1, Failures) ; member(soft(_, Count)-_, Blamed) ),
              Count = fewer(Limit, Counted),
              length(Counted, Length), Limit < Length,
              Next is Limit + 1 ),
            Later, Later0).

in_core(Core, soft(Demand, _)-_) :-
    ord_memberchk(Demand, Core).

discounted(Amount, Soft-Price0, Soft-Price) :-
    Price is Price0 - Amount,
    Price > 0.

%!  cores_widen(+Session, +Cores0, -Cores) is det.
%
%   Some model meets the demands of Cores0. Cores makes those that waited, or else the next cheaper ones.

cores_widen(_, cores(Floor, Above, Prices, []), cores(Floor, Stratum, Prices, [])) :-
    !,
    findall(Price, ( member(_-Price, Prices), Price < Above ), Lower),
    stratum([1|Lower], Stratum).
cores_widen(Session, cores(Floor, Stratum, Prices0, Later), cores(Floor, Stratum, Prices, [])) :-
    maplist(counting_demand(Session), Later, New),
    append(Prices0, New, All),
    keysort(All, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(total_price, Groups, Prices).

counting_demand(Session, Count-Price, soft(Demand, Count)-Price) :-
    Count = fewer(Limit, Failures),
    findall(1-Failure, member(Failure, Failures), Pairs),
    session_label(Session, not(sum(Limit, Pairs)), Demand).

total_price(Soft-Amounts, Soft-Price) :-
    sum_list(Amounts, Price).

%!  cores_bound(+Session, +Cores, -Bound) is det.
%
%   The literal Bound holds in just the models that cost the floor.

cores_bound(Session, Cores0, Bound) :-
    cores_widen(Session, Cores0, cores(_, _, Prices, _)),
    convlist(demanded(1), Prices, Demands),
    session_label(Session, and(Demands), Bound).
