// Files as other programs write them, opened on the page.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';

import { answer, assertWithin, choose, downloaded, drop, fromMenu, open, press } from './suite.js';

const data = (name) => ({ name, buffer: readFileSync(new URL(`../data/${name}`, import.meta.url)) });
const SLOT = 'view=calibrate&diameter=10&teeth=2&rpm=3000&fz=0.1&ap=2&ae=10&model=circular';
const CARBIDE_CREATE = `number,vendor,model,name,type,diameter,cornerradius,angle,numflutes,metric,material,feedrate,rpm,depth
1,,,Small,end,6,0,0,2,1,Oak,1200,15000,2
2,,,Quarter,end,6.35,0,0,3,1,Oak,1800,15000,2
3,,,Large,end,16,0,0,2,1,Oak,1200,15000,2`;

async function openBatch(page, file) {
  await fromMenu(page, 'Export');
  await press(page, /^Batch of cuts/);
  await choose(page, 'Open a table…', [file]);
}

test('a workbook is a batch, and the sheets left out are named', async (t) => {
  const page = await open(t);
  await openBatch(page, data('cuts.xlsx'));
  await page.getByText('Only the sheet “Cuts” was read, and not “Notes”.').waitFor();
  await page.locator('dialog table').getByText('Черновая <A&B>').waitFor();
});

test('a batch keeps the letters of its code page, and the user can choose another', async (t) => {
  const page = await open(t);
  const name = Buffer.from([0xd7, 0xe8, 0xf1, 0xf2, 0xee, 0xe2, 0xe0, 0xff]);
  const buffer = Buffer.concat([
    Buffer.from('name;diameter;teeth;rpm;fz;ap;ae\n'),
    name,
    Buffer.from(';8;3;900;0,1;2;2'),
  ]);
  await openBatch(page, { name: 'cuts.csv', buffer });
  await page.locator('dialog table').getByText('Чистовая').waitFor();
  assert.match(String(await downloaded(page, /CSV/)), /Чистовая/);
  await page.getByLabel('choose the file’s alphabet').selectOption('windows-1252');
  await page.locator('dialog table').getByText('×èñòîâàÿ').waitFor();
});

test('a dropped CSV list of tools opens as tools, whose search matches numbers whole', async (t) => {
  const page = await open(t);
  await drop(page, 'shop.csv', CARBIDE_CREATE);
  await page.getByText('3 tools added.').waitFor();
  await page.getByRole('searchbox').fill('7');
  await page.getByText('Nothing matches “7”.').waitFor();
  await page.getByRole('searchbox').fill('6');
  await page.locator('.entries > li:only-child').getByText('Small').waitFor();
  await page.getByText('With its cutting data').click();
  await press(page, /^Oak/);
  assert.match(page.url(), /diameter=6&teeth=2&.*rpm=15000&fz=0.04&ap=2/);
});

test('a file of a known format that is not read is refused by name', async (t) => {
  const page = await open(t);
  await drop(page, 'tool.tbl', 'T1 P1 D6 Z+10 ;end mill\nT2 P2 D3 Z+12 ;drill\n');
  await page.getByText('This is a LinuxCNC tool table').waitFor();
});

test('a dropped table of mean forces is fitted, and a test with the wrong sign is named', async (t) => {
  const page = await open(t, SLOT);
  const row = (fz) => [
    fz,
    -300 * fz - 100 / Math.PI,
    900 * fz + 80 / Math.PI,
    (fz === 0.09 ? 1 : -1) * (200 * fz + 10),
  ];
  await drop(page, 'means.csv', ['fz,Fx,Fy,Fz', ...[0.03, 0.06, 0.09, 0.12].map(row)].join('\n'));
  assertWithin(await answer(page, 'ktc'), 900, 0.002);
  assert.match(
    await page.getByText('The law does not fit').textContent(),
    /fit line 4: it misses Fz, which changes sign/,
  );
});

test('a search of the materials that matches nothing says so', async (t) => {
  const page = await open(t);
  await press(page, /^Material: /);
  await page.getByRole('searchbox').fill('Q9');
  await page.getByText('Nothing in the catalogue matches').waitFor();
  assert.equal(await page.locator('dialog .offer').count(), 0);
});
