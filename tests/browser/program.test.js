import assert from 'node:assert/strict';
import { test } from 'node:test';

import { addToJob, entry, importCrib, printedRows } from './shop-steps.js';
import {
  answer,
  assertWithin,
  choose,
  downloaded,
  drawn,
  drop,
  field,
  fill,
  inked,
  newPage,
  open,
  PHONE,
  press,
  selectMaterial,
  server,
  visit,
} from './suite.js';

const VIEW = 'view=program&material=6061';
const SLOT = '(T1 D=10 CR=0 - <b>flat</b>)\nG21 T1 M6\nS8000 M3\nG0 X-10 Y5 Z-2\nG1 X20 F800.\nX60\nG0 Y20\nZ5\nM30\n';
const STOCK = { left: 0, right: 100, front: -20, back: 30, bottom: -10, top: 0 };

const verdict = (page, text) => page.locator('.glance .verdict').getByText(text).waitFor();
const atLine = (page, line) => page.locator(`#line-${line}[aria-selected=true]`).waitFor();
const text = (page) => page.getByRole('group', { name: "The program's text" });

async function pocket(t, options) {
  const page = await open(t, VIEW, options);
  await press(page, 'Try the built-in pocket');
  await verdict(page, 'Within limits');
  return page;
}

test('the pocket is drawn, and one cursor joins its text, charts and drawings', async (t) => {
  const page = await pocket(t);
  for (const figure of ['path-plan', 'path-oblique']) assert.ok((await inked(page, figure)) > 0.2, figure);
  const position = page.locator('[data-figure=time-force] .position');
  await page.locator('#go-to-line').fill('60');
  await page.keyboard.press('Enter');
  await atLine(page, 60);
  const before = await position.textContent();
  await page.getByRole('listbox').press('ArrowDown');
  await atLine(page, 61);
  assert.notEqual(await position.textContent(), before);

  const chart = page.locator('[data-figure=time-chip] canvas');
  await chart.click({ position: { x: (await chart.boundingBox()).width - 4, y: 40 } });
  await page.locator('.listing').getByText('M30').waitFor();
  // The first slot lies across the middle.
  await page.locator('[data-figure=path-plan] canvas').click();
  await atLine(page, 14);
  assertWithin(await answer(text(page), 'Chip'), 0.05, 0.01);

  await press(page, 'Play');
  await page.locator('#line-20').waitFor();
  await press(page, 'Pause');
});

test('a dropped program is checked in its own stock, and a moment of it opens in Milling', async (t) => {
  const page = await open(t, 'material=6061');
  await drop(page, 'slot.txt', SLOT);
  await verdict(page, 'only proposed');
  for (const [face, size] of Object.entries(STOCK)) await fill(page, { [`stock:${face}`]: size });
  await fill(page, { '1:teeth': 4 });
  await verdict(page, /rapid through the stock at line 7$/);
  await press(page, 'Go to the highest force');
  await atLine(page, 5);
  assert.equal(await page.locator('.listing b, summary b').count(), 0);
  await page.getByRole('option', { name: 'X60' }).click();
  await atLine(page, 6);
  const chip = await answer(text(page), 'Chip');
  assertWithin(chip, 0.025, 0.01);

  const csv = String(await downloaded(page, 'Moves as CSV')).split('\r\n');
  assert.match(csv[4], /^7,rapid,1,60,20,-2,.*rapid-in-stock$/);
  await press(page, 'Open in Milling');
  assertWithin(await answer(page, 'Max chip'), chip, 0.01);
  await press(page, 'Program');
  await atLine(page, 6);
});

test('better feeds are shown before the file is offered, and a new wish takes it back', async (t) => {
  const page = await pocket(t);
  await press(page, 'Find better feeds');
  await page.getByText('Prove this file out').waitFor();
  const file = String(await downloaded(page, 'Save the new program'));
  assert.match(file, /F1350\.\n[^]*M30\n$/);
  await field(page, 'feeds:factor').fill('30');
  await page.getByText('Save the new program').waitFor({ state: 'detached' });
  await page.locator('.field[data-invalid]').waitFor();
});

