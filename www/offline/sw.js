// The service worker: it keeps one whole release, and answers from that. docs/deployment.md gives the rules.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

/**
 * Each of the `stamped` files bears the release's `stamp`. The `others` suit any release.
 * @type {{ stamp: string, stamped: string[], others: string[] }}
 */
// @ts-expect-error scripts/lib/offline-site.js defines it.
const { stamp, stamped, others } = RELEASE; // eslint-disable-line no-undef

const FOLDER = worker.registration.scope;
/** One server may hold several copies of the site, and other pages' caches. */
const PREFIX = `chiplens ${FOLDER} `;
const CACHE = PREFIX + stamp;
const SETUP = 'setup.json';
/** Milliseconds to wait for the shop's set-up, on a network that is there but does not answer. */
const PATIENCE = 3000;

/** @param {string} name */
const fromServer = (name) => fetch(FOLDER + name, { cache: 'no-cache' });
/** @param {string} name */
const fromCache = (name) => caches.match(FOLDER + name, { cacheName: CACHE, ignoreVary: true });

/** @param {string} name */
async function downloaded(name) {
  const response = await fromServer(name);
  const bytes = await response.arrayBuffer();
  if (!response.ok || (stamped.includes(name) && !new TextDecoder().decode(bytes).includes(stamp))) {
    throw new Error(`${name} is missing, or is not of release ${stamp}.`);
  }
  // A new response, since a page cannot be opened from one that was redirected.
  return { name, copy: new Response(bytes, { headers: response.headers }) };
}

/** Keeps nothing unless the server has all of this release; it may be half way through an upgrade. */
async function keepRelease() {
  const files = await Promise.all([...stamped, ...others].map(downloaded));
  const cache = await caches.open(CACHE);
  await Promise.all(files.map(({ name, copy }) => cache.put(FOLDER + name, copy)));
  // A new release starts from the last one's, in case the server will not give it just now.
  const earlier = await caches.match(FOLDER + SETUP, { ignoreVary: true });
  if (earlier) await cache.put(FOLDER + SETUP, earlier);
  const { stored } = await refreshSetup();
  await stored;
}

/** Only the file itself, or word that it is gone, replaces the kept one. A refusal or a sign-in page is neither. */
async function refreshSetup() {
  const response = await fromServer(SETUP);
  const isFile = response.ok && !response.headers.get('content-type')?.includes('html');
  const isGone = [404, 410].includes(response.status) && !response.redirected;
  const kept = isFile || isGone ? undefined : await fromCache(SETUP);
  if (kept) return { response: kept, stored: null };
  const copy = response.clone();
  return { response, stored: caches.open(CACHE).then((cache) => cache.put(FOLDER + SETUP, copy)) };
}

/**
 * The set-up changes without a release, so the server is asked first. The page does not wait until it is stored.
 * @param {FetchEvent} event
 */
async function setup(event) {
  const refreshing = refreshSetup();
  event.waitUntil(refreshing.then(({ stored }) => stored).catch(() => {}));
  const fresh = refreshing.then(({ response }) => response);
  const kept = await fromCache(SETUP);
  if (!kept) return fresh;
  /** @type {Promise<Response>} */
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE, kept));
  return Promise.race([fresh.catch(() => kept), late]);
}

/** @param {string} [spared] */
async function dropCaches(spared) {
  const names = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== spared);
  await Promise.all(names.map((name) => caches.delete(name)));
}

/**
 * A page in this script's place is the server's answer for a missing file, unless it asks the user to sign in.
 * @param {Response} response
 */
async function isReplaced(response) {
  if (response.redirected) return false;
  const isPage = response.ok && response.headers.get('content-type')?.includes('html');
  return response.status === 404 || (isPage && !/password|sign.?(in|on)|log.?(in|on)/i.test(await response.text()));
}

/** Steps aside if the server now has something else in this place, and mends a cache that was emptied. */
async function checkUp() {
  const response = await fromServer('sw.js');
  if (await isReplaced(response)) {
    await worker.registration.unregister();
  } else if (!(await fromCache('index.html'))) await keepRelease();
}

/** A page that is open must keep its release, so a newer one starts only when the page that asks is alone. */
async function takeOverIfAlone() {
  const pages = await worker.clients.matchAll({ type: 'window', includeUncontrolled: true });
  if (pages.filter((page) => page.url.startsWith(FOLDER)).length <= 1) await worker.skipWaiting();
}

worker.addEventListener('install', (event) => event.waitUntil(keepRelease()));
worker.addEventListener('activate', (event) => event.waitUntil(dropCaches(CACHE).then(() => worker.clients.claim())));
worker.addEventListener('message', (event) => event.waitUntil(takeOverIfAlone()));
worker.addEventListener('fetch', (event) => {
  const { request } = event;
  const url = new URL(request.url);
  const name = (url.origin + url.pathname).replace(FOLDER, '') || 'index.html';
  if (request.method !== 'GET' || (url.searchParams.get('release') ?? stamp) !== stamp) return;
  if (name === 'index.html') event.waitUntil(checkUp().catch(() => {}));
  if (name === SETUP) event.respondWith(setup(event));
  else if (stamped.includes(name) || others.includes(name)) {
    event.respondWith(fromCache(name).then((kept) => kept ?? fetch(request)));
  }
});
