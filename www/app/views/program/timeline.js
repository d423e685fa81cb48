// A cursor in time that a view's worker holds: its slider, and play and pause.

import { button, h, valueOf } from '../../dom.js';

const SLIDER_STEPS = 1000;
/** With reduced motion, playing shows a still every so many milliseconds. */
const STILL_TIME = 1000;

export class Timeline {
  /** A new one for each time that it plays. */
  #playing = /** @type {object | null} */ (null);
  #share = 1;
  /** The slider's place while the worker has not yet caught up with it. */
  #dragged = /** @type {string | null} */ (null);

  /** @param {import('../../calculator.js').Calculator} app */
  constructor(app) {
    this.app = app;
  }

  /** @param {{ share: number, text: string }} block */
  place({ share, text }) {
    this.#share = share;
    /** @param {Event} event */
    const oninput = async (event) => {
      this.#dragged = valueOf(event);
      await this.seek('share', String(Number(this.#dragged) / SLIDER_STEPS));
      this.#dragged = null;
    };
    const value = this.#dragged ?? String(Math.round(SLIDER_STEPS * share));
    const toggle = () => {
      if (this.#playing) this.stop();
      else this.#play();
      this.app.refreshText();
    };
    return h(
      'div.cursor.timeline',
      {},
      button(this.#playing ? 'Pause' : 'Play', toggle, { 'data-playing': this.#playing !== null }),
      h('input', {
        type: 'range',
        min: 0,
        max: SLIDER_STEPS,
        value,
        'aria-label': 'Time',
        'aria-valuetext': text,
        oninput,
      }),
      h('span.time', {}, text),
    );
  }

  /**
   * Moves the cursor by hand, which ends the playing.
   * @param {Parameters<import('../worker-view.js').WorkerView['look']>} look
   */
  seek(...look) {
    this.stop();
    return this.app.workerViews.present?.look(...look);
  }

  stop() {
    this.#playing = null;
  }

  async #play() {
    const [own, view] = [{}, this.app.workerViews.present];
    const inStills = matchMedia('(prefers-reduced-motion: reduce)').matches;
    this.#playing = own;
    for (let last = performance.now(); this.#playing === own;) {
      await new Promise((resume) =>
        inStills ? setTimeout(resume, STILL_TIME) : this.app.surroundings.nextFrame(() => resume(0)),
      );
      if (this.#playing !== own) return;
      const now = performance.now();
      if (view === this.app.workerViews.present) await view?.look('play', String((now - last) / 1000), true);
      last = now;
      const isOver = this.#share >= 1 || !this.app.root.querySelector('.timeline');
      if (isOver && this.#playing === own) this.stop();
    }
    this.app.refreshText();
  }
}
