PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.installed
PORT ?= 8000
HOMEWORK ?= homework.ipynb
SUBMISSIONS ?= submissions
MARKS ?= marks
COURSE := $(BIN)/python -m tools.course
BIOME := npx --yes @biomejs/biome@2.6.11

# Two workers, each taking whole files: a notebook's cells must run in order, in one kernel.
# They lose time if BLAS starts threads too, or if glibc hands each large array back to the system.
PYTEST := OPENBLAS_NUM_THREADS=1 MALLOC_MMAP_THRESHOLD_=33554432 MALLOC_TRIM_THRESHOLD_=1000000000 \
	$(BIN)/pytest -n 2 --dist loadfile --no-loadscope-reorder

# JavaScript is checked if npm is there, and in CI it must be.
javascript = @if [ -n "$$CI" ] || command -v npx >/dev/null; then $(BIOME) $(1); \
	else echo "npm was not found, so the JavaScript is left out."; fi

.PHONY: book site serve handouts homework mark section pdf stale test quick lab refresh lint format bench pins repin

book: $(READY)
	$(BIN)/jupyter-book build . --all --warningiserror --keep-going --quiet
	@echo "Open $(CURDIR)/_build/html/index.html"

# The book, with a Python runtime that marks the exercises in the page. Needs npm.
site: export RVSAMPLING_IN_PAGE = 1
site: book

serve: $(READY)
	$(BIN)/python -m tools.serve --port $(PORT)

# The lecturer's commands. Each takes OPTIONS, as in: make pdf OPTIONS="--language zh"
handouts: $(READY)
	$(COURSE) handouts $(OPTIONS)

# make homework EXERCISES="1.2.1 2.2" HOMEWORK=week3.ipynb
homework: $(READY)
	$(COURSE) homework $(EXERCISES) --out "$(HOMEWORK)" $(OPTIONS)

# make mark HOMEWORK=week3.ipynb SUBMISSIONS=week3.zip MARKS=marks
mark: $(READY)
	$(COURSE) mark "$(HOMEWORK)" "$(SUBMISSIONS)" --out "$(MARKS)" $(OPTIONS)

# make section CHAPTER=2 SECTION=triangular-noise
section: $(READY)
	$(COURSE) section "$(CHAPTER)" "$(SECTION)" $(OPTIONS)

# Needs Chromium. It prints a build of its own, and leaves _build/html as it is.
pdf: $(READY)
	$(COURSE) pdf $(OPTIONS)

# What the Chinese edition lacks.
stale: $(READY)
	$(BIN)/python -m tools.translate $(OPTIONS)

test: $(READY)
	$(PYTEST)

# For the edit loop: no build, no browser, no kernel.
quick: $(READY)
	$(PYTEST) -m "not slow" README.md rvsampling tests --ignore tests/site --ignore tests/course

lab: $(READY)
	$(BIN)/jupyter lab chapters

# All notebooks, or only some: make refresh NOTEBOOKS=chapters/1-uniform/2-lcg.ipynb
refresh: $(READY)
	$(BIN)/python -m tools.refresh $(NOTEBOOKS)

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(call javascript,check --error-on-warnings)

format: $(READY)
	$(BIN)/ruff check --quiet --fix-only --select I .
	$(BIN)/ruff format .
	$(call javascript,check --write --linter-enabled=false)

bench: $(READY)
	$(BIN)/python tools/benchmark.py
	$(BIN)/python -m tools.benchmark_marking

# Needs uv, which can pin for every system and version of Python at once.
pins:
	uv pip compile --universal --python-version 3.11 --no-annotate --quiet \
		--custom-compile-command "make pins" tools/requirements.in -o requirements.txt

# The site's Pyodide and NumPy, if a pinned version has been withdrawn.
repin: $(READY)
	$(BIN)/python -m tools.repin

$(READY): requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(0 if (3, 11) <= sys.version_info[:2] <= (3, 14) else \
		"Python 3.11 to 3.14 is needed. Name one, as in: make PYTHON=python3.13")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -r requirements.txt
	@touch $@
