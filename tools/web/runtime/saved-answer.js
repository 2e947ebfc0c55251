// One exercise's answer, kept in step with storage and so with the other tabs.
import * as storage from "./storage.js";

export class SavedAnswer {
  failed = false; // whether the last change could not be stored

  constructor({ id, starter }, onChange) {
    Object.assign(this, { id, starter, onChange });
    this.record = storage.load(id) ?? storage.asRecord({ answer: starter, reset: true });
    storage.onChange(() => {
      const stored = storage.load(id);
      if (!stored) return;
      this.record = this.failed ? storage.merge(this.record, stored) : stored;
      onChange();
    });
  }

  edit(answer) {
    this.#update({ answer, reset: false });
  }

  judge(verdict) {
    this.#update({ verdict, ...(verdict.status === "correct" && { solved: verdict.checked }) });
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
    const changed = { ...this.record, ...changes };
    this.record = storage.asRecord(missed ? storage.merge(changed, stored) : changed);
    this.failed = !storage.save(this.id, this.record);
    this.onChange();
  }
}
