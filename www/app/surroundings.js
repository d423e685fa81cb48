// The document and window that a calculator is in. A script can move it into a frame or a pop-up, whose styles,
// colour scheme, pixels and clock are their own.

import { coveredTop } from './covered.js';
import { prepareForPrint } from './sheet.js';

/**
 * A style sheet serves only the document that made it.
 * @type {WeakMap<Document, CSSStyleSheet>}
 */
const sheets = new WeakMap();

/** @type {WeakRef<Document> | undefined} */
let lastClicked;

/** The document of the last click in a calculator. A browser lets only that one save files without asking. */
export function documentInUse() {
  const clicked = lastClicked?.deref();
  return clicked?.defaultView ? clicked : document;
}

export class Surroundings {
  #app;
  #document;
  #listeners = new AbortController();
  /** @type {MediaQueryList | null} */
  #darkScheme = null;
  /** @type {MediaQueryList | null} */
  #printer = null;

  /** @param {import('./calculator.js').Calculator} app */
  constructor(app) {
    this.#app = app;
    this.#document = app.host.ownerDocument;
  }

  /** The script's own stands in where the document has none, as in a template or a closed pop-up. */
  get window() {
    return this.#app.host.ownerDocument.defaultView ?? window;
  }

  get prefersDark() {
    return this.#darkScheme?.matches ?? false;
  }

  /**
   * Takes on the styles and the events of the place where the host is now.
   * @returns {boolean} True if that is in another document than before.
   */
  enter() {
    const { host, root } = this.#app;
    const before = this.#document;
    this.leave();
    this.#document = host.ownerDocument;
    this.#darkScheme = this.window.matchMedia('(prefers-color-scheme: dark)');
    if (this.#document.defaultView) root.adoptedStyleSheets = [this.#sheet()];
    // A window's listeners would keep an element alive that is never put into the page.
    if (host.isConnected) this.#listen();
    return this.#document !== before;
  }

  leave() {
    this.#listeners.abort();
  }

  /**
   * Calls back at the next frame.
   * @param {() => unknown} callback
   */
  nextFrame(callback) {
    return cancellable((call) => this.window.requestAnimationFrame(call), callback);
  }

  /**
   * Calls back once the events that are waiting have had their turn.
   * @param {() => unknown} callback
   */
  nextTask(callback) {
    return cancellable((call) => this.window.setTimeout(call), callback);
  }

  #sheet() {
    let sheet = sheets.get(this.#document);
    if (!sheet) {
      sheet = new this.window.CSSStyleSheet();
      sheet.replaceSync(this.#app.shared.styles);
      sheets.set(this.#document, sheet);
    }
    return sheet;
  }

  #listen() {
    const { signal } = (this.#listeners = new AbortController());
    this.#darkScheme?.addEventListener('change', () => this.#app.refresh(), { signal });
    const remember = (/** @type {Event} */ click) => {
      lastClicked = new WeakRef(this.#document);
      this.#app.finger.note(/** @type {PointerEvent} */ (click));
    };
    this.#app.root.addEventListener('click', remember, { signal, capture: true });
    this.window.addEventListener('storage', () => this.#app.followShop(), { signal });
    // The browser's zoom changes the density of pixels, even where no canvas changes its size.
    this.window.addEventListener('resize', () => this.#app.pictures.requestDraw(), { signal });

    const printing = (/** @type {boolean} */ isOn) => prepareForPrint(this.#app, isOn);
    this.window.addEventListener('beforeprint', () => printing(true), { signal });
    this.window.addEventListener('afterprint', () => printing(false), { signal });
    // Some browsers on phones tell of printing only in this way.
    this.#printer = this.window.matchMedia('print');
    this.#printer.addEventListener('change', (event) => printing(event.matches), { signal });

    const follow = () => this.#followTop();
    this.window.addEventListener('scroll', follow, { signal, capture: true, passive: true });
    for (const name of ['scroll', 'resize']) this.window.visualViewport?.addEventListener(name, follow, { signal });
  }

  /** Keeps what sticks to the top clear of a host's header, and in sight above a phone's keyboard. */
  #followTop() {
    const frame = /** @type {HTMLElement | null} */ (this.#app.root.querySelector('.app'));
    frame?.style.setProperty('--covered', `${coveredTop(this.#app.host, this.window)}px`);
  }
}

/**
 * Returns a function that cancels the call. It does not ask the window, which may be closed or foreign by then.
 * @param {(call: () => void) => void} schedule
 * @param {() => unknown} callback
 */
function cancellable(schedule, callback) {
  let isWanted = true;
  schedule(() => isWanted && callback());
  return () => void (isWanted = false);
}
