// The index of exercises: what this browser has done, the filters, and handing in.
import { handIn } from "./hand-in.js";
import { reminder } from "./reminder.js";
import { stateOf, tally } from "./states.js";
import { numberOf, onChange } from "./storage.js";

const { element, words } = Book;
const STATES = {
  solved: words("✓ solved"),
  tried: words("◐ tried"),
  untouched: words("○ untouched"),
};
const index = document.querySelector(".exercise-index");
const items = [...index.querySelectorAll("li")];
const number = (item) => numberOf(item.dataset.exercise);
const chapterOf = (item) => number(item).split(".")[0];
const chapters = [...new Set(items.map(chapterOf))];
const chapterName = (chapter) => words("Chapter {chapter}", { chapter });
const levels = items.map((item) => [item.dataset.level, item.querySelector(".level")?.textContent]);

function filter(name, choices, choiceOf) {
  const options = [["", words("all")], ...choices].map(([value, text]) =>
    element("option", { value }, text),
  );
  const select = element("select", { onchange: show }, ...options);
  const passes = (item) => !select.value || select.value === choiceOf(item);
  return { label: element("label", {}, name, select), passes };
}
const filters = [
  filter(
    words("Chapter"),
    chapters.map((chapter) => [chapter, chapterName(chapter)]),
    chapterOf,
  ),
  filter(words("Level"), new Map(levels.filter(([level]) => level)), (item) => item.dataset.level),
  filter(words("State"), Object.entries(STATES), (item) => stateOf(number(item))),
];
const summary = element("div");
const shown = element("p", { className: "answer-help", ariaLive: "polite" });

function show() {
  for (const item of items) {
    const state = stateOf(number(item));
    for (const name of Object.keys(STATES)) item.classList.toggle(name, name === state);
    item.querySelector(".state").textContent = STATES[state];
    item.hidden = !filters.every(({ passes }) => passes(item));
  }
  for (const group of index.querySelectorAll("dd")) {
    group.hidden = group.previousElementSibling.hidden = !group.querySelector("li:not([hidden])");
  }
  const count = (isOptional) =>
    tally(items.filter((item) => "optional" in item.dataset === isOptional).map(number));
  const lines = [
    words(
      "The lecture course: {solved} of {total} marked exercises solved, and {tried} more tried.",
      count(false),
    ),
    words("Optional sections ★: {solved} of {total} solved, and {tried} more tried.", count(true)),
  ];
  summary.replaceChildren(...lines.map((line) => element("p", {}, line)), reminder());
  shown.textContent = words("Exercises shown: {count}.", {
    count: items.filter((item) => !item.hidden).length,
  });
}

const homework = items.filter((item) => item.matches(".homework")).map(number);
const sets = [
  [words("All my answers"), () => true],
  ...(homework.length ? [[words("The homework"), (one) => homework.includes(one)]] : []),
  ...chapters.map((chapter) => [chapterName(chapter), (one) => one.startsWith(`${chapter}.`)]),
];
const labels = filters.map(({ label }) => label);
index.before(summary, element("div", { className: "index-filters" }, ...labels), shown);
const changed = () => {
  show();
  dispatchEvent(new Event("progress-made"));
};
document.getElementById("hand-in-here")?.replaceWith(handIn(sets, changed));
show();
onChange(show);
document.getElementById("not-loaded").remove();
