// The npm packages that bundling puts into the scripts.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

import { buildSync } from 'esbuild';

import { library } from './library.js';

/**
 * Those that the scripts import, and esbuild for the helper functions that it adds.
 * @param {string[]} entryPoints
 */
export function bundledPackages(entryPoints) {
  const { metafile } = buildSync({
    entryPoints,
    bundle: true,
    format: 'esm',
    outdir: '.',
    write: false,
    metafile: true,
  });
  const imported = Object.keys(metafile.inputs).flatMap(
    (path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  );
  const esbuild = dirname(createRequire(import.meta.url).resolve('esbuild/package.json'));
  return [...new Set([...imported, esbuild])].map((folder) => {
    const { name, version, license = '', author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const authors = author ? [author.name ?? author] : [];
    return library({ name: `${name} ${version}`, licence: license, authors }, { folder });
  });
}
