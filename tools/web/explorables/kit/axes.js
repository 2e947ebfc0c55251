// One panel of a canvas, drawn on in the units of its data.
Explorables.kit.Axes = class {
  /** `view` holds the context, the size of the type and the colours; `area` is in pixels. */
  constructor(view, area, options) {
    const { x, y, title, square, bare } = options;
    const { em } = view;
    let left = area.left + (bare ? 0.4 : 3.3) * em;
    let top = area.top + (title ? 1.7 : 0.6) * em;
    let width = area.left + area.width - 1.1 * em - left;
    let height = area.top + area.height - (bare ? 0.4 : 2.7) * em - top;
    if (square) {
      const side = Math.min(width, height);
      left += (width - side) / 2;
      top += (height - side) / 2;
      [width, height] = [side, side];
    }
    Object.assign(this, { view, pen: view.pen, x, y, left, top, width, height });
    if (title) this.#write(title, left + width / 2, top - 0.9 * em);
    if (!bare) this.#frame(options);
  }

  toPixels(x, y) {
    return [
      this.left + (this.width * (x - this.x[0])) / (this.x[1] - this.x[0]),
      this.top + (this.height * (this.y[1] - y)) / (this.y[1] - this.y[0]),
    ];
  }

  toData(across, down) {
    return [
      this.x[0] + ((across - this.left) / this.width) * (this.x[1] - this.x[0]),
      this.y[1] - ((down - this.top) / this.height) * (this.y[1] - this.y[0]),
    ];
  }

  line(points, colour = "ink", { width = 1.6, dashed = false } = {}) {
    this.#inside(colour, (pen, unit) => {
      pen.lineWidth = width * unit;
      pen.setLineDash(dashed ? [5 * unit, 4 * unit] : []);
      this.#trace(points);
      pen.stroke();
    });
  }

  curve(f, colour, style) {
    const places = Explorables.kit.numbers.grid(...this.x);
    this.line(
      places.map((x) => [x, f(x)]),
      colour,
      style,
    );
  }

  polygon(points, colour) {
    this.#inside(colour, (pen) => {
      this.#trace(points);
      pen.fill();
    });
  }

  rectangle(x0, y0, x1, y1, colour) {
    this.polygon(
      [
        [x0, y0],
        [x1, y0],
        [x1, y1],
        [x0, y1],
      ],
      colour,
    );
  }

  /** An arrow whose ends stop `gap` short of its two points. */
  arrow(from, to, colour = "ink", { width = 1.6, gap = 0 } = {}) {
    const [[x0, y0], [x1, y1]] = [this.toPixels(...from), this.toPixels(...to)];
    this.#inside(colour, (pen, unit) => {
      const tip = Math.hypot(x1 - x0, y1 - y0) - gap * unit;
      pen.translate(x0, y0);
      pen.rotate(Math.atan2(y1 - y0, x1 - x0));
      pen.lineWidth = width * unit;
      pen.moveTo(gap * unit, 0);
      pen.lineTo(tip, 0);
      pen.moveTo(tip - 6 * unit, -3 * unit);
      pen.lineTo(tip, 0);
      pen.lineTo(tip - 6 * unit, 3 * unit);
      pen.stroke();
    });
  }

  /** Clouds of points, each as [points, colour, size]. Setting pixels is far quicker than drawing. */
  clouds(...clouds) {
    const { pen, view, x, y } = this;
    const scale = pen.getTransform().a;
    const [width, height] = [this.width, this.height].map((side) => Math.ceil(side * scale));
    if (width < 1 || height < 1) return;
    const { sheet, image, pixels } = this.#blankSheet(width, height);
    for (const [points, colour, size] of clouds) {
      const rgb = Number.parseInt(view.colours[colour].trim().slice(1), 16);
      const [paint] = new Uint32Array(Uint8Array.of(rgb >> 16, rgb >> 8, rgb, 255).buffer);
      const side = Math.round(size * view.unit * scale);
      const [across, down] = [(width - side) / (x[1] - x[0]), (height - side) / (y[1] - y[0])];
      for (const point of points) {
        const column = Math.round((point[0] - x[0]) * across);
        const row = Math.round((y[1] - point[1]) * down);
        if (column < 0 || row < 0 || column + side > width || row + side > height) continue;
        for (let i = row; i < row + side; i++) {
          for (let j = column; j < column + side; j++) pixels[i * width + j] = paint;
        }
      }
    }
    sheet.getContext("2d").putImageData(image, 0, 0);
    pen.save();
    pen.resetTransform();
    pen.drawImage(sheet, Math.round(this.left * scale), Math.round(this.top * scale));
    pen.restore();
  }

  static #spare = null;

  #blankSheet(width, height) {
    const { Axes } = Explorables.kit;
    if (Axes.#spare?.image.width !== width || Axes.#spare.image.height !== height) {
      const sheet = Object.assign(document.createElement("canvas"), { width, height });
      const image = new ImageData(width, height);
      Axes.#spare = { sheet, image, pixels: new Uint32Array(image.data.buffer) };
    }
    Axes.#spare.pixels.fill(0);
    return Axes.#spare;
  }

  dot(x, y, colour = "ink", { radius = 4, hollow = false } = {}) {
    const { pen, view } = this;
    pen.beginPath();
    pen.arc(...this.toPixels(x, y), radius * view.unit, 0, 2 * Math.PI);
    pen.fillStyle = view.colours[hollow ? "paper" : colour];
    pen.strokeStyle = view.colours[colour];
    pen.lineWidth = 1.5 * view.unit;
    pen.fill();
    pen.stroke();
  }

  /** Bars over the whole width, on the scale of a density. */
  histogram(values, bins = 40) {
    const step = (this.x[1] - this.x[0]) / bins;
    const outline = Explorables.kit.numbers.shares(values, ...this.x, bins).flatMap((share, i) => [
      [this.x[0] + i * step, share / step],
      [this.x[0] + (i + 1) * step, share / step],
    ]);
    this.polygon([[this.x[0], 0], ...outline, [this.x[1], 0]], "sky");
  }

  text(words, x, y, colour = "ink") {
    this.#write(words, ...this.toPixels(x, y), "center", colour);
  }

  /** Names in their own colours, down the right side. */
  legend(entries, { low = false } = {}) {
    const { em } = this.view;
    const first = low ? this.height - 1.2 * em * entries.length : 0.7 * em;
    entries.forEach(([words, colour], i) => {
      const y = this.top + first + 1.2 * em * i;
      this.#write(words, this.left + this.width, y, "right", colour);
    });
  }

  #trace(points) {
    for (const point of points) {
      const pixel = this.toPixels(point[0], point[1]);
      this.pen.lineTo(pixel[0], pixel[1]);
    }
  }

  #inside(colour, paint) {
    const { pen, view } = this;
    pen.save();
    pen.beginPath();
    pen.rect(...[this.left - 1, this.top - 1, this.width + 2, this.height + 2].map(Math.round));
    pen.clip();
    pen.beginPath();
    pen.fillStyle = pen.strokeStyle = view.colours[colour];
    paint(pen, view.unit);
    pen.restore();
  }

  #write(words, x, y, align = "center", colour = "ink") {
    Object.assign(this.pen, { textAlign: align, fillStyle: this.view.colours[colour] });
    this.pen.fillText(words, x, y);
  }

  #frame({ x, y, xLabel = "", yLabel = "", xTicks, yTicks, yText = String }) {
    const { pen, view, left, top, width, height } = this;
    const { em } = view;
    this.line(
      [
        [x[0], y[1]],
        [x[0], y[0]],
        [x[1], y[0]],
      ],
      "grey",
      { width: 1 },
    );
    for (const tick of xTicks ?? this.#ticks(x)) {
      this.#write(`${tick}`.replace("-", "−"), this.toPixels(tick, 0)[0], top + height + 0.8 * em);
    }
    for (const tick of yTicks ?? this.#ticks(y)) {
      const words = yText(tick).replace("-", "−");
      this.#write(words, left - 0.3 * em, this.toPixels(0, tick)[1], "right");
    }
    this.#write(xLabel, left + width / 2, top + height + 2 * em);
    pen.save();
    pen.translate(left - 2.7 * em, top + height / 2);
    pen.rotate(-Math.PI / 2);
    this.#write(yLabel, 0, 0);
    pen.restore();
  }

  #ticks([low, high]) {
    const power = 10 ** Math.floor(Math.log10((high - low) / 4));
    const step = [1, 2, 5, 10].find((k) => (high - low) / (k * power) <= 5) * power;
    const [first, last] = [Math.ceil(low / step), Math.floor(high / step + 1e-9)];
    return Explorables.kit.numbers.steps(first * step, last * step, step);
  }
};
