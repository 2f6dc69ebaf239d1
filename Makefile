PYTHON ?= python3
BIN := .venv/bin
# .python-version is for Heroku. It must not make pyenv refuse a later Python.
export PYENV_VERSION ?= $(shell cd / && pyenv version-name 2>/dev/null)

.PHONY: run test faults bench check

run: .venv/requirements.installed
	@exec $(BIN)/clickseal serve

test: .venv/requirements-dev.installed
	$(BIN)/pytest -n 2

faults: .venv/requirements-dev.installed
	$(BIN)/pytest -m "long or not long" -v tests/faults

bench: .venv/requirements-dev.installed
	$(BIN)/python -m bench $(PARTS)

check: .venv/requirements-dev.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports

.venv/%.installed: %.txt requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or later is needed: set PYTHON.")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check -r $<
	@touch $@
