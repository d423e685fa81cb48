// The files that wait to be read by a view in the worker, one at a time, and those that it could not read.

import { note, progress } from '../blocks.js';
import { button, h } from '../dom.js';
import { fieldOf, messageOf } from '../errors.js';
import { VIEWS } from './index.js';

/** @typedef {{ file: File, options: object }} Queued */
/** @typedef {Queued & { error: unknown }} Failure */

export class FileQueue {
  /** @type {Queued[]} */
  #waiting = [];
  /** @type {{ name: string, share: number, cancel: () => void } | null} */
  #reading = null;
  /** @type {Failure[]} */
  #failures = [];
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
  async read(files, options = {}) {
    const { app, id, jobs } = this.#view;
    const byName = new Intl.Collator(undefined, { numeric: true }).compare;
    this.#waiting.push(...[...files].sort((a, b) => byName(a.name, b.name)).map((file) => ({ file, options })));
    if (this.#reading) return;
    for (let next; (next = this.#waiting.shift());) {
      const name = next.file.name;
      const show = (/** @type {{ share: number }} */ { share }) => {
        this.#reading = { name, share, cancel: job.cancel };
        app.refreshText();
      };
      const job = jobs.start('readFile', [id, next.file, next.options], show);
      show({ share: 0 });
      try {
        await job.result;
      } catch (error) {
        this.#failures.push({ ...next, error });
      }
    }
    this.#reading = null;
    this.#view.changed();
  }

  status() {
    const cancel = () => {
      this.#waiting = [];
      this.#reading?.cancel();
    };
    return [
      this.#reading && progress(this.#reading.share, `Reading ${this.#reading.name}`, cancel),
      h(
        'div',
        { role: 'status' },
        this.#failures.map((failure) => this.#question(failure)),
      ),
    ];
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
    const answers = VIEWS[this.#view.id].files?.answers(fieldOf(error), retry);
    return h('div.notice', {}, note('error', `${file.name}: ${messageOf(error)}`), answers, button('Dismiss', dismiss));
  }
}
