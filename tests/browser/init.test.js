// The module, started by a page's own script.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';

import { buildSync } from 'esbuild';

import { DIST, blank, host } from './suite.js';

const USE = "import init, { toLink } from './chiplens.js'; await init(); export default toLink({ teeth: 4 });";

test('init() works in a page, in a worker, and bundled for the browser', async (t) => {
  const { outputFiles, warnings } = buildSync({
    stdin: { contents: USE, resolveDir: DIST },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  assert.deepEqual(warnings, []);
  // Without these, webpack and Vite warn of the import that only Node runs.
  assert.match(
    readFileSync(`${DIST}chiplens.js`, 'utf8'),
    /import\(\s*\/\* webpackIgnore: true \*\/\s*\/\* @vite-ignore/,
  );

  const { site } = await host(t, {
    'host.html': '<!doctype html><link rel="icon" href="data:,">',
    'use.js': USE,
    'bundled.js': outputFiles[0].text,
    'own-worker.js': "import link from './use.js'; postMessage(link);",
  });
  const page = await blank(t);
  await page.goto(`${site}host.html`);
  const links = await page.evaluate(async (site) => {
    const worker = new Worker('own-worker.js', { type: 'module' });
    const fromWorker = new Promise((resolve, reject) => Object.assign(worker, { onmessage: resolve, onerror: reject }));
    return [
      (await import(`${site}use.js`)).default,
      (await import(`${site}bundled.js`)).default,
      (await fromWorker).data,
    ];
  }, site);
  assert.deepEqual(links, Array(3).fill('v=1&teeth=4'));
});
