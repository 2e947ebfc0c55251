// Python's indentation for a plain <textarea>.
const INDENT = "    ";

// execCommand, unlike setting .value, keeps the browser's undo history.
function replace(area, start, end, text) {
  area.setSelectionRange(start, end);
  if (!document.execCommand(text ? "insertText" : "delete", false, text)) {
    area.setRangeText(text, start, end, "end");
    area.dispatchEvent(new Event("input"));
  }
}

function lineStart(area) {
  return area.value.slice(0, area.selectionStart).lastIndexOf("\n") + 1;
}

// Returns whether anything changed.
export function shiftLines(area, outwards) {
  const { selectionStart: from, selectionEnd: to, value } = area;
  const start = lineStart(area);
  const end = `${value}\n`.indexOf("\n", to > from ? to - 1 : to);
  const before = value.slice(start, end);
  const after = outwards ? before.replace(/^ {1,4}/gm, "") : before.replace(/^/gm, INDENT);
  if (after === before) return false;
  replace(area, start, end, after);
  const caret = Math.max(start, from + after.length - before.length);
  area.setSelectionRange(...(from === to ? [caret, caret] : [start, start + after.length]));
  return true;
}

export function makeEditor(area, onRun) {
  let edited = false; // until then Tab moves on, so that a reader can pass through the page
  area.addEventListener("blur", () => (edited = false));
  area.addEventListener("pointerdown", () => (edited = true));
  area.addEventListener("keydown", (event) => {
    const { selectionStart: from, selectionEnd: to } = area;
    if (event.isComposing || ["Shift", "Control", "Alt", "Meta"].includes(event.key)) return;
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey || event.shiftKey)) {
      onRun();
    } else if (event.key === "Enter") {
      const line = area.value.slice(lineStart(area), from);
      replace(area, from, to, `\n${line.match(/^ */)[0]}${/:\s*$/.test(line) ? INDENT : ""}`);
      edited = true;
    } else if (event.key === "Tab" && edited) {
      if (from === to && !event.shiftKey) replace(area, from, to, INDENT);
      else if (!shiftLines(area, event.shiftKey)) return;
    } else {
      if (event.key !== "Tab") edited = event.key !== "Escape";
      return;
    }
    event.preventDefault();
  });
  area.addEventListener("input", () => (edited = document.activeElement === area));
}
