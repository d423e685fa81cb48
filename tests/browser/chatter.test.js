import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';

import {
  answer,
  assertWithin,
  blank,
  choose,
  doubleTap,
  downloaded,
  drop,
  field,
  fill,
  fromMenu,
  host,
  inked,
  launch,
  newPage,
  open,
  PHONE,
  press,
  server,
  unfold,
  visit,
} from './suite.js';

const TOOL = 'view=chatter&diameter=12&teeth=3&rpm=7800&fz=0.08&ap=2.5&ae=6&material=7075';
const MODES = 'xFrequency=960&xDamping=3&xStiffness=8';

const idle = (page) => page.locator('.reading[aria-busy=false]').waitFor({ state: 'attached' });
const verdict = (page, text) => page.locator('.glance .verdict').getByText(text).waitFor();
const cutOf = (page) => page.evaluate(() => document.querySelector('chip-lens').cut);

/** One mode of 8 N/µm at 3 %, in m/N, with no heading. */
function tapTest(natural) {
  const row = (_, line) => {
    const [real, loss] = [1 - ((4 * line) / natural) ** 2, (0.24 * line) / natural];
    const size = 8e6 * (real ** 2 + loss ** 2);
    return `${4 * line}\t${real / size}\t${-loss / size}`;
  };
  return Array.from({ length: 600 }, row).join('\n');
}

/** Three teeth at 7740 rpm, singing at 1005 Hz, in 16-bit whole numbers or in 64-bit floats. */
function wav(bytes = 2) {
  const [rate, count] = [16_000, 64_000];
  const lines = [
    [129, 0.1],
    [258, 0.05],
    [387, 0.5],
    [774, 0.3],
    [1161, 0.2],
    [1005, 1.5],
  ];
  const file = Buffer.alloc(44 + bytes * count);
  file.write('RIFF....WAVEfmt ');
  [
    [4, 36 + bytes * count],
    [16, 16],
    [20, bytes === 8 ? 0x10003 : 0x10001],
    [24, rate],
    [28, bytes * rate],
    [32, bytes * 0x80001],
    [40, bytes * count],
  ].forEach(([at, value]) => file.writeUInt32LE(value, at));
  file.write('data', 36);
  for (let index = 0; index < count; index++) {
    const sum = lines.reduce((sum, [at, size]) => sum + size * Math.sin((2 * Math.PI * at * index) / rate), 0);
    const sample = Math.round(8000 * sum + 100 * Math.sin(index ** 2));
    if (bytes === 8) file.writeDoubleLE(sample / 32_768, 44 + 8 * index);
    else file.writeInt16LE(sample, 44 + 2 * index);
  }
  return file;
}

test('with nothing known there is no green, and the example shows every picture', async (t) => {
  const page = await open(t, TOOL);
  await verdict(page, 'Chatter not known');
  await press(page, /Try an example/);
  await page.getByRole('button', { name: 'Use the revised modes' }).waitFor();
  for (const figure of ['lobes', 'vibration', 'spectrum', 'wall', 'sound', 'tap-x', 'tap-y']) {
    await page.locator(`[data-figure="${figure}"]`).scrollIntoViewIfNeeded();
    assert.ok((await inked(page, figure)) > 0.02, figure);
  }
  await press(page, 'Back to my cut');
  await verdict(page, 'Chatter not known');
  assert.equal(await page.locator('figure').count(), 0);
});

test('a best speed cures the cut, here and in Milling, and the export says so', async (t) => {
  const page = await open(t, `${TOOL}&${MODES}`);
  await verdict(page, 'it will probably chatter');
  await press(page, /^9\d\d0 rpm keeps this depth/);
  await verdict(page, 'Within limits');
  await page.locator('[data-answer=Simulation]').getByText('Settles').waitFor();
  await fromMenu(page, 'Export');
  assert.match(
    String(await downloaded(page, 'Results as CSV')),
    /Within limits.*Safe depth.*keeps this depth.*Wall error/s,
  );
  await press(page, 'Close');
  await press(page, 'Milling');
  assert.doesNotMatch(await page.locator('.unchecked').textContent(), /chatter/);
});

