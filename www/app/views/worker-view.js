// The page's side of any view that lives in a worker. The worker holds its files, and sends back blocks and figures.

import { note, progress } from '../blocks.js';
import { button, h } from '../dom.js';
import { messageOf } from '../errors.js';
import { Jobs } from '../jobs.js';
import { FileQueue } from './file-queue.js';
import { VIEWS } from './index.js';

/** @typedef {import('../../chiplens.js').InternalView} InternalView */
/** @typedef {ReturnType<InternalView['shown']>} Shown */

/** No figures are packed as one zero. */
export const NOTHING = {
  summary: [],
  body: [],
  fields: null,
  glance: null,
  groups: [],
  sheet: [],
  figures: new Uint8Array(1),
};

/** Milliseconds for the page to paint its own results in. */
const FIRST_LOOK = 30;

export class WorkerView {
  /** @type {Shown} */
  shown = NOTHING;
  /** True while `shown` is for earlier fields or files. */
  isOutdated = false;
  files = new FileQueue(this);

  /**
   * The link for which the worker was last asked; null if the view has changed since.
   * @type {string | null}
   */
  #askedFor = null;
  /** @type {import('../jobs.js').Job<'showView'> | null} */
  #job = null;
  /** @type {import('../job-runner.js').Progress | null} */
  #progress = null;
  /** True if the user has cancelled the work, so that the results are incomplete. */
  #isStopped = false;
  #holdsExample = false;
  #wasShown = true;
  /** True if the page's thread has results for this view too. */
  #standsBesidePage;
  #mayStart = true;
  /**
   * The looks that wait for the worker to answer the last ones.
   * @type {[string, string][]}
   */
  #looks = [];
  /** @type {Promise<void> | null} */
  #looking = null;

  /**
   * @param {import('../calculator.js').Calculator} app
   * @param {import('../../chiplens.js').View} id
   */
  constructor(app, id) {
    this.app = app;
    this.id = id;
    this.#standsBesidePage = app.page.onPage;
    // Starting a worker must not hold up the first look.
    if (this.#standsBesidePage) {
      this.#mayStart = false;
      setTimeout(() => {
        this.#mayStart = true;
        this.changed();
      }, FIRST_LOOK);
    }
    this.jobs = new Jobs();
    this.jobs.onfailure = (message, hadResults) => {
      // A file that was being read reports it, under its name.
      if (!this.files.isReading) app.tell(message);
      // Asking a worker that never answered would go on for ever.
      if (hadResults) this.changed();
    };
    this.keeper = VIEWS[id].keeper?.(this);
  }

  dispose() {
    this.jobs.close();
  }

