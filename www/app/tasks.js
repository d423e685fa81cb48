// The slow tasks, which run in a worker. jobs.js calls them by name.

import init, {
  InternalBatch,
  InternalBench,
  InternalReader,
  internalCheckSize,
  internalReadShelf,
} from '../chiplens.js';
import { describeFailure, isRefusal } from './faults.js';

/** @typedef {{ module: ArrayBuffer } | { id: number, task: keyof Tasks, args: unknown[] }} Request */
/** @typedef {{ share: number } | ({ id: number } & ({ result: unknown } | import('./faults.js').Failure))} Reply */

/** A recording is read this many bytes at a time, and never held whole as text. */
const PIECE = 2 << 20;
/** Milliseconds between a batch's reports of its progress. */
const BATCH_SLICE = 50;

export class Tasks {
  #bench = new InternalBench();
  /** @type {InternalBatch | null} */
  #batch = null;
  /** Counts the cancellations, so that a task can tell whether one came after its start. */
  #cancellations = 0;
  #report;

  /** @param {(share: number) => void} report */
  constructor(report) {
    this.#report = report;
  }

  cancel() {
    this.#cancellations++;
  }

  dispose() {
    this.cancel();
    this.#bench.free();
    this.#batch?.free();
  }

  /**
   * @param {File} file
   * @param {import('../chiplens.js').ReadForcesOptions} options
   * @returns {Promise<boolean>} False if it was cancelled.
   */
  async readRecording(file, options) {
    const [reader, started] = [new InternalReader(file.size, options), this.#cancellations];
    let mustFree = true;
    try {
      for (let start = 0; start < file.size; start += PIECE) {
        this.#report(start / file.size);
        reader.push(new Uint8Array(await file.slice(start, start + PIECE).arrayBuffer()));
        if (this.#cancellations !== started) return false;
      }
      mustFree = false;
    } catch (error) {
      // A trap leaves the reader borrowed, and the error from freeing it would hide the trap.
      mustFree = isRefusal(error);
      throw error;
    } finally {
      if (mustFree) reader.free();
    }
    this.#bench.add(file.name, reader);
    return true;
  }

  loadExample() {
    return this.#bench.loadExample();
  }

  dropExample() {
    this.#bench.dropExample();
  }

  /** @param {number} id */
  removeRecording(id) {
    this.#bench.remove(id);
  }

  /** @param {Parameters<InternalBench['edit']>} edit */
  editRecording(...edit) {
    this.#bench.edit(...edit);
  }

  /** @param {Parameters<InternalBench['setStretch']>} stretch */
  setStretch(...stretch) {
    this.#bench.setStretch(...stretch);
  }

  /** @param {string} link */
  showBench(link) {
    return { ...this.#bench.show(link), figures: this.#bench.figures() };
  }

  /** @param {Parameters<InternalBench['resultsCsv']>} format */
  benchCsv(...format) {
    return this.#bench.resultsCsv(...format);
  }

  /**
   * @param {File} file
   * @param {string} link
   * @param {string} [encoding]
   */
  async readTools(file, link, encoding) {
    internalCheckSize('tools', file.size);
    return internalReadShelf(new Uint8Array(await file.arrayBuffer()), encoding, link, this.#report);
  }

  /**
   * @param {Blob} table
   * @param {string} link
   * @param {string} [encoding]
   * @returns {Promise<{ blocks: import('../chiplens.js').Block[], encoding?: string }>} No blocks if it was cancelled.
   */
  async runBatch(table, link, encoding) {
    internalCheckSize('table', table.size);
    const started = ++this.#cancellations;
    const batch = new InternalBatch(new Uint8Array(await table.arrayBuffer()), encoding);
    for (let share = 0; share < 1;) {
      const until = performance.now() + BATCH_SLICE;
      while (share < 1 && performance.now() < until) share = batch.step();
      this.#report(share);
      await new Promise((resume) => setTimeout(resume));
      if (this.#cancellations === started) continue;
      batch.free();
      return { blocks: [] };
    }
    this.#batch?.free();
    this.#batch = batch;
    return { blocks: batch.blocks(link), encoding: batch.encoding() };
  }

  /** @param {Parameters<InternalBatch['csv']>} format */
  batchCsv(...format) {
    return this.#batch?.csv(...format) ?? '';
  }
}

/**
 * Returns the function that takes requests. The first request brings the module.
 * @param {(reply: Reply) => void} reply
 */
export function serve(reply) {
  /** @type {Promise<Tasks>} */
  let ready;
  /** @type {WebAssembly.Memory | undefined} */
  let memory;
  return async (/** @type {Request} */ request) => {
    if ('module' in request) {
      ready = init({ module_or_path: request.module }).then((module) => {
        memory = module.memory;
        return new Tasks((share) => reply({ share }));
      });
      // Each request reports it.
      ready.catch(() => {});
      return;
    }
    const { id, task, args } = request;
    try {
      const tasks = await ready;
      reply({ id, result: await Reflect.apply(tasks[task], tasks, args) });
    } catch (error) {
      reply({ id, ...describeFailure(error, memory, args) });
    }
  };
}
