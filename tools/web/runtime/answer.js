// Turn a starter into an editor or fields, with buttons. What a student wrote is only ever text.
import { codeBox } from "./code-box.js";
import { safekeeping } from "./earlier.js";
import { Fields } from "./fields.js";
import { handInLink, reminder } from "./reminder.js";
import { Runner } from "./runner.js";
import { SavedAnswer } from "./saved-answer.js";
import { messageOf, toStore, verdictLine } from "./verdicts.js";

const { button, element, words } = Book;
const HELP = words("np, rv and math are imported, and you may use your answers above.");
const KEYBOARD = words(
  "While you edit, Tab indents; Esc and then Tab moves on. Ctrl+Enter checks.",
);
const HOMEWORK = words(
  "This is homework, so it has no check yet. You can run it, and it is saved as you type.",
);
const NO_VERDICT = words(
  "There is no verdict, since this cannot be marked. The density must not be negative, and must have a finite integral over an interval (a, b) with a < b.",
);

export class Answer {
  #runner = new Runner();
  #wantsCode = false;
  #beforeReset = null;
  #wrongChecks = 0;

  // `others` gives the student's other answers that this one may use.
  constructor(box, exercise, others) {
    Object.assign(this, { box, exercise, others });
    this.saved = new SavedAnswer(exercise, (fromOutside) => {
      if (fromOutside && !this.#runner.isBusy) this.#runner.clear();
      this.#show();
    });
    const onEdit = (text) => this.saved.edit(text);
    const onRun = () => (exercise.withheld ? this.#run() : this.#check());
    const keyboard = element("span", { className: "for-keyboard" }, ` ${KEYBOARD}`);
    const help = element(
      "p",
      { className: "answer-help", id: `${exercise.id}-help` },
      HELP,
      keyboard,
    );
    const label = exercise.number
      ? words("Your answer to exercise {number}", exercise)
      : words("Your density and your sampler");
    this.code = codeBox({
      text: this.saved.record.answer,
      attributes: { "aria-label": label, "aria-describedby": help.id },
      onEdit,
      onRun,
      onRepair: (text) => this.saved.replace(text),
    });
    this.code.dom.append(exercise.number ? help : Object.assign(help, { textContent: "" }));
    this.fields = exercise.fields && new Fields(exercise.fields, onEdit, onRun);
    this.kept = safekeeping(this.saved);
    this.reminder = element("div");
    const homework = element("p", { className: "answer-help" }, `${HOMEWORK} `, handInLink());
    const [status, picture, printed] = this.#runner.parts;
    this.dom = element("div", { className: "answer mathjax_ignore" }, this.fields?.dom ?? "");
    this.dom.append(this.code.dom, exercise.withheld ? homework : "", this.#buttons());
    this.dom.append(this.kept.notSaved, status, this.offer, picture, printed);
    this.dom.append(this.kept.earlier, this.reminder);
    this.#show();
  }

  #buttons() {
    const check = button(words("Check"), () => this.#check());
    const run = button(words("Run"), () => this.#run());
    check.hidden = this.exercise.withheld;
    (check.hidden ? run : check).className = "primary";
    const reset = button(words("Reset"), () => {
      if (!this.saved.isUntouched) this.#beforeReset = this.saved.record;
      this.#runner.clear();
      this.saved.replace(this.exercise.starter, null);
    });
    this.undo = button(words("Undo reset"), () => {
      this.saved.replace(this.#beforeReset.answer, this.#beforeReset.verdict);
      reset.focus();
    });
    this.switch = button("", () => {
      this.#wantsCode = this.code.dom.hidden;
      this.#show();
    });
    this.offer = button(words("Show a hint"), () => {
      const hint = this.#nextHint();
      this.offer.hidden = true;
      hint?.toggleAttribute("open", true);
      hint?.firstElementChild.focus();
    });
    Object.assign(this.offer, { hidden: true, className: "answer-hint" });
    const buttons = [check, run, this.#runner.stop, reset, this.undo, this.switch];
    return element("div", { className: "answer-buttons" }, ...buttons);
  }

  // The exercise's hints follow its box. From the second wrong check on, the next one is offered.
  #nextHint() {
    let hint = this.box.nextElementSibling;
    while (hint?.matches(".hint[open]")) hint = hint.nextElementSibling;
    return hint?.matches(".hint") ? hint : null;
  }

  #show() {
    const { answer, verdict } = this.saved.record;
    const fits = Boolean(this.fields?.show(answer, verdict));
    if (!fits && this.code.dom.contains(document.activeElement)) this.#wantsCode = true;
    this.code.show(answer);
    this.code.dom.hidden = fits && !this.#wantsCode;
    if (this.fields) this.fields.dom.hidden = !this.code.dom.hidden;
    this.switch.hidden = !fits;
    this.switch.textContent = this.#wantsCode ? words("Use the fields") : words("Write code");
    if (!this.saved.isUntouched) this.#beforeReset = null;
    this.undo.hidden = !this.#beforeReset;
    this.kept.show();
    if (!this.#runner.hasNews) this.#runner.status.replaceChildren(this.#verdictLine());
  }

  // A verdict stays with the text that earned it.
  #verdictLine() {
    const { answer, verdict, solved } = this.saved.record;
    if (answer === solved && verdict?.checked !== answer) {
      return verdictLine({ status: "correct", message: "" });
    }
    if (!verdict || (verdict.status === "correct" && verdict.checked !== answer)) return "";
    const message = messageOf(verdict, this.exercise.hints, () => this.#show());
    const line = verdictLine({ ...verdict, message });
    if (verdict.checked !== answer) {
      line.className = "answer-message";
      line.append(" ", words("(You have changed the answer since.)"));
    }
    return line;
  }

  #job(task, answer) {
    const { imports, check, names } = this.exercise;
    return { task, imports, check, names, answer, others: this.others() };
  }

  #check() {
    const { answer } = this.saved.record;
    const alone = this.fields?.show(answer, this.saved.record.verdict) ? this.fields.alone : [];
    this.offer.hidden = true;
    this.#runner.start({ ...this.#job("check", answer), alone }, (result) => {
      const [[code, { error }]] = result.sentences;
      if (!this.exercise.number && code === "run.raised") {
        return this.#runner.tell(NO_VERDICT, ` (${error})`);
      }
      this.saved.judge(toStore(result, answer, this.exercise.hints));
      if (result.status === "wrong") this.#wrongChecks++;
      this.offer.hidden = result.status !== "wrong" || this.#wrongChecks < 2 || !this.#nextHint();
      if (result.status === "correct") this.reminder.replaceChildren(reminder());
    });
  }

  #run(lastLine = "") {
    const code = this.code.dom.hidden
      ? this.fields.values.filter(Boolean).join(", ")
      : `${this.saved.record.answer}\n${lastLine}`;
    const { example } = this.exercise;
    const advice = example
      ? button(words("Try {example}", { example }), () => this.#run(example))
      : words("To see a value, print it, or put it on a last line of its own.");
    this.#runner.start(this.#job("run", code), (result) => {
      this.#runner.showOutcome(result, this.code.dom.hidden ? "" : advice);
      this.reminder.replaceChildren(reminder());
    });
  }
}
