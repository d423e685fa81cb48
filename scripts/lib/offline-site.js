// Gives the built site its service worker, and stamps the files that must come from one release.

import { createHash } from 'node:crypto';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';

import { PAGE_MODULE } from './page-module.js';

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

/**
 * @param {string} site
 * @param {string[]} others What else is kept for use offline.
 * @returns {string[]} The files that were added.
 */
export function addOffline(site, others) {
  const source = (/** @type {string} */ name) =>
    readFileSync(new URL(`../../www/offline/${name}`, import.meta.url), 'utf8');
  /**
   * @param {string} name
   * @param {string} old
   * @param {string} text
   */
  const replace = (name, old, text) =>
    writeFileSync(join(site, name), readFileSync(join(site, name), 'utf8').replace(old, text));
  writeFileSync(join(site, 'offline.js'), source('offline.js'));
  replace('index.html', '</head>', '<script type="module" src="offline.js"></script></head>');

  const hash = createHash('sha256').update(source('sw.js'));
  for (const name of [...STAMPED, ...others]) hash.update(readFileSync(join(site, name)));
  const stamp = hash.digest('hex').slice(0, 16);
  replace('embed.js', 'UNRELEASED', stamp);
  for (const name of STAMPED) appendFileSync(join(site, name), trailer(name, stamp));
  writeFileSync(
    join(site, 'sw.js'),
    `const RELEASE = ${JSON.stringify({ stamp, stamped: STAMPED, others })};\n${source('sw.js')}`,
  );
  return ['offline.js', 'sw.js'];
}
