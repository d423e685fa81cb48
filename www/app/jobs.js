// Calls the tasks of tasks.js in a worker; on the page's own thread where no worker can start, as when the scripts
// come from another origin.

import { startWorker } from '../assets.js';
import { serve } from './tasks.js';

/** @typedef {import('./tasks.js').Tasks} Tasks */
/** @typedef {import('./tasks.js').Request} Request */

export class Jobs {
  /** @type {(share: number) => void} */
  onprogress = () => {};

  /** @type {Map<number, { request: Request, resolve: (result: never) => void, reject: (error: Error) => void }>} */
  #pending = new Map();
  #lastId = 0;
  /** @type {Worker | null} */
  #worker = null;
  /** @type {(request: Request) => void} */
  #send = (request) => this.#worker?.postMessage(request);
  #module;

  /** @param {ArrayBuffer} module */
  constructor(module) {
    this.#module = module;
    try {
      this.#worker = startWorker();
      this.#worker.onmessage = (event) => this.#receive(event.data);
      this.#worker.onerror = () => this.#runHere();
      this.#send({ module });
    } catch {
      this.#runHere();
    }
  }

  /**
   * @template {keyof Tasks} Name
   * @param {Name} task
   * @param {Parameters<Tasks[Name]>} args
   * @returns {Promise<Awaited<ReturnType<Tasks[Name]>>>}
   */
  call(task, ...args) {
    const request = { id: ++this.#lastId, task, args };
    return new Promise((resolve, reject) => {
      this.#pending.set(request.id, { request, resolve, reject });
      this.#send(request);
    });
  }

  /** Ends all tasks and frees their memory. Calls that are under way never settle. */
  close() {
    if (this.#worker) this.#worker.terminate();
    else this.call('dispose');
    this.#pending.clear();
    this.onprogress = this.#send = () => {};
  }

  #runHere() {
    this.#worker?.terminate();
    this.#worker = null;
    this.#send = serve((reply) => this.#receive(reply));
    this.#send({ module: this.#module });
    for (const { request } of this.#pending.values()) this.#send(request);
  }

  /** @param {import('./tasks.js').Reply} reply */
  #receive(reply) {
    if ('share' in reply) return this.onprogress(reply.share);
    const call = this.#pending.get(reply.id);
    this.#pending.delete(reply.id);
    if ('result' in reply) call?.resolve(/** @type {never} */ (reply.result));
    else call?.reject(Object.assign(new Error(reply.message), { field: reply.field }));
  }
}
