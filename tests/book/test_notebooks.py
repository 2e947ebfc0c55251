"""The structure of the notebooks. That their outputs are true is nbval's job."""

import ast
import re

import pytest

from tests.books import BOOK
from tools.book.code import global_names
from tools.book.exercises import LEVELS
from tools.book.figures import pictures, stale_figures
from tools.book.notebooks import code_cells, read, tags
from tools.book.pages import jupyter_anchor
from tools.book.translation.words import Words

REFRESH = "run `make refresh` on this notebook"
PAGES = BOOK.notebooks
SECTIONS = [page for page in PAGES if page.number]
# The quotas of figures and exercises bind these, and not a section that a lecturer adds.
LAST_OF_OURS = {1: 8, 2: 5, 3: 6, 4: 8, 5: 2, 6: 5, 7: 4, 8: 2, 9: 4}
OURS = [
    page
    for page in SECTIONS
    for chapter, place in [map(int, page.number.split("."))]
    if place <= LAST_OF_OURS.get(chapter, 0)
]


def each(pages):
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name.partition("/")[2])


def verdict(cell):
    return cell.outputs[-1].data["text/plain"]


def test_every_page_is_in_the_table_of_contents():
    files = [p for p in (BOOK.root / "chapters").rglob("*") if p.suffix in (".md", ".ipynb")]
    found = {p.relative_to(BOOK.root).with_suffix("").as_posix() for p in files}
    assert {page for page in found if not re.search(r"/\.|/homework/", page)} == set(BOOK.names), (
        "_toc.yml must list each page in chapters/, and no other"
    )


@each(SECTIONS)
def test_exercises_are_numbered_and_solved(page):
    section = page.number
    found = page.exercises
    assert {e.number for e in found} == {f"{section}.{i + 1}" for i in range(len(found))}, (
        f"the exercises must be numbered {section}.1, {section}.2, … with no gap"
    )
    assert sum(box.tag in ("exercise", "solution") for box in page.boxes) == 2 * len(found), (
        "each exercise needs a title like **Exercise 2.2.1.**, and after its hints a solution"
    )


@each(PAGES)
def test_starters_are_unattempted_and_solutions_correct(page):
    for exercise in page.exercises:
        solution = exercise.solution
        assert len(exercise.box.code) == 2 * exercise.is_marked, (
            f"{exercise.number} needs no code, or a starter and then a cell that calls check"
        )
        if exercise.is_marked:
            assert verdict(exercise.box.code[-1]).startswith("○ Not attempted."), (
                f"the starter of {exercise.number} must hold a ..."
            )
            assert verdict(solution.code[-1]).startswith("✓ Correct."), (
                f"the solution of {exercise.number} must end with its check, and pass it"
            )
            ours, theirs = (
                ast.parse(box.code[-1].source).body[-1].value for box in (exercise.box, solution)
            )
            keys = [[*map(ast.dump, call.args[1:] or call.keywords)][0] for call in (ours, theirs)]
            assert keys[0] == keys[1], f"{exercise.number}: the solution has another key"


@each(PAGES)
def test_exercises_stand_alone_and_nothing_overwrites_an_answer(page):
    notebook = page.notebook
    cells = code_cells(notebook)
    imported, _ = global_names([cell.source for cell in cells[:1]])
    for exercise in page.exercises:
        assert global_names([cell.source for cell in exercise.box.code])[1] <= imported, (
            f"{exercise.number} may use names from the cell of imports, and from no other cell"
        )
        answer, _ = global_names([cell.source for cell in exercise.box.code[:1]])
        elsewhere, _ = global_names(
            [cell.source for cell in cells if cell not in exercise.box.code]
        )
        assert not answer & elsewhere, (
            f"another cell would overwrite the answer to {exercise.number}"
        )
    missing = global_names([cell.source for cell in cells if "solution" not in tags(cell)])[1]
    assert not missing, "these names are set only in a solution, which the handouts leave out"


@each(PAGES)
def test_solutions_and_hints_start_folded(page):
    assert read(BOOK.path(page.name)) == page.for_jupyter(Words()), f"not folded: {REFRESH}"
    for exercise in page.exercises:
        for cell in exercise.box.code[1:]:
            assert "hide-input" in tags(cell), "a check cell needs the tag hide-input"
            assert cell.metadata.get("jupyter", {}).get("source_hidden"), REFRESH
            assert cell.source.startswith("#"), (
                "open a check cell with a comment: JupyterLab shows a folded cell's first line"
            )


@each(PAGES)
def test_unfolded_code_fits_the_page(page):
    shown = [cell for cell in code_cells(page.notebook) if "hide-input" not in tags(cell)]
    assert [line for cell in shown for line in cell.source.splitlines() if len(line) > 84] == [], (
        "a line of code that is shown may have 84 characters"
    )


@each(PAGES)
def test_figures_have_alt_text(page):
    figures = [cell for cell in code_cells(page.notebook) for _ in pictures(cell)]
    for cell in figures:
        alt = cell.metadata.get("mystnb", {}).get("image", {}).get("alt", "")
        assert len(alt.encode()) > 30, (
            f"the figure of cell {cell.id} needs a sentence in its metadata, at mystnb.image.alt"
        )


