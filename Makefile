PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

OLDEST_PYTHON ?= python3.10
LOWEST := .venv-lowest

# The version of Pyodide that pages load, and the folder of the tests' own copy.
PYODIDE := $(shell sed -n 's/^PYODIDE = "\([^"]*\)".*/\1/p' hwcheck/reports/pages/answer_page_code.py)
RUNTIME := .pyodide/$(PYODIDE)

.PHONY: demo test test-page chromium test-lowest lint bench figures

# The sample sheet has mistakes in it, so the demo lowers the pass mark to end with status 0.
demo: $(VENV)/.installed
	$(BIN)/hwcheck check hw3 examples/sheet.toml --pass-mark 50%
	$(BIN)/hwcheck grade hw3 examples/class --out build/demo

# Many tests start the command anew, and would each compile it where Python keeps no bytecode.
test: $(VENV)/.installed-dev
	$(BIN)/python -m compileall -q hwcheck
	$(BIN)/pytest -q -n 2 --dist worksteal

# The answer page in a real browser. HWCHECK_CHROMIUM names one that is not on the PATH.
test-page: $(VENV)/.installed-browser $(RUNTIME)/pyodide.mjs chromium
	$(BIN)/pytest -q tests/browser

chromium:
	@if [ -n "$$HWCHECK_CHROMIUM" ] || command -v chromium || command -v chromium-browser \
		|| command -v google-chrome; then :; \
	elif [ "$$(id -u)" = 0 ] && command -v apt-get; then \
		apt-get update -qq && DEBIAN_FRONTEND=noninteractive \
		apt-get install -qq --no-install-recommends chromium fonts-liberation > /dev/null; \
	else echo "These tests need Chromium. Install it, or name it in HWCHECK_CHROMIUM." >&2; exit 1; fi

$(RUNTIME)/pyodide.mjs:
	@command -v npm || { echo "These tests need npm, to fetch Pyodide. Install Node.js." >&2; exit 1; }
	mkdir -p $(RUNTIME)
	cd $(RUNTIME) && npm pack --loglevel=error pyodide@$(PYODIDE)
	cd $(RUNTIME) && tar -xzmf pyodide-$(PYODIDE).tgz --strip-components=1

# Each library is pinned to its lower bound. The test tools are as new as those pins allow.
test-lowest: $(LOWEST)/.installed
	$(LOWEST)/bin/pytest -q -n 2

lint: $(VENV)/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(VENV)/.installed-dev
	$(BIN)/python -m compileall -q hwcheck
	for script in benchmarks/bench_*.py; do $(BIN)/python $$script || exit 1; done

# Redraws the figures of docs/kinds, which a test compares with what handouts draw.
figures: $(VENV)/.installed
	$(BIN)/python docs/draw_figures.py

$(VENV)/.installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

$(VENV)/.installed-dev: $(VENV)/.installed
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@

$(VENV)/.installed-browser: $(VENV)/.installed-dev
	$(BIN)/python -m pip install --quiet "playwright>=1.45"
	touch $@

$(LOWEST)/.installed: pyproject.toml
	$(OLDEST_PYTHON) -m venv --clear $(LOWEST)
	sed -n '/^dependencies/,/^]/s/ *"\(.*\)>=\([0-9.]*\).*/\1==\2/p' $< > $(LOWEST)/pins.txt
	$(LOWEST)/bin/python -m pip install --quiet --requirement $(LOWEST)/pins.txt --editable ".[dev]"
	touch $@
