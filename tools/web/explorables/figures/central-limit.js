Explorables.define("central-limit", ({ steps, normalDensity, normalCdf, words }) => {
  /** The CDF of a sum of n uniforms, by a recurrence in which nothing cancels. */
  function sumCdf(s, n) {
    if (s < 0) return 0;
    const last = Math.min(Math.floor(s), n);
    const row = new Float64Array(n + 2).fill(1, 0, last + 1); // with no terms, at s, s − 1, …
    for (let m = 1; m <= n; m++) {
      for (let j = Math.max(0, Math.ceil(s - m)); j <= last; j++) {
        row[j] = ((s - j) * row[j] + (m - s + j) * row[j + 1]) / m;
      }
    }
    return row[0];
  }

  // Both use the symmetry of the sum, to stay in its lower half where the CDF is small.
  const tail = (x, n) => sumCdf(n / 2 - x * Math.sqrt(n / 12), n);
  function density(x, n) {
    const s = n / 2 - Math.abs(x) * Math.sqrt(n / 12);
    return Math.sqrt(n / 12) * (sumCdf(s, n - 1) - sumCdf(s - 1, n - 1));
  }

  return {
    maths: { tail, density },
    question: words("Raise n until the centre looks normal. Is the tail normal too?"),
    picture: words(
      "The density of a standardised sum of uniforms, and its tail on a logarithmic scale.",
    ),
    sliders: { n: { label: words("uniforms n"), values: steps(1, 48), start: 3 } },
    play: { slider: "n", interval: 250 },
    draw(panel, { n }) {
      const centre = panel({ x: [-4, 4], y: [0, 0.45], xLabel: "x", yLabel: words("density") });
      centre.curve(normalDensity, "ink", { dashed: true });
      centre.curve((x) => density(x, n), "blue", { width: 2.2 });
      const far = panel({
        x: [0, 7],
        y: [-13, 0],
        yTicks: [-9, -6, -3, 0],
        xLabel: "x",
        yLabel: "log₁₀ P(X > x)",
      });
      far.curve((x) => Math.log10(normalCdf(-x)), "ink", { dashed: true });
      far.curve((x) => Math.log10(Math.max(tail(x, n), 1e-30)), "blue", { width: 2.2 });
      far.legend([
        [words("normal"), "ink"],
        [words("the sum"), "blue"],
      ]);
      const share = (x) => `${(100 * (tail(x, n) / normalCdf(-x))).toPrecision(3)}%`;
      return words("P(X > 1) is {near} of the normal probability.\nP(X > 4) is {far} of it.", {
        near: share(1),
        far: share(4),
      });
    },
  };
});
