// Where the calculator's other files come from. scripts/lib/single-file-assets.js stands in for this in chiplens.html.

/** @param {string} name */
const beside = (name) => new URL(name, import.meta.url).href;

/** @param {string} name */
async function fetched(name) {
  const response = await fetch(beside(name));
  if (!response.ok) throw new Error(`The server answered ${response.status} for ${name}.`);
  return response;
}

export const scriptAddress = beside('embed.js');
export const siteAddress = beside('index.html');

/** As bytes, so that the type under which the server sends it does not matter. */
export async function loadModule() {
  return (await fetched('chiplens_bg.wasm')).arrayBuffer();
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
  // The site's service worker sees this request even from a host's page, and must not answer it from another release.
  return new Worker(beside('worker.js?release=UNRELEASED'), { type: 'module' });
}
