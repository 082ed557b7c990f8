"""What release 0.1.0 offers. Additions pass; a removal or a change fails. Nothing here is ever taken out."""

import dataclasses
import inspect
import json
import re
import signal
import subprocess
import typing
from pathlib import Path

import paribus as package
import pytest

LIBRARY = Path(__file__).parents[2] / "prolog"

# Prolog

EXPORTS = """begin_kb/1, end_kb/0, kb_load/2, kb_load/3, kb_add/2, kb_remove/2, kb_unload/1, kb_holds/2, kb_holds/3,
    kb_answer/3, kb_answer/4, kb_model/2, kb_model/3, kb_abduce/3, kb_abduce/4, kb_check/3, kb_check/4, kb_why/3,
    kb_why/4"""
OPERATORS = """op(200,fy,#), op(200,fy,&), op(450,xfx,..), op(900,fy,not), op(950,xfy,&), op(950,xfx,::),
    op(1050,xfy,<->), op(1180,xfx,<=>), op(1150,xfx,abducible), op(1150,xfx,assume), op(1150,xfx,const),
    op(1150,xfx,default), op(1150,xfx,defined), op(1150,xfx,equality), op(1150,xfx,include), op(1150,xfx,pred),
    op(1150,xfx,show)"""
PROLOG_PROMISES = [
    f"module_property(paribus, exports(All)), subset([{EXPORTS}], All)",
    f"module_property(paribus_operators, exported_operators(All)), subset([{OPERATORS}], All)",
    "kb_load(b, ['birds.lp'], [constants([n=1])]), kb_add(b, bird(sam)), kb_remove(b, bird(sam))",
    "kb_holds(b, flies(polly), [time_limit(60), engine(prolog), max_atoms(1000), max_term_size(100)])",
    "forall(member(M, [cautious, brave]), kb_answer(b, flies(polly), yes, [mode(M), engine(auto)]))",
    "forall(member(S, [stable, wf, alternating]), kb_holds(b, flies(polly), [semantics(S)]))",
    "kb_model(b, M), get_dict(literals, M, L), memberchk(-flies(tweety), L)",
    "kb_model(b, M, [semantics(classes)]), get_dict(members, M, [_]), get_dict(minimal, M, true)",
    "kb_load(k, 'known.lp'), kb_model(k, V, [belief_sets(true)]), _{known:_, possible:_, belief_sets:_} :< V",
    "kb_load(w, 'wet.lp'), forall(member(M, [subset, size, none]), kb_abduce(w, wet, [rain], [minimal(M)]))",
    "forall(member(M, [brave, cautious, default_brave, default_cautious]), kb_abduce(w, wet, [rain], [mode(M)]))",
    "kb_check(w, [rain, wet], yes), kb_check(w, [wet], no(Reason)), string(Reason)",
    "kb_why(w, wet, T, [given([rain])]), get_dict(roots, T, [R|_]), get_dict(kind, R, _), get_dict(children, R, _)",
    "kb_why(b, flies(polly), T), get_dict(status, T, consistent), get_dict(answer, T, yes)",
    "catch((kb_load(x, 'absent.lp'), fail), error(paribus(input, _), _), true)",
    "kb_load(e, 'endless.lp'), catch((kb_model(e, _, [max_atoms(50)]), fail), error(paribus(limit, _), _), true)",
    "kb_unload(b), catch((kb_holds(b, p), fail), error(existence_error(knowledge_base, b), _), true)",
]

PROGRAMS = {
    "known.lp": "a | b. c :- not &k{ a }.",
    "wet.lp": "#abducible rain. wet :- rain.",
    "seen.lp": "#abducible saw(a). seen(X) :- saw(X).",
    "cost.lp": "a. :~ a. [1@1]",
    "assumed.lp": "-a. #assume a.",
    "formula.lp": "a \\/ b.",
    "odd.lp": "a :- not a.",
    "noted.pl": ":- table p/0.\np.",
    "tests.lp": "a. ?- a. #expect yes a.",
    "failing.lp": "a. #expect no a.",
    "endless.lp": "n(0). n(X+1) :- n(X).",
    "many.lp": "{ p(1..40) }.",
    "faulty.lp": "p :- ).",
}


