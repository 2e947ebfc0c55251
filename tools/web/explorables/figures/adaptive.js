Explorables.define("adaptive", ({ grid, steps, sum, uniforms, percent, words }) => {
  const logF = (x) => 3 * x - Math.exp(x);

  /** For each tangent a + bx: the envelope's height at its left end, and the area of its piece. */
  function hull(points) {
    const tangents = [...points]
      .sort((x, y) => x - y)
      .map((x) => {
        const b = 3 - Math.exp(x);
        return { a: logF(x) - b * x, b };
      });
    const crossings = tangents.slice(1).map(({ a, b }, i) => {
      const before = tangents[i];
      return Math.exp(a + (b * (a - before.a)) / (before.b - b));
    });
    const heights = [0, ...crossings, 0];
    return tangents.map(({ a, b }, i) => ({
      a,
      b,
      left: heights[i],
      area: (heights[i + 1] - heights[i]) / b,
    }));
  }

  const height = (pieces, x) => Math.min(...pieces.map(({ a, b }) => a + b * x));
  const area = (pieces) => sum(pieces.map((piece) => piece.area));
  const acceptance = (points) => 2 / area(hull(points));

  /** Invert the envelope's CDF. */
  function propose(points, u) {
    const pieces = hull(points);
    let rest = u * area(pieces);
    for (const { a, b, left, area } of pieces) {
      if (rest <= area) return (Math.log(left + b * rest) - a) / b;
      rest -= area;
    }
  }

  const next = uniforms(48);
  const [points, rejected] = [[-1, 2.5], []];
  while (rejected.length < 13) {
    const x = propose(points, next());
    const y = height(hull(points), x) + Math.log(next());
    if (y > logF(x)) {
      points.push(x);
      rejected.push([x, y]);
    }
  }

  return {
    maths: { acceptance, propose },
    question: words(
      "The ring is the next dart that is rejected. Step to add a tangent there. How many does it take to accept 95%?",
    ),
    picture: words(
      "The hull of tangents above the log density, and the envelope above the density.",
    ),
    sliders: { added: { label: words("points added"), values: steps(0, 12), start: 0 } },
    play: { slider: "added", interval: 900 },
    draw(panel, { added }) {
      const used = points.slice(0, 2 + added);
      const pieces = hull(used);
      const places = grid(-2, 3);
      const top = Math.max(...places.map((x) => height(pieces, x)));
      const views = [
        [panel({ x: [-2, 3], y: [-8, 4], xLabel: "x", yLabel: words("logarithm") }), (y) => y],
        [
          panel({
            x: [-2, 3],
            y: [0, Math.max(2, 1.05 * Math.exp(top))],
            xLabel: "x",
            yLabel: words("height"),
          }),
          Math.exp,
        ],
      ];
      for (const [axes, scale] of views) {
        const above = places.map((x) => [x, scale(height(pieces, x))]);
        const below = places.map((x) => [x, scale(logF(x))]);
        axes.polygon([...above, ...[...below].reverse()], "pale");
        axes.line(below);
        axes.line(above, "red", { dashed: true });
        for (const x of used.filter((x) => x > -2 && logF(x) > -8))
          axes.dot(x, scale(logF(x)), "blue", { radius: 3 });
        const [x, y] = rejected[added];
        if (x > -2 && y > -8) axes.dot(x, scale(y), "red", { radius: 5, hollow: true });
      }
      return words(
        "With {count} tangents, {share} of the darts are accepted. The next rejection is at x = {x}.",
        { count: used.length, share: percent(acceptance(used)), x: rejected[added][0].toFixed(2) },
      );
    },
  };
});
