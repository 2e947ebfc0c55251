Explorables.define("copula", ({ times, steps, uniforms, boxMuller, normalCdf, words }) => {
  /** Student's CDF for whole degrees of freedom. Integrating by parts lowers them by 2. */
  function studentCdf(t, nu) {
    const cos = Math.sqrt(nu / (nu + t * t));
    const sin = (t * cos) / Math.sqrt(nu);
    let total = nu % 2 ? Math.atan2(sin, cos) / Math.PI : 0;
    let term = nu % 2 ? (sin * cos) / Math.PI : sin / 2;
    for (let k = nu % 2; k < nu - 1; k += 2) {
      total += term;
      term *= (cos * cos * (k + 1)) / (k + 2);
    }
    return 0.5 + total;
  }

  /** From 2 + nu standard normals, a point of the Gaussian copula and one of the t copula. */
  function points(normals, rho, nu) {
    const x = normals[0];
    const y = rho * x + Math.sqrt(1 - rho * rho) * normals[1];
    let squares = 0;
    for (let i = 2; i < 2 + nu; i++) squares += normals[i] * normals[i];
    const scale = Math.sqrt(squares / nu);
    return [
      [normalCdf(x), normalCdf(y)],
      [studentCdf(x / scale, nu), studentCdf(y / scale, nu)],
    ];
  }

  const next = uniforms(74);
  const draws = times(3000, () => times(16, () => boxMuller(next(), next())).flat());
  const EDGE = 0.05;
  const inCorner = (point) =>
    Math.min(Math.abs(point[0] - 0.5), Math.abs(point[1] - 0.5)) > 0.5 - EDGE;
  return {
    maths: { studentCdf, points },
    question: words(
      "Set ρ to 0, and lower the degrees of freedom. Do the two coordinates still become extreme together?",
    ),
    picture: words(
      "Points of the Gaussian and t copulas in the unit square, with the corners marked.",
    ),
    sliders: {
      rho: { label: "ρ", values: steps(-0.95, 0.95, 0.05), start: 0.3 },
      nu: { label: words("degrees ν"), values: steps(1, 30), start: 2 },
    },
    draw(panel, { rho, nu }) {
      const both = draws.map((normals) => points(normals, rho, nu));
      const [gaussian, student] = [words("Gaussian"), "t"].map((title, i) => {
        const unit = { xTicks: [0, 1], yTicks: [0, 1], xLabel: "U₁", yLabel: "U₂" };
        const axes = panel({ x: [0, 1], y: [0, 1], title, square: true, ...unit });
        for (const x of [0, 1 - EDGE]) {
          for (const y of [0, 1 - EDGE]) axes.rectangle(x, y, x + EDGE, y + EDGE, "pale");
        }
        const cloud = both.map((pair) => pair[i]);
        const extreme = cloud.filter(inCorner);
        axes.clouds([cloud, "sky", 1.5], [extreme, "red", 2.4]);
        return extreme.length;
      });
      const independent = Math.round(draws.length * (2 * EDGE) ** 2);
      return words(
        "Of {count} points, the four corners hold {gaussian} (Gaussian) and {student} (t). Independent coordinates would give about {independent}.",
        { count: draws.length, gaussian, student, independent },
      );
    },
  };
});
