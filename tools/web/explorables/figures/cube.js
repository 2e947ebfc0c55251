Explorables.define("cube", ({ times, steps, words }) => {
  /** Successive triples of an LCG with the modulus 2³¹ and the seed 1. */
  function triples(a, c, n) {
    let x = 1;
    const next = () => {
      x = (Math.imul(a, x) + c) & 0x7fffffff;
      return x / 2 ** 31;
    };
    return times(n, () => [next(), next(), next()]);
  }

  /** Three perpendicular directions: across the screen, up it, and into it. */
  function directions(turn, tilt) {
    const [t, s] = [turn, tilt].map((degrees) => (degrees * Math.PI) / 180);
    const { sin, cos } = Math;
    return [
      [-sin(t), cos(t), 0],
      [-cos(t) * sin(s), -sin(t) * sin(s), cos(s)],
      [cos(t) * cos(s), sin(t) * cos(s), sin(s)],
    ];
  }

  function angleToPlanes(turn, tilt) {
    const [x, y, z] = directions(turn, tilt)[2];
    return (Math.abs(Math.asin((9 * x - 6 * y + z) / Math.hypot(9, 6, 1))) * 180) / Math.PI;
  }

  const clouds = { RANDU: triples(65539, 0, 2500), Kobayashi: triples(314159269, 453806245, 2500) };
  const corners = times(8, (i) => [i & 1, (i >> 1) & 1, i >> 2]);
  return {
    maths: { triples, angleToPlanes },
    question: words("Turn the cubes until one of the two clouds falls apart."),
    picture: words("Two cubes of 2,500 triples each, from RANDU and from Kobayashi's generator."),
    sliders: {
      turn: { label: words("turn"), values: steps(0, 90, 0.5), start: 25 },
      tilt: { label: words("tilt"), values: steps(0, 40), start: 15 },
    },
    play: { slider: "turn", interval: 70 },
    drag: (x) => ({ turn: 45 + 50 * x }),
    dragsBoth: true, // sideways only, so the page still scrolls
    draw(panel, { turn, tilt }) {
      const [across, up] = directions(turn, tilt);
      const along = (d, p) => d[0] * (p[0] - 0.5) + d[1] * (p[1] - 0.5) + d[2] * (p[2] - 0.5);
      const project = (point) => [along(across, point), along(up, point)];
      for (const [title, points] of Object.entries(clouds)) {
        const axes = panel({ x: [-0.85, 0.85], y: [-0.85, 0.85], title, square: true, bare: true });
        for (const [i, corner] of corners.entries()) {
          for (const bit of [1, 2, 4].filter((bit) => i & bit)) {
            axes.line([corner, corners[i - bit]].map(project), "grey", { width: 1 });
          }
        }
        axes.clouds([points.map(project), "blue", 1.3]);
      }
      const angle = angleToPlanes(turn, tilt);
      const sight = words("Your line of sight is {angle}° from RANDU's planes.", {
        angle: angle.toFixed(1),
      });
      return angle < 1 ? `${sight} ${words("You are looking along them.")}` : sight;
    },
  };
});
