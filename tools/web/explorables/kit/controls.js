// The sliders of a figure. Each runs over a list of values, and together they are its whole state.
Explorables.kit.Sliders = class {
  constructor(parent, descriptions, onInput) {
    const { element } = Book;
    this.settings = {};
    this.wishes = {}; // a slider that another has pushed down comes back when it may
    this.sliders = {};
    for (const [name, description] of Object.entries(descriptions)) {
      const label = parent.appendChild(element("label"));
      const caption = label.appendChild(
        element("span", { textContent: `${description.label} = ` }),
      );
      const shown = caption
        .appendChild(element("b", { ariaHidden: "true" }))
        .appendChild(new Text());
      const input = label.appendChild(
        element("input", { type: "range", min: 0, autocomplete: "off" }),
      );
      input.dataset.slider = name; // not its name: the theme fills in any input that is named q
      input.addEventListener("input", () => {
        this.set({ [name]: description.values[input.valueAsNumber] });
        onInput(name);
      });
      this.sliders[name] = { ...description, input, shown };
      this.settings[name] = this.wishes[name] = description.start;
    }
    this.set({});
  }

  /** The values that a slider may take now. Its `most` can depend on the other sliders. */
  allowed(name) {
    const { values, most = () => Infinity } = this.sliders[name];
    return values.filter((value) => value <= most(this.settings));
  }

  /** Move some sliders, each to the nearest value that it may take. */
  set(changes) {
    Object.assign(this.settings, Object.assign(this.wishes, changes));
    for (const [name, { input, shown }] of Object.entries(this.sliders)) {
      const values = this.allowed(name);
      const distances = values.map((value) => Math.abs(value - this.settings[name]));
      const place = distances.indexOf(Math.min(...distances));
      this.settings[name] = values[place];
      const words = `${values[place]}`.replace("-", "−");
      // Each change to the page costs a layout, so make only those that are needed.
      if (input.max !== `${values.length - 1}`) input.max = values.length - 1;
      if (input.valueAsNumber !== place) input.value = place;
      if (shown.data !== words) input.ariaValueText = shown.data = words;
    }
  }

  /** Move a slider one value on. Return false if it is at its end. */
  advance(name) {
    const next = this.allowed(name).find((value) => value > this.settings[name]);
    if (next !== undefined) this.set({ [name]: next });
    return next !== undefined;
  }

  rewind(name) {
    this.set({ [name]: this.sliders[name].values[0] });
  }
};
