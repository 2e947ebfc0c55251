// The self-test's record, which travels with the answers.
import * as storage from "./storage.js";

const VERSION = 1;
const isTest = (test) =>
  typeof test?.time === "string" &&
  Array.isArray(test.results) &&
  test.results.every(Array.isArray);

export function practiceRecord() {
  const tests = storage.read("practice")?.tests;
  return tests?.length ? { version: VERSION, tests } : undefined;
}

export function mergePractice(theirs) {
  if (theirs?.version !== VERSION || !Array.isArray(theirs.tests)) return;
  const ours = storage.read("practice") ?? {};
  const byTime = new Map(
    [...theirs.tests, ...(ours.tests ?? [])].filter(isTest).map((test) => [test.time, test]),
  );
  const tests = [...byTime.values()].sort((a, b) => a.time.localeCompare(b.time));
  storage.save("practice", { ...ours, tests });
}
