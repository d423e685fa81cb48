// What a small file holds. A worker reads it, since the page's own module has no code pages.

import { head } from './files.js';
import { Jobs } from './jobs.js';

/** @typedef {ReturnType<import('./tasks.js').Tasks['sniff']>} Content */

/** @type {WeakMap<File, Promise<Content>>} */
const sniffed = new WeakMap();

/**
 * @template Result
 * @param {(jobs: Jobs) => Promise<Result>} work
 */
async function inWorker(work) {
  const jobs = new Jobs();
  try {
    return await work(jobs);
  } finally {
    jobs.close();
  }
}

/**
 * @param {File} file
 * @param {string} [otherwise] The kind of file that the present view takes.
 */
export function sniff(file, otherwise) {
  const read = async () => {
    const start = await head(file);
    return inWorker((jobs) => jobs.start('sniff', [start, start.length === file.size, otherwise]).result);
  };
  // Whichever reader then gets the file says why no worker runs.
  const content = sniffed.get(file) ?? read().catch(() => ({ kind: null, means: undefined, testCuts: undefined }));
  sniffed.set(file, content);
  return content;
}

/**
 * Hands the text of one of Chiplens's own files to `use`. Nearly all are UTF-8, and need no worker. For any other, and
 * for one that is refused, the worker finds the encoding or what the file really is.
 * @template Result
 * @param {(ArrayBuffer | Uint8Array | string)[]} files The single file's set-up is text already.
 * @param {(texts: string[]) => Result} use
 */
export async function withLibraryTexts(files, use) {
  const contents = files.map((file) => (typeof file === 'string' ? new TextEncoder().encode(file) : file));
  try {
    return use(contents.map((bytes) => new TextDecoder('utf-8', { fatal: true }).decode(bytes)));
  } catch {
    const decode = (/** @type {Jobs} */ jobs) =>
      Promise.all(contents.map((bytes) => jobs.start('libraryText', [new Uint8Array(bytes)]).result));
    return use(await inWorker(decode));
  }
}
