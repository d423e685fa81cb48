// The angle cursor that all pictures share: its slider, and play and pause.

import { button, h, patch, valueOf } from './dom.js';

const DEGREES_PER_SECOND = 40;
/** With reduced motion, playing shows a series of stills this many degrees apart. */
const STILL_STEP = 30;

export class Cursor {
  /** @type {Set<HTMLElement>} */
  #sliders = new Set();
  /** @type {(() => void) | null} */
  #cancelFrame = null;

  /** @param {import('./calculator.js').Calculator} app */
  constructor(app) {
    this.app = app;
  }

  place() {
    return h('div.cursor', { ref: (/** @type {HTMLElement} */ element) => this.#sliders.add(element) });
  }

  show() {
    for (const slider of this.#sliders) if (!this.app.root.contains(slider)) this.#sliders.delete(slider);
    if (this.#sliders.size === 0) return this.stop();
    const angle = String(Math.round(this.app.session.cursor));
    const isPlaying = this.#cancelFrame !== null;
    const toggle = () => (isPlaying ? this.moveTo(this.app.session.cursor) : this.#play());
    const oninput = (/** @type {Event} */ event) => this.moveTo(Number(valueOf(event)));
    const controls = [
      button(isPlaying ? 'Pause' : 'Play', toggle, { 'data-playing': isPlaying }),
      h('input', { type: 'range', min: 0, max: 360, value: angle, 'aria-label': 'Spindle angle', oninput }),
      h('span.angle', {}, `${angle}°`),
    ];
    for (const slider of this.#sliders) patch(slider, controls);
  }

  /** @param {number} angle */
  moveTo(angle) {
    this.stop();
    this.app.session.cursor = angle;
    this.app.pictures.requestDraw();
  }

  stop() {
    this.#cancelFrame?.();
    this.#cancelFrame = null;
  }

  #play() {
    const [start, from] = [performance.now(), this.app.session.cursor];
    const inStills = matchMedia('(prefers-reduced-motion: reduce)').matches;
    const advance = () => {
      this.#cancelFrame = this.app.surroundings.nextFrame(advance);
      const turned = (DEGREES_PER_SECOND * (performance.now() - start)) / 1000;
      this.app.session.cursor = from + (inStills ? turned - (turned % STILL_STEP) : turned);
      this.app.pictures.draw();
    };
    advance();
  }
}
