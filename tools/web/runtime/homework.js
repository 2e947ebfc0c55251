// The page of one homework: its exercises, and handing in just those.
import "./exercises.js";
import { handIn } from "./hand-in.js";

const { exercises } = JSON.parse(document.getElementById("exercise-data").textContent);
const numbers = exercises.map(({ number }) => number);
const controls = handIn([["", (number) => numbers.includes(number)]], () => {}, numbers);
document.getElementById("hand-in-here").replaceWith(controls);
