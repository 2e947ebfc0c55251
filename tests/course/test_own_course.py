"""A lecturer's course, in course.yml and course/, apart from the book."""

import re
import shutil
import subprocess
import zipfile

import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

from tests.books import BOOK, SECTION, change, write_small_book
from tests.browsing import need_downloads, visit, watched_tab
from tests.course.submissions import exported, write_files
from tools.book.book import Book
from tools.book.edition import Edition
from tools.course.homework import write_homework
from tools.course.marking.copied_text import unpacked
from tools.course.marking.whole_class import mark_class
from tools.course.new_own import add_own
from tools.site.building import build
from tools.site.server import serve

CONTENTS = f"""\
format: jb-book
root: chapters/index
parts:
  - caption: Chapters
    numbered: 2
    chapters:
      - file: chapters/1-small/index
        sections:
          - file: {SECTION}
          - file: chapters/1-small/2-hard
          - file: chapters/1-small/3-last
  - caption: Appendices
    chapters:
      - file: chapters/appendix/exercises
"""
SETTINGS = """\
language: zh
skip: [1.2]
homework:
  - name: week1
    title: 第一周 <b>
    exercises: [1.1.1, 1.1.51]
    points: [2, 3]
    due: 2027年3月7日
"""
ANSWER = "def largest_of_three_51(size, rng):\n    return rng.random(size) ** (1 / 3)"


def git(root, *arguments):
    who = "-c", "user.name=test", "-c", "user.email=test@example.invalid"
    run = subprocess.run(["git", *who, *arguments], cwd=root, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout + run.stderr
    return run.stdout


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    """A lecturer's clone, with their own work, after it has taken an update of ours."""
    ours, theirs = write_small_book(tmp_path_factory.mktemp("ours")), tmp_path_factory.mktemp("own")
    pages = {
        "_toc.yml": CONTENTS,
        "chapters/1-small/index.md": "# Small\n\nSee [the hard part](2-hard.md), Theorem 1.2.1.\n",
        "chapters/1-small/2-hard.md": "# Hard\n",
        "chapters/1-small/3-last.md": "# Last\n",
    }
    write_files(ours, {name: text.encode() for name, text in pages.items()})
    for name in "course.yml", ".gitignore":
        shutil.copy(BOOK.root / name, ours)
    git(ours, "init")
    git(ours, "add", ".")
    git(ours, "commit", "-m", "The book")
    git(theirs, "clone", ours, ".")
    add_own(Book(theirs), "1.1", "", "", "zh")
    add_own(Book(theirs), "1", "my-own", "我的一节", "zh")
    (theirs / "course.yml").write_text(SETTINGS, encoding="utf-8")
    git(theirs, "add", ".")
    assert all(
        name.startswith("course") for name in git(theirs, "diff", "--cached", "--name-only").split()
    )
    git(theirs, "commit", "-m", "My course")
    change(
        ours / f"{SECTION}.ipynb", "Sample the largest of three", "Now sample the largest of three"
    )
    change(ours / "_toc.yml", "3-last\n", "3-last\n          - file: chapters/1-small/4-new\n")
    (ours / "chapters/1-small/4-new.md").write_text("# New\n")
    git(ours, "add", ".")
    git(ours, "commit", "-m", "An update")
    git(theirs, "pull", "--no-rebase", "--no-edit")
    return theirs


@pytest.fixture(scope="module")
def built(root):
    need_downloads()
    build(Book(root), root / "_build/html", in_page=True)
    assert git(root, "status", "--porcelain") == ""
    return root / "_build/html"


def soup(path):
    return BeautifulSoup(path.read_bytes(), "html.parser")


@pytest.mark.parametrize("edition", ["", "zh"])
def test_the_rest_keep_their_numbers_and_own_work_appears_as_written(built, edition):
    chapter = soup(built / edition / "chapters/1-small/index.html")
    numbers = [a.text.split()[0] for a in chapter.select(".bd-docs-nav .toctree-l2 > a")]
    assert numbers == ["1.1.", "1.3.", "1.4.", "1.51."]
    assert "the hard part" in chapter.article.text and "2-hard" not in str(chapter)
    own = soup(built / edition / "course/1-small/51-my-own.html").article
    assert own.h1.text.startswith("1.51. 我的一节") and own.select(
        "#exercise-1-51-1 .level-standard"
    )
    exercise = soup(built / edition / f"{SECTION}.html").select_one("#exercise-1-1-51")
    assert "三个数中的最大值" in exercise.text and "尚未翻译" not in own.text + exercise.text
    assert "1.1.51" in soup(built / edition / "chapters/appendix/exercises.html").article.text
    with zipfile.ZipFile(built / edition / "_static/rvsampling-handouts.zip") as handouts:
        names = " ".join(handouts.namelist())
    assert "51-my-own" in names and "2-hard" not in names


def test_homework_is_withheld_and_has_a_page_from_which_to_hand_in_just_that(built, browser):
    for page in built.rglob("1-largest.*"):
        assert "worked_largest" not in page.read_text(encoding="utf-8")
    phone = {"viewport": {"width": 360, "height": 740}}
    with serve(built) as url, watched_tab(browser, **phone) as tab:
        visit(tab, f"{url}zh/course/1-small/51-my-own.html")
        tab.locator("#exercise-1-51-1 .cm-content").fill("other = 1")
        visit(tab, f"{url}zh/chapters/homework/week1.html")
        expect(tab.locator("article h1")).to_contain_text("第一周 <b>")
        expect(tab.locator("article")).to_contain_text("截止时间：2027-03-07。 满分 5 分。")
        box = tab.locator("#exercise-1-1-51")
        assert box.get_by_role("button", name="检查").count() == 0
        box.locator(".cm-content").fill(ANSWER)
        box.get_by_role("button", name="运行", exact=True).click()
        expect(box.get_by_role("status")).to_contain_text("运行完毕", timeout=90_000)
        tab.get_by_role("button", name="复制为文本").click()
        expect(tab.locator(".hand-in [role=status]")).to_contain_text("尚未作答：1.1.1")
        (file,), _ = unpacked(tab.get_by_label("答案文本", exact=True).input_value())
        assert "1.1.51" in file and "1.51.1" not in file and tab.problems == []


def test_an_own_exercise_is_marked_like_ours(root, tmp_path):
    book, homework = Book(root), tmp_path / "week1.ipynb"
    (assignment,) = book.course.homework
    write_homework(homework, [*assignment.points], Edition(book, "zh", True), False, assignment)
    answers = {"a.json": ANSWER, "b.json": ANSWER.replace("(1 / 3)", "3")}
    files = write_files(tmp_path / "in", {n: exported({"1.1.51": a}) for n, a in answers.items()})
    mark_class(book, homework, files, tmp_path / "out")
    rows = (tmp_path / "out/marks.csv").read_text(encoding="utf-8-sig").splitlines()
    assert [row.split(",")[:4] for row in rows[1:]] == [["a", "0", "3", "3"], ["b", "0", "0", "0"]]
    assert "而不是它的逆" in (tmp_path / "out/feedback/b.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (
            "练习 1.1.51",
            "练习 1.1.52",
            "1.1.51.ipynb, cell 2, line 1.*does not fit the file's name",
        ),
        ("**练习 1.1.51", "练习 1.1.51", "1.1.51.ipynb, cell 2, line 1.*opens like"),
        ("return ...", "return (", "1.1.51.ipynb, cell 3, line 3, is not Python"),
        ("check.sampler(largest_of_three_51", "check.sampler(other", "cell 2.*its starter sets"),
    ],
)
def test_a_mistake_in_own_work_names_the_file_and_the_place(root, tmp_path, old, new, words):
    copy = shutil.copytree(root, tmp_path / "copy", ignore=shutil.ignore_patterns("_build", ".git"))
    change(copy / "course/exercises/1.1.51.ipynb", old, new)
    with pytest.raises(SystemExit, match=words):
        Book(copy).page(SECTION)


