// Put a figure into the page: its question, canvas, numbers, sliders and buttons.
(() => {
  const { kit, figures } = Explorables;
  const { element, words } = Book;
  const COLOURS = "ink paper grey pale blue sky orange green red purple".split(" ");

  Explorables.define = (name, make) => {
    figures[name] = make({ ...kit.numbers, words });
  };

  /** Asking for these forces a layout, so it is done only when they change. */
  function measure(canvas) {
    const style = getComputedStyle(canvas);
    return {
      width: canvas.clientWidth,
      height: canvas.clientHeight,
      font: `${style.fontSize} ${style.fontFamily}`,
      em: Number.parseFloat(style.fontSize),
      colours: Object.fromEntries(COLOURS.map((c) => [c, style.getPropertyValue(`--${c}`)])),
    };
  }

  /** Clear the canvas, and return a function that gives the axes of its next panel. */
  function prepare(canvas, { width, height, font, em, colours }, panels) {
    const sharpness = Math.min(devicePixelRatio, 2);
    const [columns, rows] = [width, height].map((length) => Math.round(length * sharpness));
    if (canvas.width !== columns) canvas.width = columns;
    if (canvas.height !== rows) canvas.height = rows;
    const pen = canvas.getContext("2d");
    pen.setTransform(sharpness, 0, 0, sharpness, 0, 0);
    pen.clearRect(0, 0, width, height);
    Object.assign(pen, { font, textBaseline: "middle" });
    const stacked = height > 0.8 * width;
    return (options) => {
      const place = panels.length / 2;
      const area = stacked
        ? { left: 0, top: place * height, width, height: height / 2 }
        : { left: place * width, top: 0, width: width / 2, height };
      panels.push(new kit.Axes({ pen, em, unit: em / 13, colours }, area, options));
      return panels.at(-1);
    };
  }

  function addFullScreen(root, buttons) {
    const button = buttons.appendChild(Book.button(words("Full screen")));
    const enlarge = (large) => {
      root.classList.toggle("enlarged", large);
      button.textContent = large ? words("Close") : words("Full screen");
      // A phone may have no full screen for an element. The style then fills the window.
      if (large) root.requestFullscreen?.().catch(() => {});
      else if (document.fullscreenElement) document.exitFullscreen();
    };
    button.onclick = () => enlarge(!root.classList.contains("enlarged"));
    root.onfullscreenchange = () => document.fullscreenElement || enlarge(false);
    root.onkeydown = (event) => {
      if (event.key === "Escape") enlarge(false);
      // The theme turns the page on an arrow key.
      if (event.key.startsWith("Arrow")) event.stopPropagation();
    };
  }

  function addStillPicture(root, buttons) {
    const figure = root.closest("figure");
    if (!figure) return;
    figure.classList.add("explored");
    const button = buttons.appendChild(Book.button(words("Still picture")));
    button.className = "still";
    const show = (shown) => {
      figure.classList.toggle("with-still", shown);
      button.ariaExpanded = `${shown}`;
    };
    button.onclick = () => show(!figure.classList.contains("with-still"));
    // A link to the figure comes from a sentence about its still picture.
    addEventListener("hashchange", () => location.hash === `#${figure.id}` && show(true));
    show(location.hash === `#${figure.id}`);
  }

  Explorables.mount = (root) => {
    const figure = figures[root.dataset.explorable];
    const question = root.appendChild(element("p", { className: "question" }));
    if (root.dataset.title)
      question.appendChild(element("b", { textContent: `${root.dataset.title} ` }));
    question.append(figure.question);
    const canvas = root.appendChild(element("canvas", { role: "img", ariaLabel: figure.picture }));
    const numbers = root.appendChild(element("p", { className: "numbers", role: "status" }));
    const line = numbers.appendChild(new Text()); // a new node for each frame would restyle the page
    let panels = [];
    let player = null;
    let waiting = false;
    let look = measure(canvas);

    function draw() {
      waiting = false;
      if (!look.width) return;
      panels = [];
      // A screen reader should not read out every frame.
      numbers.ariaLive = player?.playing ? "off" : "polite";
      const words = figure.draw(prepare(canvas, look, panels), sliders.settings);
      line.data = words.replace(/-(?=\d)/g, "−");
    }
    function redraw() {
      if (!waiting) requestAnimationFrame(draw);
      waiting = true;
    }

    const rack = root.appendChild(element("div", { className: "sliders" }));
    const sliders = new kit.Sliders(rack, figure.sliders, (name) => {
      if (name === figure.play?.slider) player.pause();
      redraw();
    });
    const buttons = root.appendChild(element("div", { className: "buttons" }));
    if (figure.play) player = new kit.Player(buttons, canvas, sliders, figure.play, redraw);
    addFullScreen(root, buttons);
    addStillPicture(root, buttons);

    if (figure.drag) {
      const panelAt = (x, y) =>
        panels.slice(0, figure.dragsBoth ? 2 : 1).find(({ left, top, width, height, view }) => {
          const margin = 2 * view.em;
          return x <= left + width + margin && y <= top + height + margin;
        });
      const drag = ({ offsetX, offsetY }) => {
        const panel = panelAt(offsetX, offsetY);
        if (!panel) return;
        sliders.set(figure.drag(...panel.toData(offsetX, offsetY)));
        redraw();
      };
      // In the panel that follows a finger up and down, the page must stay still.
      const holdPage = (event) => {
        const [{ clientX, clientY }] = event.touches;
        const { left, top } = canvas.getBoundingClientRect();
        if (panelAt(clientX - left, clientY - top)) event.preventDefault();
      };
      if (!figure.dragsBoth) canvas.addEventListener("touchstart", holdPage, { passive: false });
      canvas.classList.add("draggable");
      canvas.onpointerup = drag;
      canvas.onpointermove = (event) => event.buttons && drag(event);
    }
    const restyle = () => {
      look = measure(canvas);
      redraw();
    };
    new ResizeObserver(restyle).observe(canvas);
    new MutationObserver(restyle).observe(document.documentElement, {
      attributeFilter: ["data-theme"],
    });
    draw();
  };
})();
