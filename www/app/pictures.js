// The canvases. Rust draws on them; their titles, legends and read-outs are HTML.

import { Cursor } from './cursor.js';
import { button, h, patch } from './dom.js';
import { ZOOM_STEP, listen } from './gestures.js';
import { swatch } from './swatch.js';

/** @typedef {import('./calculator.js').Calculator} Calculator */
/** @typedef {import('../chiplens.js').Handling} Handling */

/** @type {Record<Handling, string>} */
const KEYS = {
  cursor: ' The arrow keys move the cursor.',
  probe: ' The arrow keys read values.',
  zoom: ' The arrow keys pan; plus and minus zoom.',
  explore: ' The arrow keys pan; plus and minus zoom. A tap on the path moves the cursor there.',
  seek: ' The arrow keys move the cursor from move to move.',
  pick: ' The arrow keys choose a cut.',
  range: '',
  still: '',
};

/** A canvas is in view when the screen shows more than this share of it. */
const SLIVER = 0.15;

export class Picture {
  /** @type {import('../chiplens.js').Caption | null} */
  caption = null;
  /**
   * What a drawing shows: all of it, the chip under the cursor, or what the user has zoomed to.
   * @type {'whole' | 'detail' | 'own'}
   */
  framing = 'whole';
  /**
   * The canvas's width and height, as last observed. Asking for them would make the browser lay the page out.
   * @type {number[] | null}
   */
  size = null;
  /** False while the screen shows at most a sliver of it. */
  isInView = true;
  isOutdated = false;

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
    this.describe();
    this.canvas = /** @type {HTMLCanvasElement} */ (element.querySelector('canvas'));
    // Plotters draws axes only on a context of the script's own window, and in Firefox a moved canvas has another's.
    const context = this.canvas.getContext('2d');
    if (context) Object.setPrototypeOf(context, CanvasRenderingContext2D.prototype);
    listen(this);
    // The worker may still have the frame of an earlier visit.
    if (handling === 'explore') queueMicrotask(() => this.#reframed());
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
    this.#reframed();
  }

  /** @param {'whole' | 'detail'} framing */
  frame(framing) {
    this.framing = framing;
    this.app.session.showDetail(this.id, false);
    this.#reframed();
  }

  #reframed() {
    const { app, id } = this;
    if (this.handling === 'explore') app.workerViews.present?.look(`frame:${id}`, app.session.viewOf(id).join(' '));
    app.pictures.requestDraw();
  }

  measure() {
    return [this.canvas.clientWidth, this.canvas.clientHeight];
  }

  draw() {
    this.isOutdated = false;
    const [width, height] = this.size ?? [0, 0];
    if (width === 0) return;
    const { session, isDark, surroundings } = this.app;
    if (this.framing === 'detail') session.showDetail(this.id, true);
    session.draw(this.id, this.canvas, width, height, surroundings.window.devicePixelRatio, isDark);
  }

  describe() {
    this.caption = this.app.session.caption(this.id);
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
      h('div.frame', {}, h('canvas', canvas), ['zoom', 'explore'].includes(this.handling) && h('div.zoom', {}, zoom)),
      h('ul.legend', {}, entries),
    ]);
  }
}

export class Pictures {
  /** @type {Map<HTMLElement, Picture>} */
  #all = new Map();
  /** @type {(() => void) | null} */
  #cancelFrame = null;
  /** @type {(() => void) | null} */
  #cancelCatchUp = null;
  #observers;

  /** @param {Calculator} app */
  constructor(app) {
    this.app = app;
    this.cursor = new Cursor(app);
    this.#observers = this.#newObservers();
  }

  dispose() {
    for (const observer of this.#observers) observer.disconnect();
    this.cursor.stop();
    this.#cancelFrame?.();
    this.#cancelCatchUp?.();
    this.#cancelCatchUp = null;
  }

  /** Lets go of the last place's frames and sizes. The next `draw` takes up those of the new one. */
  relocate() {
    this.dispose();
    this.#observers = this.#newObservers();
    for (const picture of this.#all.values()) [picture.size, picture.isInView] = [null, true];
  }

  /** An observer reports only in the frames of its own window. */
  #newObservers() {
    const { ResizeObserver, IntersectionObserver } = this.app.surroundings.window;
    return [
      new ResizeObserver(() => this.#followSizes()),
      new IntersectionObserver((entries) => this.#followScrolling(entries), { threshold: SLIVER }),
    ];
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
    this.#cancelFrame ??= this.app.surroundings.nextFrame(() => this.draw());
  }

  /** @param {boolean} [isAfterEdit] Then the answer and the large picture do not wait for the curves. */
  draw(isAfterEdit = false) {
    this.#cancelFrame?.();
    this.#cancelFrame = null;
    for (const [element, picture] of this.#all) {
      if (this.app.root.contains(element)) picture.describe();
      else {
        for (const observer of this.#observers) observer.unobserve(picture.canvas);
        this.#all.delete(element);
      }
    }
    this.cursor.show();
    // Text on a canvas makes the browser lay out whatever has changed in the page, so the canvases come last.
    const all = [...this.#all.values()];
    const leading = isAfterEdit && all.find((picture) => picture.isInView && picture.element.matches('.lead > *'));
    for (const picture of all) {
      const isNew = !picture.size;
      if (isNew) for (const observer of this.#observers) observer.observe(picture.canvas);
      picture.size ??= picture.measure();
      if (picture.isInView && (isNew || !leading || picture === leading)) picture.draw();
      else this.#putOff(picture);
    }
  }

  /**
   * Draws it once the next frame has been painted: it must not hold up what the user looks at first.
   * @param {Picture} picture
   */
  #putOff(picture) {
    const { surroundings } = this.app;
    const catchUp = () => {
      this.#cancelCatchUp = null;
      for (const picture of this.#all.values()) if (picture.isOutdated) picture.draw();
    };
    picture.isOutdated = true;
    this.#cancelCatchUp ??= surroundings.nextFrame(() => (this.#cancelCatchUp = surroundings.nextTask(catchUp)));
  }

  /** @param {IntersectionObserverEntry[]} entries */
  #followScrolling(entries) {
    for (const { target, intersectionRatio } of entries) {
      const picture = [...this.#all.values()].find(({ canvas }) => canvas === target);
      if (picture) picture.isInView = intersectionRatio >= SLIVER;
    }
  }

  #followSizes() {
    for (const picture of this.#all.values()) {
      const size = picture.measure();
      if (String(size) !== String(picture.size)) this.requestDraw();
      picture.size = size;
    }
  }
}
