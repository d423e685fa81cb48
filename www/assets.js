// Where the calculator's other files come from. scripts/lib/single-file-assets.js stands in for this in chiplens.html.

import { PAGE_MODULE, STAMP } from './release.js';

/** @param {string} name */
const beside = (name) => new URL(name, import.meta.url).href;

/**
 * @param {string} name
 * @param {string} [query]
 */
async function fetched(name, query = '') {
  const response = await fetch(beside(name + query));
  if (!response.ok) throw new Error(`The server answered ${response.status} for ${name}.`);
  return response;
}

/** The site's service worker sees a later request even from a host's page, and must not answer it from another release. */
const OF_THIS_RELEASE = `?release=${STAMP}`;

export { PAGE_MODULE };
export const scriptAddress = beside('embed.js');
export const siteAddress = beside('index.html');

/** As bytes, so that the type under which the server sends it does not matter. */
export async function loadPageModule() {
  return (await fetched(PAGE_MODULE)).arrayBuffer();
}

/** As a blob, which reaches a worker without being copied on the page's thread. */
export async function loadWorkerModule() {
  return (await fetched('chiplens_bg.wasm', OF_THIS_RELEASE)).blob();
}

/** @param {string} name */
export async function loadText(name) {
  return (await fetched(name)).text();
}

/**
 * The shop's set-up file, or null if there is none.
 * @returns {Promise<ArrayBuffer | string | null>}
 */
export async function loadSetup() {
  const response = await fetch(beside('setup.json'), { cache: 'no-cache' }).catch(() => null);
  // Some servers answer for any missing file with their front page.
  const isThere = response?.ok && !response.headers.get('content-type')?.includes('html');
  return isThere ? response.arrayBuffer() : null;
}

export function startWorker() {
  return new Worker(beside(`worker.js${OF_THIS_RELEASE}`), { type: 'module' });
}