@each(PAGES)
def test_figures_were_drawn_by_the_present_code(page):
    stale = [cell.id for cell in stale_figures(page.for_jupyter(Words()))]
    assert not stale, f"code changed after {stale} were drawn: make refresh NOTEBOOKS={page.file}"


@each(PAGES)
def test_outputs_are_clean(page):
    cells = code_cells(page.notebook)
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1)), (
        f"the cells were not run in order: {REFRESH}"
    )
    for cell in cells:
        assert "execution" not in cell.metadata and "NBVAL" not in cell.source, (
            f"cell {cell.id} holds timings or an order to nbval"
        )
        ignored = [
            tag for tag in tags(cell) if tag.startswith("nbval") or tag == "raises-exception"
        ]
        assert not ignored or (ignored == ["nbval-ignore-output"] and "timeit" in cell.source), (
            "only a cell that uses timeit may be left out of nbval"
        )
        for output in cell.outputs:
            assert output.output_type != "error" and output.get("name") != "stderr", (
                f"cell {cell.id} has stored an error or a warning"
            )
            text = output.get("text") or output.data["text/plain"]
            assert not re.search(r"Warning|ipykernel|(^|\s|['\"])/\w+/\w|\w:\\| at 0x", text), (
                f"an output shows a warning, a local path or an address in memory: {text}"
            )


@each(PAGES)
def test_markdown_is_plain_and_links_lead_somewhere(page):
    text = "\n".join(cell.source for cell in page.notebook.cells if cell.cell_type == "markdown")
    assert not re.search(r"```\{|:::|\{\w+\}`", text), (
        "write plain Markdown: JupyterLab cannot show MyST"
    )
    for target in re.findall(r"\]\((?!https:)([\w./-]+\.(?:md|ipynb))\)", text):
        assert (BOOK.path(page.name).parent / target).exists(), (
            f"a link leads to {target}, which does not exist"
        )


@each(PAGES)
def test_everything_is_numbered_by_its_section_in_order(page):
    section = {"checker": "A", "background": "B"}.get(page.name.rpartition("/")[2])
    section = section or page.number
    found = page.labels.values()
    for kind in {kind for kind, _ in found} - {"Exercise"}:  # those stand in order of level
        numbers = [number for other, number in found if other == kind]
        assert numbers == [f"{section}.{i + 1}" for i in range(len(numbers))], (
            f"each {kind} must be numbered {section}.1, {section}.2, … in order"
        )
    assert all(box.anchor for box in page.boxes if box.tag == "theorem"), (
        f"a theorem must open with its number, as in **Theorem {section}.1.**"
    )


@each(PAGES)
def test_each_figure_is_followed_by_its_caption(page):
    cells = page.notebook.cells
    drawn = [i for i, cell in enumerate(cells) if cell.cell_type == "code" and pictures(cell)]
    captions = [
        i for i, cell in enumerate(cells) if re.search(r"^\*\*Figure [\w.]+\*\*", cell.source, re.M)
    ]
    assert captions == [i + 1 for i in drawn], (
        "straight after each figure's cell must come a caption, as in **Figure 2.2.1.** …"
    )


@each(OURS)
def test_our_sections_have_figures_and_exercises_that_climb(page):
    notebook = page.notebook
    found = page.exercises
    assert sum(len(pictures(cell)) for cell in code_cells(notebook)) >= 2
    assert len(found) >= 3 and sum(exercise.is_marked for exercise in found) >= 2
    assert {exercise.level for exercise in found} <= {"basic", "standard", "challenge"}
    if "★" not in notebook.cells[0].source.splitlines()[0]:
        assert "example" in [box.tag for box in page.boxes]
        marked = [exercise.box.cells[0].source for exercise in found if exercise.is_marked]
        assert any(re.search(r"\*\(basic\)\*.*by hand", text, re.I | re.S) for text in marked)
        assert any("Find the bug." in text for text in marked)


@each(PAGES)
def test_shown_code_does_not_lean_on_folded_code(page):
    folded = set()
    for cell in code_cells(page.notebook):
        if "exercise" not in tags(cell):
            defined, used = global_names([cell.source])
            if "hide-input" in tags(cell):
                folded |= defined
            else:
                assert not used & folded, f"cell {cell.id} uses names that only a folded cell sets"
                folded -= defined


@each(OURS)
def test_our_sections_have_titles_and_hints_and_run_from_easy_to_hard(page):
    anchors = {f"(#{jupyter_anchor(heading)})" for heading in page.english_headings}
    for exercise in page.exercises:
        hints = [hint.cells[0].source for hint in exercise.hints]
        assert 0 < len(exercise.title) <= 50 and 2 <= len(hints) <= 4, exercise.number
        link = re.search(r"\]\(([^)#]*)(#[^)]+)?\)", hints[0])
        assert link and (link[1] or f"({link[2]})" in anchors), f"{exercise.number} needs a link"
        if "def " in exercise.starter and "bug = " not in exercise.starter:
            assert "```python" in hints[-1], f"{exercise.number} needs an outline"
    if "Project" not in page.title:  # whose exercises are its stages
        levels = [exercise.level for exercise in page.exercises]
        assert levels == sorted(levels, key=LEVELS.index)
        assert re.findall(r"(?m)^### (\w+)$", page.prose.partition("## Exercises")[2]) == [
            level.capitalize() for level in dict.fromkeys(levels)
        ]
