// On every page: keep the reader's place, offer it on the home page, and fill in the contents.
import { addressOf, reminder } from "./reminder.js";
import * as storage from "./storage.js";

const { element, words } = Book;
const SECTION = /(?:chapters|course)\/(\d+)-[\w-]+\/(\d+)-[\w-]+\.html$/;
const links = [...document.querySelectorAll(".bd-docs-nav a[href], .toctree-wrapper a[href]")];
const linksToSections = links.filter((link) => SECTION.test(link.pathname) && !link.hash);

function keepPlace(page) {
  let timer;
  const keep = () => storage.save("place", { page, anchor: Book.place() });
  // An app may close the page with no warning, so the place is kept as the reader goes.
  addEventListener("scroll", () => {
    clearTimeout(timer);
    timer = setTimeout(keep, 400);
  });
  addEventListener("pagehide", keep);
  keep();
}

function offerToContinue(line) {
  const { page, anchor } = storage.read("place") ?? {};
  const known = linksToSections.find((link) => link.pathname.match(SECTION)[0] === page);
  line.replaceChildren(reminder());
  if (!known) return;
  const text = words("Continue: {title}", { title: known.firstChild.textContent });
  const href = addressOf(anchor ? `${page}#${anchor}` : page);
  line.prepend(element("a", { href, className: "continue" }, text));
}

async function showProgress() {
  if (!storage.all().length) return; // a reader who has answered nothing loads nothing more
  const { NUMBERS, tally } = await import("./states.js");
  for (const link of linksToSections) {
    const [, chapter, section] = link.pathname.match(SECTION);
    const counts = tally(NUMBERS.filter((number) => number.startsWith(`${chapter}.${section}.`)));
    link.querySelector(".done")?.remove();
    if (!counts.solved && !counts.tried) continue;
    const text = `${counts.solved === counts.total ? "✓ " : ""}${counts.solved}/${counts.total}`;
    const title = words("{solved} of {total} solved", counts);
    link.append(element("small", { className: "done", title }, text));
  }
}

const [section] = location.pathname.match(SECTION) ?? [];
const home = location.href.split(/[?#]/)[0] === addressOf("chapters/index.html");
const line = element("div");
if (section) keepPlace(section);
if (home) document.querySelector("article h1 + p").after(line);

function show() {
  if (home) offerToContinue(line);
  showProgress().catch(() => {}); // offline, the contents stay plain
}
show();
storage.onChange(show);
addEventListener("progress-made", show);
