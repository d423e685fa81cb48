// The worker's side of a job: it runs a task, reports on it, and lets a cancel in. The page's side is jobs.js.

import init from '../chiplens.js';
import { describeFailure } from './faults.js';
import { Tasks } from './tasks.js';

/** @typedef {{ id: number, task: keyof Tasks, args: unknown[] }} Start */
/** @typedef {{ module: Blob } | Start | { cancel: number } | { close: true }} Request */
/** @typedef {{ share: number, text?: string, isDue?: boolean }} Progress */
/** @typedef {{ progress: Progress, partial?: unknown } | { result: unknown } | import('./faults.js').Failure} News */
/** @typedef {{ id: number } & News} Reply */

/** Milliseconds of work between two looks at the page's messages. */
const SLICE = 50;
/** Milliseconds between two reports. A job that ends sooner sends none, so that nothing flickers. */
const REPORT_EVERY = 200;

/** What a task is given to speak through. */
export class RunningJob {
  isCancelled = false;
  #pauseAt = performance.now() + SLICE;
  #reportAt = performance.now() + REPORT_EVERY;
  #send;

  /** @param {(news: News) => void} send */
  constructor(send) {
    this.#send = send;
  }

  /**
   * Tells the page, unless it has just been told and the news can wait.
   * @param {Progress} progress
   * @param {() => unknown} [partial] Makes the result so far.
   */
  report(progress, partial) {
    if (performance.now() < this.#reportAt && !progress.isDue) return;
    this.#send({ progress, partial: partial?.() });
    this.#reportAt = performance.now() + REPORT_EVERY;
  }

  /**
   * To be awaited between two steps. Other tasks may run meanwhile.
   * @param {Parameters<RunningJob['report']>} news
   * @returns {Promise<boolean>} False once the job is cancelled. The task then tidies up, and returns.
   */
  async goesOn(...news) {
    this.report(...news);
    if (performance.now() >= this.#pauseAt) {
      await new Promise((resume) => setTimeout(resume));
      this.#pauseAt = performance.now() + SLICE;
    }
    return !this.isCancelled;
  }
}

/**
 * Returns the function that takes requests. Tasks wait for the one that brings the module.
 * @param {(reply: Reply) => void} reply
 */
export function serve(reply) {
  const tasks = new Tasks();
  /** @type {Map<number, RunningJob>} */
  const running = new Map();
  /** @type {WebAssembly.Memory | undefined} */
  let memory;
  /** @type {(module: Blob) => void} */
  let takeModule;
  const ready = new Promise((resolve) => (takeModule = resolve)).then(async (module) => {
    ({ memory } = await init({ module_or_path: await new Response(module).arrayBuffer() }));
  });
  // Each job reports it.
  ready.catch(() => {});
  let isClosed = false;

  /** @param {Start} start */
  const run = async ({ id, task, args }) => {
    const job = new RunningJob((news) => reply({ id, ...news }));
    running.set(id, job);
    try {
      await ready;
      reply({ id, result: await Reflect.apply(tasks[task], tasks, [job, ...args]) });
    } catch (error) {
      reply({ id, ...describeFailure(error, memory, args) });
    }
    running.delete(id);
  };

  return async (/** @type {Request} */ request) => {
    if ('module' in request) takeModule(request.module);
    else if ('task' in request) await run(request);
    else {
      isClosed ||= 'close' in request;
      for (const [id, job] of running) job.isCancelled ||= 'close' in request || request.cancel === id;
    }
    if (isClosed && running.size === 0) tasks.free();
  };
}