def book_with(tmp_path, text):
    (tmp_path / "course.yml").write_text(text, encoding="utf-8")
    return Book(settings=tmp_path / "course.yml")


def test_what_is_skipped_in_the_real_book_leaves_no_link_and_no_drill(tmp_path):
    book = book_with(tmp_path, "skip: 2.4，3、9, course\ncorrections: false\nwithheld: [3.1.1]")
    gone = [name for name in BOOK.names if name not in book.names]
    assert len(gone) == 1 + 8 + 5 + 1 and "chapters/3-transformations/revision" in gone
    assert {drill.place for drill in BOOK.drills} - {drill.place for drill in book.drills} == {
        "2.4", "3", "3.1", "3.2", "3.3", "3.4", "3.5", "3.6"
    }  # fmt: skip
    for page in Edition(book, "zh").pages:
        for address in re.findall(r"\]\(([\w./-]+\.(?:md|ipynb))", page.prose):
            target = (book.root / page.name).parent.joinpath(address).resolve().with_suffix("")
            assert target.relative_to(book.root).as_posix() in book.names, page.name
    assert "correction to the" not in Edition(book).section("1.2").prose
    assert "correction to the" in BOOK.page("chapters/1-uniform/2-lcg").prose


WEEK = "term: x\nhomework:\n- name: week1\n  exercises: [1.2.1, 1.2.2]\n"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("term: x\nskip:\n- 2.5\n- 2.2.1", "line 4.*chapters or sections.*'2.2.1'"),
        (WEEK + "  points: [1, 2, 3]", "line 5.*or 2 numbers; got 3"),
        (WEEK + "  points: ten", "line 5.*positive numbers; got 'ten'"),
        (WEEK + "  due: 2027-02-30", "line 5.*must be a date"),
        (WEEK + "  date: 2027-02-03", "line 5.*one of name, title"),
        (WEEK + "skip: 1.2", "line 4.*1.2.1 is left out"),
        (WEEK + "- name: Week1\n  exercises: 2.2", "line 5.*two homeworks"),
        (WEEK.replace("week1", "../x"), "line 3.*one word"),
        (WEEK.replace("]", ""), "line 5"),
    ],
)
def test_a_mistake_in_the_settings_names_the_line(tmp_path, text, words):
    book = book_with(tmp_path, text)
    book.exercises = BOOK.exercises  # saves reading them again
    with pytest.raises(SystemExit, match=f"course.yml, {words}"):
        assert not book.course
