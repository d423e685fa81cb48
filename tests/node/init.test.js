// The ways to start the module in Node.

import assert from 'node:assert/strict';
import { once } from 'node:events';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';

import { read } from './module.js';

const SCRIPT = new URL('../../dist/chiplens.js', import.meta.url);
const WASM = new URL('chiplens_bg.wasm', SCRIPT);
const BYTES = read('dist/chiplens_bg.wasm');

/**
 * A copy of the module that has not been started.
 * @param {import('node:test').TestContext} context
 * @param {{ withWasm?: boolean }} [options] Without it, only the argument of init() can lead to one.
 */
function fresh(context, { withWasm = false } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'chiplens #1 ü%-'));
  context.after(() => rmSync(folder, { recursive: true }));
  cpSync(SCRIPT, join(folder, 'chiplens.mjs'));
  if (withWasm) cpSync(WASM, join(folder, 'chiplens_bg.wasm'));
  return import(pathToFileURL(join(folder, 'chiplens.mjs')));
}

const assertRuns = (module) => assert.equal(module.toLink({ teeth: 4 }), 'v=1&teeth=4');

test('init finds the wasm beside the script, whatever the folder is called', async (context) => {
  for (const args of [[], [{}]]) {
    const module = await fresh(context, { withWasm: true });
    await module.default(...args);
    assertRuns(module);
  }
});

test('init takes a path, a URL, a request, a response, bytes or a module, named or bare', async (context) => {
  const server = createServer((_, reply) => reply.setHeader('content-type', 'application/wasm').end(BYTES));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  context.after(() => server.close().closeAllConnections());
  const address = `http://127.0.0.1:${server.address().port}/`;
  // wasm-bindgen warns of the bare form.
  context.mock.method(console, 'warn', () => {});
  const sources = () => [
    ...[fileURLToPath(WASM), relative('.', fileURLToPath(WASM)), WASM, WASM.href, new Request(WASM)],
    ...[address, new URL(address), new Request(address), fetch(address)],
    ...[BYTES, Promise.resolve(BYTES), new WebAssembly.Module(BYTES)],
  ];
  for (const argument of [...sources().map((source) => ({ module_or_path: source })), ...sources()]) {
    const module = await fresh(context);
    await module.default(argument);
    assertRuns(module);
  }
});

test('initSync takes bytes or a module, and init then needs no file', async (context) => {
  context.mock.method(console, 'warn', () => {});
  for (const argument of [{ module: BYTES }, { module: new WebAssembly.Module(BYTES) }, BYTES]) {
    const module = await fresh(context);
    const { memory } = module.initSync(argument);
    assertRuns(module);
    assert.equal((await module.default()).memory, memory);
  }
});

test('a missing file is named, a failed request is not taken for a file, and init can be tried again', async (context) => {
  const module = await fresh(context);
  await assert.rejects(module.default(), { code: 'ENOENT', message: /chiplens_bg\.wasm/ });
  context.mock.method(globalThis, 'fetch', () => Promise.reject(new Error('No network')));
  await assert.rejects(module.default({ module_or_path: 'http://127.0.0.1/chiplens_bg.wasm' }), /No network/);
  await module.default({ module_or_path: WASM });
  assertRuns(module);
});
