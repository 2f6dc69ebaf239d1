PYTHON ?= python3
BIN := .venv/bin
PYTEST := PYTHONDONTWRITEBYTECODE= $(BIN)/pytest
QUICK := tests/library tests/shared tests/web tests/workers tests/test_manual.py
# .python-version is for Heroku. It must not make pyenv refuse a later Python.
export PYENV_VERSION ?= $(shell cd / && pyenv version-name 2>/dev/null)

.PHONY: run test backends long quick faults clients bench check

run: .venv/requirements.installed
	@exec $(BIN)/clickseal serve

# Many tests mostly wait for a process, so four at a time keep two cores busy.
test: .venv/requirements-dev.installed
	$(PYTEST) -n 4 --dist worksteal

backends: .venv/requirements-dev.installed
	$(PYTEST) -n 4 --dist worksteal -m backend

long: .venv/requirements-dev.installed
	$(PYTEST) -n 4 --dist worksteal -m long

quick: .venv/requirements-dev.installed
	$(PYTEST) -n 2 --dist worksteal -m "not slow and not long and not soak" $(QUICK)

faults: .venv/requirements-dev.installed
	$(PYTEST) -m "soak or not soak" -v tests/faults

# Real mail clients send through the relay. docs/mail-clients.md lists what to install.
NODEMAILER := 10.6.7
clients: .venv/requirements-dev.installed
	@$(BIN)/python tests/clients/requirements.py
	npm install --loglevel=error --prefix .venv/nodemailer --no-package-lock --ignore-scripts nodemailer@$(NODEMAILER)
	$(PYTEST) tests/clients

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

# Django 6 needs Python 3.12 or later. Only the tests' Django project runs on it.
.PHONY: django6
django6: .venv/requirements-dev.installed
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 12) or sys.exit("Python 3.12 or later is needed: set PYTHON.")'
	test -x .venv-django6/bin/pip || $(PYTHON) -m venv .venv-django6
	.venv-django6/bin/pip install --quiet --disable-pip-version-check --no-compile --upgrade \
		'Django>=6.1,<7' 'django-anymail[amazon-ses]' django-post_office --editable library
	DJANGO_PYTHON=$(CURDIR)/.venv-django6/bin/python $(PYTEST) tests/library/test_django*.py
