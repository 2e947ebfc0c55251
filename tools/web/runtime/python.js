// Talk to the worker. It is started when it is first needed, and again after a failure.
import { pythonFiles } from "./python-files.js";

const { words } = Book;
// How long each stage may pass without a sign of life, in seconds.
const patience = { loading: 30, starting: 120, running: 60 };
const FAILURES = {
  "not loaded": words("Python could not be loaded. Check your connection, and try again."),
  "not started": words(
    "Python was downloaded, but could not start. Close other tabs to free some memory, and try again. If that fails, use another browser or Jupyter.",
  ),
  crashed: words("Python crashed, perhaps from too much memory or recursion. Try again."),
  cancelled: words("Stopped before your code began to run."),
  stopped: words("Stopped. If it seemed endless, look for a loop whose condition never changes."),
};
const SILENCES = {
  loading: () => words("The download of Python has stalled. Check your connection, and try again."),
  starting: (seconds) =>
    words(
      "Python had not started after {seconds} seconds, so this device is slow or busy. Try again, and it will get twice as long.",
      { seconds },
    ),
  running: (seconds) =>
    words(
      "Stopped after {seconds} seconds. Either a loop never ends, or this device needs more time. Try again, and it will get twice as long.",
      { seconds },
    ),
};

let worker = null;
let queue = Promise.resolve();
let unfinished = 0;

function carryOut(job, onNews, signal) {
  return new Promise((resolve, reject) => {
    const downloads = new AbortController();
    let timer;
    let stage;
    const finish = (settle, outcome) => {
      clearTimeout(timer);
      signal.onabort = null;
      downloads.abort();
      settle(outcome);
    };
    const fail = (sentence) => {
      if (downloads.signal.aborted) return;
      worker?.terminate();
      worker = null;
      finish(reject, new Error(sentence));
    };
    const giveUp = () => {
      fail(SILENCES[stage](patience[stage]));
      if (stage !== "loading") patience[stage] *= 2;
    };
    const hear = (news) => {
      if (downloads.signal.aborted) return;
      if (news.failure) return fail(FAILURES[news.failure]);
      if (news.result) return finish(resolve, news.result);
      if (news.stage) {
        stage = news.stage;
        clearTimeout(timer);
        timer = setTimeout(giveUp, 1000 * patience[stage]);
      }
      onNews(news);
    };
    const send = (setUp) => {
      hear({ stage: setUp ? "starting" : "running" });
      worker.onerror = () => fail(FAILURES["not started"]);
      worker.onmessage = ({ data }) => hear(data);
      worker.postMessage({ job, setUp }, Object.values(setUp?.files ?? {}));
    };
    const start = (files) => {
      if (downloads.signal.aborted) return;
      const script = new Blob([files["worker.js"]], { type: "text/javascript" });
      worker = new Worker(URL.createObjectURL(script), { type: "module" });
      send({ files, indexURL: new URL(".", import.meta.url).href });
    };
    signal.onabort = () => fail(stage === "running" ? FAILURES.stopped : FAILURES.cancelled);
    if (worker) return send();
    hear({ stage: "loading" });
    pythonFiles((share) => hear({ stage: "loading", share }), downloads.signal)
      .then(start, () => fail(FAILURES["not loaded"]))
      .catch(() => fail(FAILURES["not started"]));
  });
}

// Resolves to what page.py gives for the job's task, or rejects with a sentence for the student.
// Jobs take turns. `onNews` gets {stage, share} as the work goes on, and {printed}.
export function ask(job, onNews = () => {}, signal = new AbortController().signal) {
  const whole = { task: "check", language: Book.language, ...job };
  if (unfinished++) onNews({ stage: "waiting" });
  return new Promise((resolve, reject) => {
    signal.onabort = () => reject(new Error(FAILURES.cancelled));
    queue = queue
      .then(() => signal.aborted || carryOut(whole, onNews, signal).then(resolve, reject))
      .finally(() => unfinished--);
  });
}
