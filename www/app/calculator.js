// One calculator: it holds the session, passes the user's actions to it, and shows the page that results.

import { siteAddress } from '../assets.js';
import { InternalSession } from '../chiplens.js';
import { attributeProblems, goodAttribute } from './attributes.js';
import { Dialog } from './dialog.js';
import { patch } from './dom.js';
import { messageOf } from './errors.js';
import { Finger } from './finger.js';
import { Pictures } from './pictures.js';
import { shell } from './shell.js';
import { ShopWorker } from './shop/shop-worker.js';
import { Suggestions } from './suggestions.js';
import { Surroundings } from './surroundings.js';
import { Timeline } from './views/program/timeline.js';
import { WorkerViews } from './views/worker-views.js';

/** @typedef {import('../chiplens.js').Section} Section */

/**
 * @typedef {object} Opening
 * @property {string} link
 * @property {string[]} attributes The host's attributes whose values then replace the link's.
 * @property {string} refusal Why a later cut of the host's was not used, if one was not.
 */

/** Slow work is done in slices of this many milliseconds, so that the page answers between them. */
const WORK_SLICE = 12;

export class Calculator {
  session = new InternalSession();
  /** What to tell the user until it is dismissed, such as that storage is blocked. */
  notice = '';
  /** The field that has, or last had, the focus. */
  hint = { key: '', help: '' };
  showsRareGroups = false;
  finger = new Finger();

  #cancelWork = () => {};
  #isDisposed = false;
  #refusal = '';
  #hasComplainedOfStorage = false;
  /** @type {string[]} */
  #attributeProblems = [];

  /**
   * @param {HTMLElement} host
   * @param {ShadowRoot} root
   * @param {import('./load.js').Shared} shared
   * @param {Opening} opening
   */
  constructor(host, root, shared, opening) {
    this.host = host;
    this.root = root;
    this.shared = shared;
    this.shop = shared.shop;
    this.notice = shared.setupProblem;
    this.surroundings = new Surroundings(this);
    this.surroundings.enter();
    this.shopWorker = new ShopWorker(this);
    this.dialog = new Dialog(this);
    this.pictures = new Pictures(this);
    this.timeline = new Timeline(this);
    this.workerViews = new WorkerViews(this);
    this.suggestions = new Suggestions(this);
    this.#open(opening);
    this.page = this.#nextPage([]);
    this.#show();
  }

  /** Carries on where the host has now been put. */
  relocate() {
    // A document that is closed strips its nodes of their handlers, so another document gets new nodes.
    if (this.surroundings.enter()) patch(this.root, []);
    this.pictures.relocate();
    this.update();
    this.dialog.reopen();
  }

  dispose() {
    this.#isDisposed = true;
    this.#cancelWork();
    this.surroundings.leave();
    this.dialog.close();
    this.pictures.dispose();
    this.timeline.stop();
    this.workerViews.dispose();
    this.shopWorker.dispose();
    this.suggestions.dispose();
    patch(this.root, []);
    this.session.free();
  }

  get isDark() {
    const theme = this.host.getAttribute('theme');
    return theme === 'dark' || (theme !== 'light' && this.surroundings.prefersDark);
  }

  /** The summary and the body of the view that is shown. */
  get results() {
    const { page } = this;
    const shown = this.workerViews.present?.shown;
    if (!shown || !page.onPage) return shown ?? page;
    const summary = [...page.summary, ...shown.summary];
    return { summary, body: shown.body.length > 0 ? shown.body : page.body };
  }

  /**
   * The line that stays in view.
   * @returns {import('../chiplens.js').Glance | null}
   */
  get glance() {
    const { glance, stale } = this.page;
    const fromWorker = this.workerViews.present?.shown.glance;
    // A verdict on an earlier set-up must not stand.
    const isOld = stale || this.workerViews.present?.looksStale;
    if (!fromWorker) return glance;
    return isOld ? { ...fromWorker, tone: 'plain', verdict: 'Out of date', reason: '' } : fromWorker;
  }

  /** The page that shared links open. */
  get address() {
    const given = goodAttribute(this.host, 'share-url');
    return (given ? new URL(given, document.baseURI).href : siteAddress).replace(/#.*/s, '');
  }

  get url() {
    return `${this.address}#${this.page.link}`;
  }

  /**
   * Opens a link from the address or the host, which is not a change that the user made.
   * @param {Opening} opening
   */
  load(opening) {
    // What it asks is about the cut before.
    this.dialog.close();
    this.#open(opening);
    this.update();
  }

  /**
   * Takes on the value of one of the host's attributes.
   * @param {string} name
   */
  follow(name) {
    this.#takeOn([name]);
    this.update();
  }

  /** @param {Opening} opening */
  #open({ link, attributes, refusal }) {
    this.session.load(link, this.shop, goodAttribute(this.host, 'units'));
    // Taking on an attribute is an edit, at which the session forgets what was wrong with the link.
    const willForget = attributes.some((name) => goodAttribute(this.host, name));
    this.#refusal = refusal || (willForget ? this.session.linkProblems().join(' ') : '');
    this.#takeOn(attributes);
    const usersCut = this.shop.cutBehind(link);
    if (usersCut) this.session.setCutAside(usersCut);
  }

