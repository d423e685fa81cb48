// What a worker can be asked to do, and what it holds between jobs. Each task is first given its job.

import {
  InternalBatch,
  InternalSearch,
  InternalShopView,
  InternalView,
  internalCheckSize,
  internalLibraryText,
  internalMeansIn,
  internalReaderFor,
  internalTestCutsIn,
} from '../chiplens.js';
import { messageOf } from './errors.js';
import { isRefusal } from './faults.js';
import { ShopStore } from './shop/store.js';

/** @typedef {import('./job-runner.js').RunningJob} Job */
/** @typedef {import('../chiplens.js').View} View */
/** @typedef {'edit' | 'setRange' | 'removeFile' | 'loadExample' | 'dropExample' | 'file' | 'resultsCsv'} QuickMethod */
/** @typedef {'edit' | 'act' | 'picker' | 'jobChoices' | 'cribForPrograms' | 'holeTools' | 'openProgram'} ShopMethod */
/** @typedef {import('./shop/store.js').Context} Context */

/** A view's file is read this many bytes at a time, and never held whole. */
const PIECE = 2 << 20;

export class Tasks {
  /** @type {Map<View, InternalView>} */
  #views = new Map();
  /** @type {InternalBatch | null} */
  #batch = null;
  /** @type {ShopStore | null} */
  #shop = null;
  /** @type {InternalSearch | null} */
  #search = null;

  free() {
    this.#search?.free();
    this.#search = null;
    for (const view of this.#views.values()) view.free();
    this.#views.clear();
    this.#batch?.free();
    this.#batch = null;
    this.#shop?.free();
    this.#shop = null;
  }

  /** @param {View} id */
  #view(id) {
    const view = this.#views.get(id) ?? new InternalView(id);
    this.#views.set(id, view);
    return view;
  }

  /**
   * @param {Job} _job
   * @param {string} question
   */
  suggest(_job, question) {
    this.#search ??= new InternalSearch();
    return this.#search.answer(question);
  }

  /**
   * @param {Job} _job
   * @param {Uint8Array} head The start of a file.
   * @param {boolean} isWhole
   * @param {string | undefined} otherwise The kind of file that the present view takes.
   */
  sniff(_job, head, isWhole, otherwise) {
    return {
      kind: internalReaderFor(head, otherwise),
      means: isWhole ? internalMeansIn(head) : undefined,
      testCuts: isWhole ? internalTestCutsIn(head) : undefined,
    };
  }

  /**
   * @param {Job} _job
   * @param {Uint8Array} bytes
   */
  libraryText(_job, bytes) {
    return internalLibraryText(bytes);
  }

  /**
   * Calls one of a view's methods that need no steps.
   * @param {Job} _job
   * @param {View} id
   * @param {QuickMethod} method
   * @param {unknown[]} args
   * @returns {unknown}
   */
  callView(_job, id, method, args) {
    const view = this.#view(id);
    return Reflect.apply(view[method], view, args);
  }

  /**
   * Works out a view's results. Cancelled, it gives them as far as they have come.
   * @param {Job} job
   * @param {View} id
   * @param {string} link
   */
  async showView(job, id, link) {
    const view = this.#view(id);
    const shown = () => view.shown();
    for (let progress; (progress = view.step(link));) {
      if (await job.goesOn(progress, progress.hasPartial ? shown : undefined)) continue;
      return { shown: shown(), isWhole: false };
    }
    return { shown: shown(), isWhole: true };
  }

  /**
   * Changes how a view shows its results.
   * @param {Job} _job
   * @param {View} id
   * @param {[string, string][]} looks
   */
  lookAtView(_job, id, looks) {
    const view = this.#view(id);
    for (const [key, text] of looks) view.look(key, text);
    return view.shown();
  }

