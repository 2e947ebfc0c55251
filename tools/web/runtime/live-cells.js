// Let a reader change a cell of the text and run it where it stands. Changes are not stored.
import { codeBox } from "./code-box.js";
import { Runner } from "./runner.js";

const { button, element, words } = Book;
const cells = [...document.querySelectorAll(".text-cell")].map((root) => {
  const original = root.querySelector(".cell_input pre").textContent.trimEnd();
  return { root, original, code: original, state: root.dataset.state ?? "" };
});

function enliven(cell) {
  const { root, original } = cell;
  const [listing, output] = [".cell_input", ".cell_output"].map((part) => root.querySelector(part));
  const runner = new Runner();
  let box = null;

  function start() {
    if (output) output.hidden = true;
    restore.hidden = false;
    const upToHere = cells.slice(0, cells.indexOf(cell) + 1);
    const job = { task: "cell", cells: upToHere.map(({ code, state }) => [code, state]) };
    runner.start(job, (result) => runner.showOutcome(result));
  }
  function change(code) {
    cell.code = code;
    box.show(code);
  }
  const edit = button(words("Edit"), () => {
    const attributes = { "aria-label": words("The code of this cell") };
    box = codeBox({ text: original, attributes, onEdit: change, onRepair: change, onRun: start });
    bench.prepend(box.dom);
    listing.hidden = edit.hidden = true;
    restore.hidden = false;
    box.focus();
  });
  const restore = button(words("Restore"), () => {
    runner.clear();
    box?.dom.remove();
    cell.code = original;
    listing.hidden = edit.hidden = false;
    if (output) output.hidden = false;
    restore.hidden = true;
    edit.focus();
  });
  restore.hidden = true;
  const buttons = [button(words("Run"), start), edit, runner.stop, restore];
  const row = element("div", { className: "answer-buttons" }, ...buttons);
  const bench = element("div", { className: "answer mathjax_ignore" }, row, ...runner.parts);
  listing.after(bench);
}

export function enlivenCells(notebook) {
  for (const cell of cells.slice(1)) {
    if ("live" in cell.root.dataset) enliven(cell);
    else {
      const link = element(
        "a",
        { href: notebook, download: "" },
        words("This cell needs Jupyter."),
      );
      cell.root.querySelector(".cell_input").after(element("p", { className: "cell-note" }, link));
    }
  }
}