  /** @param {string[]} names */
  #takeOn(names) {
    this.session.lock('');
    for (const name of names.filter((name) => name === 'view' || name === 'units')) {
      const value = goodAttribute(this.host, name);
      if (value) this.session.edit(name, value);
    }
    const locked = this.host.getAttribute('locked');
    this.session.lock(locked === '' ? 'all' : (locked ?? ''));
    this.#attributeProblems = attributeProblems(this.host);
  }

  /**
   * Makes a change for the user, shows it, and tells the host.
   * @param {(session: InternalSession) => void} action
   * @param {string | null} [field] The field that is being edited.
   */
  change(action, field = null) {
    if (this.#isDisposed) return;
    const before = this.page;
    action(this.session);
    this.#showChange(before, field);
  }

  /**
   * Tells the session something that is no change to the cut.
   * @param {(session: InternalSession) => void} action
   */
  learn(action) {
    if (this.#isDisposed) return;
    action(this.session);
    this.update();
  }

  /**
   * Makes a change that is slow to work out. It is shown in a task of its own, so that the page answers between.
   * @param {(session: InternalSession) => void} action
   */
  async changeInTwoSteps(action) {
    const before = this.page;
    action(this.session);
    await new Promise((next) => this.surroundings.nextTask(() => next(null)));
    if (!this.#isDisposed) this.#showChange(before, null);
  }

  /**
   * @param {Calculator['page']} before
   * @param {string | null} field
   */
  #showChange(before, field) {
    this.#remember();
    this.update();
    const { link, setAside } = this.page;
    if (setAside || before.setAside) this.shop.noteSetAside(link, setAside);
    if (link === before.link) return;
    if (this.#refusal) {
      this.#refusal = '';
      this.update();
    }
    const detail = { cut: this.session.cut(), link, field };
    this.host.dispatchEvent(new CustomEvent('change', { detail, bubbles: true, composed: true }));
  }

  /**
   * Edits a field, and remembers the user's units.
   * @param {string} key
   * @param {(session: InternalSession) => void} action
   */
  edit(key, action) {
    /** @param {InternalSession} session */
    const edit = (session) => {
      action(session);
      if (key === 'units') session.rememberUnits();
    };
    this.change(edit, key === 'view' || key === 'units' ? null : key);
  }

  /** Has the shop remember the user's machine, units and measurements. Every edit would repeat a failure. */
  #remember() {
    try {
      this.session.storeIn(this.shop);
    } catch (error) {
      if (!this.#hasComplainedOfStorage) {
        this.notice = `Your machine, units and test cuts will not be remembered. ${messageOf(error)}`;
      }
      this.#hasComplainedOfStorage = true;
    }
  }

  /**
   * Back or Forward is about to undo or redo an edit, by opening `link`. If that was of the user's machine, it follows.
   * @param {string} key
   * @param {string} link
   */
  retrace(key, link) {
    this.session.retrace(key, link);
    this.#remember();
  }

  /** Takes on what the library and the records now hold, as after a change in another tab. */
  followShop() {
    this.change((session) => session.followShop(this.shop), 'machine');
    this.showShopAnew();
  }

  /** Shows the tools and the jobs as they now are, wherever they are in use. */
  showShopAnew() {
    if (this.#isDisposed) return;
    this.shopWorker.changed();
    this.workerViews.followCrib();
    this.dialog.followShop();
    this.refreshText();
  }

  scrollToTop() {
    this.root.querySelector('.header')?.scrollIntoView({ block: 'nearest' });
  }

  /**
   * Replaces the cut with a preset or a saved one.
   * @param {string} link
   */
  openCut(link) {
    this.change((session) => session.openCut(link));
  }

  /** @param {string} notice */
  tell(notice) {
    this.notice = notice;
    this.refresh();
  }

  /**
   * The session leaves out the groups of fields that have not changed, and those stay the same objects.
   * @param {Section[]} before
   */
  #nextPage(before) {
    const page = this.session.page();
    for (const text of [this.#refusal, ...this.#attributeProblems]) {
      if (text) page.problems.push({ kind: 'note', tone: 'warning', text });
    }
    return { ...page, form: page.form.map((group, index) => group ?? before[index]) };
  }

  /** Asks the session for the page, and shows it. */
  update() {
    if (this.#isDisposed) return;
    this.page = this.#nextPage(this.page.form);
    this.#show();
  }

  /** Shows a new page, and starts the work that it leaves to do. */
  #show() {
    this.workerViews.follow();
    this.shopWorker.follow();
    this.suggestions.follow();
    this.refreshText();
    this.pictures.draw(true);
    this.#cancelWork();
    this.#cancelWork = this.surroundings.nextTask(() => this.session.work(WORK_SLICE) && this.update());
  }

  /** Shows the page that it has. */
  refresh() {
    this.refreshText();
    if (!this.#isDisposed) this.pictures.draw();
  }

  /** The same, but for the pictures. */
  refreshText() {
    if (this.#isDisposed) return;
    this.workerViews.handOverFigures();
    const focused = this.root.activeElement;
    this.finger.holdThrough(() => patch(this.root, shell(this)));
    // A button that removed itself must not drop the keyboard out of the calculator.
    const viewButton = /** @type {HTMLElement | null} */ (this.root.querySelector('.views [aria-pressed=true]'));
    if (focused && !focused.isConnected) viewButton?.focus({ preventScroll: true });
    // Neither must one whose row has moved. Only in a list of the shop is that worth following.
    else if (focused && !this.root.activeElement) {
      /** @type {HTMLElement} */ (focused).focus({ preventScroll: this.page.view !== 'shop' });
    }
  }
}
