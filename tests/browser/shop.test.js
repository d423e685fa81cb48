import assert from 'node:assert/strict';
import { test } from 'node:test';

import { data } from './shop-steps.js';
import {
  answer,
  assertWithin,
  blank,
  choose,
  downloaded,
  drop,
  field,
  fill,
  host,
  open,
  press,
  server,
  unfold,
  visit,
} from './suite.js';

const stored = (page) => page.evaluate(() => localStorage.getItem('chiplens.library'));

async function openPresets(page) {
  await page.keyboard.press('Escape');
  await press(page, 'Presets');
}

async function saveCut(page, name) {
  await page.keyboard.press('Escape');
  await press(page, 'Save');
  await page.getByLabel('Name for this cut').fill(name);
  await press(page.locator('dialog'), 'Save');
}

test('a 1/2 in four-flute at 5 % stepover gets the feed for a 0.002 in chip', async (t) => {
  const page = await open(t);
  await press(page, 'in');
  await fill(page, { diameter: '1/2', teeth: 4, ae: '.025' });
  await unfold(page, 'feed');
  await fill(page, { targetChip: '2 thou' });
  // Sandvik's factor at this stepover is 2.3; the stock's face asks for a little more.
  assertWithin(await answer(page, 'Usual thinning formula'), 0.0046, 0.005);
  assertWithin(await answer(page, 'Chip load'), 0.0046, 0.03);
  await press(page, /^Use chip load/);
  assert.equal(await answer(page, 'Max chip'), 0.002);
});

test('a slot in 4140 is cut back to fit a 2 kW spindle, which is then remembered', async (t) => {
  const page = await open(t, 'diameter=12&teeth=4&helix=35&vc=120&fz=0.06&ap=12&ae=12');
  await press(page, /^Material: /);
  await page.getByRole('searchbox').fill('42CrMo4');
  await page.locator('dialog .offer').first().click();
  await unfold(page, 'machine');
  await fill(page, { maxPower: 2 });
  await page
    .locator('.glance')
    .filter({ hasText: /Do not run.*power/ })
    .waitFor();
  await unfold(page, 'hold');
  await press(page, /^Use depth/);
  await page.getByText('Within limits').waitFor();
  // 80 % of the motor's power reaches the tool, and the top of the estimate's range must fit that.
  assert.match(await page.locator('[data-answer="Power at tool"] .remark').textContent(), /–1\.6$/);
  await visit(page, `${server.site}index.html`);
  assert.equal(await field(page, 'maxPower').isVisible(), false);
  await unfold(page, 'machine');
  assert.equal(await field(page, 'maxPower').inputValue(), '2');
});

test('a 1 mm two-flute with 0.02 mm TIR at fz 0.01 is shown to cut on one tooth', async (t) => {
  const page = await open(t);
  await fill(page, { diameter: 1, teeth: 2, rpm: 30000, fz: 0.01, ap: 0.2, ae: 1 });
  await unfold(page, 'runout');
  await fill(page, { tir: 0.02 });
  await page.getByText('The tool cuts on one tooth.').waitFor();
  assert.equal(await answer(page, 'Max chip'), 0.02);
});

test('a pinned cut is overlaid on a preset', async (t) => {
  const page = await open(t);
  await press(page, 'Pin this cut to compare');
  await press(page, 'Presets');
  await press(page, /^Slot in 7075/);
  assert.match(await page.locator('[data-answer="Max chip"]').textContent(), /0\.0700 mmpinned 0\.0756/);
  await page.locator('.legend').getByText('Pinned resultant').waitFor();
});

test('saved cuts last, are never replaced, and go through export and import whole', async (t) => {
  const page = await open(t);
  await saveCut(page, '<b>Op 10</b>');
  await openPresets(page);
  await choose(page, 'Import…', [data('library-v1.json')]);
  await page.getByText('Imported 3 new entries').waitFor();
  await saveCut(page, 'Bracket, op 20 <roughing>');
  await openPresets(page);
  await press(page, 'Delete <b>Op 10</b>');
  await press(page, 'Undo');
  const exported = await downloaded(page, 'Export all that is saved');
  const names = JSON.parse(exported).cuts.map((cut) => cut.name);
  assert.deepEqual(names, ['Bracket, op 20 <roughing>', 'Bracket, op 20 <roughing> (2)', '<b>Op 10</b>']);

  const other = await open(t);
  await drop(other, 'chiplens.json', String(exported));
  await other.getByText('Imported 5 new entries').waitFor();
  await other.reload();
  assert.deepEqual(JSON.parse(await stored(other)), JSON.parse(exported));
  await press(other, 'Presets');
  await other.locator('.offer').first().click();
  assert.equal(await field(other, 'diameter').inputValue(), '0.5');
});

test('unreadable stored data is reported and never overwritten', async (t) => {
  const page = await open(t);
  const future = '{"format":"chiplens","version":9}';
  await page.evaluate((text) => localStorage.setItem('chiplens.library', text), future);
  await press(page, 'in');
  await saveCut(page, 'A');
  await page.locator('.status').getByText('version 9').waitFor();
  assert.equal(await stored(page), future);
  await openPresets(page);
  await press(page, 'Set it aside and start anew');
  await saveCut(page, 'A');
  assert.ok((await page.evaluate(() => Object.values(localStorage))).includes(future));
  assert.equal(JSON.parse(await stored(page)).cuts.length, 1);
});

test('blocked or full storage is reported', async (t) => {
  for (const [method, message] of [
    ['getItem', 'blocks storage'],
    ['setItem', 'storage is full'],
  ]) {
    const page = await blank(t);
    await page.addInitScript(
      (method) =>
        (Storage.prototype[method] = () => {
          throw new Error('Refused');
        }),
      method,
    );
    await visit(page, server.site);
    await saveCut(page, 'A');
    await page.locator('.status').getByText(message).waitFor();
  }
});

test('a tool and its preset come from a library, and a missing flute count is asked for', async (t) => {
  const page = await open(t);
  await press(page, /^Tool: /);
  await choose(page, 'Import a library…', [data('fusion-library.tools')]);
  await page.getByText(/left out of/).click();
  await page.getByText('a holder, not a cutter').waitFor();
  await page.locator('.entries > li', { hasText: '1/2 in bull nose <b>' }).getByText('With its cutting data').click();
  await press(page, /^Steel/);
  assert.match(page.url(), /diameter=12.7&teeth=4&.*fz=0.0508&.*corner=0.762/);
  await drop(page, 'tools.json', String(data('fusion-library.json').buffer));
  await page.getByText(/^\d+ tools unchanged/).waitFor();
  await press(page, /No flutes given/);
  await page.getByLabel('how many flutes').fill('3');
  await press(page, 'Go on');
  await page.waitForURL(/diameter=8&teeth=3&(?!.*corner)/);
});

test('a shop’s setup.json supplies presets, materials, the machine and units', async (t) => {
  const page = await blank(t);
  await visit(page, (await host(t, { 'setup.json': data('library-v1.json').buffer })).site);
  assert.match(page.url(), /maxRpm=8100&maxPower=5.6&machineName=Mill%203&machineKind=mill&units=inch/);
  await press(page, /^Material: /);
  await press(page, /^Our 6082/);
  assert.match(page.url(), /ktc=956/);
  await visit(page, (await host(t, { 'setup.json': '{"format": "chiplens",\n oops' })).site);
  await page.getByText('setup.json was not used. Line 2').waitFor();
});
