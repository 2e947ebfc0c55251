// All of a student's answers as one file. The format is described in docs/publishing.md.
import { decode } from "./decode.js";
import * as storage from "./storage.js";

const { words } = Book;
const FORMAT = "rvsampling-answers";
const VERSION = 1;
const MAX_BYTES = 5e6;

export function exported(student) {
  const entries = storage
    .storedIds()
    .map((id) => [id.replace("exercise-", "").replaceAll("-", "."), storage.load(id)])
    .filter(([, record]) => record)
    .sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }));
  const answers = Object.fromEntries(entries);
  const file = { format: FORMAT, version: VERSION, student: student.trim(), answers };
  return `${JSON.stringify(file, null, 2)}\n`;
}

// The ids and records in a file's bytes. It throws a sentence for the student.
export function parse(bytes) {
  let file;
  try {
    file = JSON.parse(decode(bytes));
  } catch {
    throw new Error(words("It is damaged, or is not a file of answers. Export it again."));
  }
  if (file?.format !== FORMAT || typeof file.answers !== "object" || !file.answers) {
    throw new Error(words("It was not made by this book's Export button."));
  }
  if (file.version !== VERSION) {
    throw new Error(
      words("Its version is {found}, and this site reads version {known}.", {
        found: JSON.stringify(file.version),
        known: VERSION,
      }),
    );
  }
  return Object.entries(file.answers).map(([number, stored]) => {
    const record = storage.asRecord(stored);
    if (!/^\d+(\.\d+)+$/.test(number) || !record) {
      throw new Error(
        words("Its entry “{name}” is damaged. Export it again.", { name: number.slice(0, 20) }),
      );
    }
    return [`exercise-${number.replaceAll(".", "-")}`, record];
  });
}

// Merge a file into this browser's answers, and say what happened.
export async function importFile(file) {
  let entries;
  try {
    if (file.size > MAX_BYTES) throw new Error(words("A file of answers has at most 5 MB."));
    entries = parse(new Uint8Array(await file.arrayBuffer()));
  } catch (error) {
    return `${words("Nothing was imported from {name}.", file)} ${error.message}`;
  }
  const saved = entries.filter(([id, record]) =>
    storage.save(id, storage.merge(storage.load(id), record)),
  );
  if (saved.length < entries.length) {
    return words(
      "Only {count} of {total} answers could be stored, because this browser's storage is full or blocked. Keep the file.",
      { count: saved.length, total: entries.length },
    );
  }
  return words(
    "Answers imported: {count}. Where this browser had another answer, the file's is under “Earlier answers” in that exercise.",
    { count: saved.length },
  );
}