test('a tap on the chart, or an arrow key, takes that cut, on a phone too', async (t) => {
  const page = await open(t, `${TOOL}&${MODES}&lobesFrom=5000&lobesTo=15000&lobesDepth=10`, PHONE);
  await idle(page);
  const canvas = page.locator('[data-figure=lobes] canvas');
  const { width, height } = await canvas.boundingBox();
  // The axes leave about 20 px on the right, 8 above and 42 below.
  await canvas.tap({ position: { x: width - 23, y: 8 + 0.9 * (height - 50) } });
  const { rpm, ap, fz } = await cutOf(page);
  assertWithin(rpm, 15_000, 0.015);
  assert.deepEqual([ap.toFixed(1), fz], ['1.0', 0.08]);
  await canvas.press('ArrowLeft');
  assert.ok((await cutOf(page)).rpm < rpm);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
});

test('a dropped tap test asks for its unit, fills the form, and is saved by name', async (t) => {
  const page = await open(t);
  await drop(page, 'tip.frf', tapTest(820));
  await press(page, 'm/N');
  await page.waitForURL(/xFrequency=820&xDamping=3&xStiffness=8/);
  await page.getByText('which miss the curve by 0 %').waitFor();
  await field(page, 'tap-x:from').fill('9000');
  await page.getByText('The band holds fewer than 8 points').waitFor();

  await unfold(page, 'modes');
  await press(page, 'Save or choose…');
  await page.getByLabel(/^Name/).fill('Mill <3>');
  await press(page.locator('dialog'), 'Save');
  assert.equal(await page.evaluate(() => JSON.parse(localStorage['chiplens.library']).modes[0].name), 'Mill <3>');
  await visit(page, `${server.site}#${TOOL}`);
  await page.reload();
  await press(page, /Type the modes/);
  await press(page, 'Saved modes…');
  await press(page, /^Mill <3> modes at 820 Hz/);
  assert.deepEqual((await cutOf(page)).xFrequency, [820]);
});

test('a sound gives its true speed and speeds to try, and as a test cut it gives lobes', async (t) => {
  const page = await open(t, TOOL);
  await choose(page, /Open a file/, [
    { name: 'cut.wav', buffer: wav() },
    { name: 'empty.mp4', buffer: 'no video' },
  ]);
  await page.getByText(/Chatter is heard at 1005 Hz, at 77[34]\d rpm/).waitFor();
  await page.getByText('empty.mp4: This browser finds no sound').waitFor();
  await verdict(page, 'it will probably chatter');
  assert.match((await cutOf(page)).testCuts, /^77[34]\d, 2.5 mm, chatter, 1005, 6 mm$/);
  await press(page, 'Draw lobes from it');
  await page.locator('[data-figure=lobes]').waitFor();
  // 60 · 1005 / (3 · 2)
  await press(page, /Try 10050 rpm/);
  await idle(page);
  assert.deepEqual([(await cutOf(page)).rpm, await field(page, 'sound:speed').inputValue()], [10_050, '7800']);
});

test('chatter that is heard, in a WAV of 64-bit floats too, stands against a deeper cut in Milling', async (t) => {
  const page = await open(t, TOOL);
  await choose(page, /Open a file/, [{ name: 'cut.wav', buffer: wav(8) }]);
  await verdict(page, 'it will probably chatter');
  await press(page, 'Milling');
  await fill(page, { rpm: 8000, ap: 5 });
  await verdict(page, 'it will probably chatter');
});

test('a tap test in text that is dropped on Milling opens in Chatter', async (t) => {
  const page = await open(t);
  await drop(page, 'tip.txt', `Hz\tReal (m/N)\tImag (m/N)\n${tapTest(820)}`);
  await page.waitForURL(/xFrequency=820/);
  assert.equal((await cutOf(page)).view, 'chatter');
});

