// The page's thread needs only part of the code, so the built site starts from a smaller module. Jobs, scripts and the
// single file use the whole one.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const PAGE_MODULE = 'page.wasm';
/** The scripts that run jobs, also where that is on the page's thread. */
const FOR_JOBS = /[/\\](job-runner|tasks)\.js$/;

/**
 * Has embed.js use that module, through the bindings that were made for it.
 * @param {string} lean The folder that trunk wrote with the feature `lean`.
 * @returns {import('esbuild').Plugin}
 */
export function usePageModule(lean) {
  return {
    name: 'page module',
    setup(builder) {
      builder.onResolve({ filter: /\/chiplens\.js$/ }, ({ importer }) =>
        FOR_JOBS.test(importer) ? undefined : { path: join(lean, 'chiplens.js') },
      );
      builder.onLoad({ filter: /[/\\]assets\.js$/ }, ({ path }) => ({
        contents: readFileSync(path, 'utf8').replace(/(?<=PAGE_MODULE = ')[^']+/, PAGE_MODULE),
      }));
    },
  };
}
