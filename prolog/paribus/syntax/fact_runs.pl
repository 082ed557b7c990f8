:- module(paribus_fact_runs,
          [ fact_runs_pay/1,
            fact_run/6,
            find_run/5,
            run_facts/5,
            run_text/5
          ]).
:- use_module(decimal_runs, [exact_run/3]).
:- use_module(places, [line_start/3]).
:- set_prolog_flag(optimise, true).

/** <module> The fast path for plain facts

A regular expression finds a run of facts that clingo and Prolog read alike, and
read_term/3 reads them. Whatever it does not match is left to the general readers,
which also take everything when library(pcre) is missing.
*/

:- if(exists_source(library(pcre))).
:- autoload(library(pcre), [re_compile/3, re_match/2, re_matchsub/4]).

%!  fact_runs_pay(+Text) is semidet.
%
%   Text is long enough to repay the loading of library(pcre).

fact_runs_pay(Text) :-
    atom_length(Text, Length),
    Length > 4000.

run_length(Syntax, Window, Length) :-
    expression(Syntax, Expression),
    re_matchsub(Expression, Window, Match, []),
    get_dict(0, Match, _-Length).

has_layout(Kind, Run) :-
    expression(layout(Kind), Expression),
    re_match(Expression, Run).

:- dynamic compiled/2.
:- volatile compiled/2.

expression(Name, Expression) :-
    (   compiled(Name, Expression)
    ->  true
    ;   once(pattern(Name, Pattern)),
        compile_options(Options),
        re_compile(Pattern, Expression, Options),
        assertz(compiled(Name, Expression))
    ).

% Apart from the call, as check/0 in SWI-Prolog 10 does not know every documented option.
compile_options([capture_type(range), optimise(true), jit_complete(true)]).

pattern(layout(column), "\\A(?:\\n-?[a-z][^\\n.%]*+(?<=\\))\\.)++\\z").
pattern(layout(unusual), "\\)\\.[^ \\t\\n%]|\\n(?<![.\\n]\\n)").
pattern(layout(tight), "\\)\\.[^ \\t\\n%]").
pattern(layout(wrapped), "[(,][ \\t]*+\\n|\\n[ \\t]*+[),.]").
pattern(rules, Pattern) :-
    name_pattern(text, Name),
    arguments_pattern(3, Name, "", Arguments),
    format(string(Pattern),
           "(?(DEFINE)(?<l>-?(?!end_of_file\\b)~w~w[ \\t\\n]*+)(?<c>[ \\t\\n]*+(?:not[ \\t\\n]++)?(?&l)))\c
            \\A(?:(?:[ \\t\\n]++|%(?!\\*)[^\\n]*+\\n)*+\c
            (?:(?&l)?:-(?!-)(?&c)(?:,(?&c))*+|(?&l))\\.(?=[ \\t\\n%]))++",
           [Name, Arguments]).
% Prolog needs layout after a full stop. In text, a bracket before it will do; see spaced/3.
pattern(Syntax, Pattern) :-
    special_names(Syntax, Special),
    name_pattern(text, Name),
    name_pattern(Syntax, Symbol),
    arguments_pattern(4, Symbol, "-?(?:0|[1-9][0-9]{0,8}+)\\.[0-9]{1,6}+|", Arguments),
    tight_stop(Syntax, Tight),
    format(string(Pattern),
           "\\A(?:(?:[ \\t\\n]++|%(?!\\*)[^\\n]*+\\n)*+\c
            -?(?!(?:~w)\\b)~w~w(?:[ \\t\\n]*+\\.(?=[ \\t\\n%])~w))++",
           [Special, Name, Arguments, Tight]).

tight_stop(text, "|(?<=\\))\\.(?=[^.0-9])").
tight_stop(prolog, "").

special_names(text, 'end_of_file').
special_names(prolog, 'end_of_file|true|false|fail|is|dif').

% The letters beyond ASCII are Latin, Greek and Cyrillic ones, whose case is beyond doubt.
name_pattern(Syntax, Pattern) :-
    Lower = "a-z\u00DF-\u00F6\u00F8-\u00FF\u03AC-\u03CE\u0430-\u045F",
    Other = "A-Z0-9_\u00C0-\u00D6\u00D8-\u00DE\u0100-\u017F\u0391-\u03A1\u03A3-\u03AB\u0400-\u042F",
    (   Syntax == text
    ->  Quoted = ""
    ;   Quoted = "|'(?!\\$)[ -&(-\\[\\]-~\u00A0-\u017F]*+'(?!\\()"
    ),
    format(string(Pattern), "(?:(?!not\\b)[~w][~w~w]*+~w)", [Lower, Lower, Other, Quoted]).

% Each level holds the next once, so the pattern grows linearly with the depth.
arguments_pattern(0, _, _, "") :- !.
arguments_pattern(Depth, Name, Decimal, Pattern) :-
    Below is Depth - 1,
    arguments_pattern(Below, Name, Decimal, Inner),
    format(string(Pattern),
           "(?:\\((?:[ \\t\\n]*+(?:(?:-(?=[a-z]))?~w~w|~w0|-?[1-9][0-9]*+|\c
            \"(?:[^\"\\\\\\n)]++|\\)(?!\\.)|\\\\[\"\\\\n])*+\")[ \\t\\n]*+\c
            (?:,(?![ \\t\\n]*\\))|(?=\\))))++\\))?+",
           [Name, Inner, Decimal]).