  /**
   * Gives a view a file. Cancelled, it leaves the view as it was.
   * @param {Job} job
   * @param {View} id
   * @param {File} file
   * @param {object} options
   * @returns {Promise<boolean>} False if it was cancelled.
   */
  async readFile(job, id, file, options) {
    const view = this.#view(id);
    view.startFile(file.name, file.size, options);
    try {
      for (let start = 0; start < file.size; start += PIECE) {
        view.readPiece(new Uint8Array(await file.slice(start, start + PIECE).arrayBuffer()));
        if (await job.goesOn({ share: Math.min((start + PIECE) / file.size, 1) })) continue;
        view.abandonFile();
        return false;
      }
    } catch (error) {
      // A trap leaves the view borrowed, and the error from calling it again would hide the trap.
      if (isRefusal(error)) view.abandonFile();
      throw error;
    }
    view.finishFile();
    return true;
  }

  /**
   * It comes before any other of the shop's tasks.
   * @param {Job} _job
   * @param {{ idPrefix: string, tab: string, setup: ArrayBuffer | string | null }} start
   * @returns {string} Why the tools and jobs of `setup.json` are not used, if they are not.
   */
  startShop(_job, { idPrefix, tab, setup }) {
    const view = new InternalShopView(idPrefix, tab);
    this.#shop = new ShopStore(view);
    try {
      if (setup !== null) view.readSetup(setup);
      return '';
    } catch (error) {
      if (!isRefusal(error)) throw error;
      return messageOf(error);
    }
  }

  get #store() {
    return /** @type {ShopStore} */ (this.#shop);
  }

  /**
   * @param {Job} _job
   * @param {Context} context
   * @param {ShopMethod} method
   * @param {unknown[]} args
   * @returns {Promise<import('./shop/store.js').Reply<unknown>>}
   */
  callShop(_job, context, method, args) {
    return this.#store.run(context, (view) => Reflect.apply(view[method], view, args));
  }

  /**
   * @param {Job} job
   * @param {Context} context
   */
  showShop(job, context) {
    return this.#store.show(job, context);
  }

  /**
   * @param {Job} _job
   * @param {Context} context
   * @param {File[]} files
   * @param {string} [encoding]
   */
  async importIntoShop(_job, context, files, encoding) {
    for (const file of files) internalCheckSize('tools', file.size);
    const contents = await Promise.all(files.map(async (file) => new Uint8Array(await file.arrayBuffer())));
    const names = files.map((file) => file.name);
    return this.#store.run(context, (view) => view.importFiles(names, contents, encoding));
  }

  /**
   * @param {Job} _job
   * @param {Parameters<ShopStore['export']>} which
   */
  exportFromShop(_job, ...which) {
    return this.#store.export(...which);
  }

  /**
   * @param {Job} _job
   * @param {string} id
   * @param {Blob} text
   */
  holdProgram(_job, id, text) {
    this.#store.hold(id, text);
  }

  /**
   * @param {Job} _job
   * @param {string} id
   */
  storedProgram(_job, id) {
    return this.#store.program(id);
  }

  /**
   * @param {Job} job
   * @param {Blob} table
   * @param {string} link
   * @param {{ own: string, lathe: string, named: { name: string, link: string }[] }} machines
   * @param {string} [encoding]
   * @returns {Promise<{ blocks: import('../chiplens.js').Block[], encoding?: string }>} No blocks if it was cancelled.
   */
  async runBatch(job, table, link, machines, encoding) {
    internalCheckSize('table', table.size);
    const batch = new InternalBatch(new Uint8Array(await table.arrayBuffer()), encoding);
    batch.setMachine(machines.own, machines.lathe);
    for (const machine of machines.named) batch.addMachine(machine.name, machine.link);
    for (let share = 0; share < 1;) {
      share = batch.step();
      if (await job.goesOn({ share })) continue;
      batch.free();
      return { blocks: [] };
    }
    this.#batch?.free();
    this.#batch = batch;
    return { blocks: batch.blocks(link), encoding: batch.encoding() };
  }

  /**
   * @param {Job} _job
   * @param {Parameters<InternalBatch['csv']>} format
   */
  batchCsv(_job, ...format) {
    return this.#batch?.csv(...format) ?? '';
  }
}
