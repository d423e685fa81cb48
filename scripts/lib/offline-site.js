// Gives the built site its service worker, and stamps the files that must come from one release.

import { createHash } from 'node:crypto';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';

import { PAGE_MODULE } from './site-scripts.js';

const STAMPED = [
  'index.html',
  'help.html',
  'site.css',
  'site.js',
  'offline.js',
  'embed.js',
  'worker.js',
  'chiplens_bg.wasm',
  PAGE_MODULE,
];

/**
 * A stamp and not a checksum, since a shop may edit the page, and a proxy may add to it. It stands at the file's end,
 * so that one which is still being copied lacks it.
 * @param {string} name
 * @param {string} stamp
 */
function trailer(name, stamp) {
  const text = `chiplens release ${stamp}`;
  // For the module, an empty custom section of that name.
  if (extname(name) === '.wasm') return Buffer.from([0, text.length + 1, text.length, ...Buffer.from(text)]);
  return extname(name) === '.html' ? `<!-- ${text} -->\n` : `/* ${text} */\n`;
}

const workerSource = () => readFileSync(new URL('../../www/offline/sw.js', import.meta.url), 'utf8');

/**
 * A text that changes with any file that is kept for use offline.
 * @param {string} site
 * @param {string[]} others What is kept besides the stamped files.
 */
export function releaseStamp(site, others) {
  const hash = createHash('sha256').update(workerSource());
  for (const name of [...STAMPED, ...others]) hash.update(readFileSync(join(site, name)));
  return hash.digest('hex').slice(0, 16);
}

/**
 * Stamps the files, and writes sw.js.
 * @param {string} site
 * @param {string[]} others As for `releaseStamp`.
 * @param {string} stamp
 */
export function addServiceWorker(site, others, stamp) {
  for (const name of STAMPED) appendFileSync(join(site, name), trailer(name, stamp));
  const release = JSON.stringify({ stamp, stamped: STAMPED, others });
  writeFileSync(join(site, 'sw.js'), `const RELEASE = ${release};\n${workerSource()}`);
}
