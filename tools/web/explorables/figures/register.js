Explorables.define("register", ({ times, steps, words }) => {
  /** The seed 1, 0, …, 0, oldest first, and the n bits that follow it. */
  function bits(q, p, n) {
    const stream = times(p, (i) => Number(i === 0));
    while (stream.length < p + n) stream.push(stream.at(-q) ^ stream.at(-p));
    return stream;
  }

  function period(q, p) {
    const stream = bits(q, p, 2 ** p).join("");
    return stream.indexOf(stream.slice(0, p), 1);
  }

  return {
    maths: { bits, period },
    question: words(
      "Step the register until its seed comes back. Which lags make that take longest?",
    ),
    picture: words(
      "The cells of a shift register, and the bits that it has made, one period to a colour.",
    ),
    sliders: {
      p: { label: words("long lag"), values: steps(2, 7), start: 4 },
      q: { label: words("short lag"), values: steps(1, 6), start: 1, most: ({ p }) => p - 1 },
      n: { label: words("steps"), values: steps(0, 135), start: 0 },
    },
    play: { slider: "n", interval: 350 },
    draw(panel, { p, q, n }) {
      const [stream, T] = [bits(q, p, n + 1), period(q, p)];
      const cells = panel({ x: [-0.1, p + 1.6], y: [-0.8, 2.8], bare: true });
      for (const [i, bit] of stream.slice(n, n + p).entries()) {
        cells.rectangle(i + 0.05, 0, i + 0.95, 0.9, i === 0 || i === p - q ? "sky" : "pale");
        cells.text(bit, i + 0.5, 0.45);
      }
      const join = p - q + 0.5;
      cells.line([
        [0.5, 0.9],
        [0.5, 1.9],
        [p + 1, 1.9],
      ]);
      cells.line([
        [join, 0.9],
        [join, 1.9],
      ]);
      cells.arrow([p + 1, 1.9], [p + 1, 0.8]);
      cells.dot(join, 1.9, "ink", { radius: 9, hollow: true });
      cells.text("+", join, 1.9);
      cells.text(stream.at(-1), p + 1, 0.45, "red");
      cells.text(words("oldest"), 0.5, -0.35);
      cells.text(words("next"), p + 1, -0.35);
      const tape = panel({ x: [0, 18], y: [8, 0], bare: true, title: words("the bits so far") });
      for (let i = 0; i < 144; i++) {
        const [x, y] = [i % 18, Math.floor(i / 18)];
        if (i >= n && i < n + p) tape.rectangle(x, y + 0.05, x + 1, y + 0.95, "pale");
        const colour = Math.floor(i / T) % 2 ? "red" : "blue";
        tape.text(i < n + p ? stream[i] : "·", x + 0.5, y + 0.5, i < n + p ? colour : "grey");
      }
      const next = words(
        "Next bit: {sum} (mod 2). The period is {T}, and {p} cells allow {most}.",
        {
          sum: `${stream[n]} + ${stream[n + p - q]} = ${stream.at(-1)}`,
          T,
          p,
          most: 2 ** p - 1,
        },
      );
      return n && n % T === 0 ? `${next} ${words("The seed is back.")}` : next;
    },
  };
});
