Explorables.define("histogram", ({ grid, steps, words }) => {
  const END = 8;
  const trueCdf = (x) => -Math.expm1(-x);

  /** The edges of an exponential histogram that stops at END, each with its cumulative share. */
  const table = (bins) => grid(0, END, bins).map((x) => [x, trueCdf(x) / trueCdf(END)]);

  function largestErrors(bins) {
    const knots = table(bins);
    let [step, line] = [0, 0];
    for (const [i, [x1, F1]] of knots.slice(1).entries()) {
      const [x0, F0] = knots[i];
      step = Math.max(step, F1 - trueCdf(x0));
      // The gap is largest at an end of the bin, or where the CDF is parallel to the chord.
      const slope = (F1 - F0) / (x1 - x0);
      for (const x of [x1, Math.min(Math.max(-Math.log(slope), x0), x1)]) {
        line = Math.max(line, Math.abs(F0 + slope * (x - x0) - trueCdf(x)));
      }
    }
    return { step, line };
  }

  return {
    maths: { largestErrors },
    question: words(
      "Double the number of bins. Which method gains more, and does either of them mend the tail?",
    ),
    picture: words(
      "The true CDF with its step and straight-line versions, and their tails on a log scale.",
    ),
    sliders: { bins: { label: words("bins"), values: steps(1, 64), start: 8 } },
    draw(panel, { bins }) {
      const knots = table(bins);
      const pieces = knots.slice(1).map((knot, i) => [knots[i], knot]);
      const stairs = pieces.flatMap(([[x0, F0], [x1, F1]]) => [
        [x0, F0],
        [x0, F1],
        [x1, F1],
      ]);
      const chords = pieces.flatMap(([[x0, F0], [x1, F1]]) =>
        grid(0, 1, Math.ceil(120 / bins)).map((t) => [x0 + t * (x1 - x0), F0 + t * (F1 - F0)]),
      );
      const whole = panel({ x: [0, 4], y: [0, 1.03], xLabel: "x", yLabel: words("CDF") });
      const tail = panel({ x: [0, 10], y: [-5, 0], xLabel: "x", yLabel: "log₁₀ P(X > x)" });
      const logTail = (F) => Math.log10(Math.max(1 - F, 1e-9));
      for (const [axes, scale] of [
        [whole, (F) => F],
        [tail, logTail],
      ]) {
        axes.curve((x) => scale(trueCdf(x)));
        axes.line(
          stairs.map(([x, F]) => [x, scale(F)]),
          "red",
        );
        axes.line(
          chords.map(([x, F]) => [x, scale(F)]),
          "blue",
          { dashed: true, width: 2.2 },
        );
      }
      whole.legend(
        [
          [words("step"), "red"],
          [words("true"), "ink"],
          [words("interpolated"), "blue"],
        ],
        { low: true },
      );
      const { step, line } = largestErrors(bins);
      return words(
        "The largest error of the CDF is {step} by the step method, and {line} by interpolation. No value exceeds {end}.",
        { step: step.toFixed(4), line: line.toFixed(4), end: END },
      );
    },
  };
});
