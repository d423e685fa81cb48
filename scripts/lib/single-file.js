// chiplens.html: the site with its scripts, styles, worker, module, help and notices inside it.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

import { bundle } from './bundle.js';

/**
 * A page that is opened from a disk cannot import modules. chiplens.js names its own address only where it is
 * given no module.
 * @type {import('esbuild').BuildOptions}
 */
const CLASSIC = { format: 'iife', logOverride: { 'empty-import-meta': 'silent' } };

/** @param {string} text */
const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/**
 * @param {string} site The sources, with the whole module beside them.
 * @param {string} notices
 */
export async function singleFile(site, notices) {
  const read = (/** @type {string} */ name) => readFileSync(join(site, name));
  const packed = {
    module: read('chiplens_bg.wasm').toString('base64'),
    worker: await bundle(join(site, 'worker.js'), CLASSIC),
  };
  const assets = fileURLToPath(new URL('single-file-assets.js', import.meta.url));
  const script = await bundle(join(site, 'site.js'), {
    ...CLASSIC,
    define: { PACKED: JSON.stringify(packed) },
    plugins: [
      { name: 'assets', setup: (builder) => builder.onResolve({ filter: /assets\.js$/ }, () => ({ path: assets })) },
    ],
  });
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1, interactive-widget=resizes-content">
<meta name="color-scheme" content="light dark">
<title>Chiplens</title>
<!-- A shop's own set-up goes here, in the form of setup.json. -->
<script type="application/json" id="chiplens-setup">
${read('setup.json')}</script>
${/<link\s+rel="icon"[^>]*>/.exec(String(read('index.html')))}
<style>${read('site.css')}</style>
</head>
<body>
<main>
<h1>Chiplens: the true chip and its forces</h1>
<chip-lens><p>Chiplens is loading. If this stays, its script did not run: allow JavaScript for this file.</p></chip-lens>
</main>
<footer>
<details><summary>Help</summary>${/<article>.*<\/article>/s.exec(String(read('help.html')))}</details>
<details><summary>Third-party notices</summary><pre>${escaped(notices)}</pre></details>
</footer>
<script>${script}</script>
</body>
</html>
`;
}
