// Answers in local storage. The format is described in docs/publishing.md.
const VERSION = 1;
const STATUSES = ["correct", "wrong", "unattempted", "undecided"];
// The site's own path keeps two books on one host apart.
const PREFIX = `rvsampling:${new URL("../..", import.meta.url).pathname}:`;

const isText = (value) => typeof value === "string";

// A record with all its fields, or null if this is not one.
export function asRecord(stored) {
  if (!isText(stored?.answer)) return null;
  const { answer, verdict, solved, earlier, reset } = stored;
  const readable = STATUSES.includes(verdict?.status) && isText(verdict.message);
  const passed = readable && verdict.status === "correct" ? (verdict.checked ?? answer) : null;
  return {
    answer,
    verdict: readable ? verdict : null,
    solved: [passed, solved].find(isText) ?? null,
    earlier: Array.isArray(earlier) ? earlier.filter(isText) : [],
    reset: reset === true,
  };
}

export function load(id) {
  try {
    const stored = JSON.parse(localStorage.getItem(PREFIX + id));
    return stored.version === VERSION ? asRecord(stored) : null;
  } catch {
    return null; // nothing stored, something else stored, or storage is blocked
  }
}

// Returns false if storage is blocked or full.
export function save(id, record) {
  try {
    localStorage.setItem(PREFIX + id, JSON.stringify({ version: VERSION, ...record }));
    return true;
  } catch {
    return false;
  }
}

export function storedIds() {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(`${PREFIX}exercise-`));
    return keys.map((key) => key.slice(PREFIX.length));
  } catch {
    return [];
  }
}

// One record that holds every text of two. Ours stays in the editor, unless it was reset.
export function merge(ours, theirs) {
  if (!ours) return theirs;
  const [first, second] = ours.reset && !theirs.reset ? [theirs, ours] : [ours, theirs];
  const solved = first.solved ?? second.solved;
  const displaced = [second.solved, second.reset ? null : second.answer].filter(
    (text) => isText(text) && text !== first.answer && text !== solved,
  );
  const earlier = [...new Set([...first.earlier, ...second.earlier, ...displaced])];
  return { ...first, verdict: first.verdict ?? second.verdict, solved, earlier };
}

// After a change in another tab, and after the Back button.
export function onChange(listener) {
  addEventListener("storage", listener);
  addEventListener("pageshow", listener);
}

export function studentNumber() {
  return load("student")?.answer ?? "";
}

export function saveStudentNumber(answer) {
  save("student", { answer });
}
