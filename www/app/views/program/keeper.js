// Keeps the open program and its set-up in the shop's store, so that they outlast a reload and reach a second tab.

import { messageOf } from '../../errors.js';

/** @typedef {import('../../../chiplens.js').KeptProgram} KeptProgram */

export class ProgramKeeper {
  #view;
  #shop;
  /** What is stored for this tab, as JSON. */
  #stored = 'null';
  #crib = '';
  /** The id of the text that the shop's worker has been given. */
  #handedOver = '';
  /** True once the user has opened or typed anything, which the stored program must then not replace. */
  #isInUse = false;
  #hasComplained = false;
  isRestoring = true;
  /** @type {Promise<unknown>} */
  #last;

  /** @param {import('../worker-view.js').WorkerView} view */
  constructor(view) {
    this.#view = view;
    this.#shop = view.app.shopWorker;
    // The crib comes first: a verdict without it could be green for the wrong tool.
    this.ready = this.#last = this.followCrib().then(() => this.restore());
  }

  /** Opens the program that is stored for this tab. */
  async restore(isWanted = false) {
    const { app, files } = this.#view;
    this.isRestoring = true;
    try {
      const kept = await this.#shop.call('openProgram');
      const text = kept && (await this.#shop.storedProgram(kept.text));
      if (kept && !text) app.tell(`${kept.name} is no longer stored. Open it again.`);
      if (kept && text && (isWanted || !this.#isInUse)) {
        await files.read([new File([text], kept.name)], { kept: JSON.stringify(kept) });
      }
    } catch (error) {
      app.tell(`The last program could not be opened again. ${messageOf(error)}`);
    }
    this.isRestoring = false;
    app.refreshText();
  }

  async followCrib() {
    const crib = await this.#shop.call('cribForPrograms').catch(() => this.#crib);
    if (crib !== this.#crib) this.#view.tellWorker('crib', (this.#crib = crib));
  }

  /** After anything that may have changed the program or its set-up. */
  keep() {
    this.#isInUse = true;
    this.#last = this.#last.then(() => this.#store()).catch((error) => this.#complain(messageOf(error)));
  }

  /** After the program has been checked anew, perhaps in another material. */
  followFields() {
    if (!this.isRestoring && this.#view.shown.glance) this.keep();
  }

  async #store() {
    const program = await this.#asKept('kept');
    const json = JSON.stringify(program);
    if (json === this.#stored) return;
    await this.#shop.call('act', JSON.stringify({ task: 'keep-open-program', program }));
    this.#stored = json;
    if (this.#shop.unavailable) this.#complain(this.#shop.unavailable);
  }

  /**
   * Only the first failure is told, since every edit would repeat it.
   * @param {string} cause
   */
  #complain(cause) {
    if (!this.#hasComplained) this.#view.app.tell(`This program will not outlast a reload. ${cause}`);
    this.#hasComplained = true;
  }

  /** The program with the crib's tools that it uses. */
  async forJob() {
    await this.#view.finish();
    return this.#asKept('for-job');
  }

  /**
   * The shop's worker is given its text, unless it has that.
   * @param {'kept' | 'for-job'} purpose
   * @returns {Promise<KeptProgram | null>}
   */
  async #asKept(purpose) {
    const file = await this.#view.fileNow(purpose);
    if (!file) return null;
    /** @type {KeptProgram} */
    const program = JSON.parse(new TextDecoder().decode(file.bytes));
    if (program.text !== this.#handedOver) {
      const source = await this.#view.fileNow('source');
      // Another program may have been opened between the two answers.
      if (!source || source.name !== program.text) return this.#asKept(purpose);
      this.#shop.holdProgram(program.text, new Blob([source.bytes]));
      this.#handedOver = program.text;
    }
    return program;
  }
}
