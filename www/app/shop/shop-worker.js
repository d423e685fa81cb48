// The page's side of the shop's worker, which holds the crib and the jobs. It starts when one of those is first needed.

import { COMMANDS } from '../commands.js';
import { messageOf } from '../errors.js';
import { Jobs } from '../jobs.js';
import { askToPersist, randomId, tabId } from '../storage.js';

/** @typedef {import('../../chiplens.js').InternalShopView} View */
/** @typedef {import('../../chiplens.js').ShopOutcome} ShopOutcome */
/** @typedef {Pick<ShopOutcome, 'blocks' | 'actions'>} Message */
/**
 * @template Result
 * @typedef {import('./store.js').Reply<Result>} Reply
 */

/** On it, tabs tell each other that a record has changed. */
const CHANNEL = 'chiplens.shop';

export class ShopWorker {
  /** @type {import('../../chiplens.js').ShopPage | null} */
  shown = null;
  /**
   * What came of the last task, until the page moves on.
   * @type {Message | null}
   */
  message = null;
  /** Why the shop's `setup.json`, or the browser's storage, is not used. */
  setupProblem = '';
  unavailable = '';
  /** Why the view could not be shown. */
  failure = '';

  #app;
  #jobs = new Jobs();
  #isStarted = false;
  /** @type {BroadcastChannel | null} */
  #channel = null;
  /** @type {string | null} */
  #askedFor = null;
  /** @type {import('../jobs.js').Job<'showShop'> | null} */
  #showing = null;
  #linkOfMessage = '';
  #tasksUnderWay = 0;
  #hasListedHoleTools = false;

  /** @param {import('../calculator.js').Calculator} app */
  constructor(app) {
    this.#app = app;
    this.#jobs.onfailure = () => (this.#isStarted = false);
  }

  dispose() {
    this.#jobs.close();
    this.#channel?.close();
  }

  get isBusy() {
    return this.#showing !== null || this.#tasksUnderWay > 0;
  }

