// Many values, and perhaps the right distribution, as in the left half of Verdict.plot.
const { element, words } = Book;
const [WIDTH, HEIGHT, MARGIN] = [320, 130, 24];

function shape(tag, attributes, text = "") {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.textContent = text;
  return node;
}

export function histogram({ name, edges, yours, right = [], outside }) {
  const top = Math.max(...yours, ...right) || 1;
  const across = (i) => MARGIN + ((WIDTH - 2 * MARGIN) * i) / yours.length;
  const outline = (shares) => {
    const bars = shares.map(
      (share, i) => `V${HEIGHT - (share / top) * (HEIGHT - 4)}H${across(i + 1)}`,
    );
    return `M${MARGIN} ${HEIGHT}${bars.join("")}V${HEIGHT}Z`;
  };
  const tick = (i) =>
    shape("text", { x: across(i), y: HEIGHT + 14 }, Number(edges[i].toPrecision(3)));
  const picture = shape("svg", {
    viewBox: `0 0 ${WIDTH} ${HEIGHT + 18}`,
    role: "img",
    "aria-label": right.length
      ? words("A histogram of your values, with the outline of the right one.")
      : words("A histogram of the values."),
  });
  picture.append(
    shape("path", { d: outline(yours), class: "yours" }),
    right.length ? shape("path", { d: outline(right), class: "right" }) : "",
    ...[0, yours.length >> 1, yours.length].map(tick),
  );
  if (!right.length) {
    const note = words("Values that lie outside the picture, or are not finite: {outside}.", {
      outside,
    });
    return [picture, outside ? element("p", { className: "answer-help" }, note) : ""];
  }
  const legend =
    name === "value"
      ? words("Your values (blue), and the right distribution (line).")
      : words("The quantity that the verdict describes: yours (blue), and the right one (line).");
  return [picture, element("p", { className: "answer-help" }, legend)];
}
