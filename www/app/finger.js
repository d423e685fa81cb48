// Keeps a tap from landing on what has only just come under the finger.

/** A tap this soon after the last, in milliseconds, and this near it, in pixels, is the second of a double tap. */
const DOUBLE_TAP_TIME = 600;
const DOUBLE_TAP_REACH = 32;
/** A touch that follows this soon and this near was not aimed anew, so it presses no other button. */
const SLIP_TIME = 350;
const SLIP_REACH = 16;
/** For so many milliseconds, results that follow from a press leave its button where it is. */
const HOLD_TIME = 3000;

export class Finger {
  /** True while the second tap of a double tap is handled. */
  isRepeating = false;
  #last = { time: -Infinity, x: 0, y: 0, label: '' };
  /** @type {Element | null} */
  #pressed = null;

  /** @param {PointerEvent} click It is stopped here if it is a slip. */
  note(click) {
    const { timeStamp: time, clientX: x, clientY: y, detail, target } = click;
    const last = this.#last;
    const isByPointer = detail > 0;
    const apart = Math.hypot(x - last.x, y - last.y);
    this.isRepeating = isByPointer && apart < DOUBLE_TAP_REACH && time - last.time < DOUBLE_TAP_TIME;
    const button = /** @type {Element} */ (target).closest('button');
    const label = button?.textContent ?? '';
    this.#last = { time, x, y, label };
    this.#pressed = button?.closest("[data-view='chatter'] .body .picks button") ?? null;

    // Such as the entry of a list that the first tap has opened.
    const isSlip = click.pointerType === 'touch' && time - last.time < SLIP_TIME && apart < SLIP_REACH;
    if (isSlip && label !== last.label) {
      click.stopPropagation();
      click.preventDefault();
    }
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
