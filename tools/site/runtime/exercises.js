// Turn each starter into an editor with buttons. Whatever a student wrote is shown as text only.
import { makeEditor, shiftLines } from "./editor.js";
import { button, element } from "./element.js";
import { repaired } from "./full-width.js";
import { histogram } from "./histogram.js";
import * as python from "./python.js";
import { SavedAnswer } from "./saved-answer.js";

const LABELS = {
  correct: "✓ Correct.",
  wrong: "✗ Not yet.",
  unattempted: "○ Not attempted.",
  undecided: "? Undecided.",
};
const HELP =
  "np, rv and math are imported; the page’s other code is not. " +
  "While you edit, Tab indents; Esc and then Tab moves on. Ctrl+Enter checks.";

const STAGES = {
  waiting: "Waiting for the other check to end…",
  loading: "Loading Python (under 10 MB, the first time only)…",
  starting: "Starting Python…",
  running: "Checking…",
};
const NOT_SAVED = "This browser could not save your answer. Copy it before you leave the page.";
const FULL_WIDTH = "Your code has full-width signs, such as （ ， or “, which Python cannot read. ";

function addEditor(box, exercise) {
  const help = element("p", { className: "answer-help", id: `${exercise.id}-help` }, HELP);
  const area = element("textarea", { spellcheck: false, wrap: "off", autocapitalize: "off" });
  area.setAttribute("aria-label", `Your answer to exercise ${exercise.number}`);
  area.setAttribute("aria-describedby", help.id);
  area.setAttribute("autocorrect", "off");
  const status = element("div");
  status.setAttribute("role", "status");
  const printed = element("pre", { className: "answer-printed", hidden: true, tabIndex: 0 });
  const picture = element("div", { className: "answer-picture" });
  const notSaved = element("p", { className: "answer-message", role: "alert" }, NOT_SAVED);
  const repair = button("Replace them", () => saved.replace(repaired(area.value)));
  const fullWidth = element("p", { className: "answer-message" }, FULL_WIDTH, repair);
  const earlier = element("details", { className: "answer-earlier" });

  const saved = new SavedAnswer(exercise, show);
  let running = null; // what stops the check that is running
  let beforeReset = null;

  function say(...content) {
    status.replaceChildren(element("div", { className: "answer-message" }, ...content));
  }

  function showEarlier() {
    const { answer, solved } = saved.record;
    const texts = [...new Set([solved ?? answer, ...saved.record.earlier])];
    const items = texts
      .filter((text) => text !== answer)
      .flatMap((text) => [
        element("pre", {}, text),
        button(text === solved ? "Use this correct one" : "Use this one", () =>
          saved.replace(text),
        ),
      ]);
    earlier.hidden = !items.length;
    earlier.replaceChildren(element("summary", {}, "Earlier answers"), ...items);
  }

  function show() {
    const { answer, verdict } = saved.record;
    if (area.value !== answer) area.value = answer;
    area.rows = Math.max(3, answer.split("\n").length + 1);
    notSaved.hidden = !saved.failed;
    fullWidth.hidden = repaired(answer) === answer;
    if (answer !== exercise.starter) beforeReset = null;
    undo.hidden = !beforeReset;
    showEarlier();
    if (running) return;
    if (!verdict) return status.replaceChildren();
    const stale = verdict.checked === answer ? "" : " (You have changed the answer since.)";
    say(element("strong", {}, LABELS[verdict.status]), ` ${verdict.message}${stale}`);
    status.firstChild.classList.add("verdict", `verdict-${verdict.status}`);
  }

  function onNews({ stage, share, printed: more }) {
    if (more) {
      printed.append(more);
      printed.hidden = false;
    } else if (stage) {
      const bar = element("progress", { ariaLabel: "Working", ...(share && { value: share }) });
      say(bar, ` ${STAGES[stage]}`);
    }
  }

  async function run() {
    if (running) return;
    const answer = area.value;
    Object.assign(printed, { hidden: true, textContent: "" });
    picture.replaceChildren();
    stop.hidden = false;
    running = new AbortController();
    onNews({ stage: "starting" });
    try {
      const result = await python.mark({ ...exercise, answer }, onNews, running.signal);
      running = null;
      saved.judge({ status: result.status, message: result.message, checked: answer });
      if (result.histogram) picture.append(...histogram(result.histogram));
    } catch (failure) {
      running = null;
      say(failure.message);
    }
    if (document.activeElement === stop) check.focus();
    stop.hidden = true;
  }

  const check = button("Check", run);
  const stop = button("Stop", () => running?.abort());
  stop.hidden = true;
  const reset = button("Reset", () => {
    running?.abort();
    if (area.value !== exercise.starter) beforeReset = saved.record;
    printed.hidden = true;
    picture.replaceChildren();
    saved.replace(exercise.starter, null);
  });
  const undo = button("Undo reset", () => {
    saved.replace(beforeReset.answer, beforeReset.verdict);
    reset.focus();
  });
  // A phone's keyboard has no Tab.
  const shifts = Object.entries({ Unindent: "⇤", Indent: "⇥" }).map(([name, sign]) => {
    const shift = button(sign, () => {
      area.focus();
      shiftLines(area, name === "Unindent");
    });
    return Object.assign(shift, { ariaLabel: name, className: "for-touch" });
  });

  makeEditor(area, run);
  area.addEventListener("input", () => saved.edit(area.value));
  const buttons = element(
    "div",
    { className: "answer-buttons" },
    check,
    reset,
    undo,
    stop,
    ...shifts,
  );
  const parts = [area, help, fullWidth, buttons, notSaved, status, picture, printed, earlier];
  for (const cell of box.querySelectorAll(":scope > .cell")) cell.remove();
  box.append(element("div", { className: "answer mathjax_ignore" }, ...parts));
  show();
}

const { notebook, exercises } = JSON.parse(document.getElementById("exercise-data").textContent);
for (const exercise of exercises) {
  const box = document.getElementById(exercise.id);
  if (exercise.inPage) {
    addEditor(box, exercise);
  } else {
    const link = element("a", { href: notebook, download: "" }, "download the notebook");
    box.append(element("p", {}, "This exercise needs Jupyter: ", link, "."));
  }
}
