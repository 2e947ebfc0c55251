// Turn each starter into an editor with buttons. Whatever a student wrote is shown as text only.
import { makeEditor } from "./editor.js";
import { repaired } from "./full-width.js";
import { histogram } from "./histogram.js";
import * as python from "./python.js";
import { SavedAnswer } from "./saved-answer.js";

const { button, element, words } = Book;
const LABELS = {
  correct: words("✓ Correct."),
  wrong: words("✗ Not yet."),
  unattempted: words("○ Not attempted."),
  undecided: words("? Undecided."),
};
const HELP = words(
  "np, rv and math are imported; the page’s other code is not. While you edit, Tab indents; Esc and then Tab moves on. Ctrl+Enter checks.",
);
const STAGES = {
  waiting: words("Waiting for the other check to end…"),
  loading: words("Loading Python (under 10 MB, the first time only)…"),
  starting: words("Starting Python…"),
  running: words("Checking…"),
};
const NOT_SAVED = words(
  "This browser could not save your answer. Copy it before you leave the page.",
);
const FULL_WIDTH = words(
  "Your code has full-width signs, such as （ ， or “, which Python cannot read.",
);
const HOMEWORK = words(
  "This is homework, so it has no check yet. Your answer is saved as you type. To hand it in, export your answers from the index of exercises.",
);

function addEditor(box, exercise) {
  const help = element("p", { className: "answer-help", id: `${exercise.id}-help` }, HELP);
  const status = element("div");
  status.setAttribute("role", "status");
  const printed = element("pre", { className: "answer-printed", hidden: true, tabIndex: 0 });
  const picture = element("div", { className: "answer-picture" });
  const notSaved = element("p", { className: "answer-message", role: "alert" }, NOT_SAVED);
  const repair = button(words("Replace them"), () => saved.replace(repaired(saved.record.answer)));
  const fullWidth = element("p", { className: "answer-message" }, FULL_WIDTH, " ", repair);
  const earlier = element("details", { className: "answer-earlier" });

  const saved = new SavedAnswer(exercise, show);
  const editor = makeEditor({
    text: saved.record.answer,
    attributes: {
      "aria-label": words("Your answer to exercise {number}", exercise),
      "aria-describedby": help.id,
    },
    onEdit: (text) => saved.edit(text),
    onRun: run,
  });
  let running = null; // what stops the check that is running
  let beforeReset = null;
  let wrongChecks = 0;

  // The exercise's hints follow its box. From the second wrong check on, the next one is offered.
  function nextHint() {
    let hint = box.nextElementSibling;
    while (hint?.matches(".hint[open]")) hint = hint.nextElementSibling;
    return hint?.matches(".hint") ? hint : null;
  }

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
        button(text === solved ? words("Use this correct one") : words("Use this one"), () =>
          saved.replace(text),
        ),
      ]);
    earlier.hidden = !items.length;
    earlier.replaceChildren(element("summary", {}, words("Earlier answers")), ...items);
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
      verdict.checked === answer ? [] : [" ", words("(You have changed the answer since.)")];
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
        tell(element("progress", { ariaLabel: words("Working") }), ` ${STAGES[stage]}`);
      }
      if (share) status.querySelector("progress").value = share;
    }
  }

  async function run() {
    if (running || exercise.withheld) return;
    const { answer } = saved.record;
    Object.assign(printed, { hidden: true, textContent: "" });
    picture.replaceChildren();
    offer.hidden = true;
    stop.hidden = false;
    running = new AbortController();
    const { signal } = running;
    onNews({ stage: "starting" });
    try {
      const result = await python.mark({ ...exercise, answer }, onNews, signal);
      running = null;
      saved.judge({ status: result.status, message: result.message, checked: answer });
      if (result.status === "wrong") wrongChecks++;
      offer.hidden = result.status !== "wrong" || wrongChecks < 2 || !nextHint();
      if (result.histogram) picture.append(...histogram(result.histogram));
    } catch (failure) {
      running = null;
      if (signal.reason === "reset") show();
      else tell(failure.message);
    }
    if (document.activeElement === stop) check.focus();
    stop.hidden = true;
  }

  const check = button(words("Check"), run);
  check.className = "primary";
  const stop = button(words("Stop"), () => running?.abort());
  stop.hidden = true;
  const reset = button(words("Reset"), () => {
    running?.abort("reset");
    if (saved.record.answer !== exercise.starter) beforeReset = saved.record;
    printed.hidden = true;
    picture.replaceChildren();
    saved.replace(exercise.starter, null);
  });
  const undo = button(words("Undo reset"), () => {
    saved.replace(beforeReset.answer, beforeReset.verdict);
    reset.focus();
  });
  const offer = button(words("Show a hint"), () => {
    const hint = nextHint();
    offer.hidden = true;
    hint?.toggleAttribute("open", true);
    hint?.firstElementChild.focus();
  });
  Object.assign(offer, { hidden: true, className: "answer-hint" });
  // A phone's keyboard has no Tab.
  const shift = (sign, ariaLabel, outwards) =>
    Object.assign(
      button(sign, () => editor.shift(outwards)),
      { ariaLabel, className: "for-touch" },
    );
  const shifts = [shift("⇤", words("Unindent"), true), shift("⇥", words("Indent"), false)];

  if (exercise.withheld) {
    check.hidden = true;
    help.textContent = HOMEWORK;
  }
  const buttons = element("div", { className: "answer-buttons" }, check, reset, undo, stop);
  buttons.append(...shifts);
  const parts = [help, fullWidth, buttons, notSaved, status, offer, picture, printed, earlier];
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
    const link = element("a", { href: notebook, download: "" }, words("Download the notebook."));
    box.append(element("p", {}, words("This exercise needs Jupyter."), " ", link));
  }
}
