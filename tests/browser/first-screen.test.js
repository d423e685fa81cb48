// What a newcomer sees without scrolling.

import assert from 'node:assert/strict';
import { test } from 'node:test';

import { doubleTap, drawn, field, fromMenu, inked, open, PHONE, press } from './suite.js';

const SMALL_PHONE = { ...PHONE, viewport: { width: 360, height: 640 } };

/** The words and numbers on the screen outside the pictures, with those that the fields show. */
function wordsInView(app) {
  const isInView = (element) => {
    const { top, width, height } = element.getBoundingClientRect();
    const isClippedAway = getComputedStyle(element).clipPath !== 'none';
    return element.checkVisibility() && !isClippedAway && top < innerHeight && width * height > 1;
  };
  const textOf = (node) => {
    if (node.nodeType === Node.TEXT_NODE) return node.data;
    if (node.localName === 'figure' || (getComputedStyle(node).display !== 'contents' && !isInView(node))) return '';
    if (node.localName === 'select') return node.selectedOptions[0].text;
    if (node.localName === 'input') return node.value || node.placeholder;
    return [...node.childNodes].map(textOf).join(' ');
  };
  return textOf(app)
    .split(/\s+/)
    .filter((word) => /[\p{L}\p{N}]/u.test(word));
}

for (const [view, picture] of [
  ['milling', 'in-cut'],
  ['turning', 'profiles'],
  ['holes', 'hole-chip'],
]) {
  test(`a small phone's first screen of ${view} says what it is for, what to run and why`, async (t) => {
    const page = await open(t, `view=${view}&units=inch`, SMALL_PHONE);
    for (const part of ['.brand', '.glance', `[data-figure=${picture}]`, '.set-up']) {
      const { x, y, width, height } = await page.locator(part).boundingBox();
      assert.ok(x >= 0 && x + width <= 360 && y + height <= 640, part);
    }
    const words = (await page.locator('.app').evaluate(wordsInView)).join(' ');
    assert.match(words, /^Chiplens Speeds and feeds .* \d+ rpm [\d.]+ in\/(min|rev) [\d.]+ in deep/);
    assert.match(words, /Example Within limits .* comes nearest.* 4140 alloy steel No machine/);
    assert.notEqual(await page.locator('.glance').getAttribute('data-tone'), 'good');
    assert.ok((await inked(page, picture)) > 0.2);
    const isCutOff = (all) => all.some((part) => part.scrollWidth > part.clientWidth);
    assert.equal(await page.locator('.glance p, .set-up b').evaluateAll(isCutOff), false);
  });

  test(`a desktop's first screen of ${view} has the limits, and under 150 words outside its pictures`, async (t) => {
    const page = await open(t, `view=${view}`);
    const words = await page.locator('.app').evaluate(wordsInView);
    t.diagnostic(`${words.length} words`);
    assert.ok(words.length < 150, `${words.length}: ${words.join(' ')}`);
    assert.match(words.join(' '), /Limits used\D+ \d+/);
  });
}

test('the tool beside the verdict leads to its fields, and the menu to the other views', async (t) => {
  const page = await open(t, '', SMALL_PHONE);
  await press(page, /^Tool: /);
  await press(page, 'Type in a tool');
  await page.keyboard.type('3');
  assert.equal(await field(page, 'diameter').inputValue(), '3');
  assert.equal(await page.locator('[data-stale], .error, .example').count(), 0);
  await fromMenu(page, 'Compare models');
  await page.getByRole('button', { name: 'Compare models', pressed: true }).waitFor();
  await press(page, 'Milling');
  assert.equal(await field(page, 'diameter').inputValue(), '3');
});

test('a double tap on the material only opens its list, which Back closes', async (t) => {
  const page = await open(t, '', PHONE);
  await press(page, 'in');
  await doubleTap(page.locator('[data-role=Material]'));
  await drawn(page);
  assert.ok(await page.locator('dialog').isVisible());
  assert.match(page.url(), /material=4140/);
  await page.goBack();
  await page.locator('dialog').waitFor({ state: 'hidden' });
});
