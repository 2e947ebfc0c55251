// Make a section's page a workbench: its exercises, and the cells of its text.
import { Answer } from "./answer.js";
import { enlivenCells } from "./live-cells.js";
import { paperBox } from "./paper.js";

const { element, words } = Book;
const { notebook, exercises } = JSON.parse(document.getElementById("exercise-data").textContent);
const answers = [];

// Those that stand above it. A lower number counts too, since the page is in order of level.
function answersBefore(exercise) {
  const place = (one) => Number(one.number?.split(".").pop());
  const isBefore = (other) =>
    exercises.indexOf(other) < exercises.indexOf(exercise) || place(other) < place(exercise);
  return answers
    .filter((other) => isBefore(other.exercise) && !other.saved.isUntouched)
    .map((other) => [other.exercise.number, other.saved.record.answer]);
}

for (const exercise of exercises) {
  const box = document.getElementById(exercise.id);
  if (exercise.onPaper) {
    box.append(paperBox(exercise));
  } else if (exercise.inPage) {
    answers.push(new Answer(box, exercise, () => answersBefore(exercise)));
    for (const cell of box.querySelectorAll(":scope > .cell")) cell.remove();
    box.append(answers[answers.length - 1].dom);
  } else {
    const link = element("a", { href: notebook, download: "" }, words("Download the notebook."));
    box.append(element("p", {}, words("This exercise needs Jupyter."), " ", link));
  }
}
enlivenCells(notebook);
document.getElementById("not-loaded").remove();
