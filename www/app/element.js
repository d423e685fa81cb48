// <chip-lens>: its attributes, properties and life cycle.

import { toLink } from '../chiplens.js';
import { Calculator } from './calculator.js';
import { h, patch } from './dom.js';
import { messageOf } from './errors.js';
import { isModuleLoaded, loadShared } from './load.js';

/** @typedef {import('../chiplens.js').Cut | string} Given */

/** The attributes that replace a field of the cut. */
const OVERRIDES = ['view', 'units'];

export class ChipLens extends HTMLElement {
  static observedAttributes = ['cut', 'view', 'units', 'theme', 'compact', 'locked', 'share-url'];

  #root = this.attachShadow({ mode: 'open' });
  /** @type {Calculator | null} */
  #calculator = null;
  /**
   * What there is to build a calculator from, once there has been one.
   * @type {import('./load.js').Shared | null}
   */
  #shared = null;
  /** The link to open when there is a calculator. */
  #link = '';
  /**
   * The cuts that were set after that link, and could not be checked yet.
   * @type {Given[]}
   */
  #unchecked = [];
  /** The attributes to lay over the link. After a removal, the user's own view and units come first. */
  #overrides = OVERRIDES;
  #skipsCutAttribute = false;
  /** @type {Promise<void> | undefined} */
  #ready;

  constructor() {
    super();
    // A script may have set the property before this class was defined. Nobody is there to catch an error.
    const early = Object.getOwnPropertyDescriptor(this, 'cut');
    if (!early || !Reflect.deleteProperty(this, 'cut')) return;
    // The attribute is older, though the browser is about to report it as new.
    this.#skipsCutAttribute = this.hasAttribute('cut');
    this.#link = this.getAttribute('cut') ?? '';
    this.#unchecked = [early.value ?? ''];
  }

  get ready() {
    // Outside a document too, since a script may wait for this before it puts the element into one.
    return (this.#ready ??= this.#start(() => true));
  }

  get cut() {
    return this.#revived()?.session.cut() ?? null;
  }

  /** @param {Given | null} cut */
  set cut(cut) {
    const given = cut ?? '';
    if (typeof given !== 'string' && !isModuleLoaded()) {
      this.#unchecked.push(given.constructor === Object ? { ...given } : given);
    } else {
      // An object with a bad field throws here, and changes nothing.
      [this.#link, this.#unchecked] = [linkOf(given), []];
      this.#overrides = OVERRIDES;
      this.#calculator?.load(this.#opening());
    }
  }

  get link() {
    const latest = this.#unchecked.at(-1) ?? this.#link;
    return this.#revived()?.page.link ?? (typeof latest === 'string' ? latest : '');
  }

  get problems() {
    return this.#revived()?.page.problems.flatMap((block) => (block.kind === 'note' ? [block.text] : [])) ?? [];
  }

  /**
   * @param {Given} cut
   * @param {string | null} field
   */
  retrace(cut, field) {
    if (field && isModuleLoaded()) this.#calculator?.retrace(field, linkOf(cut));
    this.cut = cut;
  }

  connectedCallback() {
    // The browser may call this late, when the element has left again.
    if (!this.isConnected) return;
    if (this.#calculator) this.#calculator.relocate();
    else this.#start(() => this.isConnected).catch(() => {});
  }

  disconnectedCallback() {
    if (!this.#calculator) return;
    this.#ready = undefined;
    this.#calculator.surroundings.leave();
    this.#releaseSoon();
  }

  /**
   * @param {string} name
   * @param {string | null} _before
   * @param {string | null} value
   */
  attributeChangedCallback(name, _before, value) {
    if (name === 'cut') {
      if (!this.#skipsCutAttribute) this.cut = value;
      this.#skipsCutAttribute = false;
    } else if (this.#calculator) this.#calculator.follow(name);
    else this.#overrides = OVERRIDES.filter((other) => other === name || this.#overrides.includes(other));
  }

  /** @param {() => boolean} isStillWanted */
  async #start(isStillWanted) {
    try {
      const shared = await loadShared();
      if (isStillWanted()) this.#build(shared);
    } catch (error) {
      patch(this.#root, h('p', { role: 'alert' }, `Chiplens could not start. ${messageOf(error)}`));
      this.#ready = undefined;
      throw error;
    }
  }

  /** @param {import('./load.js').Shared} shared */
  #build(shared) {
    this.#calculator ??= new Calculator(this, this.#root, shared, this.#opening());
    this.#shared = shared;
  }

  /** The calculator, built anew if a script reads from an element that was removed. */
  #revived() {
    if (this.#shared && !this.#calculator) {
      this.#build(this.#shared);
      this.#releaseSoon();
    }
    return this.#calculator;
  }

  /** Frees the memory and the worker. An element that is only moved keeps them, with any recordings. */
  #releaseSoon() {
    queueMicrotask(() => {
      if (this.isConnected || this.#ready || !this.#calculator) return;
      [this.#link, this.#overrides] = [this.#calculator.page.link, []];
      this.#calculator.dispose();
      this.#calculator = null;
    });
  }

  /** @returns {import('./calculator.js').Opening} */
  #opening() {
    let refusal = '';
    for (const given of this.#unchecked.splice(0)) {
      try {
        [this.#link, refusal] = [linkOf(given), ''];
      } catch (error) {
        refusal = `The cut that this page gave was not used. ${messageOf(error)}`;
      }
    }
    return { link: this.#link, attributes: this.#overrides, refusal };
  }
}

/** @param {Given} cut */
function linkOf(cut) {
  return typeof cut === 'string' ? cut : toLink(cut);
}
