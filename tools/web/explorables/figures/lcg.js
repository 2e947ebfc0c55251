Explorables.define("lcg", ({ times, steps, words }) => {
  const gcd = (a, b) => (b ? gcd(b, a % b) : a);

  function orbit(a, c, M, seed) {
    const states = [];
    let x = seed;
    for (; !states.includes(x); x = (a * x + c) % M) states.push(x);
    const tail = states.indexOf(x);
    return { states, tail, period: states.length - tail };
  }

  /** Hull and Dobell's three conditions. */
  function conditions(a, c, M) {
    const isPrime = (p) => steps(2, p).every((k) => k === p || p % k);
    const primes = steps(2, M).filter((p) => M % p === 0 && isPrime(p));
    return [gcd(c, M) === 1, primes.every((p) => (a - 1) % p === 0), M % 4 > 0 || a % 4 === 1];
  }

  const belowM = ({ M }) => M - 1;
  return {
    maths: { orbit, conditions },
    question: words(
      "Find a multiplier whose path visits every state. Then find one whose path stays in one state for ever.",
    ),
    picture: words(
      "The states on a ring with the path from the seed, and the same path step by step.",
    ),
    sliders: {
      a: { label: words("multiplier a"), values: steps(1, 31), start: 3, most: belowM },
      c: { label: words("increment c"), values: steps(0, 31), start: 3, most: belowM },
      M: { label: words("modulus M"), values: steps(2, 32), start: 16 },
      seed: { label: words("seed"), values: steps(0, 31), start: 0, most: belowM },
    },
    draw(panel, { a, c, M, seed }) {
      const { states, tail, period } = orbit(a, c, M, seed);
      const colour = (n) => (n < tail ? "red" : "blue");
      const ring = panel({ x: [-1.25, 1.25], y: [-1.25, 1.25], square: true, bare: true });
      const at = (x, r = 1) => [Math.sin, Math.cos].map((f) => r * f((2 * Math.PI * x) / M));
      const link = (x, ...style) => {
        if ((a * x + c) % M !== x) ring.arrow(at(x), at((a * x + c) % M), ...style);
      };
      for (let x = 0; x < M; x++) link(x, "pale", { width: 1, gap: 4 });
      for (const [n, x] of states.entries()) link(x, colour(n), { width: 2, gap: 5 });
      for (let x = 0; x < M; x++) {
        const n = states.indexOf(x);
        ring.dot(...at(x), n < 0 ? "grey" : colour(n), { radius: x === seed ? 5 : 2.5 });
        if (M <= 24 || x % 2 === 0) ring.text(x, ...at(x, 1.19));
      }
      const course = panel({
        x: [0, 40],
        y: [-0.5, Math.max(M, 4)],
        xLabel: words("step number"),
        yLabel: words("state"),
      });
      const path = times(41, (n) => [n, states[n < tail ? n : tail + ((n - tail) % period)]]);
      course.line(path, "pale");
      for (const [n, x] of path) course.dot(n, x, colour(n), { radius: 1.8 });
      const [first, second, third] = conditions(a, c, M).map((holds) => (holds ? "✓" : "✗"));
      return words(
        "Tail {tail}, period {period} of {M}.\n{first} c and M are coprime.\n{second} Every prime of M divides a − 1.\n{third} If 4 divides M, it divides a − 1.",
        { tail, period, M, first, second, third },
      );
    },
  };
});
