# make sets up .venv, and hands each job to `python -m tools`, which lists them all.
PYTHON ?= python3
READY := .venv/.installed
TOOLS := .venv/bin/python -m tools
PORT ?= 8000
HOMEWORK ?= homework.ipynb
SUBMISSIONS ?= submissions
MARKS ?= marks
PLAIN := add review grades exam site handouts pdf stale test quick lab lint format bench repin

.PHONY: book serve homework mark section refresh pins $(PLAIN)

book: $(READY)
	$(TOOLS) build $(OPTIONS)

# Options go in OPTIONS, as in: make pdf OPTIONS="--language zh"
$(PLAIN): $(READY)
	$(TOOLS) $@ $(OPTIONS)

serve: $(READY)
	$(TOOLS) serve --port $(PORT) $(OPTIONS)

# make homework EXERCISES="1.2.1 2.2" HOMEWORK=week3.ipynb
homework: $(READY)
	$(TOOLS) homework $(EXERCISES) --out "$(HOMEWORK)" $(OPTIONS)

# make mark HOMEWORK=week3.ipynb SUBMISSIONS=week3.zip MARKS=marks/week3
mark: $(READY)
	$(TOOLS) mark "$(HOMEWORK)" "$(SUBMISSIONS)" --out "$(MARKS)" $(OPTIONS)

# make section CHAPTER=2 SECTION=triangular-noise
section: $(READY)
	$(TOOLS) section "$(CHAPTER)" "$(SECTION)" $(OPTIONS)

# All notebooks, or only some: make refresh NOTEBOOKS=chapters/1-uniform/2-lcg.ipynb
refresh: $(READY)
	$(TOOLS) refresh $(NOTEBOOKS)

# Needs uv, which can pin for every system and version of Python at once.
pins:
	$(PYTHON) -m tools pins

$(READY): requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(0 if (3, 11) <= sys.version_info[:2] <= (3, 14) else \
		"Python 3.11 to 3.14 is needed. Name one, as in: make PYTHON=python3.13")'
	$(PYTHON) -m venv .venv
	.venv/bin/python -m pip install --quiet -r requirements.txt
	@touch $@
