// Talk to the worker. It is started by the first check, and again after a failure.
const { words } = Book;
// How long each stage may pass without a sign of life, in seconds, and what that silence means.
const PATIENCE = {
  loading: [30, "stalled"],
  starting: [120, "not started"],
  running: [60, "too slow"],
};
const FAILURES = {
  "not loaded": words(
    "Python could not be loaded. Check your connection, then press Check to try again.",
  ),
  stalled: words(
    "The download of Python has stalled. Check your connection, then press Check to try again.",
  ),
  "not started": words(
    "Python was downloaded, but this browser could not start it. Press Check to try again, or use a newer browser or Jupyter.",
  ),
  unsupported: words(
    "This browser cannot run Python. Use a newer one, or do the exercise in Jupyter.",
  ),
  crashed: words(
    "Python crashed, perhaps from too much memory or recursion. Press Check to try again.",
  ),
  cancelled: words("Stopped before your code began to run. Press Check to try again."),
  stopped: words("Stopped. If it seemed endless, look for a loop whose condition never changes."),
  "too slow": words("Stopped after {seconds} seconds. Is there a loop that never ends?", {
    seconds: PATIENCE.running[0],
  }),
};

let worker = null;
let queue = Promise.resolve();
let unfinished = 0;

function run(job, onNews, signal) {
  return new Promise((resolve, reject) => {
    let timer;
    let stage;
    const finish = (settle, outcome) => {
      clearTimeout(timer);
      signal.onabort = null;
      settle(outcome);
    };
    const fail = (reason) => {
      worker?.terminate();
      worker = null;
      finish(reject, new Error(FAILURES[reason]));
    };
    const enter = (next) => {
      stage = next;
      clearTimeout(timer);
      timer = setTimeout(fail, 1000 * PATIENCE[stage][0], PATIENCE[stage][1]);
    };
    if (!window.WebAssembly || !window.Worker || !window.DecompressionStream) {
      return fail("unsupported");
    }
    try {
      worker ??= new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    } catch {
      return fail("not loaded");
    }
    signal.onabort = () => fail(stage === "running" ? "stopped" : "cancelled");
    worker.onerror = () => fail("not loaded");
    worker.onmessage = ({ data }) => {
      if (data.failure) return fail(data.failure);
      if (data.result) return finish(resolve, data.result);
      if (data.stage) enter(data.stage);
      onNews(data);
    };
    enter("loading");
    worker.postMessage(job);
  });
}

// Resolves to {status, message, printed, histogram}, or rejects with a sentence for the student.
// Checks take turns. `onNews` gets {stage, share} as the work goes on, and {printed}.
export function mark(job, onNews = () => {}, signal = new AbortController().signal) {
  if (unfinished++) onNews({ stage: "waiting" });
  return new Promise((resolve, reject) => {
    signal.onabort = () => reject(new Error(FAILURES.cancelled));
    queue = queue
      .then(() => signal.aborted || run(job, onNews, signal).then(resolve, reject))
      .finally(() => unfinished--);
  });
}
