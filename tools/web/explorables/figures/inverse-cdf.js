Explorables.define("inverse-cdf", ({ times, steps, counts, uniforms, shares, percent, words }) => {
  // The corners of the payment's CDF, with a jump at 0.2 and a flat stretch from 1.2 to 1.4.
  const corners = [
    [0, 0],
    [0.2, 0.1],
    [0.2, 0.3],
    [1.2, 0.6],
    [1.4, 0.6],
    [1.8, 1],
  ];
  const ATOM = 0.2;

  function quantile(u) {
    const i = corners.findIndex(([, height]) => height >= u);
    const [[x0, u0], [x1, u1]] = [corners[i - 1], corners[i]];
    return x0 + ((x1 - x0) * (u - u0)) / (u1 - u0);
  }

  const rain = times(5000, uniforms(21));
  const payments = rain.map(quantile);
  return {
    maths: { quantile },
    question: words(
      "Move u over the jump and past the flat stretch. Then press Play, and let uniforms rain.",
    ),
    picture: words(
      "A CDF with the path from the height u to its value, and a histogram of such values.",
    ),
    sliders: {
      u: { label: words("height u"), values: steps(0.01, 0.99, 0.01), start: 0.15 },
      n: { label: words("uniforms"), values: counts(0, 5000), start: 0 },
    },
    play: { slider: "n", interval: 60 },
    drag: (_, u) => ({ u }),
    draw(panel, { u, n }) {
      const cdf = panel({
        x: [0, 2],
        y: [0, 1.03],
        xTicks: [0.2, 1.2, 1.4, 1.8],
        yTicks: [0.1, 0.3, 0.6, 1],
        xLabel: "x",
        yLabel: "u = F(x)",
      });
      for (const v of rain.slice(Math.max(n - 25, 0), n)) {
        cdf.line(
          [
            [0, v],
            [quantile(v), v],
            [quantile(v), 0],
          ],
          "sky",
          { width: 1 },
        );
      }
      cdf.line(corners.slice(0, 2));
      cdf.line([...corners.slice(2), [2, 1]]);
      cdf.dot(...corners[1], "ink", { hollow: true, radius: 3 });
      cdf.dot(...corners[2], "ink", { radius: 3 });
      const x = quantile(u);
      cdf.line(
        [
          [0, u],
          [x, u],
        ],
        "red",
        { width: 2.2 },
      );
      cdf.arrow([x, u], [x, 0], "red", { width: 2.2 });
      cdf.dot(0, u, "red", { radius: 5 });

      const drawn = payments.slice(0, n);
      const atom = n && drawn.filter((value) => value === ATOM).length / n;
      const bars = shares(
        drawn.map((value) => (value === ATOM ? -1 : value)),
        0,
        2,
        20,
      );
      const top = Math.max(0.3, atom, ...bars);
      const tally = panel({ x: [0, 2], y: [0, top], xLabel: "x", yLabel: words("share") });
      for (const [i, share] of bars.entries())
        tally.rectangle(i / 10, 0, (i + 1) / 10, share, "sky");
      const exact = corners.slice(1).flatMap(([x1, u1], i) => {
        const [x0, u0] = corners[i];
        return x1 > x0 ? [x0, x1].map((edge) => [edge, (u1 - u0) / (x1 - x0) / 10]) : [];
      });
      tally.line([...exact, [1.8, 0]]);
      tally.line(
        [
          [ATOM, 0],
          [ATOM, atom],
        ],
        "red",
        { width: 4 },
      );
      tally.dot(ATOM, 0.2, "ink", { radius: 3 });
      tally.legend([
        [words("exact"), "ink"],
        [words("exactly 0.2"), "red"],
        [words("other values"), "blue"],
      ]);
      const reached = words("F first reaches {u} at x = {x}.", { u, x: x.toFixed(2) });
      const seen = words("Of {n} values, {share} are exactly 0.2; the jump is 20%.", {
        n,
        share: percent(atom),
      });
      return n ? `${reached} ${seen}` : reached;
    },
  };
});
