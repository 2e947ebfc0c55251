// Remind a student whose work exists only in this browser.
import * as storage from "./storage.js";

const { element, words } = Book;
const MUCH = 10;
const TOP = new URL(Book.language === "en" ? "../../" : `../../${Book.language}/`, import.meta.url);

export const addressOf = (page) => new URL(page, TOP).href;
export function handInLink() {
  const here = document.querySelector("#hand-in-here")
    ? ""
    : addressOf("chapters/appendix/exercises.html");
  return element("a", { href: `${here}#hand-in-here` }, words("Hand in or export"));
}

const checksum = ({ answer }) =>
  [...answer].reduce((sum, letter) => (Math.imul(sum, 31) + letter.codePointAt(0)) | 0, 7);

// `entries` are numbers with their records, of which the student now holds a copy.
export function noteExported(entries) {
  const fresh = Object.fromEntries(entries.map(([number, record]) => [number, checksum(record)]));
  storage.save("exported", { checksums: { ...storage.read("exported")?.checksums, ...fresh } });
}

export function reminder() {
  const exported = storage.read("exported")?.checksums ?? {};
  const isNew = ([number, record]) => !record.reset && exported[number] !== checksum(record);
  const count = storage.all().filter(isNew).length;
  if (count < MUCH) return "";
  const text = words(
    "{count} of your answers exist only in this browser, which may delete them. Keep a copy.",
    { count },
  );
  return element("p", { className: "answer-message reminder" }, `${text} `, handInLink());
}
