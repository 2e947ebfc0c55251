Explorables.define("normal-vector", ({ times, grid, steps, uniforms, boxMuller, words }) => {
  function cholesky(variance1, variance2, rho) {
    const [sd1, sd2] = [Math.sqrt(variance1), Math.sqrt(variance2)];
    return [
      [sd1, 0],
      [rho * sd2, Math.sqrt(1 - rho * rho) * sd2],
    ];
  }

  const next = uniforms(73);
  const cloud = times(1500, () => boxMuller(next(), next()));
  const circle = grid(0, 2 * Math.PI, 80).map((t) => [2 * Math.cos(t), 2 * Math.sin(t)]);
  return {
    maths: { cholesky },
    question: words(
      "Take the correlation to 1. What happens to the second column of A, the green arrow?",
    ),
    picture: words("A round normal cloud with two arrows, and the same cloud and arrows times A."),
    sliders: {
      variance1: { label: words("variance 1"), values: steps(0.1, 4, 0.1), start: 2 },
      variance2: { label: words("variance 2"), values: steps(0.1, 4, 0.1), start: 3 },
      rho: { label: words("correlation"), values: steps(-1, 1, 0.05), start: 0.7 },
    },
    draw(panel, { variance1, variance2, rho }) {
      const A = cholesky(variance1, variance2, rho);
      for (const [letter, title, matrix] of [
        [
          "Z",
          "Z",
          [
            [1, 0],
            [0, 1],
          ],
        ],
        ["X", "X = AZ", A],
      ]) {
        const [[a, b], [c, d]] = matrix;
        const map = (z) => [a * z[0] + b * z[1], c * z[0] + d * z[1]];
        const labels = { title, xLabel: `${letter}₁`, yLabel: `${letter}₂` };
        const axes = panel({ x: [-5, 5], y: [-5, 5], square: true, ...labels });
        axes.clouds([cloud.map(map), "sky", 1.8]);
        axes.line(circle.map(map), "ink", { width: 1 });
        axes.arrow([0, 0], map([2, 0]), "red", { width: 2.5 });
        if (matrix[1][1]) axes.arrow([0, 0], map([0, 2]), "green", { width: 2.5 });
      }
      const [first, second] = A.map((row) => row.map((entry) => entry.toFixed(2)).join(", "));
      return words(
        "A has the rows ({first}) and ({second}). The arrows are its columns, doubled.",
        {
          first,
          second,
        },
      );
    },
  };
});
