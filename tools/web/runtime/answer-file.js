// All of a student's answers as one file. The format is described in docs/publishing.md.

import { fromText } from "./answer-text.js";
import { decode } from "./decode.js";
import { mergePractice } from "./practice.js";
import { noteExported } from "./reminder.js";
import { isUntouched } from "./states.js";
import * as storage from "./storage.js";

const { words } = Book;
const FORMAT = "rvsampling-answers";
const VERSION = 1;
const MAX_BYTES = 5e6;

export function asFile(student, entries, practice) {
  const answers = Object.fromEntries(entries);
  return { format: FORMAT, version: VERSION, student: student.trim(), answers, practice };
}

// The numbers and records in a file, or in a copied text. It throws a sentence for the student.
function parse(text) {
  const json = text.trimStart().startsWith("{") ? text : (fromText(text) ?? text);
  let file;
  try {
    file = JSON.parse(json);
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
  const entries = Object.entries(file.answers).map(([number, stored]) => {
    const record = storage.asRecord(stored);
    if (!/^\d+(\.\d+)+$/.test(number) || !record) {
      throw new Error(
        words("Its entry “{name}” is damaged. Export it again.", { name: number.slice(0, 20) }),
      );
    }
    return [number, record];
  });
  return { entries, practice: file.practice };
}

// A starter gives way to work, and two different answers are both kept.
function mergeIn({ entries, practice }) {
  mergePractice(practice);
  const [clashes, saved] = [[], []];
  for (const [number, record] of entries) {
    const id = storage.idOf(number);
    const [ours, theirs] = [storage.load(id), record].map(
      (one) => one && { ...one, reset: isUntouched(number, one) },
    );
    if (ours && !ours.reset && !theirs.reset && ours.answer !== theirs.answer) clashes.push(number);
    const merged = storage.merge(ours, theirs);
    // A starter may hold the student's own comments.
    if (
      ours?.reset &&
      !storage.load(id).reset &&
      ours.answer !== merged.answer &&
      ours.answer.includes("#")
    ) {
      merged.earlier = [...new Set([...merged.earlier, ours.answer])];
    }
    if (storage.save(id, merged)) saved.push([number, record]);
  }
  noteExported(saved);
  if (saved.length < entries.length) {
    return words(
      "Only {count} of {total} answers could be stored, because this browser's storage is full or blocked. Keep the file.",
      { count: saved.length, total: entries.length },
    );
  }
  const imported = words("Answers imported: {count}.", { count: saved.length });
  const differing = words(
    "This browser had another answer to {numbers}. It stays in the editor, and the imported one is under “Earlier answers”.",
    { numbers: clashes.join(", ") },
  );
  return clashes.length ? `${imported} ${differing}` : imported;
}

// Each of these merges answers into this browser's, and says what happened.
export function importText(text) {
  try {
    return mergeIn(parse(text));
  } catch (error) {
    return `${words("Nothing was imported from the text.")} ${error.message}`;
  }
}

export async function importFile(file) {
  try {
    if (file.size > MAX_BYTES) throw new Error(words("A file of answers has at most 5 MB."));
    return mergeIn(parse(decode(new Uint8Array(await file.arrayBuffer()))));
  } catch (error) {
    return `${words("Nothing was imported from {name}.", file)} ${error.message}`;
  }
}
