function fitWideContent() {
  // MathJax cannot break a formula, so one that is wider than its paragraph gets a line to scroll.
  const formulas = [...document.querySelectorAll(".bd-article p span.math > mjx-container")];
  const tooWide = formulas.map((formula) => {
    const room = formula.closest("p").clientWidth; // 0 in a closed solution
    return room > 0 && formula.offsetWidth + 12 > room;
  });
  formulas.forEach((formula, i) => {
    if (!formula.closest("td, th")) formula.parentElement.classList.toggle("too-wide", tooWide[i]);
  });
  // A keyboard can scroll a formula or a listing only if it can take the focus.
  for (const element of document.querySelectorAll(
    ".bd-article :is(div.math, .too-wide, pre, dt.sig)",
  )) {
    if (element.scrollWidth > element.clientWidth) element.tabIndex = 0;
  }
}

addEventListener("load", async () => {
  await window.MathJax?.startup?.promise;
  fitWideContent();
});
addEventListener("resize", fitWideContent);
addEventListener("toggle", fitWideContent, true);
