// The frozen caller of tests/released, run and type-checked against the package as it is now.

import assert from 'node:assert/strict';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';

import { folder } from './folder.js';
import { read } from './module.js';

const ROOT = fileURLToPath(new URL('../../', import.meta.url));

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

function project(context) {
  const own = folder(context, {
    'package.json': '{ "type": "module" }',
    'caller.js': read('tests/released/caller.js'),
    'inputs.json': read('tests/released/inputs.json'),
    'main.js': `import { readFileSync } from 'node:fs';
      import init, { initSync } from 'chiplens';
      import { callEverything } from './caller.js';
      const { memory } = initSync({ module: readFileSync('node_modules/chiplens/chiplens_bg.wasm') });
      if (memory !== (await init()).memory) throw new Error('There are two modules.');
      console.log(JSON.stringify(callEverything(JSON.parse(readFileSync('inputs.json')))));`,
  });
  mkdirSync(join(own.path, 'node_modules'));
  symlinkSync(join(ROOT, 'dist'), join(own.path, 'node_modules/chiplens'));
  return own;
}

test('the released caller gets its released results', (context) => {
  const results = JSON.parse(project(context).run('node', 'main.js'));
  assertKept(results, JSON.parse(read('tests/released/results.json')), 'results');
});

test('the released caller still has its types', (context) => {
  const options = '--strict --noEmit --checkJs --resolveJsonModule --module preserve --target es2022 caller.js';
  assert.equal(project(context).run(join(ROOT, 'node_modules/.bin/tsc'), ...options.split(' ')), '');
});

test('the released files keep their names', () => {
  const names = `index.html chiplens.html chiplens.js chiplens.d.ts chiplens_bg.wasm embed.js embed.d.ts worker.js
    site.js site.css setup.json package.json`;
  for (const name of names.split(/\s+/)) assert.ok(existsSync(join(ROOT, 'dist', name)), name);
});