test('on a phone a pasted program is refused at its line, and all the views are in sight', async (t) => {
  const page = await open(t, VIEW, { ...PHONE, viewport: { width: 360, height: 740 } });
  assert.ok(await page.locator('.views').evaluate((views) => views.scrollWidth <= views.clientWidth));
  await press(page, 'Paste one…');
  await page.getByRole('textbox', { name: 'G-code' }).fill(SLOT.replace('X60', 'X60 B10'));
  await press(page, 'Simulate it');
  await page.getByText('Line 6: it turns the rotary axis B').waitFor();
  await atLine(page, 6);
});

test('a tool comes from a library', async (t) => {
  const page = await open(t, VIEW);
  await drop(page, 'slot.nc', SLOT);
  const tool = { description: 'Rougher', type: 'flat end mill', unit: 'millimeters', geometry: { DC: 8, NOF: 5 } };
  await press(page, /the crib…$/);
  await choose(page, 'Import a library…', [{ name: 'tools.json', buffer: JSON.stringify({ data: [tool] }) }]);
  await press(page, /Rougher/);
  await page.getByText('T1: Ø8 mm').first().waitFor();
  assert.equal(await field(page, '1:teeth').inputValue(), '5');
});

test('the control is asked for where it matters, and a tool can be made another kind', async (t) => {
  const page = await open(t, VIEW);
  await drop(page, 'holes.nc', '(T1 6 MM TAP)\nG21 T1 M6\nS900 M3\nG0 X9 Y9 Z9\nG99 G81 Z-5 R1 F90\nG91 X9\n');
  await page.getByText('Which control is this program for?').waitFor();
  await field(page, 'control:name').selectOption('haas');
  await verdict(page, 'only proposed');
  await page.getByText('Missing or wrong hole').first().waitFor();
  await page.getByText('T1: 6 MM TAP').first().click();
  await field(page, '1:kind').selectOption('drill');
  await field(page, '1:includedAngle').waitFor();
  await page.getByText('Missing or wrong hole').first().waitFor({ state: 'detached' });
});

test('a long program grows on the page, can be cancelled, and goes on', async (t) => {
  const page = await open(t, VIEW);
  const pass = (_, index) =>
    `X${index % 2 ? 0 : 400} Y${(index / 20).toFixed(2)} Z-${(1 + (index % 7) / 9).toFixed(2)}`;
  const passes = Array.from({ length: 8000 }, pass).join('\n');
  await drop(page, 'long.nc', `(T1 D=6 CR=3 - ball)\nG21 T1 M6\nS9000 M3\nG0 X0 Y0 Z1\nG1 F900.\n${passes}`);
  await verdict(page, '% of the moves');
  assert.ok((await inked(page, 'path-plan')) > 0.2);
  await press(page, 'Cancel');
  await page.getByText('Cancelled, so these results are incomplete').waitFor();
  assert.equal(await page.getByText('Find better feeds').count(), 0);
  await press(page, 'Go on');
  await page.getByRole('button', { name: 'Cancel' }).waitFor();
});

test('the report has the findings and every tool, and pictures that can be read', async (t) => {
  const numbers = Array.from({ length: 11 }, (_, index) => index + 1);
  const cutWith = (tool) => `T${tool} M6\nS8000 M3\nG0 X-10 Y${12 * tool} Z-2\nG1 X60 F800.\nG0 Y${12 * tool + 5}\nZ5`;
  const tools = numbers.map((tool) => `(T${tool} D=6 CR=0 - flat end mill)`);
  const page = await open(t, VIEW);
  await drop(page, 'eleven.nc', [...tools, 'G21', ...numbers.map(cutWith), 'M30'].join('\n'));
  await verdict(page, 'only proposed');
  await page.getByRole('button', { name: 'Print a report' }).waitFor();
  await page.setViewportSize({ width: 700, height: 1000 });
  await page.emulateMedia({ media: 'print' });
  await page.evaluate(() => window.dispatchEvent(new Event('beforeprint')));
  const report = page.locator('#printed');
  assert.match(await report.locator('.findings').textContent(), /Rapid through the stock.*Line \d/);
  assert.equal(await report.locator('tbody tr').count(), 11);
  const millimetres = (pixels) => (pixels * 25.4) / 96;
  assert.ok(millimetres((await report.locator('canvas').first().boundingBox()).height) > 50);
});

