Explorables.define("alias", ({ times, steps, sum, words }) => {
  /** The columns after at most `moves` short ones have been filled. */
  function level(weights, moves) {
    const own = weights.map((weight) => (weights.length * weight) / sum(weights));
    const alias = own.map((_, k) => k);
    const [short, tall] = [alias.filter((k) => own[k] < 1), alias.filter((k) => own[k] >= 1)];
    const filled = [];
    while (short.length && tall.length && filled.length < moves) {
      const [k, donor] = [short.pop(), tall.at(-1)];
      alias[k] = donor;
      own[donor] -= 1 - own[k];
      if (own[donor] < 1 - 1e-12) short.push(tall.pop());
      filled.push(k);
    }
    return { own, alias, filled, done: !short.length || !tall.length };
  }

  const colours = ["blue", "orange", "grey", "purple", "green"];
  const weight = (start, k) => [
    `w${k}`,
    { label: words("weight {k}", { k }), values: steps(1, 40), start },
  ];
  return {
    maths: { level },
    question: words(
      "Step through the levelling. Can you set weights that need three colours in a column?",
    ),
    picture: words(
      "Five columns as high as their probabilities, and the same areas as they are levelled.",
    ),
    sliders: {
      ...Object.fromEntries([8, 38, 14, 30, 10].map(weight)),
      moves: { label: words("moves"), values: steps(0, 4), start: 0 },
    },
    play: { slider: "moves", interval: 1200 },
    draw(panel, settings) {
      const weights = times(5, (k) => settings[`w${k}`]);
      const [before, now] = [level(weights, 0), level(weights, settings.moves)];
      const frame = { x: [-0.6, 4.6], y: [0, Math.max(2, ...before.own)], xTicks: steps(0, 4) };
      for (const [title, { own, alias, filled }] of [
        [words("before"), before],
        [words("now"), now],
      ]) {
        const axes = panel({
          ...frame,
          title,
          xLabel: words("column"),
          yLabel: words("5 × probability"),
        });
        for (const [k, height] of own.entries())
          axes.rectangle(k - 0.4, 0, k + 0.4, height, colours[k]);
        for (const k of filled) axes.rectangle(k - 0.4, own[k], k + 0.4, 1, colours[alias[k]]);
        axes.curve(() => 1, "ink", { width: 1, dashed: true });
      }
      const k = now.filled.at(-1);
      const move =
        k === undefined
          ? words("The heights are {heights}.", {
              heights: now.own.map((height) => height.toFixed(2)).join(", "),
            })
          : words("Column {k} keeps {kept}, and takes {taken} from its alias, column {alias}.", {
              k,
              kept: now.own[k].toFixed(2),
              taken: (1 - now.own[k]).toFixed(2),
              alias: now.alias[k],
            });
      return now.done ? `${move} ${words("The table is level.")}` : move;
    },
  };
});
