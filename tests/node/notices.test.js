// The third-party notices: how they are gathered, and that every release file has them.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';

import { unzipSync } from 'fflate';

import { cargo, linkedCrates } from '../../scripts/lib/notices/crates.js';
import { bundledPackages } from '../../scripts/lib/notices/npm-packages.js';
import { noticesText } from '../../scripts/lib/notices/text.js';
import { folder } from './folder.js';
import { read } from './module.js';

const ROOT = fileURLToPath(new URL('../../', import.meta.url));
const NAME = 'third-party-notices.txt';
const NOTICES = String(read(`dist/${NAME}`));
const terms = (owner) => `Copyright ${owner}\n${'Use it as you please. '.repeat(20)}`;

/**
 * The libraries found for an application that depends on the given crates.
 * @param {import('node:test').TestContext} context
 * @param {Record<string, { table?: string, manifest?: string, files?: Record<string, string> }>} crates
 */
function gather(context, crates) {
  const files = {};
  const add = (name, manifest, own) => {
    const all = {
      'Cargo.toml': `[package]\nname = "${name}"\nversion = "1.0.0"\n${manifest}`,
      'src/lib.rs': '',
      ...own,
    };
    for (const [path, text] of Object.entries(all)) files[`${name}/${path}`] = text;
  };
  let dependencies = '';
  for (const [name, { table = 'dependencies', manifest = '', files: own }] of Object.entries(crates)) {
    add(name, manifest, own);
    if (table) dependencies += `[${table}.${name}]\npath = "../${name}"\n`;
  }
  add('app', dependencies);
  const manifest = join(folder(context, files).path, 'app/Cargo.toml');
  cargo(manifest, 'generate-lockfile --offline');
  return linkedCrates(manifest);
}

const titles = ({ texts }) => texts.map(({ title }) => title);

test('crates are found at any depth, unless they serve the build, the tests or another platform', (context) => {
  const found = gather(context, {
    direct: { manifest: 'license = "MIT"\n[dependencies]\ndeep = { path = "../deep" }' },
    deep: { table: '', manifest: 'license = "MIT"' },
    web: { table: `target.'cfg(target_arch = "wasm32")'.dependencies`, manifest: 'license = "MIT"' },
    native: { table: `target.'cfg(unix)'.dependencies` },
    builder: { table: 'build-dependencies' },
    tester: { table: 'dev-dependencies' },
    deriver: { manifest: '[lib]\nproc-macro = true' },
  });
  assert.equal(found.map(({ name }) => name).join(), 'deep 1.0.0,direct 1.0.0,web 1.0.0');
});

test('every licence, copyright and notice file of a crate is given, and a shared wording only once', (context) => {
  const own = ['COPYRIGHT', 'LICENSE-MIT', 'LICENSE-WHATWG', 'LICENSES/Zlib.txt', 'NOTICE.md', 'src/tables/COPYING'];
  const others = ['README.md', 'src/license.rs', 'tests/data/LICENSE'];
  const found = gather(context, {
    many: { files: Object.fromEntries([...own, ...others].map((name) => [name, terms(name)])) },
    named: { manifest: 'license-file = "doc/terms.txt"', files: { 'doc/terms.txt': terms('LICENSE-MIT') } },
  });
  assert.deepEqual(found.map(titles), [own, ['doc/terms.txt']]);
  const text = noticesText(found);
  for (const name of own) assert.equal(text.split(terms(name).trim()).length, 2, name);
  assert.match(text, /doc\/terms.txt: the same as "LICENSE-MIT" under many 1.0.0/);
});

test('a crate without its licence gets its heading, its authors and the standard texts', (context) => {
  const found = gather(context, {
    bare: {
      manifest: 'license = "MIT/Zlib"\nauthors = ["A. Miller"]',
      files: {
        'src/lib.rs': '// Copyright 2020 The Mill\n//! Docs',
        LICENSE: '../LICENSE',
        'src/x/LICENSE': terms('X'),
      },
    },
  });
  const text = noticesText(found);
  for (const part of ['A. Miller', '2020 The Mill', 'Permission is hereby granted', 'Altered source versions'])
    assert.ok(text.includes(part), part);
});

test('a crate whose licence cannot be found stops the build, by name', (context) => {
  assert.throws(() => gather(context, { silent: {} }), /silent 1\.0\.0.*names no licence/);
  const odd = { manifest: 'license = "MIT AND LicenseRef-Own"', files: { COPYRIGHT: terms('Odd') } };
  assert.throws(() => gather(context, { odd }), /odd 1\.0\.0.*LicenseRef-Own is not a standard licence/);
});

test('an npm package that a script imports is found', (context) => {
  const { path } = folder(context, {
    'entry.js': "import '@shop/gauge';",
    'node_modules/@shop/gauge/package.json': '{ "name": "@shop/gauge", "version": "2.0.0" }',
    'node_modules/@shop/gauge/index.js': 'globalThis.gauge = 1;',
    'node_modules/@shop/gauge/licence': terms('Gauge'),
  });
  const [gauge] = bundledPackages([join(path, 'entry.js')]);
  assert.deepEqual([gauge.name, gauge.texts], ['@shop/gauge 2.0.0', [{ title: 'licence', text: terms('Gauge') }]]);
});

test('the notices name every crate whose path is in the module, Rust with its parts, and the bundler', () => {
  const inModule = new Set(
    read('dist/chiplens_bg.wasm')
      .toString('latin1')
      .match(/[a-z][\w-]*-\d+\.\d+\.\d+(?=\/src\/)/g),
  );
  assert.ok(inModule.size > 0);
  const crates = [...inModule].map((crate) => crate.replace(/-(?=[\d.]+$)/, ' '));
  for (const name of [...crates, 'Rust standard library', 'dlmalloc', 'hashbrown', 'libm', 'wasm-bindgen', 'esbuild'])
    assert.ok(NOTICES.includes(`=\n${name}`), name);
  for (const owner of ['Unicode, Inc', 'Sun Microsystems', 'Alex Crichton']) assert.ok(NOTICES.includes(owner), owner);
  assert.doesNotMatch(NOTICES, /&#\d+;|^(chiplens|proptest|wasm-bindgen-test) \d/m);
});

test('the notices and the scripts name no folder of this machine, and no registry', () => {
  for (const name of readdirSync(join(ROOT, 'dist')).filter((own) => /\.(txt|js|html)$/.test(own))) {
    const text = String(read(`dist/${name}`));
    for (const part of [ROOT, `${homedir()}/`, 'target/site', '.cargo/', 'crates.io', 'npmjs.'])
      assert.ok(!text.includes(part), `${part} in ${name}`);
  }
});

test('the zip and the tarball carry the notices', () => {
  const { version } = JSON.parse(read('dist/package.json'));
  assert.equal(String(Buffer.from(unzipSync(read(`packages/chiplens-${version}.zip`))[`chiplens/${NAME}`])), NOTICES);
  const tarball = join(ROOT, `packages/chiplens-${version}.tgz`);
  assert.equal(String(execFileSync('tar', ['-xzOf', tarball, `package/${NAME}`])), NOTICES);
});
