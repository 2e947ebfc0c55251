"""Tell which exercise each cell stands under, and take out the text that the homework gave."""

import re
from collections.abc import Iterable, Iterator

from tools.book.exercises import LEVELS
from tools.book.translation.words import LANGUAGES, Words
from tools.course import homework
from tools.course.marking.documents import Cell

NUMBER = r"(?P<number>\d+\.\d+\.\d+)"
PICTURE = re.compile(r"!\[[^\]\n]*\]\(attachment:[^)\n]*\)")


def _in_any_language(*texts: str) -> str:
    """A pattern for the words that come before each text's first field."""
    written = (Words(language).known.get(text, text) for language in LANGUAGES for text in texts)
    return "|".join(re.escape(text.partition("{")[0].strip()) for text in written)


class Placer:
    def __init__(self, given: Iterable[str]) -> None:
        """`given` is the Markdown of the homework, as it was set and in each language."""
        self.given = {_squeezed(part) for text in given for part in _paragraphs(text)}
        answer, exercise = _in_any_language(homework.ANSWER), _in_any_language("Exercise")
        # A label has its line or its bold to itself. A mention in a sentence is none.
        self.answer = re.compile(
            rf"[ \t#*]*(?:{answer}) ?{NUMBER}(?:\.?\*\*\.?|[.:：]?[ \t]*(?=\n|$))"
        )
        self.title = re.compile(
            rf"[ \t#*]*(?:{exercise}) ?{NUMBER}(?:\.[^*\n]*\*\*|[.*:： \t]*(?=\n|$))"
        )
        levels = _in_any_language(*LEVELS)
        self.statement = re.compile(
            rf"\*\*(?:{exercise}) {NUMBER}[^*\n]*\*\*[ *]*[(（](?:{levels})"
        )
        self.heading = re.compile(rf"## (?:{_in_any_language(homework.FROM_SECTION)})")
        self.prompt = re.compile(_in_any_language(homework.PROMPT))

    def placed(self, cells: list[Cell]) -> list[Cell]:
        found, under = [], ""
        for cell in cells:
            if cell.is_from_site:
                found.append(cell)
                continue
            parts = self._code_parts(cell.text) if cell.is_code else self._prose_parts(cell.text)
            for number, text in parts:
                under = under if number is None else number
                found.append(Cell(text, cell.is_code, under))
            found[-1] = found[-1]._replace(pictures=cell.pictures)
        return found

    def _code_parts(self, text: str) -> Iterator[tuple[str | None, str]]:
        """A cell may hold several answers, each below its label."""
        number: str | None = None
        lines: list[str] = []
        for line in text.split("\n"):
            label = line.startswith("#") and (self.answer.match(line) or self.title.match(line))
            if label and number:
                yield number, "\n".join(lines)
                lines = []
            number = label["number"] if label else number
            lines.append(line)
        yield number, "\n".join(lines)

    def _prose_parts(self, text: str) -> Iterator[tuple[str | None, str]]:
        number: str | None = None
        kept: list[str] = []
        for place, paragraph in enumerate(_paragraphs(PICTURE.sub("", text))):
            is_given = _squeezed(paragraph) in self.given or self.statement.match(paragraph)
            label = self.answer.match(paragraph) or self.statement.match(paragraph)
            if not label and (is_given or place == 0):
                label = self.title.match(paragraph)
            if label or self.heading.match(paragraph):
                yield number, "\n\n".join(kept)
                number, kept = label["number"] if label else "", []
            own = self.prompt.sub("", paragraph[label.end() if label else 0 :]).strip("\n")
            if own.strip() and not is_given and not self.heading.match(paragraph):
                kept.append(own)
        yield number, "\n\n".join(kept)


def _paragraphs(text: str) -> list[str]:
    return re.split(r"\n[ \t]*\n", text.strip("\n"))


def _squeezed(text: str) -> str:
    return "".join(text.split())
