// Labelled fields, as a view of an answer such as `a, b = 0.8, 2`. What is stored is that text.
import { DOUBTFUL } from "./code-box.js";
import { repaired } from "./full-width.js";
import { keyRow } from "./keys.js";
import { LABELS } from "./verdicts.js";

const { element } = Book;
const KEYS = [..."-./*()", "**", "np.log(", "np.sqrt(", "np.exp(", "np.pi"];

// The parts between the commas that no bracket holds, or null if the brackets do not match.
function entries(text) {
  const parts = [""];
  let depth = 0;
  for (const sign of text) {
    depth += "([{".includes(sign) - ")]}".includes(sign);
    if (depth < 0) return null;
    if (sign === "," && !depth) parts.push("");
    else parts[parts.length - 1] += sign;
  }
  return depth ? null : parts.map((part) => part.trim());
}

export class Fields {
  #comments = "";
  #text = null; // what the fields stand for now

  // `target` is what stands before the =. `isList` says that the values are in square brackets.
  constructor({ target, isList, labels, note }, onEdit, onRun) {
    Object.assign(this, { target, isList });
    const plain = { type: "text", autocomplete: "off", autocapitalize: "off", spellcheck: false };
    this.inputs = labels.map(() => element("input", plain));
    this.marks = labels.map(() => element("span", { className: "field-mark" }));
    this.doubtful = element("p", { className: "answer-message", hidden: true }, DOUBTFUL);
    const rows = labels.map((label, i) => {
      const name = element("code", {}, label);
      return element("div", {}, element("label", {}, name, this.inputs[i]), this.marks[i]);
    });
    const list = element("div", { className: "answer-fields" }, ...rows);
    let [last] = this.inputs;
    list.addEventListener("focusin", ({ target: input }) => {
      last = input;
    });
    list.oninput = () => {
      this.#text = this.#written(this.values);
      this.doubtful.hidden = !this.values.join().includes("、");
      onEdit(this.#text);
    };
    list.onkeydown = (event) => {
      event.stopPropagation();
      if (event.key === "Enter" && !event.isComposing) onRun();
    };
    const type = (sign) => {
      last.focus();
      last.setRangeText(sign, last.selectionStart, last.selectionEnd, "end");
      list.oninput();
    };
    const help = note ? element("p", { className: "answer-help" }, note) : "";
    this.dom = element("div", {}, help, list, keyRow(list, KEYS, type), this.doubtful);
  }

  // One for each field, and "" for a blank. A comma must not spill into the next field.
  get values() {
    return this.inputs.map(({ value }) => {
      const text = repaired(value).trim();
      return entries(text)?.length > 1 ? `(${text})` : text;
    });
  }

  // For each field, the answer with only that one filled in.
  get alone() {
    const { values } = this;
    const only = (i) => values.map((value, j) => (i === j ? value : ""));
    return values.map((value, i) => (value ? this.#written(only(i)) : null));
  }

  #written(values) {
    const list = values.map((value) => value || "...").join(", ");
    return `${this.#comments}${this.target} = ${this.isList ? `[${list}]` : list}`;
  }

  #read(text) {
    const [, comments, target, right] = text.match(/^((?:#.*\n|\n)*)([\w, ]+)=([^#\n]*)\s*$/) ?? [];
    if (target?.replaceAll(" ", "") !== this.target.replaceAll(" ", "")) return null;
    const list = this.isList ? right.trim().match(/^\[(.*)\]$/)?.[1] : right;
    const values = list === undefined ? null : entries(list);
    if (values?.length !== this.inputs.length) return null;
    return { comments, values: values.map((value) => (value === "..." ? "" : value)) };
  }

  // Returns false if the text is not of the starter's form, and so needs the editor.
  show(text, verdict) {
    if (text !== this.#text) {
      const found = this.#read(text);
      if (!found) return false;
      [this.#text, this.#comments] = [text, found.comments];
      for (const [i, input] of this.inputs.entries()) input.value = found.values[i];
    }
    const marked =
      verdict?.checked === text ? this.values : this.#read(verdict?.checked ?? "")?.values;
    for (const [i, value] of this.values.entries()) {
      const status = value && marked?.[i] === value ? verdict.fields?.[i] : null;
      const isMarked = status === "correct" || status === "wrong";
      this.marks[i].textContent = isMarked ? LABELS[status].replace(/[.。]$/, "") : "";
      this.inputs[i].dataset.status = isMarked ? status : "";
      this.inputs[i].setAttribute("aria-invalid", status === "wrong");
    }
    return true;
  }
}
