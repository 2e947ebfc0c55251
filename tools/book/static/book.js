// A keyboard can scroll a wide formula or listing only if it can take the focus.
function makeScrollersFocusable() {
  for (const element of document.querySelectorAll(".bd-article :is(div.math, pre, dt.sig)")) {
    if (element.scrollWidth > element.clientWidth) element.tabIndex = 0;
  }
}

addEventListener("load", async () => {
  await window.MathJax?.startup?.promise;
  makeScrollersFocusable();
});
addEventListener("resize", makeScrollersFocusable);
addEventListener("toggle", makeScrollersFocusable, true);
