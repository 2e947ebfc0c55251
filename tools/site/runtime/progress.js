// Show in the index of exercises which ones this browser has solved.
import { load } from "./storage.js";

const index = document.querySelector(".exercise-index");
const marked = [...index.querySelectorAll("li")].filter(
  (item) => item.lastChild.textContent === "marked",
);
const summary = document.createElement("p");
index.before(summary);

function show() {
  for (const item of marked) {
    const solved = load(item.dataset.exercise)?.verdict?.status === "correct";
    item.classList.toggle("solved", solved);
    item.lastChild.textContent = solved ? "✓ solved" : "not yet solved";
  }
  const count = index.querySelectorAll(".solved").length;
  summary.textContent = `In this browser you have solved ${count} of the ${marked.length} marked exercises.`;
}

show();
addEventListener("pageshow", show); // after the Back button
addEventListener("storage", show); // after a check in another tab
