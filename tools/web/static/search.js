// Sphinx finds English words. This adds terms, Chinese and numbers, from a list made by search.py.
(() => {
  const plain = (text) =>
    text
      .normalize("NFKC")
      .toLowerCase()
      .replace(/[^\p{L}\p{N}.]|\.\s*$/gu, "");
  const pairs = (text) => new Set([...text].slice(1).map((letter, i) => text[i] + letter));

  // 1 for the same text. Chinese has no spaces, so it is compared by its pairs of characters.
  function likeness(query, name) {
    if (query === name) return 1;
    if (/\d/.test(query + name)) return 0;
    const [ours, theirs] = [pairs(query), pairs(name)];
    const shared = [...ours].filter((pair) => theirs.has(pair)).length;
    const score = (1.9 * shared) / (ours.size + theirs.size);
    const enough = /\p{Script=Han}/u.test(query) ? 0.45 : 0.8;
    return score > enough || (query.length > 1 && name.includes(query)) ? score : 0;
  }

  const places = JSON.parse(document.getElementById("search-places").textContent);
  Book.findPlaces = (query) =>
    places
      .map(([names, href, title, note]) => {
        const score = Math.max(...names.map((name) => likeness(plain(query), plain(name))));
        return { href, title, note, score };
      })
      .filter(({ score }) => score > 0)
      .sort((a, b) => b.score - a.score)
      .filter(({ href }, i, all) => all.findIndex((other) => other.href === href) === i);

  const query = new URLSearchParams(location.search).get("q") ?? "";
  const found = plain(query) ? Book.findPlaces(query) : [];
  if (found.length) {
    const { element } = Book;
    const items = found
      .slice(0, 5)
      .map(({ href, title, note }) =>
        element(
          "li",
          {},
          element("a", { href }, title),
          element("p", { className: "context" }, note),
        ),
      );
    const results = document.getElementById("search-results");
    results.append(element("ul", { className: "search" }, ...items));
    results.classList.add("has-places");
  }

  // As in languages.py: in the full text, each pair of Chinese characters is a word.
  window.splitQuery = (text) =>
    [...text.matchAll(/(?=(\p{Script=Han}{2}))/gu)]
      .map((pair) => pair[1])
      .concat(text.replace(/\p{Script=Han}/gu, " ").match(/[\p{L}\p{N}_]+/gu) ?? []);

  // An excerpt quotes the prose alone: no solution, code or TeX.
  Search.htmlToText = (html) => {
    const article = new DOMParser().parseFromString(html, "text/html").querySelector("article");
    for (const node of article.querySelectorAll(".hint, .solution, .cell, script, .headerlink"))
      node.remove();
    for (const formula of article.querySelectorAll(".math")) formula.replaceWith("…");
    return article.textContent;
  };
})();
