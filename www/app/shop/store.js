// In the shop's worker: keeps the view's copy of the records in step with the database. It reads, changes and writes
// in one transaction, so that it loses nothing that another tab has saved.

import { ITEMS, RECORDS, Unavailable, answerTo, transact } from './database.js';

/** @typedef {import('../../chiplens.js').InternalShopView} View */
/** @typedef {{ link: string, library: string }} Context The page's link, and the user's library as JSON. */
/** @typedef {import('../job-runner.js').RunningJob} Job */

/**
 * @template Result
 * @typedef {object} Reply
 * @property {Result} result
 * @property {boolean} hasChanged True if any record was written.
 * @property {string} unavailable Why nothing is stored, if nothing is. The records then last until the page closes.
 */

/** The key of a text that changes with every write, so that the records are read again only after another tab's. */
const REVISION = 'revision';
const PROGRAM = 'program';
const ITEM_VERSION = 1;

export class ShopStore {
  #view;
  /**
   * That of the view's copy; null while the copy must be read anew.
   * @type {string | undefined | null}
   */
  #revision = null;
  #hasConnected = false;
  /**
   * The texts of programs that are yet to be stored, or that Undo may need again.
   * @type {Map<string, Blob>}
   */
  #held = new Map();
  /** @type {Promise<unknown>} */
  #last = Promise.resolve();

  /** @param {View} view */
  constructor(view) {
    this.#view = view;
  }

  free() {
    this.#view.free();
  }

  /**
   * Has the view do something, after all that was asked before.
   * @template Result
   * @param {Context} context
   * @param {(view: View) => Result} action
   * @returns {Promise<Reply<Result>>}
   */
  run(context, action) {
    const reply = this.#last.then(() => this.#runNow(context, action));
    this.#last = reply.catch(() => {});
    return reply;
  }

  /**
   * @template Result
   * @param {Context} context
   * @param {(view: View) => Result} action
   * @returns {Promise<Reply<Result>>}
   */
  async #runNow({ link, library }, action) {
    const view = this.#view;
    try {
      return await transact(async (transaction) => {
        this.#hasConnected = true;
        await this.#catchUp(transaction.objectStore(RECORDS));
        view.follow(link, library);
        const result = action(view);
        return { result, hasChanged: await this.#write(transaction), unavailable: '' };
      });
    } catch (error) {
      this.#revision = null;
      if (!(error instanceof Unavailable)) throw error;
      if (this.#hasConnected) throw Object.assign(new Error(error.message), { field: 'storage' });
      view.follow(link, library);
      const result = action(view);
      const hasChanged = view.takeWrites().length > 0;
      for (const id of view.programsInUse().ids) this.#hold(id);
      return { result, hasChanged, unavailable: error.message };
    }
  }

  /** @param {IDBObjectStore} records */
  async #catchUp(records) {
    const revision = await answerTo(records.get(REVISION));
    if (revision === this.#revision) return;
    const [keys, texts] = await Promise.all([answerTo(records.getAllKeys()), answerTo(records.getAll())]);
    const isRecord = (/** @type {unknown} */ _, /** @type {number} */ index) => keys[index] !== REVISION;
    this.#view.load(keys.filter(isRecord).map(String), texts.filter(isRecord).map(String));
    this.#revision = revision;
  }

  /** @param {IDBTransaction} transaction */
  async #write(transaction) {
    const writes = this.#view.takeWrites();
    if (writes.length === 0) return false;
    const records = transaction.objectStore(RECORDS);
    for (const { key, text } of writes) {
      if (text === null) records.delete(key);
      else records.put(text, key);
    }
    this.#revision = crypto.getRandomValues(new Uint32Array(2)).join('-');
    records.put(this.#revision, REVISION);
    await this.#writePrograms(transaction.objectStore(ITEMS));
    return true;
  }

  /**
   * Stores the texts that the records name, and deletes those that none does.
   * @param {IDBObjectStore} items
   */
  async #writePrograms(items) {
    const { ids, areAll } = this.#view.programsInUse();
    const stored = await answerTo(items.index('kind').getAllKeys(PROGRAM));
    const saved = new Date().toISOString();
    for (const id of ids.filter((id) => !stored.includes(id))) {
      const content = this.#hold(id);
      if (content) items.put({ id, version: ITEM_VERSION, kind: PROGRAM, name: id, saved, content });
    }
    // Items with numbers for ids are of layout 1, and are nothing that records name.
    for (const id of stored) {
      if (!areAll || typeof id !== 'string' || ids.includes(id)) continue;
      this.#held.set(id, (await answerTo(items.get(id))).content);
      items.delete(id);
    }
  }

  /** @param {string} id */
  #hold(id) {
    const bytes = this.#held.has(id) ? undefined : this.#view.programBytes(id);
    if (bytes) this.#held.set(id, new Blob([bytes]));
    return this.#held.get(id);
  }

  /**
   * Takes the text of a program, before a record names it.
   * @param {string} id
   * @param {Blob} text
   */
  hold(id, text) {
    this.#held.set(id, text);
  }

  /**
   * The text of a program, unless it is gone.
   * @param {string} id
   * @returns {Promise<Blob | undefined>}
   */
  async program(id) {
    const read = (/** @type {IDBTransaction} */ transaction) => answerTo(transaction.objectStore(ITEMS).get(id));
    const item = await transact(read).catch(() => undefined);
    return item?.version === ITEM_VERSION ? item.content : this.#hold(id);
  }

  /** @param {string} id */
  async #bytes(id) {
    const text = await this.program(id);
    return text && new Uint8Array(await text.arrayBuffer());
  }

  /**
   * What the view shows, once every row is judged. Cancelled, it gives that as far as it has come.
   * @param {Job} job
   * @param {Context} context
   */
  async show(job, context) {
    const view = this.#view;
    const reply = await this.run(context, () => {});
    const shown = () => view.shown();
    while (!job.isCancelled) {
      const progress = view.step();
      const wanted = progress ? undefined : view.wantedProgram();
      if (progress) await job.goesOn(progress, shown);
      else if (wanted) view.giveProgram(wanted, await this.#bytes(wanted));
      else break;
    }
    return { ...reply, result: shown() };
  }

  /**
   * @param {Context} context
   * @param {string} file A `ShopFile` as JSON.
   * @param {boolean} decimalComma
   */
  async export(context, file, decimalComma) {
    const { result: ids } = await this.run(context, (view) => view.programsFor(file));
    const texts = await Promise.all(ids.map((id) => this.#bytes(id)));
    return this.run(context, (view) => {
      ids.forEach((id, index) => view.giveProgram(id, texts[index]));
      return view.exportFile(file, decimalComma);
    });
  }
}
