PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.installed

.PHONY: book site handouts pdf test lab refresh lint bench pins

book: $(READY)
	$(BIN)/jupyter-book build . --all --warningiserror --keep-going --quiet
	@echo "Open $(CURDIR)/_build/html/index.html"

# The book, with a Python runtime that marks the exercises in the page. Needs npm.
site: export RVSAMPLING_IN_PAGE = 1
site: book

handouts: $(READY)
	$(BIN)/python -m tools.handouts

# Needs Chromium. It prints a build of its own, and leaves _build/html as it is.
pdf: $(READY)
	$(BIN)/jupyter-book build . --all --warningiserror --quiet --path-output _build/print
	$(BIN)/python -m tools.pdf _build/print/_build/html _build/rvsampling.pdf

# Two workers, each taking whole files: a notebook's cells must run in order, in one kernel.
test: $(READY)
	$(BIN)/pytest -n 2 --dist loadfile --no-loadscope-reorder

lab: $(READY)
	$(BIN)/jupyter lab chapters

# All notebooks, or only some: make refresh NOTEBOOKS=chapters/1-uniform/2-lcg.ipynb
refresh: $(READY)
	$(BIN)/python -m tools.refresh $(NOTEBOOKS)

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: $(READY)
	$(BIN)/python tools/benchmark.py

# Needs uv, which can pin for every system and version of Python at once.
pins:
	uv pip compile --universal --python-version 3.11 --no-annotate --quiet \
		--custom-compile-command "make pins" tools/requirements.in -o requirements.txt

$(READY): requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(0 if (3, 11) <= sys.version_info[:2] <= (3, 13) else \
		"Python 3.11 to 3.13 is needed. Name one, as in: make PYTHON=python3.13")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -r requirements.txt
	@touch $@
