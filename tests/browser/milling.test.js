import assert from 'node:assert/strict';
import { test } from 'node:test';

import {
  answer,
  assertWithin,
  blank,
  drawn,
  field,
  fill,
  inked,
  newPage,
  open,
  press,
  server,
  unfold,
  visit,
} from './suite.js';

const CUT = 'v=1&diameter=12&teeth=4&rpm=8000&fz=0.05&ap=10&ae=3';
const hash = (page) => new URL(page.url()).hash.slice(1);
const picture = (page, id) => page.locator(`[data-figure="${id}"] canvas`).evaluate((canvas) => canvas.toDataURL());

test('it opens on a worked cut, drawn, and asks for nothing but its own files', async (t) => {
  const page = await open(t);
  for (const id of ['in-cut', 'thickness', 'forces']) assert.ok((await inked(page, id)) > 0.02, id);
  assert.match(hash(page), /^v=1&diameter=/);
  assert.deepEqual(
    page.requested.filter((url) => !url.startsWith(server.site)),
    [],
  );
});

test('the large picture follows an edit at once, and the curves after that frame', async (t) => {
  const page = await open(t);
  await drawn(page);
  await drawn(page);
  const changed = await field(page, 'fz').evaluate(async (input) => {
    const canvases = ['in-cut', 'forces'].map((id) => input.getRootNode().querySelector(`[data-figure=${id}] canvas`));
    const before = canvases.map((canvas) => canvas.toDataURL());
    const changes = () => canvases.map((canvas, index) => canvas.toDataURL() !== before[index]);
    input.value = '0.2';
    input.dispatchEvent(new Event('input'));
    const atOnce = changes();
    for (let frame = 0; frame < 2; frame++) await new Promise((next) => requestAnimationFrame(() => setTimeout(next)));
    return { atOnce, soon: changes() };
  });
  assert.deepEqual(changed, { atOnce: [true, false], soon: [true, true] });
});

test('a real slot shows its measured forces, and Share copies it on plain http', async (t) => {
  const page = await blank(t);
  await visit(page, server.site.replace('127.0.0.1', 'intranet.test'));
  assert.equal(await page.evaluate(() => isSecureContext), false);
  await fill(page, { diameter: 25, teeth: 2, helix: 45, rpm: 6000, fz: 0.075, ap: 3, ae: 25 });
  await unfold(page, 'coefficients');
  await fill(page, { ktc: 958.8599, krc: 250.8633, kac: 146.3614, kte: 15.758, kre: 19.4337, kae: 18.2075 });
  await unfold(page, 'details');
  for (const [axis, force] of Object.entries({ Fx: -65, Fy: 138, Fz: -76 })) {
    assertWithin(await answer(page, `Mean ${axis}`), force, 0.015);
  }

  await press(page, 'Share');
  await page.getByText('The link is copied.').waitFor();
  await press(page, 'Close');
  const tab = await newPage(page.context());
  await tab.setContent('<textarea></textarea>');
  await tab.locator('textarea').press('Control+V');
  const pasted = await tab.locator('textarea').inputValue();
  assert.equal(pasted, page.url());
  await visit(tab, pasted);
  const results = (scope) => scope.locator('.lead').textContent();
  assert.equal(await results(tab), await results(page));
  assert.equal(await picture(tab, 'forces'), await picture(page, 'forces'));
});

test('Back undoes an edit, not a keystroke', async (t) => {
  const page = await open(t, CUT);
  for (const [key, text] of [
    ['fz', '0.125'],
    ['ap', '7.25'],
  ]) {
    await field(page, key).selectText();
    await page.keyboard.type(text);
  }
  await page.goBack();
  assert.deepEqual([await field(page, 'fz').inputValue(), await field(page, 'ap').inputValue()], ['0.125', '10']);
  await page.goBack();
  assert.equal(hash(page), CUT);
  await page.goForward();
  assert.equal(await field(page, 'fz').inputValue(), '0.125');
});

test('the address catches up with a burst of keys, at a pause or on leaving the field', async (t) => {
  const page = await open(t, CUT);
  await field(page, 'fz').selectText();
  await page.keyboard.type('0.125');
  await page.waitForURL(/fz=0\.125&/);
  const onLeaving = await field(page, 'fz').evaluate((input) => {
    for (const text of ['0.12', '0.127']) {
      input.value = text;
      input.dispatchEvent(new Event('input'));
    }
    input.blur();
    return location.hash;
  });
  assert.match(onLeaving, /fz=0\.127&/);
});

test('a group of fields follows an edit in another', async (t) => {
  const page = await open(t, CUT);
  const before = Number(await field(page, 'vc').inputValue());
  await fill(page, { diameter: 2 * (await field(page, 'diameter').inputValue()) });
  assert.ok(Math.abs((await field(page, 'vc').inputValue()) / before - 2) < 1e-3);
});

