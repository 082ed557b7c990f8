"""The console in a real terminal, which tmux provides."""

import re
import shlex
import subprocess
import tempfile
import time

import pytest


class Terminal:
    def __init__(self, socket):
        self.socket = socket

    def tmux(self, *words):
        command = ["tmux", "-S", self.socket, "-f", "/dev/null", *words]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout

    def press(self, *keys):
        self.tmux("send-keys", *keys)

    def type(self, text):
        # tmux takes a final semicolon for the end of its own command.
        self.tmux("send-keys", "-l", "--", re.sub(";$", r"\\;", text))

    def enter(self, text):
        self.type(text)
        self.press("Enter")

    def screen(self, *flags):
        return re.sub(r" +\n", "\n", self.tmux("capture-pane", "-p", "-S", "-", *flags)).rstrip()

    def wait_for(self, ending):
        """Waits until the screen ends with the pattern."""
        deadline = time.monotonic() + 40
        while not re.search(f"{ending}\\Z", self.screen()):
            assert time.monotonic() < deadline, f"the screen does not end with {ending!r}:\n{self.screen()}"
            time.sleep(0.05)

    def ask(self, text, reply):
        self.enter(text)
        self.wait_for(f"{re.escape(text)}\n(.*\n)*?{reply}\n\\?-")


@pytest.fixture
def terminal(paribus):
    """Runs the console on birds.lp twice in a row, and shows each exit status."""
    once = f"{shlex.quote(paribus.command)} birds.lp; echo status $?"
    script = f"unset NO_COLOR; export XDG_STATE_HOME=$PWD; {once}; {once}; sleep 60"
    with tempfile.TemporaryDirectory() as folder:
        terminal = Terminal(f"{folder}/socket")
        terminal.tmux("new-session", "-d", "-x", "100", "-y", "40", "-c", str(paribus.folder), "sh", "-c", script)
        try:
            terminal.wait_for(r"Loaded birds.lp.\n\?-")
            yield terminal
        finally:
            terminal.tmux("kill-server")


def test_editing_completion_colour_and_history(terminal):
    terminal.type("fl")
    terminal.press("Tab")
    terminal.wait_for(r"\?- flies\(")
    terminal.enter("Who),")
    terminal.wait_for(r"\n\|")
    terminal.ask("bird(Who).", "Who = polly")
    assert re.search(r"\x1b\[36mWho", terminal.screen("-e"))
    terminal.press("C-d")
    terminal.wait_for(r"status 0\n.*\n.*\n\?-")
    terminal.press("Up")
    terminal.wait_for(r"\?- flies\(Who\),\n\|  bird\(Who\)\.")


def test_further_results_come_on_request(terminal):
    terminal.ask(":add n(1..3). a(X) :- n(X), not b(X). b(X) :- n(X), not a(X).", "Added.")
    terminal.ask(":models", "There are more.*")
    assert "Model 5" in terminal.screen() and "Model 6" not in terminal.screen()
    terminal.ask(";", "8 models.")


def test_reload_reads_a_repaired_file(terminal, write):
    write("new.lp", "bird(robin")
    terminal.ask(":load new.lp", r" +\^")
    write("new.lp", "bird(robin).")
    terminal.ask(":reload", "Loaded new.lp.")
    terminal.ask("flies(robin).", "yes")


def test_ctrl_c_cancels_and_the_knowledge_base_survives(terminal):
    terminal.ask(":load pigeons.lp", "Loaded pigeons.lp.")
    for question, phase in (("housed --mode brave", "reasoning"), (":run", "searching")):
        terminal.enter(question)
        terminal.wait_for(rf"\d+ s: {phase}.*")
        terminal.press("C-c")
        terminal.wait_for(r"\nInterrupted.\n\?-")
        terminal.ask("flies(polly), hole(13).", "yes")
        terminal.ask(":add #expect yes not housed.", "Added.")
    terminal.type("half a thought")
    terminal.wait_for("half a thought")
    terminal.press("C-c")
    terminal.wait_for(r"half a thought\n\?-")
    terminal.ask("flies(tweety).", "no")
