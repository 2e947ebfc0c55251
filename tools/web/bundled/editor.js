// CodeMirror, set up for Python. The build joins this file and its imports into runtime/editor.js.
import {
  cursorCharLeft,
  cursorCharRight,
  defaultKeymap,
  history,
  historyKeymap,
  indentLess,
  indentMore,
} from "@codemirror/commands";
import { pythonLanguage } from "@codemirror/lang-python";
import {
  bracketMatching,
  indentOnInput,
  indentUnit,
  syntaxHighlighting,
} from "@codemirror/language";
import { Annotation, EditorState } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

const fromOutside = Annotation.define();
const COMMANDS = {
  indent: indentMore,
  unindent: indentLess,
  left: cursorCharLeft,
  right: cursorCharRight,
};

// The rest of a wrapped line stands further in than its start, and so inside its loop.
const hangingIndents = EditorView.decorations.compute(["doc"], ({ doc }) => {
  const lines = Array.from({ length: doc.lines }, (_, i) => doc.line(i + 1));
  const marks = lines.map(({ text, from }) => {
    const hang = Math.min(text.match(/^ */)[0].length + 2, 18);
    const style = `text-indent: -${hang}ch; padding-left: calc(${hang}ch + 6px)`;
    return Decoration.line({ attributes: { style } }).range(from);
  });
  return Decoration.set(marks);
});

export function makeEditor({ text, attributes, onEdit, onRun }) {
  let edited = false; // until then Tab moves on, so that a reader can pass through the page
  const setEdited = (value) => () => {
    edited = value;
  };
  const run = () => {
    onRun();
    return true;
  };
  const keys = [
    { key: "Mod-Enter", run },
    { key: "Shift-Enter", run },
    { key: "Escape", run: setEdited(false) },
    {
      key: "Tab",
      run: (view) => edited && indentMore(view),
      shift: (view) => edited && indentLess(view),
    },
  ];
  const view = new EditorView({
    doc: text,
    extensions: [
      pythonLanguage,
      syntaxHighlighting(classHighlighter),
      lineNumbers(),
      EditorView.lineWrapping, // on a phone, the end of a line would be out of sight
      hangingIndents,
      history(),
      bracketMatching(),
      indentOnInput(),
      indentUnit.of("    "),
      EditorState.tabSize.of(4),
      keymap.of([...keys, ...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({ ...attributes, tabindex: "0" }),
      EditorView.domEventHandlers({ blur: setEdited(false), pointerdown: setEdited(true) }),
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        if (!docChanged || transactions.some((change) => change.annotation(fromOutside))) return;
        edited = true;
        onEdit(state.doc.toString());
      }),
    ],
  });
  return {
    dom: view.dom,
    show(insert) {
      // The same text is left alone, or an input method would lose what it is composing.
      if (view.state.toText(insert).eq(view.state.doc)) return;
      const changes = { from: 0, to: view.state.doc.length, insert };
      view.dispatch({ changes, annotations: fromOutside.of(true) });
    },
    focus: () => view.focus(),
    press(command) {
      view.focus();
      COMMANDS[command](view);
    },
    type(text) {
      view.focus();
      view.dispatch(view.state.replaceSelection(text), {
        userEvent: "input.type",
        scrollIntoView: true,
      });
    },
  };
}
