// The book's exercises, and how far this browser has come with each.
import OUTLINE from "../outline.js"; // by number: each one's kind, and its bare starter
import * as storage from "./storage.js";

export const NUMBERS = Object.keys(OUTLINE);

// The same in both editions, whose starters differ in their comments.
const bare = (code) => code.replace(/#.*|\s/g, "");

export function isUntouched(number, { answer, reset }) {
  if (reset || !answer.trim()) return true;
  const starter = OUTLINE[number]?.starter;
  return Boolean(starter) && bare(answer) === starter;
}

export function stateOf(number) {
  const record = storage.load(storage.idOf(number));
  if (typeof record?.solved === "string") return "solved";
  const hasWork = record && (!isUntouched(number, record) || record.earlier.length);
  return hasWork ? "tried" : "untouched";
}

// Of these exercises, those that the checker marks.
export function tally(numbers) {
  const states = numbers.filter((number) => OUTLINE[number].kind === "marked").map(stateOf);
  const count = (wanted) => states.filter((state) => state === wanted).length;
  return { solved: count("solved"), tried: count("tried"), total: states.length };
}
