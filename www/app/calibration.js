// The page's side of the Calibrate view. The recordings stay in a worker, which sends back blocks and figures.

import { note, progress } from './blocks.js';
import { button, h } from './dom.js';
import { fieldOf, messageOf } from './errors.js';
import { Jobs } from './jobs.js';
import { question } from './lists.js';

/** @typedef {import('../chiplens.js').ReadForcesOptions} Options */
/** @typedef {{ file: File, options: Options, error: unknown }} Failure */

export class Calibration {
  /** @type {Jobs | null} */
  #started = null;
  /** @type {import('../chiplens.js').Shown} */
  #shown = { summary: [], body: [] };
  /**
   * The link for which the worker was last asked; null if its recordings have changed since.
   * @type {string | null}
   */
  #askedFor = null;
  #isWaiting = false;
  #holdsExample = false;
  /** @type {{ file: File, options: Options }[]} */
  #queue = [];
  /** @type {{ name: string, share: number } | null} */
  #reading = null;
  /** @type {Failure[]} */
  #failures = [];

  /** @param {import('./calculator.js').Calculator} app */
  constructor(app) {
    this.app = app;
  }

  dispose() {
    this.#started?.close();
  }

  get #jobs() {
    if (this.#started) return this.#started;
    this.#started = new Jobs(this.app.shared.module);
    this.#started.onfailure = (message, hadResults) => {
      // A file that was being read reports it, under its name.
      if (!this.#reading) this.app.tell(message);
      // Asking a worker that never answered would go on for ever.
      if (hadResults) this.#changed();
    };
    return this.#started;
  }

  shown() {
    return this.#shown;
  }

  /** Brings the results up to date. Changes made while the worker is busy are merged into one request. */
  async follow() {
    const { view, link, stale, setAside } = this.app.page;
    // The simulated recordings would be nonsense beside the user's own tool.
    if (this.#holdsExample && !setAside) {
      [this.#holdsExample, this.#askedFor, this.#shown] = [false, null, { summary: [], body: [] }];
      this.#jobs.call('dropExample');
    }
    const keepsOldResults = stale && this.#askedFor !== null;
    if (view !== 'calibrate' || this.#isWaiting || link === this.#askedFor || keepsOldResults) return;
    [this.#askedFor, this.#isWaiting] = [link, true];
    try {
      const { figures, ...shown } = await this.#jobs.call('showBench', link);
      this.app.session.adopt(figures);
      this.#shown = shown;
    } catch (error) {
      this.app.notice = messageOf(error);
    }
    this.#isWaiting = false;
    this.follow();
    this.app.refresh();
  }

  #changed() {
    this.#askedFor = null;
    this.follow();
    this.app.refresh();
  }

  /**
   * @param {string} key
   * @param {string} text
   */
  edit(key, text) {
    this.#jobs.call('editRecording', key, text, this.app.page.link);
    this.#askedFor = null;
    this.follow();
  }

  /** @param {Parameters<import('./tasks.js').Tasks['setStretch']>} stretch */
  setStretch(...stretch) {
    this.#jobs.call('setStretch', ...stretch);
    this.#changed();
  }

  /** @param {number} id */
  remove(id) {
    this.#jobs.call('removeRecording', id);
    this.#changed();
  }

  async loadExample() {
    const link = await this.#jobs.call('loadExample').catch((error) => this.app.tell(messageOf(error)));
    if (!link) return;
    this.#askedFor = null;
    this.app.change((session) => session.openExample(link));
    this.#holdsExample = true;
  }

  /** @param {Parameters<import('./tasks.js').Tasks['benchCsv']>} format */
  resultsCsv(...format) {
    return this.#jobs.call('benchCsv', ...format);
  }

  /**
   * @param {File[]} files
   * @param {Options} [options]
   */
  async read(files, options = {}) {
    const byName = new Intl.Collator(undefined, { numeric: true }).compare;
    this.#queue.push(...[...files].sort((a, b) => byName(a.name, b.name)).map((file) => ({ file, options })));
    if (this.#reading) return;
    for (let next; (next = this.#queue.shift());) {
      const { file } = next;
      this.#jobs.onprogress = (share) => {
        this.#reading = { name: file.name, share };
        this.app.refresh();
      };
      this.#jobs.onprogress(0);
      try {
        await this.#jobs.call('readRecording', file, next.options);
      } catch (error) {
        this.#failures.push({ ...next, error });
      }
    }
    this.#reading = null;
    this.#changed();
  }

  /** The progress of reading, and the files that could not be read. */
  status() {
    const cancel = () => {
      this.#queue = [];
      this.#jobs.call('cancel');
    };
    return h(
      'div.reading',
      { 'aria-busy': String(this.#isWaiting) },
      this.#reading && progress(this.#reading.share, `Reading ${this.#reading.name}`, cancel),
      h(
        'div',
        { role: 'status' },
        this.#failures.map((failure) => this.#question(failure)),
      ),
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
      this.app.refresh();
    };
    /** @param {Options} answer */
    const retry = (answer) => {
      dismiss();
      this.read([file], { ...options, ...answer });
    };
    const answers = {
      skipBadLines: button('Skip bad lines', () => retry({ skipBadLines: true })),
      decimal: [
        button('Commas mark decimals', () => retry({ decimal: ',' })),
        button('Points mark decimals', () => retry({ decimal: '.' })),
      ],
      columns: question('Columns', 'Read again', (count) => retry({ columns: Number(count) })),
    }[fieldOf(error)];
    return h('div.notice', {}, note('error', `${file.name}: ${messageOf(error)}`), answers, button('Dismiss', dismiss));
  }
}