  /** @type {Jobs['start']} */
  #start(task, args, onprogress) {
    if (!this.#isStarted) {
      this.#isStarted = true;
      const { setupFile, setupProblem } = this.#app.shared;
      const start = { idPrefix: randomId(), tab: tabId(), setup: setupProblem ? null : setupFile };
      this.#jobs.start('startShop', [start]).result.then(
        (problem) => (this.setupProblem = problem),
        () => {},
      );
      this.#channel ??= Object.assign(new BroadcastChannel(CHANNEL), { onmessage: () => this.#app.followShop() });
    }
    return this.#jobs.start(task, args, onprogress);
  }

  get #context() {
    return { link: this.#app.page.link, library: this.#app.shop.libraryText() };
  }

  /**
   * @template Result
   * @param {Reply<Result>} reply
   */
  #received({ result, hasChanged, unavailable }) {
    this.unavailable = unavailable;
    if (hasChanged) this.#channel?.postMessage(null);
    return result;
  }

  /**
   * @template {import('../tasks.js').ShopMethod} Method
   * @param {Method} method
   * @param {Parameters<View[Method]>} args
   */
  async call(method, ...args) {
    const reply = await this.#start('callShop', [this.#context, method, args]).result;
    return /** @type {ReturnType<View[Method]>} */ (this.#received(reply));
  }

  /** Brings the view up to date with the page. */
  follow() {
    const { view, link } = this.#app.page;
    if (link !== this.#linkOfMessage && this.#tasksUnderWay === 0) this.message = null;
    if (view === 'shop' && link !== this.#askedFor) this.#show();
    if (this.#app.page.wantsHoleTools && !this.#hasListedHoleTools) this.#listHoleTools();
    if (view !== 'shop') {
      this.#showing?.cancel();
      this.#showing = this.#askedFor = this.shown = null;
    }
  }

  /** The same, after a change that the link does not show. */
  changed() {
    this.#askedFor = null;
    this.#hasListedHoleTools = false;
    this.follow();
  }

  /** A whole hole prefers the crib's tools. If they cannot be read, it takes standard sizes. */
  async #listHoleTools() {
    this.#hasListedHoleTools = true;
    const links = await this.call('holeTools').catch(() => []);
    this.#app.learn((session) => session.setHoleTools(links));
  }

  async #show() {
    this.#showing?.cancel();
    /** @type {import('../jobs.js').Job<'showShop'>} */
    const job = this.#start('showShop', [this.#context], (_, partial) => job === this.#showing && this.#take(partial));
    this.#showing = job;
    this.#askedFor = this.#app.page.link;
    const reply = await job.result.catch((error) => void (this.failure = messageOf(error)));
    if (job !== this.#showing) return;
    this.#showing = null;
    if (reply) this.failure = '';
    this.#take(reply ? this.#received(reply) : null);
  }

  /** @param {unknown} page */
  #take(page) {
    const before = this.shown?.place;
    this.shown = /** @type {ShopWorker['shown']} */ (page);
    this.#app.refresh();
    if (before && before !== this.shown?.place) this.#app.scrollToTop();
  }

  /** Waits until every row is judged: what is printed must be whole. */
  async finish() {
    while (this.#showing) await this.#showing.result;
  }

  /**
   * @param {string} key
   * @param {string} text
   */
  edit(key, text) {
    this.call('edit', key, text).catch((error) => this.say('error', messageOf(error)));
    this.changed();
  }

  /**
   * Does a task, says how it went, and does what follows from it.
   * @param {import('../../chiplens.js').ShopTask | string} task
   */
  act(task) {
    return this.attempt(async () => {
      await this.#conclude(await this.call('act', typeof task === 'string' ? task : JSON.stringify(task)));
    });
  }

  /**
   * @param {File[]} files
   * @param {string} [encoding]
   * @param {(outcome: ReturnType<View['importFiles']>) => unknown} [complete] Adds the page's own part to the outcome.
   */
  import(files, encoding, complete) {
    this.say('plain', `Reading ${files.map((file) => file.name).join(', ')}…`);
    return this.attempt(async () => {
      const outcome = this.#received(await this.#start('importIntoShop', [this.#context, files, encoding]).result);
      await complete?.(outcome);
      await this.#conclude(outcome);
    });
  }

  /** @param {ShopOutcome} outcome */
  async #conclude({ blocks, actions, then }) {
    if (blocks.length > 0) {
      if (this.unavailable) blocks.push({ kind: 'note', tone: 'warning', text: `${this.unavailable} ${LASTS}` });
      this.tell({ blocks, actions });
      askToPersist();
    }
    for (const { command, argument } of then) await COMMANDS[command](this.#app, argument);
  }

  /**
   * Runs an action on the shop, says why if it fails, and shows what has changed.
   * @param {() => unknown} action
   */
  async attempt(action) {
    this.#tasksUnderWay += 1;
    try {
      await action();
    } catch (error) {
      this.say('error', messageOf(error));
    }
    this.#linkOfMessage = this.#app.page.link;
    this.#tasksUnderWay -= 1;
    this.#app.showShopAnew();
  }

  /**
   * @param {import('../../chiplens.js').Tone} tone
   * @param {string} text
   * @param {Message['actions']} [actions]
   */
  say(tone, text, actions = []) {
    this.tell({ blocks: [{ kind: 'note', tone, text }], actions });
  }

  /** @param {Message | null} message */
  tell(message) {
    this.message = message;
    this.#linkOfMessage = this.#app.page.link;
    this.#app.refreshText();
    this.#app.dialog.refresh();
  }

  /**
   * @param {import('../../chiplens.js').ShopFile | string} file
   * @param {boolean} [decimalComma]
   */
  async export(file, decimalComma = false) {
    const which = typeof file === 'string' ? file : JSON.stringify(file);
    return this.#received(await this.#start('exportFromShop', [this.#context, which, decimalComma]).result);
  }

  /**
   * Hands over the text of a program, before a task names it.
   * @param {string} id
   * @param {Blob} text
   */
  holdProgram(id, text) {
    this.#start('holdProgram', [id, text]);
  }

  /** @param {string} id */
  storedProgram(id) {
    return this.#start('storedProgram', [id]).result;
  }
}

export const LASTS = 'Tools, jobs and programs last only until this page closes. Export them to keep them.';
