PYTHON ?= python3
export PYTHON
BIN := .venv/bin

.PHONY: help setup demo test test-browser bench check install distclean clean system test-system

help:
	@echo "make demo          set up, then answer questions about examples/birds.lp"
	@echo "make test          set up, then run the linters and the tests"
	@echo "make test-browser  set up, then operate the page of 'why --html' in Chromium"
	@echo "make bench         measure beside clingo; pass options in ARGS"
	@echo "make setup         only set up .venv, with the development tools"

# SWI-Prolog's pack_install runs plain `make` and then these. The pack needs no build.
check install distclean:
	@:

system:
	@./setup.sh

test-system:
	@./setup.sh test

.venv/installed: pyproject.toml | system
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	@touch $@

.venv/installed-dev: .venv/installed
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@touch $@

# pip compiles no bytecode for an editable install, and Python may be set not to write any.
setup: test-system .venv/installed-dev
	@$(BIN)/python -m compileall -q pyshell/paribus

demo: .venv/installed
	$(BIN)/paribus query examples/birds.lp -q 'flies(polly)'
	$(BIN)/paribus query examples/birds.lp -q 'flies(tweety)'
	$(BIN)/paribus query examples/birds.lp -q 'flies(X)'
	$(BIN)/paribus why examples/birds.lp -q 'flies(polly)'
	@echo "Now ask your own questions: $(BIN)/paribus examples/birds.lp"

test: setup
	$(BIN)/ruff check .
	$(BIN)/mypy
	$(BIN)/pytest -n 2 $(ARGS)

test-browser: setup
	@./setup.sh browser
	$(BIN)/pytest -m browser $(ARGS)

bench: setup
	$(BIN)/python tests/bench/run.py $(ARGS)

clean:
	rm -rf .venv .mypy_cache .pytest_cache .ruff_cache build dist
