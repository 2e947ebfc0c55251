// What stands under an editor while Python works, and afterwards. All of it is shown as text.
import { isTooOld, lacksFeatures } from "./browsers.js";
import { histogram } from "./histogram.js";
import * as python from "./python.js";
import { verdictLine } from "./verdicts.js";

const { button, element, words } = Book;
const STAGES = {
  waiting: words("Waiting for other code on this page to end…"),
  loading: words("Loading Python (under 10 MB, the first time only)…"),
  starting: words("Starting Python…"),
};
const TOO_OLD = words(
  "This browser cannot run Python, which needs Chrome 112, Firefox 114 or Safari 16.4 (iOS 16.4), or later. Nothing has been downloaded. Open the page in a newer browser, or use Jupyter. You can still type answers here, and hand them in.",
);
let triesAnyway = false;

export class Runner {
  status = element("div");
  picture = element("div", { className: "answer-picture" });
  printed = element("pre", { className: "answer-printed", hidden: true, tabIndex: 0 });
  stop = button(words("Stop"), () => this.#running?.abort());
  hasNews = false; // whether the status says something that is newer than the stored verdict
  #running = null;

  constructor() {
    this.status.setAttribute("role", "status");
    this.stop.hidden = true;
    this.parts = [this.status, this.picture, this.printed];
  }

  get isBusy() {
    return this.#running !== null;
  }

  tell(...content) {
    this.hasNews = true;
    this.status.replaceChildren(element("div", { className: "answer-message" }, ...content));
  }

  clear() {
    this.#running?.abort("cleared");
    this.hasNews = false;
    this.status.replaceChildren();
    this.picture.replaceChildren();
    Object.assign(this.printed, { hidden: true, textContent: "" });
  }

  // Calls `onResult` unless the job fails or is stopped, in which case the status says why.
  async start(job, onResult) {
    if (this.isBusy) return;
    this.clear();
    if (isTooOld() && !triesAnyway) return this.#refuse(() => this.start(job, onResult));
    const pressed = document.activeElement;
    this.#running = new AbortController();
    const { signal } = this.#running;
    const doing = job.task === "check" ? words("Checking…") : words("Running…");
    this.stop.hidden = false;
    try {
      const asking = python.ask(job, (news) => this.#hear(news, doing), signal);
      this.#reveal();
      const result = await asking.finally(() => {
        this.#running = null;
      });
      this.hasNews = false;
      if (result.histogram) this.picture.append(...histogram(result.histogram));
      onResult(result);
    } catch (failure) {
      if (!(signal.aborted && signal.reason === "cleared")) this.tell(failure.message);
    }
    if (document.activeElement === this.stop) pressed?.focus({ preventScroll: true });
    this.stop.hidden = true;
    // Only if the reader has not scrolled away meanwhile.
    const { top } = this.status.getBoundingClientRect();
    if (top > 0 && top < innerHeight) this.#reveal();
  }

  // Show the outcome of Run. `ifSilent` is what to say when the code showed nothing.
  showOutcome({ printed, value, error, verdict }, ...ifSilent) {
    if (value) this.#print(value);
    if (error) this.tell(error);
    else if (verdict) {
      this.tell();
      this.status.replaceChildren(verdictLine(verdict));
      if (verdict.histogram) this.picture.append(...histogram(verdict.histogram));
    } else if (printed || value) this.tell(words("Done. The output is below."));
    else this.tell(words("It ran, and showed nothing."), " ", ...ifSilent);
  }

  #refuse(again) {
    const anyway = button(words("Try all the same"), () => {
      triesAnyway = true;
      again();
    });
    this.tell(TOO_OLD, " ", lacksFeatures() ? "" : anyway);
    this.#reveal();
  }

  #reveal() {
    this.status.scrollIntoView({ block: "nearest", behavior: "instant" });
  }

  #print(text) {
    this.printed.append(text);
    this.printed.hidden = false;
  }

  #hear({ stage, share, printed }, doing) {
    if (printed) return this.#print(printed);
    // A screen reader says the line again whenever it is written, so only the bar moves.
    const line = ` ${STAGES[stage] ?? doing}`;
    if (this.status.textContent !== line) {
      this.tell(element("progress", { ariaLabel: words("Working") }), line);
    }
    if (share) this.status.querySelector("progress").value = share;
  }
}
