// What each view needs from scripts. The type checker refuses this list if it lacks one of Rust's views.

import { calibrate } from './calibrate/index.js';
import { chatter } from './chatter/index.js';
import { program } from './program/index.js';

/** @typedef {import('../calculator.js').Calculator} Calculator */
/** @typedef {import('./file-queue.js').Queued} Queued */

/**
 * @typedef {object} FileHandling
 * @property {import('../../chiplens.js').FileKind} kind Such files go to this view, wherever they are dropped.
 * @property {(file: File) => Promise<boolean>} [claims] True for other files that go to it.
 * @property {(queued: Queued) => Promise<Queued>} [prepare] Does what only the page's thread can do with a file.
 * @property {(app: Calculator, file: File) => Promise<boolean>} [takeAsFields] True if the file needs no worker.
 * @property {(field: string, retry: (options: object) => void) => import('../dom.js').Child} [answers]
 *   The controls that answer a reader's question about its option `field`.
 */

/**
 * @typedef {object} ViewScript
 * @property {FileHandling} [files]
 * @property {{ label: string, id: string }[]} [exports] The files of its worker that Export offers.
 * @property {boolean} [isWholeWhenCompact] Otherwise the compact layout shows only its first two pictures.
 * @property {(view: import('./worker-view.js').WorkerView) => import('./program/keeper.js').ProgramKeeper} [keeper]
 *   Stores what its worker holds.
 */

/** @type {Record<import('../../chiplens.js').View, ViewScript>} */
export const VIEWS = { milling: {}, turning: {}, holes: {}, program, shop: {}, chatter, compare: {}, calibrate };
