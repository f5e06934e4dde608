PYTHON ?= $(shell command -v python3.11 || command -v python3)
BIN := .venv/bin
INSTALL := --constraint constraints.txt --editable ".[dev]"

.PHONY: demo test lint

demo: .venv/installed
	$(BIN)/gridpeak demo

test: lint
	$(BIN)/pytest --numprocesses 2 --dist loadgroup

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/sqlfluff lint --processes 2 models tests/dbt

# uv installs in seconds; pip is the fallback where only pip knows the package index.
.venv/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet uv
	$(BIN)/uv pip install --quiet --compile-bytecode --python $(BIN)/python $(INSTALL) \
		|| $(BIN)/python -m pip install --quiet $(INSTALL)
	touch $@
