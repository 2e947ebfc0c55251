"""Run a student's cells whole and in order, and take each verdict where its exercise ends."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from tools.book.exercises import Exercise
from tools.book.judging import MAX_PRINTED
from tools.course.marking.documents import Cell
from tools.course.marking.kernel import Ended, Kernel

MARKS = {"correct": 1, "wrong": 0, "unattempted": 0, "absent": 0}  # the rest are for a person
# Errors that the student's own machine may not have raised.
NOT_THEIR_FAULT = {
    "ImportError": "lacking",
    "ModuleNotFoundError": "lacking",
    "FileNotFoundError": "lacking",
    "MemoryError": "memory",
}
MOST_PASSES = 5
MOST_VERSIONS = 3  # of one answer, to look at besides the one that counts


class Result(NamedTuple):
    """A verdict, or "absent", or why there is none: "time", "memory", "exit" or "lacking"."""

    status: str
    message: str = ""
    sentences: list[tuple[str, dict[str, str]]] = []

    @property
    def mark(self) -> int | None:
        return MARKS.get(self.status)

    @property
    def error(self) -> str:
        """The kind of exception that it tells of, if any."""
        for code, fields in self.sentences:
            if code.startswith("run.raised"):
                return fields.get("kind") or fields["error"].partition(":")[0]
        return ""

    @property
    def is_blank(self) -> bool:
        return self.status in ("unattempted", "absent")


@dataclass
class Answer:
    """What running the cells showed about one exercise."""

    result: Result = Result("absent")
    code: str = ""
    printed: str = ""
    notes: set[str] = field(default_factory=set)  # the keys of NOTES in students.py


class RunAll:
    def __init__(
        self,
        kernel: Kernel,
        cells: list[Cell],
        exercises: list[Exercise],
        book: Mapping[str, Exercise],
    ) -> None:
        """The kernel has just been reset. `book` tells which other exercises use the same names."""
        self.kernel, self.cells, self.exercises, self.book = kernel, cells, exercises, book
        parsed = [kernel.ask("add_cell", cell.text) for cell in cells]
        self.statements = [[set(names) for names in one["sets"]] for one in parsed]
        self.sets = [set().union(*statements) for statements in self.statements]
        self.repaired = [one["repaired"] for one in parsed]
        self.looked_up = {name for one in parsed for name in one["looks_up"]}  # by functions
        self.watched = sorted({name for exercise in exercises for name in exercise.names})
        self.set_by: dict[str, int] = {}  # the cell that last set each name
        self.failed: dict[str, tuple[int, Result]] = {}  # if the last try to set it went wrong
        self.lost: dict[str, str] = {}  # why, if that was not the student's fault
        self.doubts: dict[str, str] = {}  # the same, by the exercise in whose cells it happened
        self.missing: dict[str, set[str]] = defaultdict(set)  # names that its cells did not find
        self.printed: dict[str, str] = defaultdict(str)
        self.ended: dict[tuple[int, int], str] = {}  # statements that are not tried again

    def answers(self) -> dict[str, Answer]:
        """If cells stand above those that they need, all are run again, as the student would."""
        answers: dict[str, Answer] = {}
        waiting, known = self.exercises, set[str]()
        for _ in range(MOST_PASSES):
            answers |= self._run_once(waiting)
            found = set(self.set_by) - known
            known |= found
            waiting = [e for e in waiting if self._may_mend(e, answers[e.number].result, found)]
            if not waiting:
                break
        return answers

    def _may_mend(self, exercise: Exercise, result: Result, found: set[str]) -> bool:
        if result.mark != 0:
            return False
        if result.error == "NameError":
            return bool(found & self.looked_up.union(*self.missing.values()))
        return bool(found & self.missing[exercise.number])

    def _run_once(self, exercises: list[Exercise]) -> dict[str, Answer]:
        places = {exercise.number: self._places(exercise) for exercise in exercises}
        results: dict[str, dict[int, Result]] = defaultdict(dict)
        self.missing.clear()
        self.printed.clear()
        for i in range(len(self.cells)):
            if not self._is_spare_starter(i):
                for j in range(len(self.statements[i])):
                    self._run(i, j)
            for exercise in exercises:
                end, others = places[exercise.number]
                seen = results[exercise.number]
                passed = end in seen and seen[end].mark == 1
                if i == end or (i in others and (not passed or self._sets_answer(i, exercise))):
                    seen[i] = self._check(exercise, i)
        return {
            e.number: self._answer(e, results[e.number], places[e.number][0]) for e in exercises
        }

    def _own(self, exercise: Exercise) -> list[int]:
        numbers = (cell.under for cell in self.cells)
        return [i for i, n in enumerate(numbers) if n == exercise.number and self.statements[i]]

    def _counts_for(self, i: int, exercise: Exercise, name: str) -> bool:
        """A name that was set for another exercise, which asks for it too, is no answer here."""
        other = self.book.get(self.cells[i].under, exercise)
        if other.number == exercise.number:
            return True
        return name not in other.names and not self.cells[i].is_from_site

    def _sets_answer(self, i: int, exercise: Exercise) -> bool:
        return any(self._counts_for(i, exercise, name) for name in self.sets[i] & exercise.names)

    def _places(self, exercise: Exercise) -> tuple[int, set[int]]:
        """The cell after which the verdict counts, and others after which it might differ."""
        setters = [i for i in range(len(self.cells)) if self._sets_answer(i, exercise)]
        end = max(self._own(exercise) or setters, default=-1)
        names = exercise.names | self.looked_up
        last_change = max((i for i, sets in enumerate(self.sets) if sets & names), default=-1)
        changes_before_end = [i for i in range(end + 1) if self.sets[i] & names]
        earlier = [i for i in setters if changes_before_end and i < changes_before_end[-1]]
        later = [i for i in setters if i > end]
        if end >= 0 and self._redefines(end, last_change):
            later.append(last_change)
        return end, {*earlier[-MOST_VERSIONS:], *later[-MOST_VERSIONS:]}

    def _redefines(self, end: int, last: int) -> bool:
        """Whether a later cell gives a new value to something that a function looks up."""
        before, after = set().union(*self.sets[: end + 1]), self.sets[end + 1 : last + 1]
        return any(sets & before & self.looked_up for sets in after)

    def _is_spare_starter(self, i: int) -> bool:
        """An untouched copy of a starter does not take the place of an attempt."""
        return any(
            _bare(self.cells[i].text) == _bare(exercise.starter)
            and any(self._is_set_for(name, exercise) for name in exercise.names)
            and all(self.set_by.get(name) != i for name in exercise.names)
            for exercise in self.exercises
            if self._sets_answer(i, exercise)
        )

    def _is_set_for(self, name: str, exercise: Exercise) -> bool:
        return name in self.set_by and self._counts_for(self.set_by[name], exercise, name)

    def _run(self, i: int, j: int) -> None:
        sets, number = self.statements[i][j], self.cells[i].under
        reply: dict[str, Any] = {"changed": [], "failure": None, "printed": ""}
        if (i, j) not in self.ended:
            try:
                reply = self.kernel.ask("run", i, j, self.watched)
            except Ended as ended:
                self.ended[i, j] = ended.args[0]
        self.printed[number] = (self.printed[number] + reply["printed"])[:MAX_PRINTED]
        failure, excuse = None, self.ended.get((i, j))
        if excuse:
            failure = Result(excuse)
        elif reply["failure"]:
            failure, missing = Result(*reply["failure"]["verdict"]), reply["failure"]["missing"]
            excuse = NOT_THEIR_FAULT.get(failure.error)
            if missing:
                self.missing[number].add(missing)
                excuse = self.lost.get(missing) or self.lost.get("*")
        if failure:
            self.failed |= dict.fromkeys(sets, (i, failure))
        if failure and excuse:
            self.lost |= dict.fromkeys(sets, excuse)
            if not failure.error.endswith(("ImportError", "ModuleNotFoundError")):
                self.doubts[number] = excuse  # an import that nothing uses is harmless
        for name in reply["changed"] if failure else [*sets, *reply["changed"]]:
            self.set_by[name] = i
            if not failure:
                self.failed.pop(name, None)
                self.lost.pop(name, None)

    def _check(self, exercise: Exercise, i: int) -> Result:
        names = [name for name in exercise.names if self._is_set_for(name, exercise)]
        try:
            request = exercise.imports, names, exercise.check, self.cells[i].text
            result = Result(*self.kernel.ask("check", *request))
        except Ended as ended:
            return Result(ended.args[0])
        if result.mark != 0:
            return result
        excuses = [self.doubts.get(exercise.number), NOT_THEIR_FAULT.get(result.error)]
        for name in sorted(exercise.names & set(self.failed)):
            cell, failure = self.failed[name]
            if self._counts_for(cell, exercise, name):
                result = failure if result.is_blank or name not in names else result
                excuses.append(self.lost.get(name))
        if result.error == "NameError":
            excuses += [self.lost.get(name) for name in sorted(self.looked_up | {"*"})]
        excuse = next(filter(None, excuses), None)
        return result._replace(status=excuse) if excuse else result

    def _answer(self, exercise: Exercise, results: dict[int, Result], end: int) -> Answer:
        if not results:
            return Answer()
        own = self._own(exercise)
        shown = sorted({*own, *(i for i in results if self._sets_answer(i, exercise))})
        code = "\n\n".join(self.cells[i].text for i in shown)
        answer = Answer(results[end], code, self.printed[exercise.number])
        if any(self.repaired[i] for i in shown):
            answer.notes.add("repaired")
        if answer.result.is_blank or not any(
            self._sets_answer(i, exercise) for i in range(end + 1)
        ):
            attempts = [i for i, result in results.items() if not result.is_blank]
            end = max(attempts, default=end)  # the answer stands elsewhere
            answer.result = results[end]
        for i, other in results.items():
            if other.is_blank or other.mark == answer.result.mark or (i < end and other.mark != 1):
                continue
            answer.notes.add("versions")
            if i > end and answer.result.mark == 0:  # it may pass once all the cells have run
                answer.result = answer.result._replace(status="ambiguous")
        return answer


def _bare(code: str) -> list[str]:
    """Its lines without comments or spaces."""
    lines = ("".join(line.partition("#")[0].split()) for line in code.splitlines())
    return [line for line in lines if line]
