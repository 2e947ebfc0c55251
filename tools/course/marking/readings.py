"""Read a document as Jupyter would, and then more kindly where that finds no working answer."""

import contextlib
import re
import threading
from collections.abc import Mapping
from typing import NamedTuple

from tools.book.exercises import Exercise
from tools.course.marking.documents import Cell
from tools.course.marking.kernel import Ended, Kernel, Limits
from tools.course.marking.run_all import Answer, Result, RunAll

FENCED = re.compile(r"(?ms)^```\w*\n(.*?)^```")


class Work(NamedTuple):
    """All that the marks of a document depend on, so that equal work is run once."""

    cells: tuple[Cell, ...]
    solved: tuple[Cell, ...] = ()  # from the site: the last answers that it found correct
    modules: tuple[tuple[str, str], ...] = ()  # the student's own, by name


class Reader(NamedTuple):
    exercises: list[Exercise]  # those of the homework that the checker marks
    book: Mapping[str, Exercise]
    language: str
    limits: Limits
    stop: threading.Event

    def answers(self, work: Work) -> dict[str, Answer]:
        seconds = 2 * (len(self.exercises) + 1) * self.limits.seconds
        with contextlib.closing(Kernel(self.limits, seconds, self.stop)) as kernel:
            return self.answers_in(kernel, work)

    def answers_in(self, kernel: Kernel, work: Work) -> dict[str, Answer]:
        try:
            first = self._run(kernel, work, list(work.cells), self.exercises)
        except Ended as ended:  # before any cell could run
            return {exercise.number: Answer(Result(ended.args[0])) for exercise in self.exercises}
        answers = first.answers()
        with contextlib.suppress(Ended):
            self._try_markdown(kernel, work, first, answers)
            for exercise in self.exercises:
                self._try_other_cells(kernel, work, exercise, answers)
        return answers

    def _run(self, kernel: Kernel, work: Work, cells: list[Cell], marked: list[Exercise]) -> RunAll:
        imports = dict.fromkeys(line for e in marked for line in e.imports.splitlines())
        kernel.ask("reset", self.language, "\n".join(imports), dict(work.modules))
        return RunAll(kernel, [cell for cell in cells if cell.is_code], marked, self.book)

    def _try_markdown(
        self, kernel: Kernel, work: Work, first: RunAll, answers: dict[str, Answer]
    ) -> None:
        """A Markdown cell is run only if it defines what no code cell does."""
        results = {number: answer.result for number, answer in answers.items()}
        blank = [e for e in self.exercises if results[e.number].is_blank]
        lacking = [e for e in self.exercises if results[e.number].error == "NameError"]
        undefined = first.looked_up.union(*first.missing.values()) - set(first.set_by)
        names = set().union(*(e.names for e in blank + lacking), undefined if lacking else ())
        names -= {name for e in lacking for name in e.names if name in first.set_by}
        cells = [_as_code(cell, names) for cell in work.cells]
        if cells != list(work.cells):
            for number, answer in self._run(kernel, work, cells, blank + lacking).answers().items():
                if not answer.result.is_blank and answer.result != results[number]:
                    answers[number] = answer
                    answer.notes.add("markdown")

    def _try_other_cells(
        self, kernel: Kernel, work: Work, exercise: Exercise, answers: dict[str, Answer]
    ) -> None:
        """These readings count only if the answer passes in one of them."""
        number, result = exercise.number, answers[exercise.number].result
        own = [cell for cell in work.cells if cell.under == number and cell.is_code]
        solved = [cell for cell in work.solved if cell.under == number and [cell] != own]
        readings = []
        # Another exercise may have spoilt a name such as sum, and the site runs each on its own.
        if (
            own
            and result.mark == 0
            and (result.error or (own[0].is_from_site and not result.is_blank))
        ):
            readings.append(own)
        if solved:
            readings += [solved, [cell for cell in work.cells if cell.under != number] + solved]
        for cells in readings:
            if answers[number].result.mark != 1:
                answer = self._run(kernel, work, cells, [exercise]).answers()[number]
                if answer.result.mark == 1:
                    answers[number] = answer


def _as_code(cell: Cell, names: set[str]) -> Cell:
    if cell.is_code:
        return cell
    code = "\n".join(FENCED.findall(cell.text)) or cell.text
    defined = re.findall(r"(?m)^(?:def +(\w+)|([\w ,]+?) *=(?!=))", code)
    found = names.intersection(re.findall(r"\w+", " ".join(map("".join, defined))))
    return cell._replace(text=code, is_code=True) if found else cell
