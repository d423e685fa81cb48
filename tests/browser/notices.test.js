// The way from the page to the third-party notices.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';

import { DIST, blank, open, visit } from './suite.js';

const NOTICES = new TextDecoder().decode(readFileSync(`${DIST}third-party-notices.txt`));

test('the site links to the notices', async (t) => {
  const page = await open(t);
  const address = await page.getByRole('link', { name: 'Third-party notices' }).evaluate((link) => link.href);
  assert.equal(await (await fetch(address)).text(), NOTICES);
});

test('the single file unfolds the notices whole, on a phone, and keeps its cut', async (t) => {
  const page = await blank(t, { offline: true, viewport: { width: 360, height: 740 } });
  await visit(page, pathToFileURL(`${DIST}chiplens.html`).href);
  await page.waitForURL(/#v=1/);
  const [address, text] = [page.url(), page.locator('footer pre')];
  assert.ok(await text.isHidden());
  await page.getByText('Third-party notices', { exact: true }).click();
  assert.ok(await text.isVisible());
  // They hold what a browser would take for tags.
  assert.match(NOTICES, /<\w/);
  assert.equal(await text.textContent(), NOTICES);
  assert.deepEqual([page.url(), await page.evaluate(() => document.documentElement.scrollWidth)], [address, 360]);
});
