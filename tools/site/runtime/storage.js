// Answers in local storage. The format is described in docs/publishing.md.
const VERSION = 1;
const STATUSES = ["correct", "wrong", "unattempted", "undecided"];
// The site's own path keeps two books on one host apart.
const PREFIX = `rvsampling:${new URL("../..", import.meta.url).pathname}:`;

export function load(id) {
  try {
    const { version, answer, verdict } = JSON.parse(localStorage.getItem(PREFIX + id));
    if (version !== VERSION || typeof answer !== "string") return null;
    const readable = STATUSES.includes(verdict?.status) && typeof verdict.message === "string";
    return { answer, verdict: readable ? verdict : null };
  } catch {
    return null; // nothing stored, something else stored, or storage is blocked
  }
}

export function save(id, record) {
  try {
    if (record) localStorage.setItem(PREFIX + id, JSON.stringify({ version: VERSION, ...record }));
    else localStorage.removeItem(PREFIX + id);
  } catch {
    // Storage is blocked or full. The page works on, and forgets at the next reload.
  }
}