:- else.

fact_runs_pay(_) :- fail.

run_length(_, _, _) :- fail.

has_layout(_, _) :- fail.

:- endif.

%!  run_text(+Kind, +Text, +From, +Size, -Run) is semidet.
%
%   Run is the longest run at the offset From, within Size characters. Kind is `rules`, or the syntax of facts.

run_text(Kind, Text, From, Size, Run) :-
    atom_length(Text, Total),
    Width is min(Size, Total - From),
    sub_string(Text, From, Width, _, Window),
    run_length(Kind, Window, Length),
    sub_string(Window, 0, Length, _, Run).

%!  fact_run(+Syntax, +Text, +Size, +Cursor0, -Pairs, -Cursor) is semidet.
%
%   Pairs has Line-Literal for the facts that come next, within Size characters.
%   If there are decimals among them, it is wrapped as exact_run/3 says. Syntax is `text` or `prolog`.

fact_run(Syntax, Text, Size, Cursor0, Pairs, Cursor) :-
    Cursor0 = cursor(From, _, _),
    find_run(Syntax, Text, Size, From, Run),
    run_facts(Run, Text, Cursor0, Pairs, Cursor).

%!  find_run(+Syntax, +Text, +Size, +From, -Run) is semidet.
%
%   The first half of fact_run/6. Run is To-Source: the offset of the run's end, and its text made ready for reading.

find_run(Syntax, Text, Size, From, To-Source) :-
    run_text(Syntax, Text, From, Size, Run),
    string_length(Run, Length),
    To is From + Length,
    run_source(Syntax, Run, Source).

% In a column each line is one compound fact with no other dot. Read as one list, it takes half the time.
run_source(_, Run, column(List)) :-
    has_layout(column, Run),
    !,
    split_string(Run, "\n", ".", [_|Facts]),
    atomics_to_string(Facts, ',', Elements),
    atomics_to_string(['[', Elements, '].'], List).
run_source(Syntax, Run, clauses(Reader, Spaced)) :-
    reader(Syntax, Run, Spaced, Reader).

%!  run_facts(+Run, +Text, +Cursor0, -Pairs, -Cursor) is semidet.
%
%   The second half of fact_run/6, for the Run that find_run/5 found at Cursor0.

run_facts(To-Source, Text, cursor(_, Line0, Start0), Pairs, cursor(To, Line, Start)) :-
    catch(source_facts(Source, Line0, Pairs, Line),
          error(syntax_error(_), _),        % a name that is an operator, as in `-mod.`
          fail),
    (   Line =:= Line0
    ->  Start = Start0
    ;   line_start(Text, To, Start)
    ).

source_facts(column(List), Line0, Pairs, Line) :-
    setup_call_cleanup(open_string(List, In),
                       ( set_stream(In, record_position(false)), read_term(In, Facts, [module(system)]) ),
                       close(In)),
    on_next_lines(Facts, Line0, Pairs, Line).
source_facts(clauses(Reader, Spaced), Line0, Pairs, Line) :-
    Above is Line0 - 1,
    setup_call_cleanup(open_string(Spaced, In), call(Reader, In, Above, Read, Line), close(In)),
    exact_run(Spaced, Read, Pairs).

on_next_lines([], Last, [], Last).
on_next_lines([Fact|Facts], Above, [Line-Fact|Pairs], Last) :-
    Line is Above + 1,
    on_next_lines(Facts, Line, Pairs, Last).

reader(_, Run, Run, read_facts) :-
    \+ has_layout(unusual, Run),
    !.
reader(Syntax, Run, Spaced, read_wrapped_facts) :-
    has_layout(wrapped, Run),
    !,
    spaced(Syntax, Run, Spaced).
reader(Syntax, Run, Spaced, read_facts) :-
    spaced(Syntax, Run, Spaced).

% No string in a run has a bracket before a full stop.
spaced(text, Run, Spaced) :-
    has_layout(tight, Run),
    !,
    atomic_list_concat(Pieces, ').', Run),
    atomics_to_string(Pieces, '). ', Spaced).
spaced(_, Run, Run).

% Reading in `system` keeps the user's operators and flags out.
read_facts(In, Above, Pairs, Last) :-
    read_term(In, Fact, [module(system)]),
    line_count(In, Count),
    Line is Above + Count,
    (   Fact == end_of_file
    ->  Pairs = [],
        Last = Line
    ;   Pairs = [Line-Fact|More],
        read_facts(In, Above, More, Last)
    ).

% A fact that goes on over several lines has the number of its first, which costs more to find out.
read_wrapped_facts(In, Above, Pairs, Last) :-
    read_term(In, Fact, [module(system), term_position(Position)]),
    (   Fact == end_of_file
    ->  Pairs = [],
        line_count(In, Count),
        Last is Above + Count
    ;   stream_position_data(line_count, Position, Count),
        Line is Above + Count,
        Pairs = [Line-Fact|More],
        read_wrapped_facts(In, Above, More, Last)
    ).
