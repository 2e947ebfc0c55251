// The first script of the kit. These are plain scripts, because a file: address refuses modules.
window.Explorables = { kit: {}, figures: {} };

Explorables.kit.numbers = (() => {
  function times(n, make) {
    const made = [];
    for (let i = 0; i < n; i++) made.push(make(i));
    return made;
  }
  const sum = (values) => values.reduce((total, value) => total + value, 0);
  const grid = (low, high, n = 200) => times(n + 1, (i) => low + ((high - low) * i) / n);

  /** A function that returns seeded uniforms strictly inside (0, 1). */
  function uniforms(seed) {
    let state = seed;
    return () => {
      // A counter, scrambled so that each of its bits affects every bit of the result.
      state = (state + 0x9e3779b9) | 0;
      let x = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
      x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
      return (((x ^ (x >>> 16)) >>> 0) + 0.5) / 2 ** 32;
    };
  }

  function boxMuller(u1, u2) {
    const radius = Math.sqrt(-2 * Math.log1p(-u1));
    return [radius * Math.cos(2 * Math.PI * u2), radius * Math.sin(2 * Math.PI * u2)];
  }

  const normalDensity = (x, mean = 0, sd = 1) =>
    Math.exp(-(((x - mean) / sd) ** 2) / 2) / (sd * Math.sqrt(2 * Math.PI));

  /** A series in the middle, and a continued fraction that keeps its digits in the tails. */
  function normalCdf(x) {
    const size = Math.abs(x);
    if (size < 2.5) {
      let [term, total] = [x, x];
      for (let k = 3; Math.abs(term) > 1e-16; k += 2) {
        term *= (x * x) / k;
        total += term;
      }
      return 0.5 + total * normalDensity(x);
    }
    let fraction = size;
    for (let k = 60; k > 0; k--) fraction = size + k / fraction;
    const tail = normalDensity(x) / fraction;
    return x < 0 ? tail : 1 - tail;
  }

  /** The share of all the values that falls in each bin. */
  function shares(values, low, high, bins) {
    const result = Array(bins).fill(0);
    for (const value of values) {
      const bin = Math.floor(((value - low) / (high - low)) * bins);
      if (bin >= 0 && bin < bins) result[bin] += 1 / values.length;
    }
    return result;
  }

  /** The values of a slider, evenly spaced. */
  const steps = (low, high, step = 1) =>
    times(Math.round((high - low) / step) + 1, (i) => Number((low + i * step).toFixed(6)));

  /** The values of a slider that counts: one by one at first, and then faster and faster. */
  function counts(low, high) {
    const values = [];
    for (let n = low; n < high; n += Math.max(1, Math.round(n / 25))) values.push(n);
    return [...values, high];
  }

  const percent = (share) => `${(100 * share).toFixed(1)}%`;

  return {
    times,
    sum,
    grid,
    uniforms,
    boxMuller,
    normalDensity,
    normalCdf,
    shares,
    steps,
    counts,
    percent,
  };
})();
