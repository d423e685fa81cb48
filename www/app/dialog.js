// The calculator's one modal dialog.

import { note } from './blocks.js';
import { button, h, patch } from './dom.js';
import { messageOf } from './errors.js';
import { shopMessage } from './shop/view.js';

/**
 * @typedef {object} Content
 * @property {string} title
 * @property {() => import('./dom.js').Child} body
 * @property {() => void} [onclose]
 * @property {() => void} [onshopchange] Called when tools, jobs or the library may have changed.
 */

export class Dialog {
  /** @type {HTMLDialogElement | null} */
  #element = null;
  /** @type {Content | null} */
  #content = null;
  /** @type {import('./dom.js').Child} */
  #status = null;

  #app;

  /** @param {import('./calculator.js').Calculator} app */
  constructor(app) {
    this.#app = app;
  }

  get isOpen() {
    return this.#content !== null;
  }

  followShop() {
    this.#content?.onshopchange?.();
    this.refresh();
  }

  attach = (/** @type {HTMLDialogElement} */ element) => {
    this.#element = element;
    // The event comes late, when another content may have opened already.
    element.onclose = () => element.open || this.close();
  };

  /** @param {Content} content */
  open(content) {
    this.close();
    this.#content = content;
    // What the shop last said is not about this.
    this.#app.shopWorker.tell(null);
    this.#element?.showModal();
  }

  /** A dialog that was moved is no longer modal, or has a new element. */
  reopen() {
    if (!this.#content || !this.#element?.ownerDocument.defaultView) return;
    this.#element.close();
    this.refresh();
    this.#element.showModal();
  }

  close() {
    const closing = this.#content;
    [this.#content, this.#status] = [null, null];
    this.#element?.close();
    closing?.onclose?.();
    this.refresh();
    if (closing && this.#app.shopWorker.message) this.#app.refreshText();
  }

  /** @param {Content} content */
  shows(content) {
    return this.#content === content;
  }

  /**
   * Says how the user's last action went.
   * @param {import('../chiplens.js').Tone} tone
   * @param {string} text
   * @param {import('./dom.js').Child} [followUp]
   */
  say(tone, text, followUp) {
    this.#status = text && h('div.notice', {}, note(tone, text), followUp);
    this.refresh();
  }

  /**
   * Runs an action, and says why if it fails.
   * @param {() => unknown} action
   */
  async attempt(action) {
    const content = this.#content;
    try {
      await action();
    } catch (error) {
      if (this.#content === content) this.say('error', messageOf(error));
    }
  }

  refresh() {
    if (!this.#element) return;
    const content = this.#content;
    patch(
      this.#element,
      content && [
        h(
          'div.title',
          {},
          h('h2', { id: 'dialog-title' }, content.title),
          button('Close', () => this.close()),
        ),
        h('div.status', { role: 'status' }, this.#status, shopMessage(this.#app)),
        h('div.content', {}, content.body()),
      ],
    );
  }
}
