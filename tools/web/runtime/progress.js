// In the index of exercises: which ones this browser has solved, and the file of answers.
import { exported, importFile } from "./answer-file.js";
import { load, onChange, saveStudentNumber, studentNumber } from "./storage.js";

const { button, element, words } = Book;
const index = document.querySelector(".exercise-index");
const marked = index.querySelectorAll("li.marked");
const summary = element("p");
const status = element("p", { role: "status" });

function show() {
  for (const item of marked) {
    const solved = typeof load(item.dataset.exercise)?.solved === "string";
    item.classList.toggle("solved", solved);
    item.lastChild.textContent = solved ? words("✓ solved") : words("not yet solved");
  }
  const count = index.querySelectorAll(".solved").length;
  summary.textContent = words(
    "In this browser you have solved {count} of the {total} marked exercises. Export your answers to keep them, to hand them in, or to move them to another browser.",
    { count, total: marked.length },
  );
}

const student = element("input", { type: "text", value: studentNumber(), maxLength: 40 });
student.oninput = () => saveStudentNumber(student.value);
const asking = element("label", {}, words("Your student number, if you hand answers in:"), student);

function download() {
  const href = URL.createObjectURL(
    new Blob([exported(student.value)], { type: "application/json" }),
  );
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
  button(words("Export answers"), download),
  button(words("Import answers"), () => chooser.click()),
];
buttons[0].className = "primary";
index.before(
  summary,
  element("p", { className: "student-number" }, asking),
  element("div", { className: "answer-buttons" }, ...buttons, chooser),
  status,
);
show();
onChange(show);
