// The files that wait to be read by a view in the worker, one at a time, and those that it has not read.

import { note, progress } from '../blocks.js';
import { button, h } from '../dom.js';
import { fieldOf, messageOf } from '../errors.js';
import { VIEWS } from './index.js';

/** @typedef {{ file: File, options: object }} Queued */
/** @typedef {Queued & { error: unknown }} Failure */

export class FileQueue {
  /** @type {Queued[]} */
  #waiting = [];
  /** @type {{ name: string, number: number, share: number, cancel: () => void } | null} */
  #reading = null;
  /** @type {Failure[]} */
  #failures = [];
  /** @type {Queued[]} */
  #cancelled = [];
  #view;

  /** @param {import('./worker-view.js').WorkerView} view */
  constructor(view) {
    this.#view = view;
  }

  get isReading() {
    return this.#reading !== null;
  }

  /**
   * @param {File[]} files
   * @param {object} [options]
   */
  read(files, options = {}) {
    const byName = new Intl.Collator(undefined, { numeric: true }).compare;
    this.#cancelled = this.#cancelled.filter(({ file }) => files.every(({ name }) => name !== file.name));
    return this.#readInTurn([...files].sort((a, b) => byName(a.name, b.name)).map((file) => ({ file, options })));
  }

  /** @param {Queued[]} more */
  async #readInTurn(more) {
    const { app, id, jobs } = this.#view;
    this.#waiting.push(...more);
    if (this.#reading) return;
    for (let next, number = 1; (next = this.#waiting.shift()); number++) {
      const name = next.file.name;
      let [isCancelled, cancel] = [false, () => void (isCancelled = true)];
      const show = (/** @type {{ share: number }} */ { share }) => {
        this.#reading = { name, number, share, cancel };
        app.refreshText();
      };
      show({ share: 0 });
      try {
        const { file, options } = (await VIEWS[id].files?.prepare?.(next)) ?? next;
        const job = isCancelled ? null : jobs.start('readFile', [id, file, options], show);
        cancel = () => void job?.cancel();
        show({ share: 0 });
        if (await job?.result) this.#view.keeper?.keep();
        else this.#cancelled.unshift(next);
      } catch (error) {
        this.#failures.push({ ...next, error });
      }
    }
    this.#reading = null;
    this.#view.changed();
  }

  status() {
    const failures = this.#failures.map((failure) => this.#question(failure));
    return [this.#progress(), h('div', { role: 'status' }, failures, this.#leftOut())];
  }

  #progress() {
    if (!this.#reading) return null;
    const { name, number, share, cancel } = this.#reading;
    const count = number + this.#waiting.length;
    return progress(share, `Reading ${name}${count > 1 ? `, ${number} of ${count}` : ''}`, () => {
      this.#cancelled.push(...this.#waiting.splice(0));
      cancel();
    });
  }

  /** Results that lack some of the chosen files must not look whole. */
  #leftOut() {
    const count = this.#cancelled.length;
    if (count === 0) return null;
    const which = count === 1 ? `${this.#cancelled[0].file.name} was` : `${count} files were`;
    const dismiss = () => {
      this.#cancelled = [];
      this.#view.app.refreshText();
    };
    return h(
      'div.notice',
      { key: 'cancelled' },
      note('warning', `Cancelled, so ${which} not read. The results use only the files that are open.`),
      button('Read the rest', () => this.#readInTurn(this.#cancelled.splice(0))),
      button('Dismiss', dismiss),
    );
  }

  /**
   * A file's error, with the answers that would let it be read.
   * @param {Failure} failure
   */
  #question(failure) {
    const { file, options, error } = failure;
    const dismiss = () => {
      this.#failures = this.#failures.filter((other) => other !== failure);
      this.#view.app.refreshText();
    };
    /** @param {object} answer */
    const retry = (answer) => {
      dismiss();
      this.read([file], { ...options, ...answer });
    };
    const answers = VIEWS[this.#view.id].files?.answers?.(fieldOf(error), retry);
    return h('div.notice', {}, note('error', `${file.name}: ${messageOf(error)}`), answers, button('Dismiss', dismiss));
  }
}
