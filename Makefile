# `make demo` and `make test` set everything up in .venv. They need Python 3.11 or later, and PyPI the first time.

PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/installed

.PHONY: demo test test-slow lint install pins

demo: $(INSTALLED)
	$(BIN)/kvartal round --sample

test: $(INSTALLED)
	$(BIN)/pytest --numprocesses=2 --dist=worksteal

test-slow: $(INSTALLED)
	$(BIN)/pytest --numprocesses=2 --dist=worksteal -m "slow or dynare"

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

install: $(INSTALLED)

$(BIN)/uv:
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet uv

$(INSTALLED): pyproject.toml requirements.txt | $(BIN)/uv
	$(BIN)/uv pip install --quiet --python $(BIN)/python --compile-bytecode --requirement requirements.txt --editable .
	touch $@

# After a change to the dependencies in pyproject.toml.
pins: | $(BIN)/uv
	$(BIN)/uv export --quiet --no-emit-project --no-hashes --no-header --no-annotate --output-file requirements.txt
