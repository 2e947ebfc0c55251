// Turn each starter into an editor with buttons. Whatever a student wrote is shown as text only.
import { makeEditor } from "./editor.js";
import { repaired } from "./full-width.js";
import { histogram } from "./histogram.js";
import * as python from "./python.js";
import { SavedAnswer } from "./saved-answer.js";

const { button, element, say } = Book;
const LABELS = {
  correct: say("✓ Correct."),
  wrong: say("✗ Not yet."),
  unattempted: say("○ Not attempted."),
  undecided: say("? Undecided."),
};
const HELP = say(
  "np, rv and math are imported; the page’s other code is not. While you edit, Tab indents; Esc and then Tab moves on. Ctrl+Enter checks.",
);
const STAGES = {
  waiting: say("Waiting for the other check to end…"),
  loading: say("Loading Python (under 10 MB, the first time only)…"),
  starting: say("Starting Python…"),
  running: say("Checking…"),
};
const NOT_SAVED = say(
  "This browser could not save your answer. Copy it before you leave the page.",
);
const FULL_WIDTH = say(
  "Your code has full-width signs, such as （ ， or “, which Python cannot read.",
);
const HOMEWORK = say(
  "This is homework, so it has no check yet. Your answer is saved as you type. To hand it in, export your answers from the index of exercises.",
);

function addEditor(box, exercise) {
  const help = element("p", { className: "answer-help", id: `${exercise.id}-help` }, HELP);
  const status = element("div");
  status.setAttribute("role", "status");
  const printed = element("pre", { className: "answer-printed", hidden: true, tabIndex: 0 });
  const picture = element("div", { className: "answer-picture" });
  const notSaved = element("p", { className: "answer-message", role: "alert" }, NOT_SAVED);
  const repair = button(say("Replace them"), () => saved.replace(repaired(saved.record.answer)));
  const fullWidth = element("p", { className: "answer-message" }, FULL_WIDTH, " ", repair);
  const earlier = element("details", { className: "answer-earlier" });

  const saved = new SavedAnswer(exercise, show);
  const editor = makeEditor({
    text: saved.record.answer,
    attributes: {
      "aria-label": say("Your answer to exercise {number}", exercise),
      "aria-describedby": help.id,
    },
    onEdit: (text) => saved.edit(text),
    onRun: run,
  });
  let running = null; // what stops the check that is running
  let beforeReset = null;

  function tell(...content) {
    status.replaceChildren(element("div", { className: "answer-message" }, ...content));
  }

  function showEarlier() {
    const { answer, solved } = saved.record;
    const texts = [...new Set([solved ?? answer, ...saved.record.earlier])];
    const items = texts
      .filter((text) => text !== answer)
      .flatMap((text) => [
        element("pre", {}, text),
        button(text === solved ? say("Use this correct one") : say("Use this one"), () =>
          saved.replace(text),
        ),
      ]);
    earlier.hidden = !items.length;
    earlier.replaceChildren(element("summary", {}, say("Earlier answers")), ...items);
  }

  function show() {
    const { answer, verdict } = saved.record;
    editor.show(answer);
    notSaved.hidden = !saved.failed;
    fullWidth.hidden = repaired(answer) === answer;
    if (answer !== exercise.starter) beforeReset = null;
    undo.hidden = !beforeReset;
    showEarlier();
    if (running) return;
    if (!verdict) return status.replaceChildren();
    const stale =
      verdict.checked === answer ? [] : [" ", say("(You have changed the answer since.)")];
    tell(element("strong", {}, LABELS[verdict.status]), ` ${verdict.message}`, ...stale);
    status.firstChild.classList.add("verdict", `verdict-${verdict.status}`);
  }

  function onNews({ stage, share, printed: more }) {
    if (more) {
      printed.append(more);
      printed.hidden = false;
    } else if (stage) {
      // A screen reader says the line again whenever it is written, so only the bar moves.
      if (status.textContent !== ` ${STAGES[stage]}`) {
        tell(element("progress", { ariaLabel: say("Working") }), ` ${STAGES[stage]}`);
      }
      if (share) status.querySelector("progress").value = share;
    }
  }

  async function run() {
    if (running || exercise.withheld) return;
    const { answer } = saved.record;
    Object.assign(printed, { hidden: true, textContent: "" });
    picture.replaceChildren();
    stop.hidden = false;
    running = new AbortController();
    const { signal } = running;
    onNews({ stage: "starting" });
    try {
      const result = await python.mark({ ...exercise, answer }, onNews, signal);
      running = null;
      saved.judge({ status: result.status, message: result.message, checked: answer });
      if (result.histogram) picture.append(...histogram(result.histogram));
    } catch (failure) {
      running = null;
      if (signal.reason === "reset") show();
      else tell(failure.message);
    }
    if (document.activeElement === stop) check.focus();
    stop.hidden = true;
  }

  const check = button(say("Check"), run);
  check.className = "primary";
  const stop = button(say("Stop"), () => running?.abort());
  stop.hidden = true;
  const reset = button(say("Reset"), () => {
    running?.abort("reset");
    if (saved.record.answer !== exercise.starter) beforeReset = saved.record;
    printed.hidden = true;
    picture.replaceChildren();
    saved.replace(exercise.starter, null);
  });
  const undo = button(say("Undo reset"), () => {
    saved.replace(beforeReset.answer, beforeReset.verdict);
    reset.focus();
  });
  // A phone's keyboard has no Tab.
  const shift = (sign, ariaLabel, outwards) =>
    Object.assign(
      button(sign, () => editor.shift(outwards)),
      { ariaLabel, className: "for-touch" },
    );
  const shifts = [shift("⇤", say("Unindent"), true), shift("⇥", say("Indent"), false)];

  if (exercise.withheld) {
    check.hidden = true;
    help.textContent = HOMEWORK;
  }
  const buttons = element("div", { className: "answer-buttons" }, check, reset, undo, stop);
  buttons.append(...shifts);
  const parts = [help, fullWidth, buttons, notSaved, status, picture, printed, earlier];
  for (const cell of box.querySelectorAll(":scope > .cell")) cell.remove();
  const answer = element("div", { className: "answer mathjax_ignore" }, editor.dom, ...parts);
  // The theme turns the page on an arrow key, and opens the search on a slash.
  editor.dom.onkeydown = (event) => event.stopPropagation();
  box.append(answer);
  show();
}

const { notebook, exercises } = JSON.parse(document.getElementById("exercise-data").textContent);
for (const exercise of exercises) {
  const box = document.getElementById(exercise.id);
  if (exercise.inPage) {
    addEditor(box, exercise);
  } else {
    const link = element("a", { href: notebook, download: "" }, say("Download the notebook."));
    box.append(element("p", {}, say("This exercise needs Jupyter."), " ", link));
  }
}
