// Calls the tasks of tasks.js in a worker; on the page's own thread where no worker can start, as when the scripts
// come from another origin. A worker that has failed is ended, and the next call starts another.

import { startWorker } from '../assets.js';
import { faultMessage } from './faults.js';
import { serve } from './tasks.js';

/** @typedef {import('./tasks.js').Tasks} Tasks */
/** @typedef {import('./tasks.js').Request} Request */
/** @typedef {{ send: (request: Request) => void, stop: () => void, hasReplied: boolean }} Runner */

export class Jobs {
  /** @type {(share: number) => void} */
  onprogress = () => {};
  /**
   * Called when the worker has failed, and all that it held is lost. The calls that were under way reject.
   * @type {(message: string, hadResults: boolean) => void}
   */
  onfailure = () => {};

  /** @type {Map<number, { request: Request, resolve: (result: never) => void, reject: (error: Error) => void }>} */
  #pending = new Map();
  #lastId = 0;
  /** @type {Runner | null} */
  #runner = null;
  #hasResults = false;
  #isClosed = false;
  #module;

  /** @param {ArrayBuffer} module */
  constructor(module) {
    this.#module = module;
    this.#start();
  }

  /**
   * @template {keyof Tasks} Name
   * @param {Name} task
   * @param {Parameters<Tasks[Name]>} args
   * @returns {Promise<Awaited<ReturnType<Tasks[Name]>>>}
   */
  call(task, ...args) {
    const request = { id: ++this.#lastId, task, args };
    /** @type {Promise<Awaited<ReturnType<Tasks[Name]>>>} */
    const result = new Promise((resolve, reject) => {
      if (this.#isClosed) return;
      if (!this.#runner) this.#start();
      this.#pending.set(request.id, { request, resolve, reject });
      this.#runner?.send(request);
    });
    // A caller that does not wait for the result hears of a failure through `onfailure`.
    result.catch(() => {});
    return result;
  }

  /** Ends all tasks and frees their memory. Calls that are under way never settle. */
  close() {
    this.#isClosed = true;
    this.#stop();
    this.#pending.clear();
  }

  #start() {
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
    runner.send({ module: this.#module });
    for (const { request } of this.#pending.values()) runner.send(request);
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
    const runner = { send, stop: () => send({ id: 0, task: 'dispose', args: [] }), hasReplied: false };
    return runner;
  }

  /**
   * @param {Runner} runner
   * @param {import('./tasks.js').Reply} reply
   */
  #receive(runner, reply) {
    if (runner !== this.#runner) return;
    runner.hasReplied = true;
    if ('share' in reply) return this.onprogress(reply.share);
    if ('message' in reply && reply.isFatal) return this.#fail(reply.message);
    const call = this.#pending.get(reply.id);
    this.#pending.delete(reply.id);
    if ('result' in reply) {
      this.#hasResults = true;
      call?.resolve(/** @type {never} */ (reply.result));
    } else call?.reject(Object.assign(new Error(reply.message), { field: reply.field }));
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
