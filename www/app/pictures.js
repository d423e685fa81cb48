// The canvases. Rust draws on them; their titles, legends and read-outs are HTML.

import { Cursor } from './cursor.js';
import { button, h, patch } from './dom.js';
import { listen } from './gestures.js';
import { swatch } from './swatch.js';

/** @typedef {import('./calculator.js').Calculator} Calculator */
/** @typedef {import('../chiplens.js').Handling} Handling */

const ZOOM_STEP = 1.6;

/** @type {Record<Handling, string>} */
const KEYS = {
  cursor: ' The arrow keys move the cursor.',
  probe: ' The arrow keys read values.',
  zoom: ' The arrow keys pan; plus and minus zoom.',
  range: '',
  still: '',
};

export class Picture {
  /** @type {import('../chiplens.js').Caption | null} */
  caption = null;
  /**
   * What a drawing shows: all of it, the chip under the cursor, or what the user has zoomed to.
   * @type {'whole' | 'detail' | 'own'}
   */
  framing = 'whole';

  /**
   * @param {Calculator} app
   * @param {HTMLElement} element
   * @param {string} id
   * @param {Handling} handling
   */
  constructor(app, element, id, handling) {
    this.app = app;
    this.element = element;
    this.id = id;
    this.handling = handling;
    this.#describe();
    this.canvas = /** @type {HTMLCanvasElement} */ (element.querySelector('canvas'));
    listen(this);
  }

  /**
   * Zooms by `factor` about a point of the canvas, and drags by some pixels.
   * @param {number} factor
   * @param {number[]} [about]
   * @param {number[]} [shift]
   */
  move(factor, [x, y] = [this.canvas.clientWidth / 2, this.canvas.clientHeight / 2], [right, down] = [0, 0]) {
    this.framing = 'own';
    this.app.session.moveView(this.id, factor, x, y, right, down);
    this.app.pictures.requestDraw();
  }

  /** @param {'whole' | 'detail'} framing */
  frame(framing) {
    this.framing = framing;
    this.app.session.showDetail(this.id, false);
    this.app.pictures.requestDraw();
  }

  /**
   * @param {number} width
   * @param {number} height
   */
  draw(width, height) {
    const { session, isDark } = this.app;
    if (this.framing === 'detail') session.showDetail(this.id, true);
    this.caption = session.draw(this.id, this.canvas, width, height, devicePixelRatio, isDark);
    this.#describe();
  }

  #describe() {
    const { title = '', description = '', position = '', legend = [], detail = false } = this.caption ?? {};
    const entries = legend.map((key) => h('li', {}, swatch(key.swatch), key.label, key.value && h('b', {}, key.value)));
    const canvas = {
      role: 'img',
      'aria-label': description + KEYS[this.handling],
      tabindex: KEYS[this.handling] !== '' && 0,
      'data-handling': this.handling,
      'data-moved': this.framing !== 'whole',
    };
    const isClose = this.framing === 'detail';
    const zoom = [
      button('+', () => this.move(ZOOM_STEP), { 'aria-label': 'Zoom in' }),
      button('−', () => this.move(1 / ZOOM_STEP), { 'aria-label': 'Zoom out' }),
      detail && button('Chip', () => this.frame(isClose ? 'whole' : 'detail'), { 'aria-pressed': String(isClose) }),
      button('Fit', () => this.frame('whole'), { key: 'fit' }),
    ];
    patch(this.element, [
      h('figcaption', {}, h('span', {}, title), h('span.position', {}, position)),
      h('div.frame', {}, h('canvas', canvas), this.handling === 'zoom' && h('div.zoom', {}, zoom)),
      h('ul.legend', {}, entries),
    ]);
  }
}

export class Pictures {
  /** @type {Map<HTMLElement, Picture>} */
  #all = new Map();
  #frameRequest = 0;
  #resizes = new ResizeObserver(() => this.#drawIfResized());
  #drawnFor = '';

  /** @param {Calculator} app */
  constructor(app) {
    this.app = app;
    this.cursor = new Cursor(app);
    this.#resizes.observe(app.host);
  }

  dispose() {
    this.#resizes.disconnect();
    this.cursor.stop();
    cancelAnimationFrame(this.#frameRequest);
  }

  /** The pictures on the page, in its order. */
  get shown() {
    return [...this.app.root.querySelectorAll('figure')].flatMap((element) => this.#all.get(element) ?? []);
  }

  /**
   * @param {string} id
   * @param {Handling} handling
   */
  place(id, handling) {
    /** @param {HTMLElement} element */
    const ref = (element) =>
      this.#all.has(element) || this.#all.set(element, new Picture(this.app, element, id, handling));
    return h('figure', { key: id, 'data-figure': id, ref });
  }

  /** Draws at the next frame, once, however often it is asked. */
  requestDraw() {
    this.#frameRequest ||= requestAnimationFrame(() => this.draw());
  }

  draw() {
    cancelAnimationFrame(this.#frameRequest);
    this.#frameRequest = 0;
    for (const element of this.#all.keys()) if (!element.isConnected) this.#all.delete(element);
    // All are measured first, so that the browser lays the page out once.
    const sized = [...this.#all.values()].map((picture) => ({
      picture,
      width: picture.canvas.clientWidth,
      height: picture.canvas.clientHeight,
    }));
    this.#drawnFor = this.#size();
    for (const { picture, width, height } of sized) if (width > 0) picture.draw(width, height);
    this.cursor.show();
  }

  #size() {
    return `${this.app.host.clientWidth} ${devicePixelRatio}`;
  }

  #drawIfResized() {
    if (this.#size() !== this.#drawnFor) this.requestDraw();
  }
}