@pytest.fixture(autouse=True)
def programs(write):
    for name, text in PROGRAMS.items():
        write(name, text + "\n")


def test_prolog(paribus, write):
    write("promises.txt", "".join(f"{promise}.\n" for promise in PROLOG_PROMISES))
    goal = "read_file_to_terms('promises.txt', Goals, []), forall(member(G, Goals), (G -> writeln(kept) ; writeln(G)))"
    swipl = ["swipl", "-q", "-f", "none", "-p", f"library={LIBRARY}", "-g", "use_module(library(paribus))"]
    done = subprocess.run([*swipl, "-g", goal, "-t", "halt"], cwd=paribus.folder, capture_output=True, text=True)
    assert done.stdout.splitlines() == ["kept"] * len(PROLOG_PROMISES), done.stderr


# Python

SIGNATURES = {
    "KnowledgeBase.__init__": "self, *, constants=None, **settings",
    "KnowledgeBase.from_text": "text, *, constants=None, **settings",
    "KnowledgeBase.from_files": "*paths, constants=None, **settings",
    "KnowledgeBase.add": "self, text",
    "KnowledgeBase.remove": "self, text",
    "KnowledgeBase.query": "self, goal, *, mode='cautious', semantics='stable', **settings",
    "KnowledgeBase.models": "self, *, semantics='stable', belief_sets=False, **settings",
    "KnowledgeBase.abduce": "self, goal, *, mode='brave', minimal='subset', **settings",
    "KnowledgeBase.check": "self, formulas, **settings",
    "KnowledgeBase.why": "self, goal=None, *, mode='cautious', semantics='stable', given=None, **settings",
    "KnowledgeBase.close": "self",
    "Results.close": "self",
    "WhyResult.text": "self, depth=0",
    "WhyResult.html": "self",
    "ParibusError.__init__": "self, message, file=None, line=None, column=None, source=None",
}
ATTRIBUTES = {
    "KnowledgeBase": "__enter__ __exit__",
    "Results": "status complete hints __iter__ __next__ __enter__ __exit__",
    "QueryResult": "__bool__",
    "CheckResult": "__bool__",
}
# With the defaults, which a result has where the JSON leaves a key out.
FIELDS = {
    "QueryResult": "status, complete=True, answer=None, holds_in=None, bindings=None, hints=()",
    "CheckResult": "status, answer, complete=True, reason=None, file=None, line=None",
    "Model": "literals=(), formulas=(), dropped=(), undefined=(), upper_inconsistent=False, inconsistent=False, "
    "cost=()",
    "WorldView": "known, possible, dropped=(), belief_sets=None",
    "ExtensionClass": "members, minimal",
    "Explanation": "hypotheses, binding",
    "Step": "id, kind, children, formula=None, holds=None, sentence=None, note=None, rule=None, file=None, line=None, "
    "value=None, belief_set=None, first=None, second=None, minimal=None",
    "WhyResult": "status, roots, steps, complete=True, goal=None, answer=None, holds_in=None, bindings=None, hints=()",
}
ERRORS = ["InputError", "LimitError", "EngineError"]
CHOICES = {
    "query": {"mode": "cautious brave", "semantics": "stable wf alternating"},
    "why": {"mode": "cautious brave", "semantics": "stable wf alternating"},
    "models": {"semantics": "stable wf alternating classes"},
    "abduce": {"mode": "brave cautious default-brave default-cautious", "minimal": "subset size none"},
}


def shape(function):
    """For each parameter: its kind, its default, and its place if it can be passed by position."""
    parameters = enumerate(inspect.signature(function).parameters.values())
    return {one.name: (one.kind, one.default, one.kind is one.POSITIONAL_OR_KEYWORD and at) for at, one in parameters}


