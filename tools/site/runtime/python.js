// Talk to the worker. It is started by the first check, and again after a failure.
const TIME_LIMIT_SECONDS = 60;
const FAILURES = {
  "not loaded": "Python could not be loaded. Check your connection, then press Check to try again.",
  crashed: "Python crashed, perhaps from too much memory or recursion. Press Check to try again.",
  stopped: "Stopped. If it seemed endless, look for a loop whose condition never changes.",
  "too slow": `Stopped after ${TIME_LIMIT_SECONDS} seconds. Is there a loop that never ends?`,
};

let worker = null;
let abandon = null; // ends the check that is running

export function stop() {
  abandon?.("stopped");
}

// Resolves to {status, message, printed}, or rejects with a sentence for the student.
export function mark(job, onProgress = () => {}) {
  stop();
  return new Promise((resolve, reject) => {
    let timer;
    abandon = (reason) => {
      clearTimeout(timer);
      worker?.terminate();
      worker = abandon = null;
      reject(new Error(FAILURES[reason]));
    };
    try {
      worker ??= new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    } catch {
      return abandon("not loaded");
    }
    worker.onerror = () => abandon?.("not loaded");
    worker.onmessage = ({ data }) => {
      if (data.failure) return abandon(data.failure);
      if (data.running) timer = setTimeout(abandon, 1000 * TIME_LIMIT_SECONDS, "too slow");
      if (data.progress) return onProgress(data.progress);
      clearTimeout(timer);
      abandon = null;
      resolve(data.result);
    };
    worker.postMessage(job);
  });
}
