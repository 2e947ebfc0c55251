"""One student's files, their marks, and what a person should look at."""

from dataclasses import dataclass, field
from typing import NamedTuple

from tools.book.exercises import Exercise
from tools.book.text import decode
from tools.book.translation.words import N_, Words
from tools.course.marking.documents import Document, read_document
from tools.course.marking.files import CutShort, File, TooLarge, Unreadable
from tools.course.marking.kernel import Limits
from tools.course.marking.placing import Placer
from tools.course.marking.platforms import is_only_a_receipt, origin, superseded
from tools.course.marking.readings import Work
from tools.course.marking.roster import Person
from tools.course.marking.run_all import Answer, Result
from tools.course.marking.written import Gatherer, Written

NOTES = {
    "versions": N_("another cell gives a different result"),
    "markdown": N_("taken from a Markdown cell"),
    "repaired": N_("full-width signs or stray spaces were repaired"),
}
TROUBLES = {
    "time": N_("stopped after {seconds} seconds"),
    "memory": N_("needs more than {size} MB of memory"),
    "exit": N_("the code ended Python before a verdict"),
    "lacking": N_("needs a library or a file that this machine lacks"),
    "undecided": N_("the checker could not decide"),
}
LIMITS = {
    "MB": N_("{file} is over {size} MB"),
    "files": N_("{file} holds over {size} files"),
    "zips": N_("{file} lies in over {size} zips"),
    "characters": N_("{file} has over {size} characters of text"),
}


class Attempt(NamedTuple):
    file: str
    answer: Answer


@dataclass
class Student:
    id: str  # their number on the roster, or else the name of their file or folder
    files: list[File]
    person: Person | None = None
    review: list[str] = field(default_factory=list)
    incomplete: bool = False  # something that was handed in could not be read, or may be theirs
    file_name: str = ""  # for their feedback
    works: list[tuple[str, Work]] = field(default_factory=list)  # with each file's name
    written: dict[str, Written] = field(default_factory=dict)
    attempts: dict[str, list[Attempt]] = field(default_factory=dict)
    marks: dict[str, int | None] = field(default_factory=dict)  # the marker's: 1, 0 or none
    paths: list[str] = field(default_factory=list)  # of all that they handed in
    is_in_doubt: bool = False  # a file that was given to nobody may be theirs
    changed: list[str] = field(default_factory=list)  # answers that are newer than a mark by hand
    carries: list[tuple[str, str]] = field(default_factory=list)  # a file, and the number in it

    @property
    def name(self) -> str:
        return f"{self.id} {self.person.name}".strip() if self.person else self.id

    @property
    def is_absent(self) -> bool:
        return not self.paths and not self.is_in_doubt

    def answer(self, number: str) -> list[str]:
        """All that they gave for an exercise, to tell whether it has changed."""
        written = self.written.get(number, Written())
        code = [attempt.answer.code for attempt in self.attempts.get(number, [])]
        return code + [c.text for c in written.cells] + [a.checksum for a in written.attachments]

    def warn(self, note: str) -> None:
        self.incomplete = True
        self.review.append(note)


def read_files(student: Student, placer: Placer, gatherer: Gatherer, words: Words) -> None:
    student.paths = [str(file.path) for file in student.files if not file.is_folder]
    files, documents, beside = _current_files(student, words), {}, []
    for file in files:
        try:
            if file.may_hold_answers:
                document = read_document(file)
                documents[file] = document._replace(cells=placer.placed(document.cells))
            else:
                beside.append(file)
        except Unreadable as fault:
            student.warn(_refusal(file, fault, words))
    # A script with no label may be a module, and such a text a proof.
    unlabelled = [
        f for f, document in documents.items() if not any(c.under for c in document.cells)
    ]
    scripts = [
        file for file in unlabelled if file.suffix == ".py" and file.path.stem.isidentifier()
    ]
    beside += [file for file in unlabelled if file.suffix == ".txt"]
    modules = tuple((f.path.stem, decode(f.read())) for f in scripts if len(documents) > 1)
    for file, document in documents.items():
        if document.student_number:
            student.carries.append((_label(file), document.student_number))
        if document.damaged:
            student.warn(
                words("{file} is damaged, and only a part of it was read", file=_label(file))
            )
        gatherer.add_cells(document.cells)
        student.works.append((_label(file), _work(document, gatherer.exercises, modules)))
    for file in beside:
        try:
            gatherer.add_file(file, _label(file))
            if file.suffix in (".rar", ".7z"):
                student.warn(words("{file} must be unpacked by hand", file=_label(file)))
        except Unreadable as fault:
            student.warn(_refusal(file, fault, words))
    student.written = dict(gatherer.written)
    if (
        len({document.student_number for document in documents.values()} - {""}) > 1
        and not student.person
    ):
        student.warn(words("the files carry different student numbers: use --roster"))
    if not files and not student.review:
        student.warn(
            words("the folder is empty") if student.files else words("nothing was handed in")
        )
    elif beside and not documents:
        student.warn(words("only {files} was handed in", files=", ".join(map(_label, beside))))


