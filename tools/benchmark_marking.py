"""Time the marking of a made-up class: ``python -m tools.benchmark_marking [students …]``."""

import sys
import tempfile
import time
from pathlib import Path

from tools.book.book import Book
from tools.book.edition import Edition
from tools.book.notebooks import write
from tools.course.homework import homework_notebook, write_homework
from tools.course.marking.whole_class import mark_class

SAMPLER = "def {}(size, rng{}):\n    {}"
# For each exercise: a right answer, a wrong one, and a right one that is slow.
ANSWERS = {
    "1.2.1": ["period = 4", "period = 10", "period = len({3, 2, 9, 0})"],
    "1.1.6": [
        SAMPLER.format("whole_numbers", ", low=-3, high=3", body)
        for body in (
            "return low + np.floor((high - low + 1) * rng.random(size))",
            "return np.round(low + (high - low) * rng.random(size))",
            "return [low + int((high - low + 1) * rng.random()) for _ in range(size)]",
        )
    ],
    "2.1.6": [
        f"def quantile_of(data, u):\n    return sorted(data)[{index}]"
        for index in (
            "math.ceil(len(data) * u) - 1",
            "round(len(data) * u) - 1",
            "int(-(-len(data) * u // 1)) - 1",
        )
    ],
    "2.2.2": [
        SAMPLER.format("forecast_error", "", body)
        for body in (
            "u = rng.random(size)\n    return 2 * np.where(u < 0.5, np.log(2 * u), -np.log(2 - 2 * u))",
            "return -2 * np.log(1 - rng.random(size))",
            "return [2 * math.log(2 * u) if u < 0.5 else -2 * math.log(2 - 2 * u) for u in rng.random(size)]",
        )
    ],
    "7.3.1": [
        SAMPLER.format(
            "height_and_weight", "", f"z1, z2 = rv.normal(size=(2, size), rng=rng)\n    {body}"
        )
        for body in (
            "return np.column_stack([170 + 8 * z1, 65 + 7.2 * z1 + 9.6 * z2])",
            "return np.column_stack([170 + 8 * z1, 65 + 7.2 * z1 + 4.8 * z2])",
            "return [(170 + 8 * a, 65 + 7.2 * a + 9.6 * b) for a, b in zip(z1, z2)]",
        )
    ],
}
KINDS = [0, 0, 0, 1, 1, 2]  # half are right, a third wrong, and a sixth slow


def write_class(folder: Path, size: int) -> None:
    (folder / "submissions").mkdir()
    write_homework(folder / "week.ipynb", list(ANSWERS), Edition(Book(), with_keys=True))
    notebook = homework_notebook("week", list(ANSWERS), Edition(Book(), with_keys=True))
    starters = [cell for cell in notebook.cells if cell.source.startswith("# Answer")]
    for student in range(size):
        for place, (cell, answers) in enumerate(zip(starters, ANSWERS.values(), strict=True)):
            # The comment makes every answer different, so that none is spared its run.
            label = cell.source.partition("\n")[0]
            cell.source = f"{label}\n{answers[KINDS[(student + place) % len(KINDS)]]}  # {student}"
        write(folder / "submissions" / f"{student:04}.ipynb", notebook)


def main() -> None:
    print(
        "\n### Marking a class\n\n| Students | Answers | Correct | Seconds |\n| --- | --- | --- | --- |"
    )
    for size in map(int, sys.argv[1:] or ["120"]):
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch)
            write_class(folder, size)
            start = time.perf_counter()
            students, _ = mark_class(
                Book(), folder / "week.ipynb", folder / "submissions", folder / "marks"
            )
            seconds = time.perf_counter() - start
        correct = sum(mark or 0 for student in students for mark in student.marks.values())
        print(f"| {size} | {size * len(ANSWERS)} | {correct} | {seconds:.0f} |", flush=True)


if __name__ == "__main__":
    main()
