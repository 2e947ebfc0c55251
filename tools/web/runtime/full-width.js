// A Chinese keyboard types brackets, commas, quotes and spaces that Python does not know.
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
};
// Comments and strings come first, so that what they hold is left alone.
const TOKEN =
  /#.*|"""[\s\S]*?"""|'''[\s\S]*?'''|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[“‘]([^”’"'\n]*)[”’]|([\uff01-\uff5e\u3000\u00a0。、【】《》“”‘’−])/g;

export function repaired(code) {
  return code.replace(TOKEN, (token, quoted, sign) => {
    if (quoted !== undefined) return `"${quoted}"`;
    return sign ? (OTHERS[sign] ?? sign.normalize("NFKC")) : token;
  });
}
