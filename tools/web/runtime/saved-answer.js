// One exercise's answer, kept in step with storage and so with the other tabs.
import * as storage from "./storage.js";

export class SavedAnswer {
  failed = false; // whether the last change could not be stored

  // `onChange` is told whether the change came from outside this page.
  constructor({ id, starter, prose = false }, onChange) {
    Object.assign(this, { id, starter, prose, onChange });
    this.record = storage.load(id) ?? storage.asRecord({ answer: starter, reset: true });
    storage.onChange(() => {
      const stored = storage.load(id);
      if (!stored || JSON.stringify(stored) === JSON.stringify(this.record)) return;
      this.record = this.failed ? storage.merge(this.record, stored) : stored;
      onChange(true);
    });
  }

  get isUntouched() {
    return this.record.reset || this.record.answer === this.starter;
  }

  edit(answer) {
    this.#update({ answer, reset: answer === this.starter });
  }

  judge(verdict) {
    if (verdict.status !== "correct") return this.#update({ verdict });
    // An exercise may ask for two versions, so the one before stays too.
    const { earlier, solved } = this.record;
    const texts = [...new Set([...earlier, solved ?? verdict.checked])];
    const others = texts.filter((text) => text !== verdict.checked);
    this.#update({ verdict, solved: verdict.checked, earlier: others });
  }

  // Put another text in the editor, and keep the present one among the earlier answers.
  replace(answer, verdict = this.record.verdict) {
    const texts = new Set([...this.record.earlier, this.record.answer]);
    const earlier = [...texts].filter((text) => text !== answer && text !== this.starter);
    this.#update({ answer, earlier, verdict, reset: answer === this.starter });
  }

  #update(changes) {
    // A tab that was asleep may have missed a change, and must not write over it.
    const stored = storage.load(this.id);
    const missed = stored && !this.failed && JSON.stringify(stored) !== JSON.stringify(this.record);
    const changed = { ...this.record, ...changes, prose: this.prose };
    this.record = storage.asRecord(missed ? storage.merge(changed, stored) : changed);
    this.failed = !storage.save(this.id, this.record);
    this.onChange();
    if ("verdict" in changes) dispatchEvent(new Event("progress-made"));
  }
}
