// The snippets of docs/deployment.md, taken from that page and run on the real servers.

import assert from 'node:assert/strict';
import { cpSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';

import { read } from './module.js';
import { apache, nginx, skip } from './web-servers.js';

const FOLDERS = ['/chiplens/', '/shop/tools/chiplens/'];
const FILES = {
  '': /^text\/html/,
  'third-party-notices.txt': /^text\/plain/,
  'site.css': /^text\/css/,
  'embed.js': /javascript/,
  'worker.js': /javascript/,
  'chiplens_bg.wasm': /^application\/wasm$/,
};

/** @param {string} heading */
function section(heading) {
  const text = String(read('docs/deployment.md')).split(`### ${heading}\n`)[1].split('\n### ')[0];
  return { text, snippet: /```\w+\n(.*?)```/s.exec(text)[1] };
}

/**
 * Deploys the site twice beside another page, and checks all that the manual asks of a server.
 * @param {import('./web-servers.js').Server} server It sets X-Frame-Options for all its pages.
 * @param {{ htaccess?: string, otherCaching?: string }} [options]
 */
async function assertServes({ root, request }, { htaccess, otherCaching } = {}) {
  for (const folder of FOLDERS) {
    cpSync(fileURLToPath(new URL('../../dist', import.meta.url)), join(root, folder), { recursive: true });
    if (htaccess) writeFileSync(join(root, folder, '.htaccess'), htaccess);

    for (const [name, type] of Object.entries(FILES)) {
      const path = folder + name;
      const ask = async (status, headers) => {
        const reply = await request(path, { 'accept-encoding': 'gzip', ...headers });
        const { 'cache-control': caching, 'x-frame-options': framing } = reply.headers;
        assert.deepEqual([path, reply.status, caching, framing], [path, status, 'no-cache', 'SAMEORIGIN']);
        return reply;
      };
      const { headers, body } = await ask(200);
      assert.match(headers['content-type'], type, path);
      assert.deepEqual([path, headers['content-encoding'], headers.vary], [path, 'gzip', 'Accept-Encoding']);
      assert.ok(gunzipSync(body).equals(read(`dist/${name || 'index.html'}`)), path);

      const validators = { 'if-none-match': headers.etag, 'if-modified-since': headers['last-modified'] };
      await ask(304, validators);
      // Going back to an earlier release must reach the browsers too.
      utimesSync(join(root, folder, name || 'index.html'), 1e9, 1e9);
      await ask(200, validators);
    }
  }
  writeFileSync(join(root, 'other.html'), 'Another page');
  const { status, headers } = await request('/other.html');
  assert.deepEqual([status, headers['cache-control'], headers['x-frame-options']], [200, otherCaching, 'SAMEORIGIN']);
}

const NGINX = section('nginx').snippet;
const HEADER = 'add_header X-Frame-Options SAMEORIGIN;';
const LAYOUTS = {
  'root and headers in server': (root) => ({ server: `root ${root}; ${HEADER} ${NGINX}` }),
  'root in location /, and headers in http': (root) => ({
    http: HEADER,
    server: `location / { root ${root}; } ${NGINX}`,
  }),
  'headers and try_files in location /': (root) => ({
    server: `root ${root}; ${NGINX} location / { ${HEADER} try_files $uri $uri/ =404; }`,
  }),
};

for (const [name, layout] of Object.entries(LAYOUTS)) {
  test(`the nginx snippet works with ${name}`, { skip }, async (context) => {
    await assertServes(await nginx(context, layout));
  });
}

test('with nginx, other pages keep an expiry that is put in place of off', { skip }, async (context) => {
  const layout = (root) => ({
    http: 'expires 1h;',
    server: `root ${root}; ${HEADER} ${NGINX.replace(' off;', ' 1h;')}`,
  });
  await assertServes(await nginx(context, layout), { otherCaching: 'max-age=3600' });
});

const APACHE = section('Apache');
const MODULES = [...new Set(APACHE.text.match(/\bmod_\w+/g))];
const directory = (path, lines) => `<Directory "${path}">\n${lines}\n</Directory>\n`;
const apacheWith = (context, directives) =>
  apache(context, MODULES, (root) => `Header set X-Frame-Options SAMEORIGIN\n${directives(root)}`);

test('the Apache snippet works in .htaccess, with only the modules and override named', { skip }, async (context) => {
  const [override] = /AllowOverride \w+/.exec(APACHE.text);
  await assertServes(await apacheWith(context, (root) => directory(root, override)), { htaccess: APACHE.snippet });
});

test('the Apache snippet works in a Directory block', { skip }, async (context) => {
  const blocks = (root) => FOLDERS.map((folder) => directory(join(root, folder), APACHE.snippet)).join('');
  await assertServes(await apacheWith(context, blocks));
});
