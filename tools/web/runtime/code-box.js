// An editor with its row of keys, and its offer to mend what a Chinese keyboard has typed.
import { makeEditor } from "./editor.js";
import { hasDoubtfulSign, repaired } from "./full-width.js";
import { keyRow } from "./keys.js";

const { button, element, words } = Book;
const FULL_WIDTH = words(
  "Your code has full-width signs, such as （ ， or “, which Python cannot read.",
);
export const DOUBTFUL = words(
  "Python cannot read the sign 、. Type / to divide, or a comma to separate two values.",
);

export function codeBox({ text, attributes, onEdit, onRun, onRepair }) {
  let shown = text;
  const editor = makeEditor({ text, attributes, onEdit, onRun });
  // The theme turns the page on an arrow key, and opens the search on a slash.
  editor.dom.onkeydown = (event) => event.stopPropagation();
  const keys = [
    ["⇤", words("Unindent"), () => editor.press("unindent")],
    ["⇥", words("Indent"), () => editor.press("indent")],
    ..."()[]:=_.+-*/<>,'",
    ["←", words("Cursor left"), () => editor.press("left")],
    ["→", words("Cursor right"), () => editor.press("right")],
  ];
  const repair = button(words("Replace them"), () => onRepair(repaired(shown)));
  const fullWidth = element("p", { className: "answer-message" }, FULL_WIDTH, " ", repair);
  const doubtful = element("p", { className: "answer-message" }, DOUBTFUL);
  const row = keyRow(editor.dom, keys, editor.type);
  const box = {
    dom: element("div", {}, editor.dom, row, fullWidth, doubtful),
    focus: editor.focus,
    show(code) {
      shown = code;
      editor.show(code);
      fullWidth.hidden = repaired(code) === code;
      doubtful.hidden = !hasDoubtfulSign(code);
    },
  };
  box.show(text);
  return box;
}
