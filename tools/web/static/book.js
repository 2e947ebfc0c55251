const SCROLLERS =
  ".bd-article :is(div.math, .too-wide, pre, dt.sig, .pst-scrollable-table-container)";
const hasMore = (element) => element.scrollLeft + element.clientWidth < element.scrollWidth - 2;

function fitWideContent() {
  // MathJax cannot break a formula, so one that is wider than its paragraph gets a line to scroll.
  const formulas = [
    ...document.querySelectorAll(".bd-article :is(p, .drill li) span.math > mjx-container"),
  ];
  const tooWide = formulas.map((formula) => {
    const room = formula.closest("p, li").clientWidth; // 0 in a closed solution
    return room > 0 && formula.offsetWidth + 12 > room;
  });
  formulas.forEach((formula, i) => {
    if (!formula.closest("td, th")) formula.parentElement.classList.toggle("too-wide", tooWide[i]);
  });
  // A keyboard can scroll a formula or a listing only if it can take the focus.
  const scrolling = [...document.querySelectorAll(SCROLLERS)].filter(
    (element) => element.scrollWidth > element.clientWidth,
  );
  const more = scrolling.map(hasMore);
  scrolling.forEach((element, i) => {
    element.tabIndex = 0;
    element.classList.toggle("has-more", more[i]);
  });
}

addEventListener("load", async () => {
  await window.MathJax?.startup?.promise;
  fitWideContent();
});
addEventListener(
  "scroll",
  ({ target }) =>
    target.matches?.(SCROLLERS) && target.classList.toggle("has-more", hasMore(target)),
  true,
);
addEventListener("resize", () => {
  for (const element of document.querySelectorAll(".has-more"))
    element.classList.remove("has-more");
  fitWideContent();
});
addEventListener("typeset", fitWideContent);
addEventListener("toggle", fitWideContent, true);
