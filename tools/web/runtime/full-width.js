// A Chinese keyboard types brackets, commas, quotes and spaces that Python does not know.
// The class marker's slips_of_form.py mends the same ones.
const OTHERS = {
  "\u3000": " ",
  "\u00a0": " ",
  "。": ".",
  "、": ",",
  "【": "[",
  "】": "]",
  "《": "<",
  "》": ">",
  "“": '"',
  "”": '"',
  "‘": "'",
  "’": "'",
  "−": "-",
  "×": "*",
  "÷": "/",
};
// Comments and strings come first, so that what they hold is left alone.
const TOKEN =
  /#.*|"""[\s\S]*?"""|'''[\s\S]*?'''|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[“‘]([^”’"'\n]*)[”’]|([\uff01-\uff5e\u3000\u00a0。、【】《》“”‘’−×÷])/g;
// The key for / types 、, which is a comma too. Only on a line such as these is it surely a comma.
const LISTS = /^[\w ]+[,，、][\w ,，、]+[=＝]|[=＝] *[[{【｛]/;
const WIDE_INDENT = /^[ \u3000]*\u3000[ \u3000]*/gm;

// One, two or four wide spaces may have been typed for one level.
function withPlainIndents(code) {
  const counts = (code.match(WIDE_INDENT) ?? []).map((indent) => indent.replaceAll(" ", "").length);
  const step = [4, 2, 1].find((size) => counts.every((count) => count % size === 0));
  return code.replace(WIDE_INDENT, (indent) => indent.replaceAll("\u3000", " ".repeat(4 / step)));
}

export function repaired(code) {
  return withPlainIndents(code).replace(TOKEN, (token, quoted, sign, place, text) => {
    if (quoted !== undefined) return `"${quoted}"`;
    const line = text.slice(text.lastIndexOf("\n", place) + 1).split("\n")[0];
    if (!sign || (sign === "、" && !LISTS.test(line))) return token;
    return OTHERS[sign] ?? sign.normalize("NFKC");
  });
}

export const hasDoubtfulSign = (code) =>
  [...repaired(code).matchAll(TOKEN)].some(([, , sign]) => sign);