test('inches and a reload round nothing', async (t) => {
  const link = CUT.replace('0.05', '0.0512345678901');
  const page = await open(t, link);
  await press(page, 'in');
  await page.reload();
  assert.equal(await field(page, 'ap').inputValue(), '0.3937');
  await field(page, 'fz').focus();
  await press(page, 'mm');
  assert.equal(hash(page), link);
});

test('bad input keeps its text, gets a message at its field, and marks the results', async (t) => {
  const page = await open(t, CUT);
  await fill(page, { ae: '13 mm', ap: '9' });
  assert.equal(await field(page, 'ae').getAttribute('aria-invalid'), 'true');
  assert.match(await page.locator('#error-ae').textContent(), /at most 12 mm/);
  await page.getByText('These results are out of date.').waitFor();
  await fill(page, { teeth: 'four' });
  await field(page, 'ae').fill('1/4"');
  assert.equal(await field(page, 'teeth').inputValue(), 'four');
  await fill(page, { teeth: 4 });
  assert.equal(await page.locator('[data-stale], .error').count(), 0);
});

test('a damaged link loads what it can; a query works as a fragment does', async (t) => {
  const page = await open(t, `${CUT}&<img>=1&tir=lots`);
  assert.match(await page.locator('.problems').textContent(), /“<img>” is not a field.*“lots” is not a number/s);
  assert.deepEqual([await field(page, 'fz').inputValue(), await field(page, 'tir').inputValue()], ['0.05', 'lots']);
  await visit(page, `${server.site}index.html?${CUT}`);
  assert.equal(page.url(), `${server.site}index.html#${CUT}`);
});

test('one cursor runs through the pictures, by pointer, slider and Play', async (t) => {
  const page = await open(t, `${CUT}&ktc=800`);
  const positions = () => page.locator('.position:not(:empty)').allTextContents();
  const scene = await picture(page, 'in-cut');
  await page.getByLabel('Spindle angle', { exact: true }).fill('150');
  await drawn(page);
  assert.deepEqual(await positions(), ['at 150.0°', 'at 150.0°']);
  // fz·sin 150°, and 1 % for the trochoid.
  assert.match(await page.locator('[data-figure="thickness"] .legend').textContent(), /Tooth 10\.025\d mm/);
  assert.notEqual(await picture(page, 'in-cut'), scene);
  await page.locator('[data-figure="forces"] canvas').click({ position: { x: 10, y: 50 } });
  await drawn(page);
  assert.deepEqual(await positions(), ['at 0.0°', 'at 0.0°']);
  await press(page, 'Play');
  await page.locator('.angle', { hasText: /^[1-9]/ }).waitFor();
  await press(page, 'Pause');
  await drawn(page);
  const paused = await positions();
  await drawn(page);
  assert.deepEqual(await positions(), paused);
});

test('the drawing zooms, pans and fits again', async (t) => {
  const page = await open(t);
  await unfold(page, 'scale');
  await page.locator('[data-figure="scene"]').scrollIntoViewIfNeeded();
  await drawn(page);
  assert.ok((await inked(page, 'chip')) > 0.02);
  const seen = [await picture(page, 'scene')];
  const canvas = page.locator('[data-figure="scene"] canvas');
  const pan = () => canvas.dragTo(canvas, { targetPosition: { x: 100, y: 100 } });
  for (const move of [
    () => press(page, 'Zoom in'),
    pan,
    () => canvas.press('-'),
    () => press(page, 'Chip'),
    () => press(page, 'Fit'),
  ]) {
    await move();
    await drawn(page);
    seen.push(await picture(page, 'scene'));
  }
  assert.deepEqual([new Set(seen).size, seen.at(-1) === seen[0]], [5, true]);
});

test('Turning and Compare have links of their own, and a sweep finishes', async (t) => {
  const page = await open(t, CUT);
  await press(page, 'Turning');
  await fill(page, { noseRadius: 0.8, turnFeed: 0.25, depth: 2 });
  await page.reload();
  await unfold(page, 'details');
  assert.equal(await answer(page, 'Chip area'), 0.499);
  await press(page, 'Compare models');
  await page.getByLabel('Li, as published').check();
  await unfold(page, 'sweep');
  await field(page, 'sweep').selectOption('fz');
  await page.locator('progress').waitFor({ state: 'detached' });
  assert.match(await page.locator('[data-figure="sweep"] .legend').textContent(), /Exact.*Li, as published/);
  await field(page, 'study').selectOption('kumanchik-table1');
  await page.reload();
  await page.getByRole('cell', { name: '0.1273' }).first().waitFor();
});
