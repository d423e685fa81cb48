// <chip-lens>: its attributes, properties and life cycle.

import { toLink } from '../chiplens.js';
import { Calculator } from './calculator.js';
import { h, patch } from './dom.js';
import { messageOf } from './errors.js';
import { loadShared } from './load.js';

export class ChipLens extends HTMLElement {
  static observedAttributes = ['cut', 'view', 'units', 'theme', 'compact', 'locked'];

  #root = this.attachShadow({ mode: 'open' });
  /** @type {Calculator | null} */
  #calculator = null;
  /**
   * The cut to open when there is a calculator.
   * @type {import('../chiplens.js').Cut | string}
   */
  #waiting = '';
  /** True once the user's own choice of view and units has taken over from the attributes. */
  #resumes = false;
  /** @type {Promise<void> | undefined} */
  #ready;

  get ready() {
    return (this.#ready ??= this.#start());
  }

  get cut() {
    return this.#calculator?.session.cut() ?? null;
  }

  /** @param {import('../chiplens.js').Cut | string | null} cut */
  set cut(cut) {
    // An object with a bad field throws here, and changes nothing.
    if (this.#calculator) this.#calculator.load(this.#opening(cut ?? {}));
    else [this.#waiting, this.#resumes] = [cut ?? '', false];
  }

  get link() {
    return this.#calculator?.page.link ?? (typeof this.#waiting === 'string' ? this.#waiting : '');
  }

  get problems() {
    return this.#calculator?.page.problems.flatMap((block) => (block.kind === 'note' ? [block.text] : [])) ?? [];
  }

  connectedCallback() {
    // A script may have set the property before this class was defined.
    const early = Object.getOwnPropertyDescriptor(this, 'cut');
    if (early && Reflect.deleteProperty(this, 'cut')) this.cut = early.value;
    this.ready.catch(() => {});
  }

  disconnectedCallback() {
    // An element that is only moved keeps its calculator, with any recordings.
    queueMicrotask(() => {
      if (this.isConnected || !this.#calculator) return;
      [this.#waiting, this.#resumes] = [this.link, true];
      this.#calculator.dispose();
      [this.#calculator, this.#ready] = [null, undefined];
    });
  }

  /**
   * @param {string} name
   * @param {string | null} _before
   * @param {string | null} value
   */
  attributeChangedCallback(name, _before, value) {
    if (name === 'cut') this.cut = value;
    else this.#calculator?.follow(name);
  }

  async #start() {
    try {
      const shared = await loadShared();
      if (!this.isConnected) {
        this.#ready = undefined;
        return;
      }
      this.#root.adoptedStyleSheets = [shared.styles];
      this.#calculator = new Calculator(this, this.#root, shared, this.#opening(this.#waiting));
      this.#resumes = false;
    } catch (error) {
      patch(this.#root, h('p', { role: 'alert' }, `Chiplens could not start. ${messageOf(error)}`));
      this.#ready = undefined;
      throw error;
    }
  }

  /** @param {import('../chiplens.js').Cut | string} cut */
  #opening(cut) {
    return { link: typeof cut === 'string' ? cut : toLink(cut), attributes: this.#resumes ? [] : ['view', 'units'] };
  }
}
