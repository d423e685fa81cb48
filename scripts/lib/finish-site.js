// Turns the sources and the two modules into the release site: bundles the scripts, trims the module's interface to its
// public part, and writes the third-party notices, the single file and what makes the site work offline.
// Usage: node finish-site.js FROM PAGE_MODULE TO
// FROM holds a copy of www/ with the whole module and its bindings; PAGE_MODULE is the folder of the smaller one.

import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

import { bundle } from './bundle.js';
import { linkedCrates } from './notices/crates.js';
import { bundledPackages } from './notices/npm-packages.js';
import { standardLibrary } from './notices/standard-library.js';
import { noticesText } from './notices/text.js';
import { addServiceWorker, releaseStamp } from './offline-site.js';
import { publicInterface } from './public-interface.js';
import { singleFile } from './single-file.js';
import { PAGE_MODULE, siteScript } from './site-scripts.js';

const [from, pageModule, to] = process.argv.slice(2).map((path) => resolve(path));
const inProject = (/** @type {string} */ path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const BUNDLED = ['embed.js', 'worker.js'];
const FOR_INSTALLING = ['manifest.json', 'icon-192.png', 'icon-512.png'];
const COPIED = ['site.js', 'site.css', 'help.html', 'setup.json', 'chiplens_bg.wasm', 'embed.d.ts', ...FOR_INSTALLING];
const NOTICES = 'third-party-notices.txt';

function gatherNotices() {
  return noticesText([
    ...linkedCrates(inProject('Cargo.toml')),
    ...standardLibrary(inProject('Cargo.lock')),
    ...bundledPackages(BUNDLED.map((name) => join(from, name))),
  ]);
}

function copyFiles() {
  for (const name of ['index.html', ...COPIED]) cpSync(join(from, name), join(to, name));
  cpSync(join(from, 'offline/offline.js'), join(to, 'offline.js'));
  cpSync(join(pageModule, 'chiplens_bg.wasm'), join(to, PAGE_MODULE));
}

/** @param {string} stamp */
async function writeSiteScripts(stamp) {
  for (const name of BUNDLED) writeFileSync(join(to, name), await siteScript(join(from, name), { pageModule, stamp }));
}

/** chiplens.js and its types, for users' own scripts. */
async function writePublicModule() {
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
}

/** It makes Node read the scripts as modules, and is the manifest of the npm package. */
function writeManifest() {
  const manifest = {
    name: 'chiplens',
    version: /^version = "(.*)"/m.exec(readFileSync(inProject('Cargo.toml'), 'utf8'))?.[1],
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
      'offline.js',
      'sw.js',
      'chiplens.js',
      'chiplens.d.ts',
      'chiplens.html',
      NOTICES,
    ],
  };
  writeFileSync(join(to, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
}

// First, so that a missing licence leaves no site without notices.
const notices = gatherNotices();

rmSync(to, { recursive: true, force: true });
mkdirSync(to, { recursive: true });
copyFiles();
// Servers seldom state the encoding of a text file; the byte order mark does.
writeFileSync(join(to, NOTICES), `\uFEFF${notices}`);
await writePublicModule();
writeFileSync(join(to, 'chiplens.html'), await singleFile(from, notices));
writeManifest();

// The scripts hold the stamp, and the stamp is made from the scripts; so they are first written without one.
const unstamped = [...FOR_INSTALLING, NOTICES];
await writeSiteScripts('');
const stamp = releaseStamp(to, unstamped);
await writeSiteScripts(stamp);
addServiceWorker(to, unstamped, stamp);
