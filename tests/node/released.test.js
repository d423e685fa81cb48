// The frozen callers of tests/released, run and type-checked against the package as it is now.

import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';

import { differences } from '../released/07c976a/patterns.js';
import { folder } from './folder.js';
import { read } from './module.js';

const ROOT = fileURLToPath(new URL('../../', import.meta.url));
const FIRST_RELEASE = 'tests/released';
const SECOND_RELEASE = 'tests/released/07c976a';
const CALLER = ['caller.js', 'inputs.json'];

/** A result may gain properties, and its numbers may move in the sixth digit. */
function assertKept(actual, released, path) {
  if (typeof released === 'number') {
    const isNear = typeof actual === 'number' && Math.abs(actual - released) <= 1e-5 * Math.abs(released) + 1e-7;
    assert.ok(isNear, `${path} is ${actual}, and was ${released}`);
  } else if (released === null || typeof released !== 'object') assert.equal(actual, released, path);
  else {
    if (Array.isArray(released)) assert.equal(actual.length, released.length, `${path}: ${actual}`);
    for (const key in released) assertKept(actual[key], released[key], `${path}.${key}`);
  }
}

/** A user's project that has the package installed, and holds these files of the folder `release`. */
function project(context, release, names) {
  const copies = names.map((name) => [name, read(`${release}/${name}`)]);
  const userFolder = folder(context, {
    ...Object.fromEntries(copies),
    'package.json': '{ "type": "module" }',
    'main.js': `import { readFileSync, writeFileSync } from 'node:fs';
      import init, { initSync } from 'chiplens';
      import { callEverything } from './caller.js';
      const { memory } = initSync({ module: readFileSync('node_modules/chiplens/chiplens_bg.wasm') });
      if (memory !== (await init()).memory) throw new Error('There are two modules.');
      writeFileSync('out.json', JSON.stringify(callEverything(JSON.parse(readFileSync('inputs.json')))));`,
  });
  mkdirSync(join(userFolder.path, 'node_modules'));
  symlinkSync(join(ROOT, 'dist'), join(userFolder.path, 'node_modules/chiplens'));
  return userFolder;
}

function resultsOf(context, release) {
  const { path, run } = project(context, release, CALLER);
  run('node', 'main.js');
  return JSON.parse(readFileSync(join(path, 'out.json'), 'utf8'));
}

function typeErrors(context, release, names) {
  const options = '--strict --noEmit --checkJs --resolveJsonModule --module preserve --target es2022'.split(' ');
  const sources = names.filter((name) => !name.endsWith('.json'));
  return project(context, release, names).run(join(ROOT, 'node_modules/.bin/tsc'), ...options, ...sources);
}

test('the released caller gets its released results', (context) => {
  assertKept(resultsOf(context, FIRST_RELEASE), JSON.parse(read(`${FIRST_RELEASE}/results.json`)), 'results');
});

test('the released caller still has its types', (context) => {
  assert.equal(typeErrors(context, FIRST_RELEASE, CALLER), '');
});

test('the caller of advice, chatter and programs gets its released results', (context) => {
  const released = JSON.parse(read(`${SECOND_RELEASE}/results.json`));
  assert.deepEqual(differences(resultsOf(context, SECOND_RELEASE), released, 'results'), []);
});

test('the caller of advice, chatter and programs still has its types', (context) => {
  assert.equal(typeErrors(context, SECOND_RELEASE, [...CALLER, 'types.ts']), '');
});

test('the released files keep their names', () => {
  const names = `index.html chiplens.html chiplens.js chiplens.d.ts chiplens_bg.wasm embed.js embed.d.ts worker.js
    site.js site.css setup.json package.json
    help.html page.wasm offline.js sw.js manifest.json icon-192.png icon-512.png third-party-notices.txt`;
  for (const name of names.split(/\s+/)) assert.ok(existsSync(join(ROOT, 'dist', name)), name);
});
