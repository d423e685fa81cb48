// The site as `trunk serve` and `trunk build` give it: unbundled, and with the whole module for everything.

import assert from 'node:assert/strict';
import { existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';

import { answer, blank, fromMenu, host, inked, press, visit } from './suite.js';

const SITE = fileURLToPath(new URL('../../target/trunk-site', import.meta.url));
const skip = !existsSync(SITE) && 'scripts/test builds it only where trunk is installed or can be had ready-built';

test('trunk’s site computes, draws and runs a job', { skip }, async (t) => {
  const names = readdirSync(SITE, { recursive: true }).filter((name) => statSync(join(SITE, name)).isFile());
  const files = Object.fromEntries(names.map((name) => [`/${name}`, readFileSync(join(SITE, name))]));
  const { origin } = await host(t, files);
  const page = await blank(t);
  await visit(page, `${origin}/index.html#diameter=12&teeth=4&rpm=8000&fz=0.05&ap=10&ae=12`);
  assert.equal(await answer(page, 'Max chip'), 0.05);
  assert.ok((await inked(page, 'in-cut')) > 0.02);
  await fromMenu(page, 'Export');
  await press(page, 'Batch of cuts…');
  await press(page, 'Compute');
  await page.getByText('2 of 2 rows were computed.').waitFor();
});
