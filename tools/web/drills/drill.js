// Make each drill of a page answerable, with new numbers on request.
for (const root of document.querySelectorAll("[data-drill]")) {
  const { button, element, words } = Book;
  const name = root.dataset.drill;
  const body = root.querySelector(".drill-body");
  const news = element("p", { className: "drill-help" });
  news.setAttribute("role", "status");
  let unseen = [];
  let question;

  const mark = (part) => question.tell(part, question.verdict(part));
  const show = (index) => {
    question = new Book.Question(name, index, mark);
    window.MathJax?.typesetClear?.([body]);
    body.replaceChildren(question.dom, buttons, news, question.working());
    Book.typeset(body);
  };
  const check = button(words("Check"), () => {
    question.parts.forEach(mark);
    const right = question.parts.filter((part) => question.verdict(part)[0] === "correct");
    news.textContent = words("{right} of {total} are right.", {
      right: right.length,
      total: question.parts.length,
    });
  });
  const another = button(words("Another"), () => {
    // No variant comes twice before all have come once.
    if (!unseen.length)
      unseen = [...Book.drills[name].variants.keys()].filter((i) => i !== question.index);
    show(unseen.splice(Math.floor(Math.random() * unseen.length), 1)[0]);
    news.textContent = help;
    Object.assign(question.dom.firstChild, { tabIndex: -1 }).focus(); // so that it is read out
  });
  check.className = "primary";
  const help = words("Give a fraction, or a decimal to three significant figures.");
  const buttons = element("div", { className: "answer-buttons" }, check, another);
  news.textContent = help;
  if (Book.drills[name]) show(0);
}
