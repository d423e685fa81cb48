import assert from 'node:assert/strict';
import { test } from 'node:test';

import jsQR from 'jsqr';

import { assertWithin, choose, downloaded, field, fromMenu, open, press, server } from './suite.js';

const CUT = 'diameter=12&teeth=4&rpm=8000&fz=0.05&ap=10&ae=12&ktc=800&materialName=%3D1%2B1%22%3E%3Cb%3E';
const rows = (csv, separator) =>
  String(csv)
    .trim()
    .split('\r\n')
    .map((line) => line.split(separator));

test('the QR code scans as the link, and the snippet holds the cut as text', async (t) => {
  const page = await open(t, CUT);
  await press(page, 'Share');
  const { data, size } = await page.getByAltText('QR code').evaluate(async (image) => {
    await image.decode();
    const size = image.naturalWidth;
    const context = new OffscreenCanvas(size, size).getContext('2d');
    context.drawImage(image, 0, 0);
    return { data: [...context.getImageData(0, 0, size, size).data], size };
  });
  assert.equal(jsQR(new Uint8ClampedArray(data), size, size).data, page.url());
  const parsed = await page.getByLabel('HTML for an intranet page').evaluate(({ value }) => {
    const html = new DOMParser().parseFromString(value, 'text/html');
    return [
      html.querySelector('script').src,
      html.querySelector('chip-lens').getAttribute('cut'),
      html.querySelector('b'),
    ];
  });
  assert.deepEqual(parsed, [`${server.site}embed.js`, page.url().split('#')[1], null]);
});

test('CSV follows the browser’s decimal convention, or the chosen one, and holds no formula', async (t) => {
  const page = await open(t, CUT, { locale: 'de-DE' });
  await fromMenu(page, 'Export');
  const results = rows(await downloaded(page, 'Results as CSV'), ';');
  assert.match(results.find(([name]) => name === 'Max chip')[1], /^0,05000/);
  assert.match(results.find((row) => row[3] === 'materialName')[1], /^"'=1\+1/);
  await page.getByLabel('Numbers in CSV').selectOption('point');
  const [head, ...curve] = rows(await downloaded(page, 'Forces on the tool as CSV'), ',');
  assert.deepEqual(head.slice(0, 3), ['Spindle angle (°)', 'Fx: Force (N)', 'Fy: Force (N)']);
  // Four teeth in a slot: Fy is ktc·ap·fz throughout.
  curve.forEach((row) => assertWithin(Number(row[2]), 400, 0.02));
});

test('a picture is saved as PNG, and as SVG with its title, legend and units', async (t) => {
  const page = await open(t, CUT);
  await fromMenu(page, 'Export');
  const png = await downloaded(page, 'Forces on the tool as PNG');
  assert.deepEqual([png.toString('latin1', 1, 4), png.readUInt32BE(16)], ['PNG', 1620]);
  const words = await page.evaluate(
    (svg) =>
      [...new DOMParser().parseFromString(svg, 'image/svg+xml').querySelectorAll('text, parsererror')].map((text) =>
        text.textContent.trim(),
      ),
    String(await downloaded(page, 'Forces on the tool as SVG')),
  );
  for (const word of ['Forces on the tool', 'Force (N)', 'Spindle angle (°)', 'Resultant', '180'])
    assert.ok(words.includes(word), word);
});

test('the set-up sheet fits one page, even with many inputs and warnings', async (t) => {
  const more =
    'corner=1&rake=8&tir=0.2&pitch=85;95;85;95&axialRunout=0.01;0;0;0&edgeRadius=0.1&arc=20&maxRpm=9000&maxPower=4&stickout=40';
  const page = await open(t, `${CUT}&krc=200&kac=100&kte=20&kre=20&kae=2&${more}`);
  await fromMenu(page, 'Export');
  await press(page, 'Print a set-up sheet');
  const sheet = page.frameLocator('iframe');
  await sheet.getByLabel('QR code of the link').waitFor({ state: 'attached' });
  assert.match(
    await sheet.locator('body').textContent(),
    /Diameter D12 mm.*=1\+1"><b>.*of the load.*Max chip.*Mean Fx/s,
  );
  assert.equal(await sheet.locator('.pictures canvas').count(), 3);
  // The browser's Print lays out the same sheet.
  for (const format of ['A4', 'Letter'])
    assert.equal(String(await page.pdf({ format })).match(/\/Type \/Page\b/g).length, 1);
});

test('in a batch a bad row reports its own error, and the rest get results and links', async (t) => {
  const page = await open(t);
  await fromMenu(page, 'Export');
  await press(page, 'Batch of cuts…');
  await press(page, 'Compute');
  await page.getByText('2 of 2 rows were computed.').waitFor();
  const table =
    '\ufeffJob;diameter;teeth;rpm;fz;ap;ae\r\n@A;10;2;8000;0,1;2;10\r\nB;10;0;8000;0,1;2;10\r\nC;1/2in;3;8000;0,2;2;1/2in\r\n';
  await choose(page, 'Open a table…', [{ name: 'jobs.csv', buffer: Buffer.from(table, 'utf16le') }]);
  await page.getByText('One row was not computed. Line 3: Teeth').waitFor();
  assert.equal(await page.getByRole('button', { name: 'Compute' }).count(), 0);
  const [, first, second, third] = rows(await downloaded(page, 'Save the results and links as CSV'), ',');
  assert.deepEqual(
    [first[0], first.at(-1)],
    ["'@A", `${server.site}#v=1&diameter=10&teeth=2&rpm=8000&fz=0.1&ap=2&ae=10`],
  );
  assert.match(second.join(), /Line 3: Teeth/);
  assertWithin(Number(third[7]), 0.2, 0.001);
  await press(page, 'Open line 4');
  assert.equal(await field(page, 'diameter').inputValue(), '12.7');
});

test('a batch judges each row on the machine in use, on screen and in the CSV', async (t) => {
  const page = await open(t, 'diameter=12&teeth=4&rpm=4000&fz=0.08&ap=12&ae=3&material=4140&maxRpm=8000');
  await fromMenu(page, 'Export');
  await press(page, 'Batch of cuts…');
  await press(page, 'Compute');
  await page.getByText('Do not run: line 3.').waitFor();
  const csv = String(await downloaded(page, 'Save the results and links as CSV'));
  assert.match(csv, /Verdict,Reason,Judged on.*Do not run,"The spindle does not run above 8000 rpm.*your machine/s);
});
