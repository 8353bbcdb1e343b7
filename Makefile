PYTHON ?= python3
BIN := .venv/bin

.PHONY: all install test test-slow test-all lint docs generated benchmarks

all: install
	$(BIN)/snakemake

install: .venv/installed

.venv/installed: requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "yearclass needs Python 3.11 or later: run make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python scripts/requirements.py > .venv/requirements.txt
	$(BIN)/python -m pip install --quiet --requirement .venv/requirements.txt
	$(BIN)/python -m pip install --quiet --no-deps --editable .
	touch $@

test: install
	$(BIN)/pytest --numprocesses 2 --dist loadfile -m "not slow"

test-slow: install
	$(BIN)/pytest --numprocesses 2 --dist loadfile -m slow

test-all: test test-slow

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/snakefmt --check Snakefile workflow/Snakefile workflow/rules
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

# The manual as a site, in site/. A broken link, to a page or to a heading, fails it.
docs: .venv/docs/installed
	.venv/docs/bin/sphinx-build --quiet --fresh-env --fail-on-warning --conf-dir docs/site . site

.venv/docs/installed: docs/site/requirements.txt
	$(PYTHON) -m venv .venv/docs
	.venv/docs/bin/python -m pip install --quiet --requirement $<
	touch $@

# The files that follow from the schemas.
generated: install
	$(BIN)/python scripts/write_config_reference.py > docs/config.md
	$(BIN)/python scripts/write_api.py > src/yearclass/api/functions.py

benchmarks: install
	$(BIN)/python -m benchmarks
