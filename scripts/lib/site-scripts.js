// Bundles the site's scripts. The page's thread needs only part of the code, so it starts from a smaller module. Jobs,
// scripts and the single file use the whole one.

import { join } from 'node:path';

import { bundle } from './bundle.js';

export const PAGE_MODULE = 'page.wasm';
/** The scripts that run jobs, also where that is on the page's thread. */
const FOR_JOBS = /[/\\](job-runner|tasks)\.js$/;
/** It lets Chromium compile a script while it loads, off the page's thread. */
const EAGER = '//# allFunctionsCalledOnLoad';

/**
 * Gives every script but those for jobs the bindings of the smaller module.
 * @param {string} folder Where wasm-bindgen wrote them.
 * @returns {import('esbuild').Plugin}
 */
function usePageBindings(folder) {
  return {
    name: 'page bindings',
    setup(builder) {
      builder.onResolve({ filter: /\/chiplens\.js$/ }, ({ importer }) =>
        FOR_JOBS.test(importer) ? undefined : { path: join(folder, 'chiplens.js') },
      );
    },
  };
}

/**
 * Stands in for www/release.js.
 * @param {string} stamp
 * @returns {import('esbuild').Plugin}
 */
function useRelease(stamp) {
  const contents = JSON.stringify({ PAGE_MODULE, STAMP: stamp });
  return {
    name: 'release',
    setup(builder) {
      builder.onLoad({ filter: /[/\\]release\.js$/ }, () => ({ contents, loader: 'json' }));
    },
  };
}

/**
 * Each bundle has a copy of chiplens.js, and so an instance of its own: a host's call of init() cannot disturb it.
 * @param {string} entry
 * @param {{ pageModule: string, stamp: string }} release `pageModule` is the folder of the smaller module.
 */
export function siteScript(entry, { pageModule, stamp }) {
  const plugins = [usePageBindings(pageModule), useRelease(stamp)];
  return bundle(entry, { format: 'esm', banner: { js: EAGER }, plugins });
}
