// Loads what every calculator on a page shares, once.

import { PAGE_MODULE, loadPageModule, loadSetup, loadWorkerModule } from '../assets.js';
import init, { InternalShop } from '../chiplens.js';
import { messageOf } from './errors.js';
import { withLibraryTexts } from './sniffing.js';
import { browserStorage, tabStorage } from './storage.js';
import { loadStyles } from './styles.js';

/**
 * @typedef {object} Shared
 * @property {string} styles
 * @property {string} sheetStyles
 * @property {InternalShop} shop What the user has saved, and what the shop's set-up file gives.
 * @property {ArrayBuffer | string | null} setupFile Its tools and jobs are read in the shop's worker.
 * @property {string} setupProblem Why the set-up file was not used, if it was not.
 */

/** @type {Promise<Shared> | undefined} */
let loading;
let hasModule = false;

/** True once the module's functions can be called. */
export function isModuleLoaded() {
  return hasModule;
}

export function loadShared() {
  loading ??= load().catch((error) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

/** @type {Promise<Blob> | undefined} */
let wholeModule;

/** The module for jobs, which the first picture does not wait for. */
export function loadWholeModule() {
  wholeModule ??= loadWorkerModule().catch((error) => {
    wholeModule = undefined;
    throw error;
  });
  return wholeModule;
}

/** @returns {Promise<Shared>} */
async function load() {
  if (typeof WebAssembly !== 'object') throw new Error('This browser has no WebAssembly, or it is turned off.');
  const [, styles, sheetStyles, setupFile] = await Promise.all([
    loadPageModule().then(start),
    loadStyles(
      'base',
      'header',
      'layout',
      'form',
      'results',
      'lead',
      'advice',
      'chatter',
      'program',
      'dialogs',
      'shop',
    ),
    loadStyles('sheet'),
    loadSetup(),
  ]);
  const shop = new InternalShop(browserStorage, tabStorage);
  let setupProblem = '';
  try {
    if (setupFile !== null) await withLibraryTexts([setupFile], ([text]) => shop.readSetup(text));
  } catch (error) {
    setupProblem = `The shop’s setup.json was not used. ${messageOf(error)}`;
  }
  return { styles, sheetStyles, shop, setupFile, setupProblem };
}

/** @param {ArrayBuffer} module */
async function start(module) {
  try {
    await init({ module_or_path: module });
    hasModule = true;
  } catch (error) {
    const advice = /content security|CSP|unsafe-eval/i.test(messageOf(error))
      ? "The page’s content security policy must allow 'wasm-unsafe-eval' in script-src."
      : `${PAGE_MODULE} is damaged, is from another release than the scripts, or needs a newer browser.`;
    throw new Error(`${advice} (${messageOf(error)})`, { cause: error });
  }
}