def assert_accepts(function, parameters):
    released, present = shape(eval(f"lambda {parameters}: None")), shape(function)
    assert {name: present.get(name) for name in released} == released
    optional = (inspect.Parameter.VAR_POSITIONAL, inspect.Parameter.VAR_KEYWORD)
    added = [present[name] for name in present.keys() - released.keys()]
    assert all(default is not inspect.Parameter.empty or kind in optional for kind, default, _ in added)


def test_python_names():
    assert {*ATTRIBUTES, *FIELDS, *ERRORS, "ParibusError"} <= set(package.__all__)
    for name, attributes in ATTRIBUTES.items():
        assert set(attributes.split()) <= set(dir(getattr(package, name)))
    assert all(issubclass(getattr(package, name), package.ParibusError) for name in ERRORS)
    error = package.ParibusError("m", "f", 1, 2)
    assert (error.message, error.file, error.line, error.column) == ("m", "f", 1, 2)


@pytest.mark.parametrize("name", SIGNATURES)
def test_python_signature(name):
    owner, method = name.split(".")
    assert_accepts(getattr(getattr(package, owner), method), SIGNATURES[name])


@pytest.mark.parametrize("name", FIELDS)
def test_python_fields(name):
    assert dataclasses.is_dataclass(getattr(package, name))
    assert_accepts(getattr(package, name), "*, " + FIELDS[name])


def test_python_choices_and_settings():
    for method, choices in CHOICES.items():
        hints = typing.get_type_hints(getattr(package.KnowledgeBase, method))
        for name, values in choices.items():
            assert set(values.split()) <= set(typing.get_args(hints[name]))
    settings = {"engine": "prolog", "time_limit": 60, "max_atoms": 1000, "max_term_size": 100, "max_memory": 2000}
    with package.KnowledgeBase.from_text("p(n).", constants={"n": 1}, **settings) as kb:
        assert kb.query("p(1)", **settings).answer == "yes"


@pytest.mark.parametrize("changed", ["a", "b, a", "a, *, b", "a, b=1", "a, b, c", "a, c"])
def test_a_changed_signature_is_noticed(changed):
    assert_accepts(lambda a, b, c=None, *, d=None: None, "a, b")
    with pytest.raises(AssertionError):
        assert_accepts(eval(f"lambda {changed}: None"), "a, b")


# The command line and the console

LIMITS = "--time-limit --max-atoms --max-term-size --max-memory"
EVERYWHERE = f"--json -c --const -h --help --engine=prolog|clasp|auto {LIMITS}"
ASKING = "--mode=cautious|brave --semantics=stable|wf|alternating"
FLAGS = {
    "run": ASKING,
    "query": f"-q --goal {ASKING}",
    "models": "-n --semantics=stable|wf|alternating|classes --belief-sets",
    "abduce": "-q --goal -n --mode=brave|cautious|default-brave|default-cautious --minimal=subset|size|none",
    "check": "--set",
    "why": f"-q --goal {ASKING} --given --depth --html",
    "translate": "--to=clingo|general|rules",
    "trace": "-n",
}
CONSOLE = "query models abduce check why run translate trace more all load reload add remove list set help quit"
SETTINGS = "mode semantics time-limit engine max-atoms max-term-size max-memory"

