Explorables.define("copula", ({ times, steps, sum, uniforms, boxMuller, normalCdf }) => {
  /** Student's CDF for whole degrees of freedom. Integrating by parts lowers them by 2. */
  function studentCdf(t, nu) {
    const angle = Math.atan(t / Math.sqrt(nu));
    const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
    let total = nu % 2 ? angle / Math.PI : 0;
    let term = nu % 2 ? (sin * cos) / Math.PI : sin / 2;
    for (let k = nu % 2; k < nu - 1; k += 2) {
      total += term;
      term *= (cos * cos * (k + 1)) / (k + 2);
    }
    return 0.5 + total;
  }

  /** From 2 + nu standard normals, a point of the Gaussian copula and one of the t copula. */
  function points(normals, rho, nu) {
    const pair = [normals[0], rho * normals[0] + Math.sqrt(1 - rho * rho) * normals[1]];
    const scale = Math.sqrt(sum(normals.slice(2, 2 + nu).map((z) => z * z)) / nu);
    return [pair.map(normalCdf), pair.map((y) => studentCdf(y / scale, nu))];
  }

  const next = uniforms(74);
  const draws = times(3000, () => times(16, () => boxMuller(next(), next())).flat());
  const EDGE = 0.05;
  const inCorner = (point) => point.every((u) => u < EDGE || u > 1 - EDGE);
  return {
    maths: { studentCdf, points },
    question:
      "Set ρ to 0, and lower the degrees of freedom. Do the two coordinates still become extreme together?",
    picture: "Points of the Gaussian and t copulas in the unit square, with the corners marked.",
    sliders: {
      rho: { label: "ρ", values: steps(-0.95, 0.95, 0.05), start: 0.3 },
      nu: { label: "degrees ν", values: steps(1, 30), start: 2 },
    },
    draw(panel, { rho, nu }) {
      const both = draws.map((normals) => points(normals, rho, nu));
      const [gaussian, student] = ["Gaussian", "t"].map((title, i) => {
        const unit = { xTicks: [0, 1], yTicks: [0, 1], xLabel: "U₁", yLabel: "U₂" };
        const axes = panel({ x: [0, 1], y: [0, 1], title, square: true, ...unit });
        for (const x of [0, 1 - EDGE]) {
          for (const y of [0, 1 - EDGE]) axes.rectangle(x, y, x + EDGE, y + EDGE, "pale");
        }
        const cloud = both.map((pair) => pair[i]);
        axes.cloud(cloud, "sky", 1.5);
        axes.cloud(cloud.filter(inCorner), "red", 2.4);
        return cloud.filter(inCorner).length;
      });
      const independent = Math.round(draws.length * (2 * EDGE) ** 2);
      return `Of ${draws.length} points, the four corners hold ${gaussian} (Gaussian) and ${student} (t). Independent coordinates would give about ${independent}.`;
    },
  };
});
