// Small comforts for a reader on a phone.
(() => {
  // The contents drawer closes once a place has been chosen.
  addEventListener("click", ({ target }) => {
    target.closest?.("dialog a[href^='#']")?.closest("dialog").close();
  });

  // Solutions that were open are open again after Back.
  const solutions = [...document.querySelectorAll("details.solution")];
  for (const i of history.state?.open ?? []) solutions[i]?.setAttribute("open", "");
  for (const solution of solutions) {
    solution.addEventListener("toggle", () => {
      const open = [...solutions.keys()].filter((i) => solutions[i].open);
      history.replaceState({ ...history.state, open }, "");
    });
  }

  // A tap shows a figure at its full width, and another tap closes it.
  for (const picture of document.querySelectorAll("figure .cell_output img")) {
    picture.onclick = () => {
      const dialog = Object.assign(document.createElement("dialog"), { className: "enlargement" });
      dialog.append(Object.assign(new Image(), { src: picture.src, alt: picture.alt }));
      dialog.onclick = () => dialog.close();
      dialog.onclose = () => dialog.remove();
      document.body.appendChild(dialog).showModal();
    };
  }
})();
