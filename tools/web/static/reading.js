// Small comforts for a reader on a phone.
(() => {
  // The contents drawer closes once a place has been chosen.
  addEventListener("click", ({ target }) => {
    target.closest?.("dialog a[href^='#']")?.closest("dialog").close();
  });

  // Hints and solutions that were open are open again after Back, and in the other language.
  const boxes = [...document.querySelectorAll("details.box")];
  const rows = [...document.querySelectorAll("article tbody tr")];
  const opened = () => [...boxes.keys()].filter((i) => boxes[i].open);
  const [, carried, row] = window.name.match(/^open ([\d,]*) row (-?\d+)$/) ?? [];
  if (row) window.name = "";
  for (const i of carried?.split(",") ?? history.state?.open ?? [])
    boxes[i]?.setAttribute("open", "");
  for (const box of boxes) {
    box.addEventListener("toggle", () =>
      history.replaceState({ ...history.state, open: opened() }, ""),
    );
  }
  addEventListener("load", () => rows[row]?.scrollIntoView({ behavior: "instant" }));

  // The anchor at which the reader is. The editions share their anchors.
  const top = (node) => node.getBoundingClientRect().top;
  Book.place = () => {
    const anchors = [...document.querySelectorAll("article :is(section, figure, .box, dt)[id]")];
    const named = anchors.find(({ id }) => `#${id}` === location.hash);
    const passed = anchors
      .slice(1)
      .filter((anchor) => anchor.offsetHeight && top(anchor) < innerHeight / 3);
    const place = named && top(named) >= 0 && top(named) < innerHeight ? named : passed.pop();
    return place?.id ?? (anchors.length ? "" : location.hash.slice(1));
  };

  addEventListener("click", ({ target }) => {
    if (!target.matches?.(".language-switch")) return;
    target.search = location.search;
    target.hash = Book.place();
    // A row of a long table has no anchor. The window's name lasts from one page to the next.
    const atTop = rows.findIndex((one) => top(one) > 0 && top(one.parentNode) < 0);
    window.name = `open ${opened()} row ${atTop}`;
  });

  // A tap shows a figure as large as the screen allows, and another tap closes it.
  for (const picture of document.querySelectorAll("figure .cell_output img")) {
    picture.onclick = () => {
      const dialog = Book.element("dialog", { className: "enlargement" });
      dialog.classList.toggle("wide", picture.naturalWidth > 1.2 * picture.naturalHeight);
      dialog.append(Book.element("img", { src: picture.src, alt: picture.alt }));
      dialog.append(Book.button(Book.words("Close")));
      dialog.onclick = () => dialog.close();
      dialog.onclose = () => dialog.remove();
      document.body.appendChild(dialog).showModal();
    };
  }
})();
