// The user's machine and cut outlast other tabs, colleagues' links and examples.

import assert from 'node:assert/strict';
import { test } from 'node:test';

import { field, fill, newPage, open, press, selectMaterial, server, unfold, visit } from './suite.js';

const OWN = 'v=1&diameter=7&teeth=3&rpm=9000&fz=0.04&ap=5&ae=2&material=7075';
const library = async (page) => JSON.parse(await page.evaluate(() => localStorage.getItem('chiplens.library')));
const link = (page) => page.evaluate(() => document.querySelector('chip-lens').link);
const showView = (page, name) => page.getByRole('button', { name, exact: true }).click();

async function withMachine(t) {
  const page = await open(t, OWN);
  await unfold(page, 'machine');
  await fill(page, { maxRpm: 12000, maxPower: 5 });
  return page;
}

async function inNewTab(page, cut) {
  const tab = await newPage(page.context());
  await visit(tab, `${server.site}#${cut}`);
  return tab;
}

test('two tabs each edit one field of the machine, and both edits last', async (t) => {
  const first = await withMachine(t);
  const second = await inNewTab(first, await link(first));
  await fill(first, { maxPower: 7 });
  await second.waitForFunction(() => localStorage.getItem('chiplens.library').includes('maxPower=7'));
  await unfold(second, 'machine');
  await fill(second, { maxRpm: 8000 });
  assert.equal((await library(second)).machine, 'v=1&maxRpm=8000&maxPower=7');
});

test('a colleague’s machine is borrowed, and adopting it keeps the former one', async (t) => {
  const page = await inNewTab(await withMachine(t), `${OWN}&maxRpm=3000&maxFeed=900`);
  await page.getByText('This machine came with the cut').waitFor();
  await unfold(page, 'machine');
  await fill(page, { maxRpm: 3500 });
  assert.equal((await library(page)).machine, 'v=1&maxRpm=12000&maxPower=5');
  await press(page, 'Make this my machine');
  const { machine, machines } = await library(page);
  assert.equal(machine, 'v=1&maxRpm=3500&maxFeed=900');
  assert.deepEqual(machines, [{ name: 'Former machine', link: 'v=1&maxRpm=12000&maxPower=5' }]);
});

test('the user’s own machine can take the place of a borrowed one', async (t) => {
  const page = await inNewTab(await withMachine(t), `${OWN}&maxFeed=900`);
  await press(page, 'Use my machine');
  assert.equal(await link(page), `${OWN}&maxRpm=12000&maxPower=5`);
  assert.equal(await page.getByText('This machine came with the cut').count(), 0);
});

test('the cut is still there after Calibrate’s example, and the example’s recordings are gone', async (t) => {
  const page = await open(t, OWN);
  await showView(page, 'Calibrate');
  await press(page, 'Try a simulated example');
  await page.getByText('This cut is an example').waitFor();
  await showView(page, 'Milling');
  assert.equal(await link(page), OWN);
  await showView(page, 'Calibrate');
  await page.getByText('Drop dynamometer recordings here').waitFor();
});

test('the cut is still there after a paper’s figure and a reload', async (t) => {
  const page = await open(t, `${OWN}&view=compare`);
  await field(page, 'study').selectOption('li-fig6');
  await page.waitForURL(/diameter=16/);
  await page.reload();
  await page.getByText('This cut is an example').waitFor();
  await showView(page, 'Milling');
  assert.equal(await link(page), OWN);
});

test('a paper’s preset can be left, or kept', async (t) => {
  const page = await open(t, OWN);
  const look = () => press(page, 'Presets').then(() => press(page, /^Ozdoganlar/));
  await look();
  await press(page, 'Back to my cut');
  assert.equal(await link(page), OWN);
  await look();
  await press(page, 'Keep this cut');
  await page.reload();
  assert.equal(await field(page, 'previousDepth').inputValue(), '1.1');
  assert.equal(await page.getByText('This cut is an example').count(), 0);
});

test('a link that has passed through a mailing list opens without a complaint', async (t) => {
  const page = await open(t);
  await visit(page, `${server.site}?fbclid=IwAR0#${OWN}&utm_source=newsletter`);
  await page.waitForURL(`${server.site}#${OWN}`);
  assert.equal(await page.locator('.problems').textContent(), '');
});

test('Back takes a typo out of the machine that is remembered', async (t) => {
  const page = await withMachine(t);
  await fill(page, { maxRpm: 120000 });
  await page.waitForURL(/maxRpm=120000/);
  await page.goBack();
  await page.waitForFunction(() => /maxRpm=12000&/.test(localStorage.getItem('chiplens.library')));
  assert.equal(await field(page, 'maxRpm').inputValue(), '12000');
});

test('Back inside an example leaves the way back to the user’s cut', async (t) => {
  const page = await open(t, OWN);
  await press(page, 'Presets');
  await press(page, /^Ozdoganlar/);
  await fill(page, { turnFeed: 0.123 });
  await page.waitForURL(/turnFeed=0.123/);
  await page.goBack();
  await page.waitForURL((url) => !url.hash.includes('0.123'));
  await press(page, 'Back to my cut');
  assert.equal(await link(page), OWN);
});

test('a cut that chattered is not green after a lathe, another material and a reload in Turning', async (t) => {
  const page = await open(t, `${OWN}&testCuts=${encodeURIComponent('9000, 5 mm, chatter')}`);
  const verdict = await page.locator('.glance').textContent();
  assert.doesNotMatch(verdict, /Within limits/);
  await showView(page, 'Turning');
  await selectMaterial(page, '304');
  await page.locator('[data-role=Machine]').click();
  await press(page, /^Benchtop lathe/);
  await page.waitForURL(/machineKind=lathe/);
  await page.reload();
  await showView(page, 'Milling');
  assert.equal(await page.locator('.glance').textContent(), verdict);
});
