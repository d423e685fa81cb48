// Keeps a tap from landing on what has only just come under the finger.

/** A tap this soon after the last, in milliseconds, and this near it, in pixels, is the second of a double tap. */
const DOUBLE_TAP_TIME = 600;
const DOUBLE_TAP_REACH = 32;
/** For so many milliseconds, results that follow from a press leave its button where it is. */
const HOLD_TIME = 3000;

export class Finger {
  /** True while the second tap of a double tap is handled. */
  isRepeating = false;
  #last = { time: -Infinity, x: 0, y: 0 };
  /** @type {Element | null} */
  #pressed = null;

  /** @param {MouseEvent} click */
  note({ timeStamp: time, clientX: x, clientY: y, detail, target }) {
    const last = this.#last;
    const isByPointer = detail > 0;
    const isNear = Math.hypot(x - last.x, y - last.y) < DOUBLE_TAP_REACH;
    this.isRepeating = isByPointer && isNear && time - last.time < DOUBLE_TAP_TIME;
    this.#last = { time, x, y };
    this.#pressed = /** @type {Element} */ (target).closest("[data-view='chatter'] .body .picks button");
  }

  /**
   * Makes a change to the page, and scrolls by as much as that has moved the button that was just pressed.
   * @param {() => void} change
   */
  holdThrough(change) {
    const view = this.#pressed?.ownerDocument.defaultView;
    if (!view || view.performance.now() - this.#last.time > HOLD_TIME) this.#pressed = null;
    const before = this.#pressed?.getBoundingClientRect().top ?? 0;
    change();
    if (!this.#pressed?.isConnected) return;
    view?.scrollBy({ top: this.#pressed.getBoundingClientRect().top - before, behavior: 'instant' });
  }
}