def _current_files(student: Student, words: Words) -> list[File]:
    origins = {file: origin(file.path) for file in student.files if not file.is_folder}
    if any(told and told.is_late for told in origins.values()):
        student.review.append(words("handed in late"))
    if earlier := superseded(list(origins)):
        student.review.append(words("several attempts: the latest counts"))
    files = [f for f in origins if f not in earlier and not is_only_a_receipt(f)]
    return files or [file for file in origins if file not in earlier]


def _label(file: File) -> str:
    told = origin(file.path)
    return (told and told.rest.name) or file.path.name


def _refusal(file: File, fault: Unreadable, words: Words) -> str:
    if isinstance(fault, TooLarge):
        return words(LIMITS[fault.args[0]], file=_label(file), size=format(fault.args[1], ","))
    if isinstance(fault, CutShort):
        return words("the text in {file} was cut or changed: ask for it again", file=_label(file))
    return words("{file} is empty or damaged", file=_label(file))


def _work(
    document: Document, exercises: dict[str, Exercise], modules: tuple[tuple[str, str], ...]
) -> Work:
    """An export holds the whole term's answers, of which only these sections' can matter."""
    sections = {exercise.section for exercise in exercises.values()}
    cells = [
        cell._replace(pictures=())
        for cell in document.cells
        if not cell.is_from_site or cell.under.rpartition(".")[0] in sections
    ]
    return Work(tuple(cells), tuple(document.solved), modules)


def give_marks(
    student: Student,
    exercises: list[Exercise],
    answers: dict[Work, dict[str, Answer]],
    limits: Limits,
    words: Words,
) -> None:
    numbers, used, strange = {exercise.number for exercise in exercises}, [], []
    for file, work in student.works:
        found = {
            n: answer for n, answer in answers[work].items() if answer.result.status != "absent"
        }
        for number, answer in found.items():
            student.attempts.setdefault(number, []).append(Attempt(file, answer))
        labels = {cell.under for cell in work.cells if not cell.is_from_site} - {""}
        if found or labels & numbers:
            used.append(file)
        if labels - numbers or not (found or labels):
            strange.append((file, bool(labels)))
    for file, is_labelled in strange:
        if is_labelled or not used:  # a scratch notebook beside the homework is no cause for alarm
            student.warn(words("{file} is not this homework, or not only this homework", file=file))
    if len(used) > 1:
        student.review.append(words("several files: {files}", files=", ".join(used)))
    for exercise in exercises:
        _give_mark(student, exercise, limits, words)
    results = [a.answer.result for attempts in student.attempts.values() for a in attempts]
    if results and all(result.is_blank for result in results) and not student.written:
        student.review.append(words("nothing was attempted: was the notebook saved?"))


def _give_mark(student: Student, exercise: Exercise, limits: Limits, words: Words) -> None:
    number = exercise.number
    attempts = student.attempts.get(number, [])
    attempts[:] = [a for a in attempts if not a.answer.result.is_blank] or attempts[:1]
    marks = {attempt.answer.result.mark for attempt in attempts}
    notes = [trouble(attempt.answer.result, limits, words) for attempt in attempts]
    notes += [words(NOTES[note]) for attempt in attempts for note in sorted(attempt.answer.notes)]
    if len(marks) > 1:
        notes.append(words("the files disagree"))
    is_blank = all(attempt.answer.result.is_blank for attempt in attempts)
    if exercise.is_marked and is_blank and number in student.written:
        notes.append(words("there is writing, but no code"))
        marks = set()
    elif not attempts and number not in student.written and student.works:
        notes.append(words("no answer was found"))
        marks = {0} if exercise.is_marked and student.attempts and not student.incomplete else set()
    student.marks[number] = marks.pop() if len(marks) == 1 else None
    student.review += [f"{number}: {note}" for note in dict.fromkeys(notes) if note]


def trouble(result: Result, limits: Limits, words: Words) -> str:
    """Why a person should look at this result, if there is a reason."""
    if result.status in TROUBLES:
        return words(
            TROUBLES[result.status], seconds=format(limits.seconds, "g"), size=limits.megabytes
        )
    crashed = {"run.keyboard", "run.bare", "key.failed"} & {code for code, _ in result.sentences}
    return words("the code did not run") if crashed or result.error else ""
