// Turn each starter into an editor with buttons. Whatever a student wrote is shown as text only.
import { makeEditor } from "./editor.js";
import * as python from "./python.js";
import * as storage from "./storage.js";

const LABELS = {
  correct: "✓ Correct.",
  wrong: "✗ Not yet.",
  unattempted: "○ Not attempted.",
  undecided: "? Undecided.",
};
const HELP =
  "np, rv and math are imported; the page’s other code is not. " +
  "While you edit, Tab indents; Esc and then Tab moves on. Ctrl+Enter checks.";

function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

function addEditor(box, exercise) {
  const button = (name) => element("button", { type: "button" }, name);
  const [check, reset, stop] = ["Check", "Reset", "Stop"].map(button);
  const help = element("p", { className: "answer-help", id: `${exercise.id}-help` }, HELP);
  const area = element("textarea", { spellcheck: false, wrap: "off", autocapitalize: "off" });
  area.setAttribute("aria-label", `Your answer to exercise ${exercise.number}`);
  area.setAttribute("aria-describedby", help.id);
  area.setAttribute("autocorrect", "off");
  const status = element("div");
  status.setAttribute("role", "status");
  const printed = element("pre", { className: "answer-printed", hidden: true, tabIndex: 0 });
  stop.hidden = true;

  const saved = storage.load(exercise.id);
  area.value = saved?.answer ?? exercise.starter;
  let verdict = saved?.verdict ?? null;
  let running = null;

  function say(...content) {
    status.replaceChildren(element("div", { className: "answer-message" }, ...content));
  }

  function show() {
    area.rows = Math.max(3, area.value.split("\n").length + 1);
    if (running) return;
    if (!verdict) return status.replaceChildren();
    const stale = verdict.checked === area.value ? "" : " (You have changed the answer since.)";
    say(element("strong", {}, LABELS[verdict.status]), ` ${verdict.message}${stale}`);
    status.firstChild.classList.add("verdict", `verdict-${verdict.status}`);
  }

  function changed() {
    storage.save(exercise.id, { answer: area.value, verdict });
    show();
  }

  async function run() {
    if (running) return;
    const { imports, check: checkCell } = exercise;
    const answer = area.value;
    printed.hidden = true;
    stop.hidden = false;
    const progress = (text) => say(element("progress", { ariaLabel: "Working" }), ` ${text}`);
    progress("Starting…");
    try {
      running = python.mark({ imports, answer, check: checkCell }, progress);
      const result = await running;
      verdict = { status: result.status, message: result.message, checked: answer };
      printed.textContent = result.printed;
      printed.hidden = !result.printed;
      running = null;
      changed();
    } catch (failure) {
      running = null;
      say(failure.message);
    }
    if (document.activeElement === stop) check.focus();
    stop.hidden = true;
  }

  makeEditor(area, run);
  area.addEventListener("input", changed);
  check.onclick = run;
  stop.onclick = python.stop;
  reset.onclick = async () => {
    if (running) {
      python.stop();
      await running.catch(() => {});
    }
    area.value = exercise.starter;
    verdict = null;
    printed.hidden = true;
    storage.save(exercise.id, null);
    show();
  };

  const buttons = element("div", { className: "answer-buttons" }, check, reset, stop);
  const editor = element(
    "div",
    { className: "answer mathjax_ignore" },
    area,
    help,
    buttons,
    status,
    printed,
  );
  for (const cell of box.querySelectorAll(":scope > .cell")) cell.remove();
  box.append(editor);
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
