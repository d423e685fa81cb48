import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';

import { DIST, drawn, open, server } from './suite.js';

test('all that the first load asks for gzips to 1 MB or less', async (t) => {
  const page = await open(t);
  await drawn(page);
  const names = page.requested.map((url) => url.slice(server.site.length).replace(/#.*/, '') || 'index.html');
  assert.ok(names.includes('page.wasm'));
  const size = names.reduce((sum, name) => sum + gzipSync(readFileSync(DIST + name)).length, 0);
  t.diagnostic(`${size} bytes in ${names.join(', ')}`);
  assert.ok(size <= 1_000_000, `${size} bytes`);
});
