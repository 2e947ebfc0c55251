// Take answers out of this browser, as a text or a file, and bring them in again.
import { asFile, importFile, importText } from "./answer-file.js";
import { asText } from "./answer-text.js";
import { isInsideAnApp } from "./browsers.js";
import { practiceRecord } from "./practice.js";
import { noteExported } from "./reminder.js";
import { isUntouched } from "./states.js";
import * as storage from "./storage.js";

const { button, element, words } = Book;
const IN_AN_APP = words(
  "This page is open inside an app, such as WeChat. There a download may do nothing, so copy the text. Your phone's own browser does not see the answers that you typed here.",
);
const labelled = (text, control) => element("label", {}, text, control);

// Only the work: a text must be short, and its reader marks it again anyway.
function briefly([number, { answer, solved, prose, reset }]) {
  return [number, { answer, solved: solved ?? undefined, prose, reset: reset || undefined }];
}

// `sets` are the choices of answers, each a name and a test of a number. The first is all,
// unless this is one homework, whose numbers are then `due`.
export function handIn(sets, onChange, due = []) {
  const status = element("p");
  status.setAttribute("role", "status");
  const student = element("input", { type: "text", value: storage.studentNumber(), maxLength: 40 });
  const choice = element("select", {}, ...sets.map(([name]) => element("option", {}, name)));
  const text = element("textarea", { readOnly: true, rows: 5 });
  const textBox = Object.assign(labelled(words("Your answers as text"), text), { hidden: true });
  const chosen = () => storage.all().filter(([number]) => sets[choice.selectedIndex][1](number));
  const practice = () => (choice.selectedIndex === 0 && !due.length ? practiceRecord() : undefined);
  let copied = [];

  const keep = (entries) => {
    noteExported(entries);
    onChange();
  };
  text.oncopy = () => keep(copied);
  choice.onchange = student.oninput = () => {
    storage.saveStudentNumber(student.value);
    textBox.hidden = true; // it is out of date
    status.textContent = "";
  };

  function copy() {
    copied = chosen().filter(([number, record]) => record.solved || !isUntouched(number, record));
    textBox.hidden = !copied.length && !practice();
    if (textBox.hidden) return status.replaceChildren(words("There is no answer to copy."));
    text.value = asText(asFile(student.value, copied.map(briefly), practice()));
    text.focus();
    text.setSelectionRange(0, text.value.length);
    // navigator.clipboard exists only over https.
    const said = document.execCommand("copy")
      ? words("Copied. Paste all of it where your lecturer asks, or send it to yourself.")
      : words("Press and hold the text, select all of it, and copy it.");
    const numbers = copied.map(([number]) => number).join(", ");
    const holds = words("It has {length} characters, and holds {numbers}.", {
      length: text.value.length,
      numbers,
    });
    const unsigned = student.value.trim() ? "" : words("It has no student number.");
    const blank = due.filter((one) => !copied.some(([number]) => number === one)).join(", ");
    const lacks = blank && words("You have not answered {numbers}.", { numbers: blank });
    status.textContent = [said, holds, lacks, unsigned].filter(Boolean).join(" ");
  }

  function download() {
    const json = `${JSON.stringify(asFile(student.value, chosen(), practice()), null, 2)}\n`;
    const href = URL.createObjectURL(new Blob([json], { type: "application/json" }));
    element("a", { href, download: "rvsampling-answers.json" }).click();
    status.textContent = words("If no file has appeared, use “Copy as text”.");
    if (!isInsideAnApp()) keep(chosen());
  }

  const report = (sentences) => {
    status.textContent = sentences;
    status.scrollIntoView({ block: "nearest" });
    onChange();
  };
  const chooser = element("input", { type: "file", hidden: true });
  chooser.onchange = async () => {
    if (chooser.files.length) report(await importFile(chooser.files[0]));
    chooser.value = ""; // so that the same file can be chosen again
  };
  const pasted = element("textarea", { rows: 2 });
  const row = (...buttons) => element("div", { className: "answer-buttons" }, ...buttons);
  return element(
    "div",
    { className: "hand-in", id: "hand-in-here" },
    isInsideAnApp() ? element("p", { className: "answer-message" }, IN_AN_APP) : "",
    labelled(words("Your student number, if you hand answers in:"), student),
    sets.length > 1 ? labelled(words("Which answers"), choice) : "",
    row(
      Object.assign(button(words("Copy as text"), copy), { className: "primary" }),
      button(words("Export answers"), download),
    ),
    status,
    textBox,
    labelled(words("To bring answers here, paste their text, or choose their file:"), pasted),
    row(
      button(words("Import the text"), () => report(importText(pasted.value))),
      button(words("Import answers"), () => chooser.click()),
      chooser,
    ),
  );
}
