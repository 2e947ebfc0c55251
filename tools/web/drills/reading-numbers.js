// Read a decimal or a fraction as people type it, also with a Chinese keyboard.
Book.readNumber = (typed) => {
  const text = typed
    .replace(/[\u00bc-\u00be]/g, (fraction) => ` ${fraction}`) // or 1½ would become 11/2
    .replace(/[²³¹]/g, "^")
    .normalize("NFKC")
    .replace(/[。·]/g, ".")
    .replace(/[、÷⁄∕]/g, "/")
    .replace(/^\s*(负|[−–—‐]+)/, "-")
    .replace(/\s*([-+/%])\s*/g, "$1")
    .replace(/^\s*(-?)(\d+)分之(\d+)\s*$/, "$1$3/$2")
    .trim();
  const [, top, bottom, percent] =
    text.match(/^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)(?:\/(\d+\.?\d*|\.\d+))?(%?)$/i) ?? [];
  const value = Number(top) / Number(bottom ?? 1) / (percent ? 100 : 1);
  if (!Number.isFinite(value)) return null;
  // How many figures a decimal has, to tell one that is too short from one that is wrong.
  const figures = bottom ? Infinity : top.replace(/e.*|\D/gi, "").replace(/^0+/, "").length;
  return { value, figures };
};
