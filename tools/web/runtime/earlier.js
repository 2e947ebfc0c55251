// The texts that an answer has had before, and the warning that the present one was not saved.
const { button, element, words } = Book;
const NOT_SAVED = words(
  "This browser could not save your answer. Copy it before you leave the page.",
);

export function safekeeping(saved) {
  const notSaved = element("p", { className: "answer-message" }, NOT_SAVED);
  notSaved.setAttribute("role", "alert");
  const earlier = element("details", { className: "answer-earlier" });
  return {
    notSaved,
    earlier,
    show() {
      const { answer, solved } = saved.record;
      const texts = [...new Set([solved ?? answer, ...saved.record.earlier])];
      const items = texts
        .filter((text) => text !== answer)
        .flatMap((text) => [
          element("pre", {}, text),
          button(text === solved ? words("Use this correct one") : words("Use this one"), () =>
            saved.replace(text),
          ),
        ]);
      notSaved.hidden = !saved.failed;
      earlier.hidden = !items.length;
      earlier.replaceChildren(element("summary", {}, words("Earlier answers")), ...items);
    },
  };
}
