// A page written against the released element. It is frozen: a change that it refuses is a break.

import assert from 'node:assert/strict';
import { test } from 'node:test';

import { blank, field, fill, host, visit } from './suite.js';

const CUT = 'v=1&diameter=12&teeth=4&rpm=8000&fz=0.05&ap=10&ae=6';
const PAGE = `<!doctype html><title>Intranet</title><link rel="icon" href="data:,">
  <script type="module" src="shop/tools/chiplens/embed.js"></script>
  <chip-lens cut="${CUT}" view="compare" units="inch" theme="dark" compact locked="teeth" share-url="/"></chip-lens>`;

test('the released attributes, properties and event work', async (t) => {
  const { origin } = await host(t, { '/page.html': PAGE });
  const page = await blank(t);
  await visit(page, `${origin}/page.html`);
  const lens = page.locator('chip-lens');
  const state = () => lens.evaluate(async (own) => [await own.ready, own.cut.fz, own.link, own.problems]);
  assert.deepEqual(await state(), [undefined, 0.05, `${CUT}&units=inch&view=compare`, []]);
  assert.equal(await field(page, 'teeth').isEditable(), false);
  assert.equal(await page.locator('.app[data-theme="dark"][data-compact]').count(), 1);

  await page.evaluate(() => document.addEventListener('change', ({ detail }) => (window.changed = detail)));
  await fill(page, { fz: '0.004' });
  const { cut, link, field: key } = await page.evaluate(() => window.changed);
  assert.deepEqual([cut.fz, link, key], [0.1016, (await state())[2], 'fz']);

  await lens.evaluate((own) => (own.cut = { ...own.cut, fz: '0.003in', ae: 13 }));
  const [, fz, , problems] = await state();
  assert.deepEqual([fz, problems.length], [0.0762, 1]);
});
