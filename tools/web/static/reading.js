// Small comforts for a reader on a phone.
(() => {
  // The contents drawer closes once a place has been chosen.
  addEventListener("click", ({ target }) => {
    target.closest?.("dialog a[href^='#']")?.closest("dialog").close();
  });

  // Hints and solutions that were open are open again after Back.
  const solutions = [...document.querySelectorAll("details.box")];
  for (const i of history.state?.open ?? []) solutions[i]?.setAttribute("open", "");
  for (const solution of solutions) {
    solution.addEventListener("toggle", () => {
      const open = [...solutions.keys()].filter((i) => solutions[i].open);
      history.replaceState({ ...history.state, open }, "");
    });
  }

  // The other language opens at the same place: the editions share their anchors.
  addEventListener("click", ({ target }) => {
    if (!target.matches?.(".language-switch")) return;
    const anchors = [...document.querySelectorAll("article :is(section, figure, .box)[id]")];
    const named = anchors.find(({ id }) => `#${id}` === location.hash);
    const top = (anchor) => anchor.getBoundingClientRect().top;
    const passed = anchors
      .slice(1)
      .filter((anchor) => anchor.offsetHeight && top(anchor) < innerHeight / 3);
    const place = named && top(named) >= 0 && top(named) < innerHeight ? named : passed.at(-1);
    target.search = location.search;
    target.hash = place?.id ?? (anchors.length ? "" : location.hash);
  });

  // A tap shows a figure at its full width, and another tap closes it.
  for (const picture of document.querySelectorAll("figure .cell_output img")) {
    picture.onclick = () => {
      const dialog = Book.element("dialog", { className: "enlargement" });
      dialog.append(Book.element("img", { src: picture.src, alt: picture.alt }));
      dialog.onclick = () => dialog.close();
      dialog.onclose = () => dialog.remove();
      document.body.appendChild(dialog).showModal();
    };
  }
})();
