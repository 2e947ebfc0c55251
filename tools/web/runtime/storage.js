// Answers in local storage. The format is described in docs/publishing.md.
const VERSION = 1;
const STATUSES = ["correct", "wrong", "unattempted", "undecided"];
// The site's own path keeps two books on one host apart.
const PREFIX = `rvsampling:${new URL("../..", import.meta.url).pathname}:`;

const isText = (value) => typeof value === "string";

// A record with all its fields, or null if this is not one.
export function asRecord(stored) {
  if (!isText(stored?.answer)) return null;
  const { answer, verdict, solved, earlier, reset, prose } = stored;
  const readable = STATUSES.includes(verdict?.status) && isText(verdict.message);
  const passed = readable && verdict.status === "correct" ? (verdict.checked ?? answer) : null;
  return {
    answer,
    verdict: readable ? { ...verdict, checked: [verdict.checked, answer].find(isText) } : null,
    solved: [passed, solved].find(isText) ?? null,
    earlier: Array.isArray(earlier) ? earlier.filter(isText) : [],
    reset: reset === true,
    ...(prose === true && { prose }),
  };
}

// What is kept under a name, if it is of our version.
export function read(name) {
  try {
    const stored = JSON.parse(localStorage.getItem(PREFIX + name));
    return stored.version === VERSION ? stored : null;
  } catch {
    return null; // nothing stored, something else stored, or storage is blocked
  }
}

export const load = (id) => asRecord(read(id));
export const numberOf = (id) => id.replace("exercise-", "").replaceAll("-", ".");
export const idOf = (number) => `exercise-${number.replaceAll(".", "-")}`;

// Every answer, with its number, in order.
export const all = () =>
  storedIds()
    .map((id) => [numberOf(id), load(id)])
    .filter(([, record]) => record)
    .sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }));

// Returns false if storage is blocked or full.
export function save(id, record) {
  try {
    localStorage.setItem(PREFIX + id, JSON.stringify({ version: VERSION, ...record }));
    return true;
  } catch {
    return false;
  }
}

function storedIds() {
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
  const earned = [first, second].find(({ verdict }) => verdict?.checked === first.answer);
  const { verdict } = earned ?? first;
  return { ...first, verdict, solved, earlier };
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
