// Marking by hand: save as the lecturer types, and move by keyboard.
const { exercise, saved, saving, lost } = document.body.dataset;
const cards = [...document.querySelectorAll("article")];
const field = (card, name) => card.querySelector(`header input[name=${name}]`);
const unsaved = new Set();
let queue = Promise.resolve();
let current = null;
let comments = [];

function tell(card, text, failed = false) {
  card.querySelector("[role=status]").textContent = text;
  card.classList.toggle("failed", failed);
}

async function send(card) {
  if (!unsaved.has(card)) return;
  const typed = () => ({ mark: field(card, "mark").value, comment: field(card, "comment").value });
  const sent = typed();
  try {
    const reply = await fetch("save", {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify({ student: card.dataset.student, exercise, ...sent }),
      keepalive: true,
    });
    const text = await reply.text();
    if (JSON.stringify(sent) !== JSON.stringify(typed())) return; // a newer one is on its way
    tell(card, reply.ok ? saved : text, !reply.ok);
    if (reply.status === 503) setTimeout(save, 3000, card);
    if (!reply.ok) return;
    unsaved.delete(card);
    document.querySelector("nav [aria-current] span").textContent = text;
  } catch {
    tell(card, lost, true);
    setTimeout(save, 3000, card);
  }
}

// One at a time, so that an older text never overtakes a newer.
function save(card) {
  queue = queue.then(() => send(card));
}

function onEdit(card) {
  unsaved.add(card);
  tell(card, saving);
  save(card);
}

// A comment keeps its number while it is in use, so that the fingers can learn it.
function listComments() {
  const inUse = new Set(cards.map((card) => field(card, "comment").value.trim()).filter(Boolean));
  const next = [...new Set([...comments.filter((text) => inUse.has(text)), ...inUse])];
  if (next.join("\n") === comments.join("\n")) return;
  comments = next;
  const items = comments.map((text) => {
    const button = Object.assign(document.createElement("button"), { textContent: text });
    button.onclick = () => reuse(text);
    const item = document.createElement("li");
    item.append(button);
    return item;
  });
  document.getElementById("used").replaceChildren(...items);
}

function reuse(text) {
  if (!current || !text) return;
  const comment = field(current, "comment");
  if (!comment.value.includes(text)) comment.value = `${comment.value} ${text}`.trim();
  onEdit(current);
  field(current, "mark").focus({ preventScroll: true });
}

function goTo(card) {
  if (!card) return;
  field(card, "mark").focus({ preventScroll: true });
  field(card, "mark").select();
  card.scrollIntoView();
}

for (const [place, card] of cards.entries()) {
  card.oninput = () => onEdit(card);
  card.onchange = listComments;
  card.addEventListener("focusin", () => {
    current = card;
  });
  card.onkeydown = (event) => {
    if (event.key !== "Enter" || event.isComposing || !event.target.matches("input")) return;
    if (!card.matches(".failed")) goTo(cards[place + (event.shiftKey ? -1 : 1)]);
  };
}

addEventListener("keydown", async (event) => {
  if (!event.altKey) return;
  const here = document.querySelector("nav [aria-current]");
  const link = { KeyN: here.nextElementSibling, KeyP: here.previousElementSibling }[event.code];
  const digit = event.code.match(/^Digit([1-9])$/)?.[1];
  if (digit || link) event.preventDefault();
  if (digit) reuse(comments[digit - 1]);
  await queue;
  link?.click();
});
addEventListener("beforeunload", (event) => unsaved.size && event.preventDefault());
listComments();
goTo(cards.find((card) => "open" in card.dataset) ?? cards[0]);