test('a path is red only where it is past a limit', async (t) => {
  const redPixels = (page) =>
    page.locator('[data-figure=path-plan] canvas').evaluate((canvas) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      const isRed = (red, at) => at % 4 === 0 && red > 130 && data[at + 1] < 70 && data[at + 2] < 90;
      return data.filter(isRed).length;
    });
  const page = await pocket(t);
  await drawn(page);
  assert.equal(await redPixels(page), 0);
  await selectMaterial(page, 'inconel-718');
  await verdict(page, 'Do not run');
  await page.getByRole('button', { name: 'Print a report' }).waitFor();
  await drawn(page);
  assert.ok((await redPixels(page)) > 1000);
});

test('on a phone, Better feeds is a tap away, and no number or new feed is off the screen', async (t) => {
  const page = await pocket(t, { ...PHONE, viewport: { width: 360, height: 640 } });
  await press(page, 'Better feeds');
  const { y } = await page.getByRole('button', { name: 'Find better feeds' }).boundingBox();
  assert.ok(y > 0 && y < 600, `${y}`);
  await press(page, 'Find better feeds');
  await page.getByText('The changed lines').click();
  const overflows = (all) => all.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.textContent);
  assert.deepEqual(await page.locator('.scroll, .listing .code').evaluateAll(overflows), []);
});

test('a program and its set-up outlast a reload, an edit and a second tab, and Share says what it lacks', async (t) => {
  const page = await open(t, VIEW);
  await drop(page, 'slot.nc', SLOT);
  for (const [face, size] of Object.entries(STOCK)) await fill(page, { [`stock:${face}`]: size });
  await fill(page, { '1:teeth': 4 });
  await verdict(page, /rapid through the stock at line 7$/);
  await page.reload();
  await verdict(page, /rapid through the stock at line 7$/);

  await press(page, /^Edit the text/);
  await page.getByRole('textbox', { name: 'G-code' }).fill(SLOT.replace('G0 Y20\nZ5', 'G0 Z5'));
  await press(page, 'Simulate it');
  await verdict(page, 'Within limits');
  const second = await newPage(page.context());
  await visit(second, page.url());
  await verdict(second, 'Within limits');
  for (const tab of [page, second]) {
    assert.deepEqual(
      [await field(tab, '1:teeth').inputValue(), await field(tab, 'stock:right').inputValue()],
      ['4', '100'],
    );
  }
  await press(page, 'Share');
  await page.getByText('but not the program or its set-up').waitFor();
});

test('a program takes its tools from the crib, says where a comment disagrees, and travels with a job', async (t) => {
  const page = await open(t, 'material=6061');
  await importCrib(page);
  await drop(page, 'slot.nc', SLOT.replaceAll('T1', 'T3'));
  await page
    .getByText(/T3.*comment.*crib|T3.*crib.*comment/)
    .first()
    .waitFor();
  await drop(page, 'slot.nc', SLOT.replaceAll('T1', 'T3').replace('D=10', 'D=8'));
  await page.getByText('This is T3 of the crib.').waitFor({ state: 'attached' });
  assert.equal(await field(page, '3:teeth').inputValue(), '4');
  await addToJob(page, 1);
  await press(page, 'Open the job');
  const rows = await printedRows(page);
  assert.match(rows.flat().join(' '), /slot\.nc.*T3: 8 mm finisher.*8000\srpm/s);

  const other = await open(t);
  await drop(other, 'job.json', String(await downloaded(page, 'Save as a file')));
  assert.deepEqual(await printedRows(other), rows);
  await entry(other, 'slot.nc').click();
  await other.getByRole('option', { name: 'X60' }).waitFor();
  assert.equal(await field(other, '3:teeth').inputValue(), '4');
});

test('a program that returns in a new visit gets no verdict until its material is settled', async (t) => {
  const page = await pocket(t);
  await selectMaterial(page, 'ti-6al-4v');
  await verdict(page, 'Do not run');
  // The shop's worker answers in order, so the program is stored once this is done.
  await addToJob(page, 1);
  const later = await newPage(page.context());
  await visit(later, server.site);
  await press(later, 'Program');
  await verdict(later, 'No verdict');
  await press(later, /^Check it in Ti-6Al-4V/);
  await verdict(later, 'Do not run');
});

test('Go to the set-up goes to the field that is missing, and not to one that is only proposed', async (t) => {
  const page = await open(t, VIEW);
  await drop(page, 'slot.nc', SLOT.replace('M30', 'T5 M6\nS8000 M3\nG1 Z-3\nX0\nM30'));
  await press(page, 'Go to the set-up');
  assert.equal(await page.locator('input:focus').getAttribute('name'), '5:diameter');
});
