// A box for the answer to an exercise that the checker does not mark.
import { safekeeping } from "./earlier.js";
import { SavedAnswer } from "./saved-answer.js";

const { element, words } = Book;
const HELP = words(
  "Work on paper, or type your answer here. It is saved as you type, and is handed in with your other answers.",
);

export function paperBox(exercise) {
  const help = element("p", { className: "answer-help", id: `${exercise.id}-help` }, HELP);
  const text = element("textarea", { rows: 3 });
  text.setAttribute("aria-label", words("Your answer to exercise {number}", exercise));
  text.setAttribute("aria-describedby", help.id);
  const saved = new SavedAnswer({ id: exercise.id, starter: "", prose: true }, show);
  const kept = safekeeping(saved);
  text.oninput = () => saved.edit(text.value);

  function show() {
    const { answer } = saved.record;
    if (text.value !== answer) text.value = answer;
    text.rows = Math.min(16, 2 + answer.split("\n").length + Math.floor(answer.length / 40));
    kept.show();
  }
  show();
  const parts = [text, help, kept.notSaved, kept.earlier];
  return element("div", { className: "answer mathjax_ignore" }, ...parts);
}
