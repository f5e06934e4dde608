PYTHON ?= $(shell command -v python3.11 || command -v python3)
BIN := .venv/bin
INSTALL := --constraint constraints.txt --editable ".[dev]"

# Each of the tests' many processes would otherwise compile the package again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test-fast test test-slow pytest lint

demo: .venv/installed
	$(BIN)/gridpeak demo

test-fast: .venv/installed
	$(BIN)/pytest --numprocesses 2 tests/unit

# Together, as lint fills the time that the tests spend waiting.
test: .venv/installed
	$(MAKE) --jobs 2 pytest lint

pytest: .venv/installed
	$(BIN)/pytest --numprocesses 2 --dist loadgroup -m "not slow"

test-slow: .venv/installed
	$(BIN)/pytest --numprocesses 2 --dist loadgroup -m slow

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache
	$(BIN)/mypy
	nice $(BIN)/sqlfluff lint --processes 2 models tests/dbt

# uv installs in seconds; pip is the fallback where only pip knows the package index.
.venv/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet uv
	$(BIN)/uv pip install --quiet --compile-bytecode --python $(BIN)/python $(INSTALL) \
		|| $(BIN)/python -m pip install --quiet $(INSTALL)
	touch $@
