Explorables.define("k-of-n", ({ times, steps, counts, sum, uniforms, words }) => {
  /** The time at which fewer than k components are left. */
  const stopping = (lives, k) => [...lives].sort((a, b) => b - a)[k - 1];

  /** One component fails at t, k − 1 fail later, and the others have failed before. */
  function density(t, k, n) {
    const ways = times(k - 1, (i) => (n - 1 - i) / (i + 1)).reduce((a, b) => a * b, n);
    return ways * Math.exp(-k * t) * (-Math.expm1(-t)) ** (n - k);
  }

  const next = uniforms(34);
  const systems = times(2000, () => times(10, () => -Math.log(next())));
  const stops = {}; // sorting them all again for each frame is slow
  return {
    maths: { stopping, density },
    question: words(
      "A system works while at least k of its n components do. Each lasts an exponential time. Which k makes its life most certain?",
    ),
    picture: words(
      "The lives of one system's components as bars, and a histogram of many systems' lives.",
    ),
    sliders: {
      n: { label: words("components n"), values: steps(1, 10), start: 7 },
      k: { label: words("needed k"), values: steps(1, 10), start: 4, most: ({ n }) => n },
      count: { label: words("systems"), values: counts(1, 2000), start: 2000 },
    },
    play: { slider: "count", interval: 80, atOnce: true },
    draw(panel, { n, k, count }) {
      const key = `${k} of ${n}`;
      stops[key] ??= systems.map((lives) => stopping(lives.slice(0, n), k));
      const ends = stops[key].slice(0, count);
      const end = ends.at(-1);
      const mean = sum(steps(k, n).map((left) => 1 / left));
      const spread = Math.sqrt(sum(steps(k, n).map((left) => 1 / left ** 2)));
      const x = [0, 6];
      const one = panel({
        x,
        y: [0.3, n + 0.7],
        yTicks: [],
        xLabel: words("time"),
        yLabel: words("components"),
        title: words("the latest system"),
      });
      for (const [i, life] of systems[count - 1].slice(0, n).entries()) {
        one.rectangle(0, i + 0.7, life, i + 1.3, "pale");
        one.rectangle(0, i + 0.7, Math.min(life, end), i + 1.3, life === end ? "red" : "blue");
      }
      one.line(
        [
          [end, 0],
          [end, n + 1],
        ],
        "red",
      );
      const peak = Math.max(...steps(0, 6, 0.02).map((t) => density(t, k, n)));
      const all = panel({
        x,
        y: [0, 1.3 * peak],
        xLabel: words("life of the system"),
        yLabel: words("density"),
      });
      all.histogram(ends);
      all.curve((t) => density(t, k, n));
      all.legend([
        [words("exact"), "ink"],
        [words("sample"), "blue"],
      ]);
      return words(
        "This system stops at {end}. The mean life is {sample} in the sample, and {exact} exactly. Its standard deviation is {spread}.",
        {
          end: end.toFixed(2),
          sample: (sum(ends) / count).toFixed(2),
          exact: mean.toFixed(2),
          spread: spread.toFixed(2),
        },
      );
    },
  };
});
