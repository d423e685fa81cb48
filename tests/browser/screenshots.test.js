import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';

import { takeScreenshots } from './screenshots.js';

const inProject = (path) => new URL(`../../${path}`, import.meta.url);

test('the manual’s steps still work, and give exactly the pictures that it shows', async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'chiplens-'));
  t.after(() => rmSync(folder, { recursive: true }));
  await takeScreenshots(folder);

  const pages = readdirSync(inProject('docs')).filter((name) => name.endsWith('.md'));
  const manual = ['README.md', ...pages.map((name) => `docs/${name}`)].map((path) => readFileSync(inProject(path)));
  const shown = new Set(manual.join('').match(/(?<=images\/)[\w-]+\.png/g));
  assert.deepEqual(readdirSync(folder).sort(), [...shown].sort());
  assert.deepEqual(readdirSync(inProject('docs/images')).sort(), [...shown].sort());
});
