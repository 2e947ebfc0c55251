Explorables.define("rejection", ({ times, steps, counts, sum, uniforms, percent, words }) => {
  const f = (x) => 2 * Math.sqrt(x / Math.PI) * Math.exp(-x);
  const g = (x, mean) => Math.exp(-x / mean) / mean;

  function leastConstant(mean) {
    const peak = mean / (2 * (mean - 1));
    return f(peak) / g(peak, mean);
  }

  /** The share of the envelope's area that is under f. With x = t², the integrand is smooth. */
  function acceptance(c, mean) {
    const lower = (x) => Math.min(f(x), c * g(x, mean));
    return sum(steps(0.005, 5, 0.01).map((t) => lower(t * t) * 2 * t * 0.01)) / c;
  }

  /** At the proposal x = −mean · log(1 − u), the density g is (1 − u) / mean. */
  const dart = (u, c, mean) => [-mean * Math.log(1 - u[0]), (u[1] * c * (1 - u[0])) / mean];

  const next = uniforms(41);
  const pairs = times(20000, () => [next(), next()]);

  /** The darts for c = 1, each with the largest c at which it is still accepted. */
  function throwDarts(mean) {
    const darts = pairs.map((pair) => dart(pair, 1, mean));
    const [places, heights] = [darts.map((one) => one[0]), darts.map((one) => one[1])];
    return { mean, places, heights, limits: places.map((x, i) => f(x) / heights[i]) };
  }

  let thrown = {};
  return {
    maths: { leastConstant, acceptance, dart },
    question: words(
      "Darts fall under the dashed envelope c·g, and we keep those under the solid curve. Lower c until the histogram goes wrong.",
    ),
    picture: words(
      "Darts under an envelope, and a histogram of the accepted ones against the target.",
    ),
    sliders: {
      c: { label: words("constant c"), values: steps(0.3, 3, 0.02), start: 1.4 },
      mean: { label: words("mean of g"), values: steps(1.1, 3, 0.05), start: 1.5 },
      count: { label: words("darts"), values: counts(1, 20000), start: 20000 },
    },
    play: { slider: "count", interval: 60, atOnce: true },
    draw(panel, { c, mean, count }) {
      if (thrown.mean !== mean) thrown = throwDarts(mean);
      const hit = (i) => c <= thrown.limits[i];
      const kept = thrown.places.filter((_, i) => i < count && hit(i));
      const board = panel({
        x: [0, 6],
        y: [0, Math.max(1, c / mean)],
        xLabel: "x",
        yLabel: words("height"),
      });
      const [hits, misses] = [[], []];
      const shown = Math.min(count, 3000); // more would hide each other
      for (let i = count - shown; i < count; i++) {
        (hit(i) ? hits : misses).push([thrown.places[i], c * thrown.heights[i]]);
      }
      const size = Math.min(5, 1 + 20 / Math.sqrt(shown));
      board.clouds([hits, "blue", size], [misses, "orange", size]);
      board.curve(f);
      board.curve((x) => c * g(x, mean), "ink", { dashed: true });
      board.legend([
        [words("rejected"), "red"],
        [words("accepted"), "blue"],
      ]);
      const tally = panel({ x: [0, 6], y: [0, 0.8], xLabel: "x", yLabel: words("density") });
      tally.histogram(kept, 30);
      tally.curve(f);
      tally.legend([
        [words("target"), "ink"],
        [words("accepted"), "blue"],
      ]);
      const least = leastConstant(mean);
      const verdict =
        c < least
          ? words("Wrong: this proposal needs c ≥ {least}.", { least: least.toFixed(3) })
          : words("The envelope covers the target, so the sample is exact.");
      const shares = {
        share: percent(kept.length / count),
        expected: percent(acceptance(c, mean)),
      };
      const accepted = words("Accepted {kept} of {count}, or {share}; expected {expected}.", {
        kept: kept.length,
        count,
        ...shares,
      });
      return `${accepted} ${verdict}`;
    },
  };
});
