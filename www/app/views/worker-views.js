// The views of one calculator that live in workers. Each starts its own when it is first shown.

import { VIEWS } from './index.js';
import { NOTHING, WorkerView } from './worker-view.js';

/** @typedef {import('../../chiplens.js').View} View */

export class WorkerViews {
  /** @type {Map<View, WorkerView>} */
  #started = new Map();
  /** @type {Uint8Array | undefined} */
  #adopted;
  #app;

  /** @param {import('../calculator.js').Calculator} app */
  constructor(app) {
    this.#app = app;
  }

  dispose() {
    for (const view of this.#started.values()) view.dispose();
  }

  /** The view that is shown, if it is one of these. */
  get present() {
    return this.#started.get(this.#app.page.view);
  }

  follow() {
    const { view: id, inWorker } = this.#app.page;
    if (inWorker && id !== 'shop' && !this.#started.has(id)) this.#started.set(id, new WorkerView(this.#app, id));
    for (const view of this.#started.values()) view.follow();
  }

  followCrib() {
    for (const view of this.#started.values()) view.keeper?.followCrib();
  }

  /**
   * Opens the link of a job's program, which has just been stored for this tab.
   * @param {string} link
   */
  async openStoredProgram(link) {
    const keeper = this.#started.get('program')?.keeper;
    this.#app.openCut(link);
    await keeper?.restore(true);
  }

  /** Gives the session the figures of the view that is shown, unless it has them. */
  handOverFigures() {
    const figures = (this.present?.shown ?? NOTHING).figures;
    if (figures !== this.#adopted) this.#app.session.adopt((this.#adopted = figures));
  }

  /**
   * Shows a view, and gives it files.
   * @param {View} id
   * @param {File[]} files
   */
  async open(id, files) {
    const app = this.#app;
    app.change((session) => {
      if (app.page.view !== id) session.edit('view', id);
      session.leaveExampleForFiles();
    });
    const forWorker = [];
    for (const file of files) if (!(await VIEWS[id].files?.takeAsFields?.(app, file))) forWorker.push(file);
    await this.#started.get(id)?.keeper?.ready;
    if (forWorker.length > 0) await this.#started.get(id)?.files.read(forWorker);
  }
}
