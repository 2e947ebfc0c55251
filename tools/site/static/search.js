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

  const query = plain(new URLSearchParams(location.search).get("q") ?? "");
  if (!query) return;
  const found = JSON.parse(document.getElementById("search-places").textContent)
    .map(([names, href, title, note]) => {
      const score = Math.max(...names.map((name) => likeness(query, plain(name))));
      return { href, title, note, score };
    })
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
    .filter(({ href }, i, all) => all.findIndex((other) => other.href === href) === i);

  const add = (parent, tag, properties) =>
    parent.appendChild(Object.assign(document.createElement(tag), properties));
  if (found.length) {
    const results = document.getElementById("search-results");
    const list = add(results, "ul", { className: "search" });
    for (const { href, title, note } of found.slice(0, 5)) {
      const item = add(list, "li");
      add(item, "a", { href, textContent: title });
      add(item, "p", { className: "context", textContent: note });
    }
    results.classList.add("has-places");
  }

  // An excerpt quotes the prose alone: no solution, code or TeX.
  Search.htmlToText = (html) => {
    const article = new DOMParser().parseFromString(html, "text/html").querySelector("article");
    for (const node of article.querySelectorAll(".solution, .cell, script, .headerlink"))
      node.remove();
    for (const formula of article.querySelectorAll(".math")) formula.replaceWith("…");
    return article.textContent;
  };
})();
