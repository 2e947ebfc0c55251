// A verdict is stored as codes and fields, so that either edition can put it into its own words.
const { element, words } = Book;
export const LABELS = {
  correct: words("✓ Correct."),
  wrong: words("✗ Not yet."),
  unattempted: words("○ Not attempted."),
  undecided: words("? Undecided."),
};

export function verdictLine({ status, message }) {
  const className = `answer-message verdict verdict-${status}`;
  return element("div", { className }, element("strong", {}, LABELS[status]), ` ${message}`);
}

const withHints = (sentences, change) =>
  sentences.map(([code, fields]) => [
    code,
    code === "hint" ? { text: change(fields.text) } : fields,
  ]);

// `hints` holds this edition's words for the exercise's own hints, by their English.
export function toStore({ status, message, sentences, fields }, checked, hints = {}) {
  const english = (text) => Object.keys(hints).find((key) => hints[key] === text) ?? text;
  const stored = { status, message, checked, language: Book.language, fields };
  return { ...stored, sentences: withHints(sentences, english) };
}

let catalogue = null;
let asked = null;

// The catalogue is fetched only for a verdict of the other edition. Until it has come,
// and for a verdict that has no codes, the stored words stand.
export function messageOf(verdict, hints, onReady) {
  if (!verdict.sentences || verdict.language === Book.language) return verdict.message;
  if (!catalogue) {
    asked ??= fetch(new URL(`verdicts-${Book.language}.json`, import.meta.url))
      .then(async (response) => {
        catalogue = await response.json();
      })
      .catch(() => {});
    asked.then(() => catalogue && onReady());
    return verdict.message;
  }
  try {
    return withHints(verdict.sentences, (text) => hints?.[text] ?? text)
      .map(([code, fields]) => catalogue[code].replace(/\{(\w+)\}/g, (_, name) => fields[name]))
      .map((sentence) => (/[。？]$/.test(sentence) ? sentence : `${sentence} `))
      .join("")
      .trim();
  } catch {
    return verdict.message; // its codes are those of another release
  }
}