  /** Outdated results are marked only once the work has proved slow, so that typing does not make them flicker. */
  get looksStale() {
    return this.isOutdated && (this.#progress !== null || this.#job === null);
  }

  /** Brings the results up to date with the page. Work for an earlier page is cancelled, and its results dropped. */
  follow() {
    const { view, link, stale, setAside } = this.app.page;
    // The built-in files would be nonsense beside the user's own cut.
    if (this.#holdsExample && !setAside) {
      [this.#holdsExample, this.#askedFor, this.shown] = [false, null, NOTHING];
      this.#abandonWork();
      this.#call('dropExample');
    }
    // Modes or test cuts may have been filed in another view.
    if (view === this.id && !this.#wasShown) this.keeper?.followCrib();
    this.#wasShown = view === this.id;
    const keepsOldResults = stale && this.#askedFor !== null;
    // The page's own first look is better than a chart of the cut as it was before a visit to another view.
    if (view !== this.id && this.#standsBesidePage && this.shown !== NOTHING) {
      [this.#askedFor, this.shown] = [null, NOTHING];
      this.#abandonWork();
    }
    if (view === this.id && link !== this.#askedFor && !keepsOldResults && this.#mayStart) this.#work(link);
  }

  /** The same, after a change that the link does not show. */
  changed() {
    this.#askedFor = null;
    this.follow();
    this.app.refresh();
  }

  #abandonWork() {
    this.#job?.cancel();
    [this.#job, this.#isStopped] = [null, false];
  }

  /** @param {string} link */
  async #work(link) {
    if (!this.#job || (this.#standsBesidePage && !this.isOutdated)) this.#progress = null;
    this.#abandonWork();
    const job = this.jobs.start('showView', [this.id, link], (progress, partial) => {
      if (job !== this.#job) return;
      this.#progress = progress;
      if (partial) [this.shown, this.isOutdated] = [/** @type {Shown} */ (partial), false];
      this.#show();
    });
    [this.#askedFor, this.#job, this.isOutdated] = [link, job, true];
    const outcome = await job.result.catch((error) => void (this.app.notice = messageOf(error)));
    if (job !== this.#job) return;
    this.#job = null;
    if (outcome) [this.shown, this.isOutdated, this.#isStopped] = [outcome.shown, false, !outcome.isWhole];
    this.keeper?.followFields();
    this.#show();
  }

  /** Shows what has come from the worker, and gives the form the fields that came with it. */
  #show() {
    const { fields } = this.shown;
    if (fields && !this.isOutdated) this.app.change((session) => session.apply(fields));
    else this.app.refresh();
  }

  /**
   * @template {import('../tasks.js').QuickMethod} Method
   * @param {Method} method
   * @param {Parameters<InternalView[Method]>} args
   */
  #call(method, ...args) {
    const { result } = this.jobs.start('callView', [this.id, method, args]);
    return /** @type {Promise<ReturnType<InternalView[Method]>>} */ (result);
  }

  /**
   * @param {string} key
   * @param {string} text
   */
  edit(key, text) {
    this.tellWorker(key, text);
    this.keeper?.keep();
  }

  /**
   * The same for what is not the user's doing.
   * @param {string} key
   * @param {string} text
   */
  tellWorker(key, text) {
    this.#call('edit', key, text, this.app.page.link);
    // Nothing is shown anew yet: a list would spring back to its old choice until the worker answers.
    this.#askedFor = null;
    this.follow();
  }

  /**
   * Changes how the results are shown. Of several places for one key that wait, only the last is sent.
   * @param {string} key
   * @param {string} text
   * @param {boolean} [isStep] True if it moves on from where the last one left off, so that none may be dropped.
   * @returns {Promise<void>} Settles once it shows.
   */
  look(key, text, isStep = false) {
    this.#looks = [...this.#looks.filter(([own]) => isStep || own !== key), [key, text]];
    return (this.#looking ??= this.#sendLooks());
  }

  async #sendLooks() {
    while (this.#looks.length > 0) {
      const { result } = this.jobs.start('lookAtView', [this.id, this.#looks.splice(0)]);
      // A failure has been told already.
      const shown = await result.catch(() => null);
      if (shown && !this.isOutdated) this.shown = shown;
      this.app.refresh();
    }
    this.#looking = null;
  }

  /**
   * One of the files that the view offers.
   * @param {Parameters<InternalView['file']>} which
   */
  async file(...which) {
    await this.finish();
    const file = await this.#call('file', ...which);
    this.keeper?.keep();
    return file;
  }

  /**
   * One that depends on no results.
   * @param {string} id
   */
  fileNow(id) {
    return this.#call('file', id, false);
  }

  /** @param {Parameters<InternalView['setRange']>} range */
  setRange(...range) {
    this.#call('setRange', ...range);
    this.changed();
  }

  /** @param {number} id */
  removeFile(id) {
    this.#call('removeFile', id);
    this.changed();
  }

  async loadExample() {
    const link = await this.#call('loadExample').catch((error) => this.app.tell(messageOf(error)));
    if (!link) return;
    this.#askedFor = null;
    this.app.change((session) => session.openExample(link));
    this.#holdsExample = true;
  }

  /** Takes up stopped work, and waits for its end: what is exported must be whole. */
  async finish() {
    if (this.#isStopped) this.changed();
    while (this.#job) await this.#job.result;
  }

  /** @param {Parameters<InternalView['resultsCsv']>} format */
  async resultsCsv(...format) {
    await this.finish();
    return this.#call('resultsCsv', ...format);
  }

  /** The progress of reading and of working, and what has gone wrong with either. */
  status() {
    const working = this.#job && this.#progress;
    const stopped = h(
      'div.notice',
      {},
      note('warning', 'Cancelled, so these results are incomplete. Your files are still open.'),
      button('Go on', () => this.changed()),
    );
    return h(
      'div.reading',
      { 'aria-busy': String(this.#job !== null || !this.#mayStart || Boolean(this.keeper?.isRestoring)) },
      this.files.status(),
      working && h('div', { key: 'work' }, progress(working.share, working.text ?? '', this.#job?.cancel)),
      h('div', { key: 'stopped', role: 'status' }, this.#isStopped && stopped),
    );
  }
}
