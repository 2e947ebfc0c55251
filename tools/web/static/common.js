// What every script of the book shares. It is a plain script, because a file: address refuses modules.
window.Book = {
  /** Translations, by their English. An edition in another language fills this in. */
  catalogue: {},

  /** Each drill's texts and variants, by its name. A page loads those that it needs. */
  drills: {},

  language: document.documentElement.lang.slice(0, 2),

  /** A text in the page's language, with each {name} replaced by its field. */
  words: (text, fields = {}) =>
    (Book.catalogue[text] ?? text).replace(/\{(\w+)\}/g, (_, name) => fields[name]),

  /** Children that are strings become text, never markup. */
  element(tag, properties = {}, ...children) {
    const node = Object.assign(document.createElement(tag), properties);
    node.append(...children);
    return node;
  },

  button: (name, onclick) => Book.element("button", { type: "button", onclick }, name),
};
