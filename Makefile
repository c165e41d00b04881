PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip --disable-pip-version-check install --quiet --no-compile
# A file stays on one worker, and the files start in the order that tests/conftest.py gives them.
WORKERS := --numprocesses 2 --dist loadfile --no-loadscope-reorder

# Compiling every module would nearly double an install's time. They are compiled as they are
# used, so the bytecode must be kept.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo quick test test-slow test-neo4j test-oldest chaos bench lint lock

demo: .venv/runtime
	$(BIN)/coterie demo $(ARGS)

# The tests that need no Neo4j, browser, download or public data set.
quick: .venv/dev
	$(BIN)/pytest -m "not database and not shared and not slow" $(WORKERS) $(ARGS)

test: .venv/dev
	$(BIN)/pytest -m "not slow" $(WORKERS) $(ARGS)

test-slow: .venv/dev
	$(BIN)/pytest -m slow $(WORKERS) $(ARGS)

# The database tests on the oldest and the newest pinned Neo4j, in each Cypher that they have.
NEWEST_NEO4J = $(lastword $(sort $(basename $(notdir $(wildcard service/coterie/_localdb/jars/20*.txt)))))
DATABASE_TESTS = $(BIN)/pytest -m database $(WORKERS) $(ARGS)
test-neo4j: .venv/dev
	COTERIE_TEST_NEO4J= COTERIE_TEST_CYPHER=5 $(DATABASE_TESTS)
	COTERIE_TEST_NEO4J=$(NEWEST_NEO4J) COTERIE_TEST_CYPHER=5 $(DATABASE_TESTS)
	COTERIE_TEST_NEO4J=$(NEWEST_NEO4J) COTERIE_TEST_CYPHER=25 $(DATABASE_TESTS)

# The tests on the lowest version of each dependency that pyproject.toml allows. What those need in
# turn, and the test tools, are the newest that fit. Kernels are cached apart from those of .venv,
# because each numba would overwrite the other's.
OLDEST := .venv-oldest
OLDEST_UV := $(OLDEST)/bin/uv --quiet pip
test-oldest: $(OLDEST)/installed
	NUMBA_CACHE_DIR=$(CURDIR)/$(OLDEST)/kernels $(OLDEST)/bin/pytest -m "not slow" $(WORKERS) $(ARGS)

$(OLDEST)/installed: pyproject.toml
	test -d $(OLDEST) || $(PYTHON) -m venv $(OLDEST)
	$(OLDEST)/bin/python -m pip --disable-pip-version-check install --quiet uv
	$(OLDEST_UV) compile --python $(OLDEST) --resolution lowest-direct --all-extras pyproject.toml > $(OLDEST)/lowest.txt
	$(OLDEST_UV) install --python $(OLDEST) -c $(OLDEST)/lowest.txt --group dev --editable ".[dask]"
	@touch $@

# The model-based test for a long time, with kills and freezes. ARGS="--minutes 5 --seed 7"
chaos: .venv/dev
	$(BIN)/python -m tests.chaos.long_run $(ARGS)

bench: .venv/bench
	$(BIN)/python -m benchmarks.pipeline $(if $(DATA),--data $(DATA)) $(ARGS)

# deno.json excludes the scripts that are older than their linter. Every other one is checked.
lint: .venv/dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	DENO_NO_UPDATE_CHECK=1 $(BIN)/deno lint --quiet --permit-no-files

# Needs uv. One resolution pins everything; the smaller lists are cut from it.
COMPILE := uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate pyproject.toml
lock:
	$(COMPILE) --all-extras --group dev --group bench -o requirements/bench.txt
	$(COMPILE) --all-extras --group dev -c requirements/bench.txt > requirements/dev.txt
	$(COMPILE) -c requirements/bench.txt > requirements/runtime.txt
	$(COMPILE) --extra dask -c requirements/bench.txt > requirements/image.txt

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Coterie needs Python 3.11 or later: make PYTHON=/path/to/python3")'
	$(PYTHON) -m venv .venv

.venv/%: requirements/%.txt pyproject.toml | $(BIN)/python
	@echo "Installing the pinned packages of $< into .venv"
	@$(PIP) --no-deps -r $<
	@$(PIP) --no-deps --editable .
	@touch $@
