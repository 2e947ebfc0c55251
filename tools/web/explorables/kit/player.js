// The Play and Step buttons, which move one slider. Nothing moves while it is off the screen.
Explorables.kit.Player = class {
  #timer = null;
  #playing = false;
  #visible = false;

  constructor(parent, canvas, sliders, { slider, interval, atOnce = false }, redraw) {
    const { button, words } = Book;
    Object.assign(this, { sliders, slider, interval, redraw });
    this.button = button(words("Play"), () => (this.#playing ? this.pause() : this.play()));
    const step = button(words("Step"), () => {
      this.pause();
      this.#advanceOrRewind();
    });
    parent.append(this.button, step);
    let due = atOnce && !matchMedia("(prefers-reduced-motion: reduce)").matches;
    new IntersectionObserver((entries) => {
      this.#visible = entries.at(-1).isIntersecting;
      if (this.#visible && due) {
        due = false;
        this.play();
      }
      this.#schedule();
    }).observe(canvas);
  }

  play() {
    this.#advanceOrRewind();
    this.#setPlaying(true);
  }

  pause() {
    this.#setPlaying(false);
  }

  get playing() {
    return this.#playing;
  }

  #advanceOrRewind() {
    if (!this.sliders.advance(this.slider)) this.sliders.rewind(this.slider);
    this.redraw();
  }

  #setPlaying(playing) {
    this.#playing = playing;
    this.button.textContent = playing ? Book.words("Pause") : Book.words("Play");
    this.#schedule();
  }

  #schedule() {
    clearInterval(this.#timer);
    if (!this.#playing || !this.#visible) return;
    this.#timer = setInterval(() => {
      if (!this.sliders.advance(this.slider)) this.pause();
      this.redraw();
    }, this.interval);
  }
};