# The least that each command prints. A type stands for any value of it, and [X] for a list that has an X.
PLACE = {"file": str, "line": int, "column": int}
RESULTS = {
    "query birds.lp -q flies(polly)": {"complete": True, "status": "consistent", "answer": "yes", "holds_in": "all"},
    "query birds.lp -q flies(X)": {"bindings": [{"X": "polly"}]},
    "query birds.lp -q swims": {"hints": [str]},
    "query odd.lp -q a": {"status": "incoherent", "answer": None},
    "models cost.lp": {"complete": True, "status": "consistent", "models": [{"literals": ["a"], "cost": [1]}]},
    "models many.lp -n 1": {"complete": False},
    "models assumed.lp": {"models": [{"dropped": ["a"]}]},
    "models formula.lp": {"models": [{"formulas": [str]}]},
    "models odd.lp --semantics wf": {"models": [{"undefined": ["a"]}]},
    "models cost.lp --semantics stable -c n=1 --const m=2": {"models": [dict]},
    "models odd.lp --semantics classes": {"classes": [{"members": [{"literals": list}], "minimal": True}]},
    "models known.lp --belief-sets": {"world_views": [{"known": ["c"], "possible": ["a"], "belief_sets": [dict]}]},
    "models noted.pl": {"notes": [{"message": str, **PLACE}]},
    "abduce seen.lp -q seen(X)": {"explanations": [["saw(a)"]], "bindings": [{"X": "a"}]},
    "check wet.lp --set rain": {"answer": "no", "reason": str, "file": str, "line": 1},
    "why birds.lp -q flies(polly)": {
        "answer": "yes",
        "goal": "flies(polly)",
        "roots": [int],
        "steps": [{"id": int, "kind": str, "children": [int], "formula": str, "rule": str, "file": str, "line": int}],
    },
    "run tests.lp": {"results": [{"goal": "a", "answer": "yes", "expected": "yes", "passed": True, **PLACE}]},
    "translate birds.lp --to clingo": {"program": str},
    "trace wet.lp": {"steps": [{"text": str}]},
}
FAILURES = {
    "run failing.lp": (1, {"results": [{"passed": False}]}),
    "models faulty.lp": (2, {"status": None, "error": {"message": str, **PLACE}}),
    "models endless.lp --max-atoms 50": (3, {"complete": False, "error": {"message": str}}),
}


def covers(value, least):
    if isinstance(least, type):
        return type(value) is least
    if isinstance(least, dict):
        return isinstance(value, dict) and all(key in value and covers(value[key], least[key]) for key in least)
    if isinstance(least, list):
        return isinstance(value, list) and all(any(covers(item, wanted) for item in value) for wanted in least)
    return type(value) is type(least) and value == least


@pytest.mark.parametrize("command", FLAGS)
def test_flags(command, paribus):
    rows = re.findall(r"^  ((?:-[-\w]+(?:, )?)+)(?: (\S+))?", paribus(command, "--help").stdout, re.MULTILINE)
    offered = {flag: value.split("|") for flags, value in rows for flag in flags.split(", ")}
    for flag, _, values in (word.partition("=") for word in f"{FLAGS[command]} {EVERYWHERE}".split()):
        assert set(values.split("|") if values else ()) <= set(offered[flag])


@pytest.mark.parametrize("line", [*RESULTS, *FAILURES])
def test_json_and_exit_status(line, paribus):
    status, least = FAILURES.get(line) or (0, RESULTS[line])
    done = paribus(*line.split(), "--json")
    assert done.returncode == status
    assert covers(json.loads(done.stdout), least), done.stdout


@pytest.mark.parametrize("status", [130, 141])
def test_exit_status_when_stopped(status, paribus):
    words = [paribus.command, "models", "many.lp"]
    with subprocess.Popen(words, cwd=paribus.folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        process.stdout.readline()
        if status == 130:
            process.send_signal(signal.SIGINT)
            process.communicate(timeout=60)
        process.stdout.close()
        assert process.wait(timeout=60) == status


def test_the_version(paribus):
    assert re.fullmatch(r"paribus \d\S+\n", paribus("--version").stdout)


def test_console_commands_and_settings(paribus):
    assert set(CONSOLE.split()) <= set(re.findall(r"^  :(\w+)", paribus(stdin=":help\n").stdout, re.MULTILINE))
    assert set(SETTINGS.split()) <= set(re.findall(r"^\s*([-\w]+)", paribus(stdin=":set\n").stdout, re.MULTILINE))
