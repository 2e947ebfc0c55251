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
  const pageOf = ({ href }) => href.split("#")[0];
  Book.findPlaces = (query) => {
    // Whatever word stands before a number, as in 习题 2.2.1, the number says enough.
    const number = plain(query).match(/^\p{L}+\.?(\d+(\.\d+)+)\p{L}*$/u)?.[1];
    const found = places
      .map(([names, href, title, note]) => {
        const scores = names.map((name) => likeness(plain(query), plain(name)));
        return { href, title, note, score: Math.max(...scores, names[0] === number ? 0.99 : 0) };
      })
      .filter(({ score }) => score > 0)
      .sort((a, b) => b.score - a.score);
    return found.filter(
      (one, i) => found.findIndex((other) => pageOf(other) === pageOf(one)) === i,
    );
  };

  const query = new URLSearchParams(location.search).get("q") ?? "";
  const found = plain(query) ? Book.findPlaces(query).slice(0, 5) : [];
  if (found.length) {
    const { element, words } = Book;
    const items = found.map(({ href, title, note }) =>
      element(
        "li",
        {},
        element("a", { href }, title),
        element("p", { className: "context" }, note),
      ),
    );
    const guess = words(
      "No term or title is exactly that. These are spelt most like it, and may mean something else:",
    );
    const results = document.getElementById("search-results");
    results.append(found[0].score < 0.99 ? element("p", { className: "search-guess" }, guess) : "");
    results.append(element("ul", { className: "search" }, ...items));
    results.classList.add("has-places");
  }

  // Sphinx lets a term of two characters be missing, and every Chinese term has two.
  const withAnyShortTerms = Search.performTermsSearch;
  Search.performTermsSearch = (terms, excluded) => {
    const pagesWith = (term) => withAnyShortTerms(new Set([term]), excluded).map(([page]) => page);
    // A lone letter, as in t分布, stands in nearly every page.
    const pages = [...terms].map((term) => (term.length > 1 ? pagesWith(term) : []));
    const results = withAnyShortTerms(terms, excluded);
    return results.filter(([page]) => pages.every((some) => some.includes(page)));
  };

  // Each page is listed once, but for the entries of the API reference.
  const withRepeats = Search._performSearch;
  Search._performSearch = (...parts) => {
    const listed = new Set(found.map(pageOf));
    const isNew = ([page, , , description]) =>
      description || (!listed.has(`${page}.html`) && listed.add(`${page}.html`));
    return withRepeats(...parts)
      .reverse()
      .filter(isNew)
      .reverse(); // the best comes last
  };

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
