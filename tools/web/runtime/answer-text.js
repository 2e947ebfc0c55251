// A file of answers as one piece of text to copy. The format is described in docs/publishing.md.
import { pack, unpack } from "./packing.js";

const { words } = Book;
const VERSION = 1;
const [OPENING, CLOSING] = ["RVSAMPLINGANSWERS", "RVSAMPLINGEND"];

export function asText(file) {
  const lines = pack(JSON.stringify(file)).match(/.{1,32}/g);
  return [`RVSAMPLING ANSWERS ${VERSION} BEGIN`, ...lines, "RVSAMPLING END"].join("\n");
}

// The JSON in a text, or null if it has no sign of ours. It throws a sentence for the student.
export function fromText(text) {
  const letters = text
    .normalize("NFKC")
    .toUpperCase()
    .replace(/[^A-Z\d]/g, "");
  const pieces = [...letters.matchAll(`${OPENING}(\\d+)BEGIN(.*?)${CLOSING}`)];
  if (!pieces.length && !/RVSAMPLING(ANSWERS\d+BEGIN|END)/.test(letters)) return null;
  if (!pieces.length) {
    throw new Error(
      words(
        "It has been cut short. It must begin with RVSAMPLING ANSWERS and end with RVSAMPLING END.",
      ),
    );
  }
  if (letters.split(OPENING).length > 2)
    throw new Error(words("It holds several texts. Import one at a time."));
  const [[, version, body]] = pieces;
  if (version !== `${VERSION}`) {
    throw new Error(
      words("Its version is {found}, and this site reads version {known}.", {
        found: version,
        known: VERSION,
      }),
    );
  }
  try {
    return JSON.stringify(JSON.parse(unpack(body)));
  } catch {
    throw new Error(words("A part of it is missing or has been changed. Copy it again."));
  }
}
