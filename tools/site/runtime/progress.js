// In the index of exercises: which ones this browser has solved, and the file of answers.
import { exported, importFile } from "./answer-file.js";
import { button, element } from "./element.js";
import { load, onChange } from "./storage.js";

const index = document.querySelector(".exercise-index");
const marked = [...index.querySelectorAll("li")].filter(
  (item) => item.lastChild.textContent === "marked",
);
const summary = element("p");
const status = element("p", { role: "status" });

function show() {
  for (const item of marked) {
    const solved = typeof load(item.dataset.exercise)?.solved === "string";
    item.classList.toggle("solved", solved);
    item.lastChild.textContent = solved ? "✓ solved" : "not yet solved";
  }
  const count = index.querySelectorAll(".solved").length;
  summary.textContent = `In this browser you have solved ${count} of the ${marked.length} marked exercises. Export your answers to keep them, or to move them to another browser.`;
}

function download() {
  const href = URL.createObjectURL(new Blob([exported()], { type: "application/json" }));
  element("a", { href, download: "rvsampling-answers.json" }).click();
}

const chooser = element("input", { type: "file", hidden: true });
chooser.onchange = async () => {
  if (!chooser.files.length) return;
  status.textContent = await importFile(chooser.files[0]);
  chooser.value = ""; // so that the same file can be chosen again
  show();
};
const buttons = [
  button("Export answers", download),
  button("Import answers", () => chooser.click()),
];
index.before(summary, element("div", { className: "answer-buttons" }, ...buttons, chooser), status);
show();
onChange(show);
