import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';

import { answer, blank, choose, DIST, fromMenu, host, launch, newPage, press, server, visit } from './suite.js';

/** Runs a module whose one function is the instruction `unreachable`, as a panic does. */
const TRAP = `new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array([
  0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 7, 5, 1, 1, 102, 0, 0, 10, 5, 1, 3, 0, 0, 11,
]))).exports.f()`;
const FAULT = /a fault in Chiplens/;
const SMALL = { name: 'small.csv', buffer: 'Time [s],Fx [N],Fy [N],Fz [N]\n0,1,2,3\n' };

/** The Calibrate view, with a worker that runs `prelude` first. */
async function withWorker(t, prelude) {
  const { site } = await host(t, { 'worker.js': `${prelude};\n${readFileSync(`${DIST}worker.js`)}` });
  const page = await blank(t);
  await visit(page, `${site}#view=calibrate`);
  return page;
}

async function assertCarriesOn(page) {
  await press(page, 'Try a simulated example');
  assert.ok((await answer(page, 'R²')) > 0.99);
}

for (const [kind, failure] of [
  ['a trap', TRAP],
  ['an error of a script', 'null.length'],
  ['an uncaught error', 'setTimeout(() => null.length); return new Promise(() => {})'],
]) {
  test(`${kind} in the worker is a fault in Chiplens, and the page carries on`, async (t) => {
    const page = await withWorker(t, `Blob.prototype.arrayBuffer = () => { ${failure} }`);
    await choose(page, 'Open recordings…', [SMALL]);
    const said = await page.getByText('small.csv:').textContent();
    assert.match(said, FAULT);
    assert.doesNotMatch(said, /memory/);
    await assertCarriesOn(page);
    assert.equal(page.workers().length, 1);
    page.errors.length = 0;
  });
}

test('recordings that a fault has lost leave the page, which says so', async (t) => {
  const page = await withWorker(t, `Blob.prototype.arrayBuffer = () => ${TRAP}`);
  await assertCarriesOn(page);
  await choose(page, 'Open recordings…', [SMALL]);
  await page.getByText('must be opened again').waitFor();
  await assertCarriesOn(page);
});

test('a batch that traps says so, and the next one runs', async (t) => {
  const trapOnFiles = `File.prototype.arrayBuffer = () => ${TRAP}`;
  const page = await withWorker(t, trapOnFiles);
  await fromMenu(page, 'Export');
  await press(page, 'Batch of cuts…');
  await choose(page, 'Open a table…', [SMALL]);
  await page.getByText(FAULT).waitFor();
  await press(page, 'Compute');
  await page.getByText('Save the results and links as CSV').waitFor();
});

test('a worker that cannot start the module says so', async (t) => {
  const page = await withWorker(t, `WebAssembly.instantiate = async () => { throw new WebAssembly.LinkError('old') }`);
  await page.getByText('could not load its worker').waitFor();
});

test('when memory does run out, the page says so and carries on', async (t) => {
  const browser = await launch(['--js-flags=--wasm-max-mem-pages=640']);
  t.after(() => browser.close());
  const page = await newPage(await browser.newContext());
  await visit(page, `${server.site}#view=calibrate`);
  const buffer = `Fx [N],Fy [N],Fz [N]\n${'1,2,3\n'.repeat(3_000_000)}`;
  await choose(page, 'Open recordings…', [{ name: 'long.csv', buffer }]);
  assert.match(await page.getByText('long.csv:').textContent(), /ran out of memory/);
  await assertCarriesOn(page);
  assert.deepEqual(page.errors, []);
});
