import assert from 'node:assert/strict';
import { test } from 'node:test';

import { answer, assertWithin, field, fill, inked, open, pick, press, unfold } from './suite.js';

const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true };
const hash = (page) => new URLSearchParams(new URL(page.url()).hash.slice(1));

test('on a phone, a 6 mm ball nose finishes a floor at the stepover for a wanted scallop', async (t) => {
  const page = await open(t, '', PHONE);
  await pick(page, 'toolType', 'ball');
  await fill(page, { diameter: 6, ap: 0.3, stepover: '10%' });
  assert.deepEqual([await field(page, 'ae').count(), await field(page, 'corner').count()], [0, 0]);
  assertWithin(await answer(page, 'Scallop'), 3 - Math.sqrt(9 - 0.09), 0.01);
  await page.locator('[data-figure="pass"]').scrollIntoViewIfNeeded();
  assert.ok((await inked(page, 'pass')) > 0.1);

  await unfold(page, 'finish');
  await fill(page, { targetScallop: '5 µm' });
  await press(page, /^Use stepover/);
  assertWithin(Number(await field(page, 'stepover').inputValue()), 2 * Math.sqrt(2 * 3 * 0.005), 0.005);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
});

test('a chamfer and a helical entry are chosen, and a reload shows them as they were', async (t) => {
  const page = await open(t, 'diameter=12&teeth=2&rpm=10000&fz=0.1&ap=3&ae=4');
  await pick(page, 'toolType', 'chamfer');
  await fill(page, { chamfer: 1 });
  assertWithin(await answer(page, 'Removal rate'), 1, 0.01);

  await pick(page, 'toolType', 'flat');
  await pick(page, 'pass', 'helix');
  await fill(page, { holeDiameter: 20, rampPitch: 0.35 });
  await page.waitForURL(/rampPitch=0.35/);
  await page.reload();
  assertWithin(await answer(page, 'Removal rate'), (Math.PI * 100 * 0.35 * 2) / (2 * Math.PI * 4), 0.01);
  assert.equal(await field(page, 'pass').getAttribute('aria-label'), 'Pass: Helix');
});

test('an estimate shows its range, and an unknown Fz is not shown as 0', async (t) => {
  const page = await open(t, 'diameter=12&teeth=2&helix=30&rpm=10000&fz=0.1&ap=3&ae=4&material=plywood');
  assert.match(await page.locator('[data-answer="Peak force"]').textContent(), /estimate, [\d.]+–[\d.]+/);
  await unfold(page, 'coefficients');
  await fill(page, { kc11: 40, mc: 0.3 });
  await unfold(page, 'details');
  assert.equal(await page.locator('[data-answer="Mean Fz"] b').textContent(), '–');
});

test('an insert and a holder give the angles', async (t) => {
  const page = await open(t, 'view=turning');
  await pick(page, 'insert', 'd');
  await field(page, 'holder').selectOption('107.5');
  assert.deepEqual(
    [await field(page, 'lead').inputValue(), await field(page, 'trail').inputValue()],
    ['-17.5', '17.5'],
  );
});

test("the spindle's power scales a material for Milling", async (t) => {
  const page = await open(t, 'diameter=12&teeth=4&rpm=4000&fz=0.08&ap=6&ae=slot&material=1045');
  const predicted = await answer(page, 'Power at tool');
  await page.getByText('Calibrate', { exact: true }).click();
  await fill(page, { idlePower: '300 W', cutPower: 0.3 + 1.2 * predicted });
  await press(page, 'Keep this reading, and take another');
  await page.getByRole('button', { name: 'Remove', exact: true }).waitFor();
  await press(page, 'Use the factor in Milling');
  assertWithin(await answer(page, 'Power at tool'), 1.2 * predicted, 0.01);
  await page.waitForURL(/forceFactor/);
  assert.equal(hash(page).get('material'), '1045');
});
