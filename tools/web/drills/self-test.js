// Ten mixed questions. The record's format is described in docs/publishing.md.
(() => {
  const { button, element, words } = Book;
  const { top, pages, drills } = JSON.parse(document.getElementById("drill-list").textContent);
  const [QUESTIONS, VERSION] = [10, 1];
  const KEY = `rvsampling:${new URL(top, location.href).pathname}:practice`;
  const folder = new URL(".", document.currentScript.src);
  const root = document.getElementById("self-test-here");
  const titles = Object.fromEntries(drills.map(([name, , title]) => [name, title]));
  const row = (...buttons) => element("div", { className: "answer-buttons" }, ...buttons);
  const primary = (...parts) => Object.assign(button(...parts), { className: "primary" });
  const status = element("p");
  status.setAttribute("role", "status");

  function record() {
    try {
      const stored = JSON.parse(localStorage.getItem(KEY));
      if (stored.version === VERSION && Array.isArray(stored.tests)) return stored;
    } catch {} // nothing is stored, or storage is blocked
    return { version: VERSION, tests: [] };
  }

  function keep(changes) {
    try {
      localStorage.setItem(KEY, JSON.stringify({ ...record(), ...changes }));
    } catch {
      status.textContent = words("This browser could not save the test. Do not leave the page.");
    }
  }

  const shuffled = (items) =>
    items
      .map((item) => [Math.random(), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);

  const load = (name) =>
    Book.drills[name] ??
    new Promise((onload, onerror) => {
      document.head.append(
        element("script", { src: new URL(`${name}.js`, folder), onload, onerror }),
      );
    });

  function show(heading, ...content) {
    const title = element("h2", { tabIndex: -1 }, heading);
    const isFirst = !root.firstElementChild;
    status.textContent = "";
    root.replaceChildren(title, ...content, status);
    Book.typeset(root);
    if (!isFirst) title.focus();
  }

  // Each kind comes once before any comes twice, and each chapter has its turn.
  async function begin(names) {
    const byChapter = {};
    for (const [name, chapter] of shuffled(drills)) {
      if (names.includes(name)) byChapter[chapter] = [...(byChapter[chapter] ?? []), name];
    }
    const turns = Object.values(byChapter).flatMap((list) =>
      list.map((name, turn) => [turn + Math.random(), name]),
    );
    const order = turns.sort(([a], [b]) => a - b).map(([, name]) => name);
    const chosen = shuffled(Array.from({ length: QUESTIONS }, (_, i) => order[i % order.length]));
    if (!(await loaded(chosen))) return;
    const unseen = Object.fromEntries(
      chosen.map((name) => [name, shuffled([...Book.drills[name].variants.keys()])]),
    );
    sit(chosen.map((name) => ({ name, index: unseen[name].pop() ?? 0, typed: [] })));
  }

  async function loaded(names) {
    try {
      return await Promise.all([...new Set(names)].map(load));
    } catch {
      status.textContent = words(
        "The questions could not be loaded. Check your connection, and try again.",
      );
    }
  }

  function sit(paper) {
    const save = () =>
      keep({ current: questions.map(({ name, index, typed }) => ({ name, index, typed })) });
    // Only a slip of form is told before the end.
    const warn = (question, part) => {
      const verdict = question.verdict(part);
      const isUnreadable =
        verdict[0] === "slip" && !Book.readNumber(question.typed[question.parts.indexOf(part)]);
      if (isUnreadable) question.tell(part, verdict);
      return isUnreadable;
    };
    const questions = paper.map(({ name, index, typed }) => {
      const question = new Book.Question(name, index, (part) => warn(question, part));
      question.typed = typed;
      question.dom.oninput = save;
      return question;
    });
    const boxes = questions.map(({ dom }, i) => {
      const title = element(
        "p",
        { className: "drill-title" },
        words("Question {number}", { number: i + 1 }),
      );
      return element("div", { className: "drill" }, title, dom);
    });
    const end = primary(words("Finish"), () => {
      const slips = questions.flatMap((question) =>
        question.parts.filter((part) => warn(question, part)),
      );
      if (slips.length) slips[0].inputs[0].focus();
      else finish(questions, boxes);
    });
    const help = element(
      "p",
      {},
      words("Give a fraction, or a decimal to three significant figures."),
    );
    show(
      words("Your questions"),
      help,
      ...boxes,
      row(end, button(words("Give up this test"), leave)),
    );
    save();
  }

  function leave() {
    keep({ current: null });
    choose();
  }

  function finish(questions, boxes) {
    const isRight = (question) =>
      question.parts.every((part) => question.verdict(part)[0] === "correct");
    const wrong = questions.filter((question) => !isRight(question));
    for (const [i, question] of questions.entries()) {
      for (const part of question.parts) {
        const verdict = question.verdict(part);
        question.tell(part, verdict[0] === "blank" ? ["wrong", words("Not answered.")] : verdict);
        for (const input of part.inputs) input.disabled = true;
      }
      boxes[i].firstChild.append(` ${isRight(question) ? "✓" : "✗"} ${titles[question.name]}`);
      boxes[i].append(Object.assign(question.working(), { open: !isRight(question) }));
    }
    const sections = [...new Set(wrong.map(({ section }) => section))]
      .filter((number) => pages[number])
      .sort();
    const links = sections.map((number) => {
      const [href, title] = pages[number];
      return element("li", {}, element("a", { href }, `${number} ${title}`));
    });
    const more = primary(words("More of the kinds that went wrong"), () =>
      begin(wrong.map(({ name }) => name)),
    );
    const advice = wrong.length
      ? [element("p", {}, words("Read these sections again:")), element("ul", {}, ...links)]
      : [];
    const score = words("{right} of {total} are right.", {
      right: QUESTIONS - wrong.length,
      total: QUESTIONS,
    });
    show(
      score,
      ...advice,
      row(wrong.length ? more : "", button(words("A new test"), choose)),
      ...boxes,
    );
    const results = questions.map((question) => [question.name, isRight(question)]);
    keep({
      current: null,
      tests: [...record().tests, { time: new Date().toISOString(), results }],
    });
  }

  function choose() {
    const { tests, chapters: before } = record();
    const chapters = [...new Set(drills.map(([, chapter]) => chapter))];
    const ticks = chapters.map((value) =>
      element("input", { type: "checkbox", value, checked: before?.includes(value) }),
    );
    const labels = ticks.map((tick) =>
      element(
        "label",
        { className: "drill-option" },
        tick,
        `${tick.value}. ${pages[tick.value][1]}`,
      ),
    );
    const start = primary(words("Start"), () => {
      const chosen = ticks.filter(({ checked }) => checked).map(({ value }) => value);
      if (!chosen.length) return status.replaceChildren(words("Choose at least one chapter."));
      keep({ chapters: chosen });
      begin(drills.filter(([, chapter]) => chosen.includes(chapter)).map(([name]) => name));
    });
    const latest = Object.fromEntries(tests.flatMap(({ results }) => results));
    const weak = Object.keys(titles).filter((name) => latest[name] === false);
    const again = weak.length
      ? button(words("More of the kinds that went wrong"), () => begin(weak))
      : "";
    const scores = tests
      .slice(-8)
      .map(({ results }) => results.filter(([, right]) => right).length);
    const history = scores.length
      ? element(
          "p",
          {},
          words("Your latest scores out of ten: {scores}.", { scores: scores.join(", ") }),
        )
      : "";
    show(words("Choose chapters"), ...labels, row(start, again), history);
  }

  // A test that was begun goes on, since an app may close the page at any time.
  const { current } = record();
  const resume = async () => {
    if (!(await loaded(current.map(({ name }) => name)))) throw new Error("not loaded");
    sit(current);
  };
  if (current) resume().catch(choose);
  else choose();
})();