test('the microphone is listened to, and on plain http a file is offered instead', async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'chiplens-'));
  writeFileSync(join(folder, 'cut.wav'), wav());
  const fakes = ['ui-for-media-stream', 'device-for-media-stream', `file-for-fake-audio-capture=${folder}/cut.wav`];
  const browser = await launch(fakes.map((name) => `--use-${name.startsWith('file') ? '' : 'fake-'}${name}`));
  t.after(() => browser.close().then(() => rmSync(folder, { recursive: true })));
  const page = await newPage(await browser.newContext());
  await visit(page, `${server.site}#${TOOL}`);
  await press(page, /^Listen/);
  await press(page, 'Start recording');
  await page.locator('dialog progress').evaluate(async (bar) => {
    while (bar.value < 0.1) await new Promise((next) => setTimeout(next, 100));
  });
  await press(page, 'Stop and listen');
  await page.getByText(/Chatter is heard at 100\d Hz/).waitFor();

  const plain = await blank(t);
  await visit(plain, `${server.site.replace('127.0.0.1', 'intranet.test')}#${TOOL}`);
  await press(plain, /^Listen/);
  await plain.getByText('only to a page on https').waitFor();
});

test('a dropped list of test cuts is learned from', async (t) => {
  const page = await open(t, `${TOOL.replace('chatter', 'milling')}&${MODES}`);
  await drop(page, 'cuts.csv', 'rpm,ap,outcome\n7700,2.2,stable\n7900,2.2,stable\n8100,2.2,stable\n');
  const before = await answer(page, 'Limit');
  await press(page, 'Use the revised modes');
  assert.ok(before < 2.2 && (await answer(page, 'Limit')) > 2.2);
});

test('an estimate is called rough, and falls with the stick-out', async (t) => {
  const page = await open(t, `${TOOL}&stickout=35`);
  await press(page, /^Estimate/);
  await field(page, 'spindleClass').selectOption('medium');
  await page.getByText('This is a rough estimate').waitFor();
  const short = await answer(page, 'Safe depth');
  await fill(page, { stickout: 90 });
  assert.ok((await answer(page, 'Safe depth')) < 0.5 * short);
});

test('without the whole module there is still a verdict and a first chart, and the page says what is missing', async (t) => {
  const page = await blank(t);
  await visit(page, `${(await host(t, { 'chiplens_bg.wasm': null })).site}#${TOOL}&${MODES}`);
  await page.getByText('answered 404 for chiplens_bg.wasm').waitFor();
  await verdict(page, 'it will probably chatter');
  assert.ok((await inked(page, 'lobes')) > 0.3);
  page.errors.length = 0;
});

test('a double tap records one test cut, and its buttons stay under the finger', async (t) => {
  const page = await open(t, `${TOOL.replace('ap=2.5', 'ap=0.3')}&${MODES}`, PHONE);
  await idle(page);
  const button = page.getByRole('button', { name: 'This cut chattered' });
  await button.scrollIntoViewIfNeeded();
  const { y } = await button.boundingBox();
  await doubleTap(button);
  await verdict(page, 'Do not run');
  await idle(page);
  assert.match((await cutOf(page)).testCuts, /^7800, 0.3 mm, chatter[^\n]*$/);
  assert.ok(Math.abs((await button.boundingBox()).y - y) < 2);

  // The other answer replaces it, and a ticked one is taken back.
  await page.getByRole('button', { name: 'This cut was stable' }).press('Enter');
  await page.getByRole('button', { name: 'This cut was stable', pressed: true }).waitFor();
  await idle(page);
  assert.match((await cutOf(page)).testCuts, /^7800, 0.3 mm, stable[^\n]*$/);
  await page.getByRole('button', { name: 'This cut was stable' }).press('Enter');
  assert.equal((await cutOf(page)).testCuts, undefined);
});

test('the second tap of a double tap records nothing, whatever has come under it', async (t) => {
  const page = await open(t, `${TOOL}&${MODES}`);
  await idle(page);
  await page.getByRole('button', { name: 'This cut was stable' }).evaluate((button) => {
    const tap = () => new MouseEvent('click', { bubbles: true, detail: 1, clientX: 500, clientY: 500 });
    button.closest('.card').dispatchEvent(tap());
    button.dispatchEvent(tap());
  });
  assert.equal((await cutOf(page)).testCuts, undefined);
});
