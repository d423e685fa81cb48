// Turns trunk's output into the release site: bundles the scripts, trims the module to its public part, and writes the
// third-party notices, the single file and what makes the site work offline.
// Usage: node finish-site.js FROM LEAN TO

import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

import { bundle } from './bundle.js';
import { linkedCrates } from './notices/crates.js';
import { bundledPackages } from './notices/npm-packages.js';
import { standardLibrary } from './notices/standard-library.js';
import { noticesText } from './notices/text.js';
import { addOffline } from './offline-site.js';
import { PAGE_MODULE, usePageModule } from './page-module.js';
import { publicInterface } from './public-interface.js';
import { singleFile } from './single-file.js';

const [from, lean, to] = process.argv.slice(2).map((path) => resolve(path));
const inProject = (/** @type {string} */ path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const BUNDLED = ['embed.js', 'worker.js'];
const FOR_INSTALLING = ['manifest.json', 'icon-192.png', 'icon-512.png'];
const COPIED = ['site.js', 'site.css', 'help.html', 'setup.json', 'chiplens_bg.wasm', 'embed.d.ts', ...FOR_INSTALLING];
const NOTICES = 'third-party-notices.txt';

// First, so that a missing licence leaves no site without notices.
const notices = noticesText([
  ...linkedCrates(inProject('Cargo.toml')),
  ...standardLibrary(inProject('Cargo.lock')),
  ...bundledPackages(BUNDLED.map((name) => join(from, name))),
]);

rmSync(to, { recursive: true, force: true });
mkdirSync(to, { recursive: true });
for (const name of COPIED) cpSync(join(from, name), join(to, name));
cpSync(join(lean, 'chiplens_bg.wasm'), join(to, PAGE_MODULE));
// Servers seldom state the encoding of a text file; the byte order mark does.
writeFileSync(join(to, NOTICES), `\uFEFF${notices}`);
const page = readFileSync(join(from, 'index.html'), 'utf8');
writeFileSync(
  join(to, 'index.html'),
  page.replace(/ data-built(="")? hidden(="")?/, '').replace('chiplens_bg.wasm', PAGE_MODULE),
);

// Each bundle has a copy of chiplens.js, and so an instance of its own: a host's call of init() cannot disturb it.
// The banner lets Chromium compile a script while it loads, off the page's thread.
const eager = /** @type {const} */ ({ format: 'esm', banner: { js: '//# allFunctionsCalledOnLoad' } });
for (const name of BUNDLED)
  writeFileSync(join(to, name), await bundle(join(from, name), { ...eager, plugins: [usePageModule(lean)] }));
const { functions, types } = publicInterface(readFileSync(join(from, 'chiplens.d.ts'), 'utf8'));
writeFileSync(join(from, 'public.js'), `export { ${functions} } from './chiplens.js';`);
const portable = await bundle(join(from, 'public.js'), {
  format: 'esm',
  inject: [inProject('scripts/lib/fetch-or-read.js')],
  // Taking out white space would take out its comments to users' bundlers too.
  minify: false,
  minifyIdentifiers: true,
  minifySyntax: true,
});
// esbuild then also names each source file in a comment, by its path on the machine that builds.
writeFileSync(join(to, 'chiplens.js'), portable.replace(/^\/\/ .*\n/gm, ''));
writeFileSync(join(to, 'chiplens.d.ts'), types);
writeFileSync(join(to, 'chiplens.html'), await singleFile(from, notices));
const offline = addOffline(to, [...FOR_INSTALLING, NOTICES]);

const version = /^version = "(.*)"/m.exec(readFileSync(inProject('Cargo.toml'), 'utf8'))?.[1];
// It makes Node read the scripts as modules, and is the manifest of the npm package.
const manifest = {
  name: 'chiplens',
  version,
  description: 'The true chip that a milling or turning tool takes, and the forces that follow',
  type: 'module',
  main: './chiplens.js',
  types: './chiplens.d.ts',
  exports: { '.': './chiplens.js', './embed': './embed.js', './*': './*' },
  files: [
    'index.html',
    PAGE_MODULE,
    ...COPIED,
    ...BUNDLED,
    ...offline,
    'chiplens.js',
    'chiplens.d.ts',
    'chiplens.html',
    NOTICES,
  ],
};
writeFileSync(join(to, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
