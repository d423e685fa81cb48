// Runs the tasks of tasks.js as jobs in a worker; on the page's own thread where no worker can start, as when the
// scripts come from another origin. A worker that has failed is ended, and the next job starts another.

import { startWorker } from '../assets.js';
import { messageOf } from './errors.js';
import { faultMessage } from './faults.js';
import { serve } from './job-runner.js';
import { loadWholeModule } from './load.js';

/** @typedef {Omit<import('./tasks.js').Tasks, 'free'>} Tasks */
/** @typedef {import('./job-runner.js').Request} Request */
/** @typedef {{ send: (request: Request) => void, stop: () => void, hasReplied: boolean }} Runner */
/** @typedef {(progress: import('./job-runner.js').Progress, partial: unknown) => void} Listener */

/**
 * @template {keyof Tasks} Name
 * @typedef {Parameters<Tasks[Name]> extends [unknown, ...infer Rest] ? Rest : never} Arguments
 */

/**
 * @template {keyof Tasks} Name
 * @typedef {object} Job
 * @property {number} id
 * @property {Promise<Awaited<ReturnType<Tasks[Name]>>>} result After a cancel too: each task says what it then gives.
 * @property {() => void} cancel Ends this job alone, at its next step. What the worker holds stays.
 */

/**
 * @typedef {object} Pending
 * @property {Request[]} requests Its start, and any cancel, in case another runner must take over.
 * @property {Listener} onprogress
 * @property {(result: never) => void} resolve
 * @property {(error: Error) => void} reject
 */

export class Jobs {
  /**
   * Called when the worker has failed, and all that it held is lost. The jobs that were under way reject.
   * @type {(message: string, hadResults: boolean) => void}
   */
  onfailure = () => {};

  /** @type {Map<number, Pending>} */
  #pending = new Map();
  #lastId = 0;
  /** @type {Runner | null} */
  #runner = null;
  #hasResults = false;
  #isClosed = false;

  /**
   * @template {keyof Tasks} Name
   * @param {Name} task
   * @param {Arguments<Name>} args
   * @param {Listener} [onprogress] It is also given the result so far, if the task has one.
   * @returns {Job<Name>}
   */
  start(task, args, onprogress = () => {}) {
    const id = ++this.#lastId;
    /** @param {Request} request */
    const send = (request) => {
      if (this.#pending.get(id)?.requests.push(request)) this.#runner?.send(request);
    };
    /** @type {Job<Name>['result']} */
    const result = new Promise((resolve, reject) => {
      if (this.#isClosed) return;
      if (!this.#runner) this.#startRunner();
      this.#pending.set(id, { requests: [], onprogress, resolve, reject });
      send({ id, task, args });
    });
    // A caller that does not wait for the result hears of a failure through `onfailure`.
    result.catch(() => {});
    return { id, result, cancel: () => send({ cancel: id }) };
  }

  /** Ends all jobs and frees their memory. Those that are under way never settle. */
  close() {
    this.#isClosed = true;
    this.#stop();
    this.#pending.clear();
  }

  #startRunner() {
    try {
      this.#use(this.#inWorker());
    } catch {
      this.#use(this.#onThisThread());
    }
  }

  /** @param {Runner} runner */
  #use(runner) {
    this.#stop();
    this.#runner = runner;
    loadWholeModule().then(
      (module) => runner === this.#runner && runner.send({ module }),
      (error) => runner === this.#runner && this.#fail(`This part of Chiplens could not load. ${messageOf(error)}`),
    );
    for (const { requests } of this.#pending.values()) requests.forEach(runner.send);
  }

  #stop() {
    this.#runner?.stop();
    [this.#runner, this.#hasResults] = [null, false];
  }

  #inWorker() {
    const worker = startWorker();
    /** @type {Runner} */
    const runner = {
      send: (request) => worker.postMessage(request),
      stop: () => worker.terminate(),
      hasReplied: false,
    };
    worker.onmessage = (event) => this.#receive(runner, event.data);
    worker.onmessageerror = () => runner === this.#runner && this.#fail(faultMessage('A reply could not be read.'));
    worker.onerror = (event) => {
      event.preventDefault();
      if (runner !== this.#runner) return;
      if (runner.hasReplied) this.#fail(faultMessage(event.message));
      else this.#use(this.#onThisThread());
    };
    return runner;
  }

  #onThisThread() {
    const send = serve((reply) => this.#receive(runner, reply));
    /** @type {Runner} */
    const runner = { send, stop: () => send({ close: true }), hasReplied: false };
    return runner;
  }

  /**
   * @param {Runner} runner
   * @param {import('./job-runner.js').Reply} reply
   */
  #receive(runner, reply) {
    if (runner !== this.#runner) return;
    runner.hasReplied = true;
    const job = this.#pending.get(reply.id);
    if ('progress' in reply) return job?.onprogress(reply.progress, reply.partial);
    if ('message' in reply && reply.isFatal) return this.#fail(reply.message);
    this.#pending.delete(reply.id);
    if ('result' in reply) {
      this.#hasResults = true;
      job?.resolve(/** @type {never} */ (reply.result));
    } else job?.reject(Object.assign(new Error(reply.message), { field: reply.field }));
  }

  /** @param {string} cause */
  #fail(cause) {
    const hadResults = this.#hasResults;
    const message = hadResults ? `${cause} Any files that were open must be opened again.` : cause;
    this.#stop();
    for (const { reject } of this.#pending.values()) reject(new Error(message));
    this.#pending.clear();
    this.onfailure(message, hadResults);
  }
}
