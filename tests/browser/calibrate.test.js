import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';

import {
  answer,
  assertWithin,
  choose,
  downloaded,
  drop,
  field,
  fill,
  fromMenu,
  inked,
  open,
  press,
  unfold,
} from './suite.js';

const SLOT = 'view=calibrate&diameter=10&teeth=2&rpm=3000&fz=0.1&ap=2&ae=10&model=circular';
const TRUTH = { ktc: 900, krc: 300, kac: 150, kte: 20, kre: 25, kae: 5 };

/** The slot by the textbook's sum, between two air cuts, with the spindle 0.6 % slow and x and y swapped. */
function recording(fz) {
  const { ktc, krc, kac, kte, kre, kae } = TRUTH;
  const row = (_, index) => {
    const phi = (2 * Math.PI * 49.7 * (index / 10_000)) % Math.PI;
    const [h, width] = [(fz / 0.994) * Math.sin(phi), index > 2000 && index < 10_000 ? 2 : 0];
    const [ft, fr, fa] = [ktc * h + kte, krc * h + kre, kac * h + kae].map((force) => force * width);
    const forces = [ft * Math.sin(phi) - fr * Math.cos(phi), -ft * Math.cos(phi) - fr * Math.sin(phi), fa];
    return [index / 10, ...forces.map((force) => force + 12 + Math.sin(index ** 2))]
      .map((value) => value.toFixed(3))
      .join(';');
  };
  const text = ['Zeit [ms];Fx [N];Fy [N];Fz [N]', ...Array.from({ length: 12_000 }, row)].join('\r\n');
  return { name: `slot fz${fz}.csv`, buffer: text.replaceAll('.', ',') };
}

async function assertCoefficients(page, expected, share) {
  for (const [key, value] of Object.entries(expected)) assertWithin(await answer(page, key), value, share);
}

test('recordings give their coefficients, which are kept and used with one click', async (t) => {
  const page = await open(t, SLOT);
  await choose(page, 'Open recordings…', [0.03, 0.06, 0.09].map(recording));
  await assertCoefficients(page, TRUTH, 0.01);
  assert.equal(page.workers().length, 1);
  assert.deepEqual(await page.locator('[name^="map:"] :checked').allTextContents(), ['+Fy', '+Fx', '−Fz']);
  await page.getByText('at a true 2982.0 rpm. Offset and drift are removed').first().waitFor();
  assert.ok((await inked(page, 'wave-0')) > 0.02);
  assert.equal(await page.getByText('Try a simulated example').count(), 0);
  await fill(page, { teeth: 4 });
  await page.getByText('do not look like those of the tool in the form').waitFor();
  await fill(page, { teeth: 2 });
  await page.getByText('These are for the tool in the form').waitFor();

  await page.locator('[data-figure="recording-0"] canvas').click({ position: { x: 200, y: 60 } });
  await page.waitForFunction((input) => Number(input.value) > 0.3, await field(page, '0:from').elementHandle());

  await fromMenu(page, 'Export');
  assert.match(String(await downloaded(page, 'Results as CSV')), /^ktc,(89|90)\d\./m);
  await press(page, 'Close');
  await press(page, 'Keep as a material');
  await page.getByLabel('Name for this material').fill('Our bronze');
  await press(page.locator('dialog'), 'Save');
  await press(page, 'Close');
  await press(page, 'Use in Milling');
  await unfold(page, 'details');
  assertWithin(await answer(page, 'Mean Fy'), 900 * 0.1 + 80 / Math.PI, 0.02);
  await press(page, /^Material: /);
  await press(page, /^Our bronze/);
  assert.match(page.url(), /materialName=Our%20bronze&ktc=/);
});

test('a damaged file names its line, and can be read without it', async (t) => {
  const page = await open(t, SLOT);
  await drop(page, 'pass.csv', recording(0.05).buffer.replace('\r\n500,000;', '\r\n500,000;oops'));
  await page.getByText('pass.csv: Line 5002').waitFor();
  await press(page, 'Skip bad lines');
  await page.getByText('Line 5002 was damaged, and skipped.').waitFor();
  await press(page, 'Remove this recording');
  await page.getByText('Drop dynamometer recordings here').waitFor();
});

test('typed means are fitted', async (t) => {
  const page = await open(t, SLOT);
  const row = (fz) => [fz, -300 * fz - 100 / Math.PI, 900 * fz + 80 / Math.PI].join('\t');
  await fill(page, { means: ['fz\tFx\tFy', ...[0.03, 0.06, 0.09].map(row)].join('\n') });
  await assertCoefficients(page, { ktc: 900, krc: 300, kte: 20, kre: 25 }, 0.002);
});

test('typed means without units are pointed out to a user of inches', async (t) => {
  const page = await open(t, `${SLOT}&units=inch`);
  await fill(page, { means: 'fz,Fx (lbf),Fy\n0.002,-10,22\n0.004,-13,36\n0.006,-17,50' });
  await page.getByText('Read as metric, for want of a unit: “fz” and “Fy”.').waitFor();
});

test('the example says that it is simulated, and its coefficients come back', async (t) => {
  const page = await open(t, 'view=calibrate');
  await press(page, 'Try a simulated example');
  const [, ktc, tir] = /ktc (\d+).*tir ([\d.]*\d)/.exec(await page.getByText('simulated, not measured').textContent());
  await page.getByText('Recommended: the set that allows for runout').waitFor();
  await assertCoefficients(page, { ktc: Number(ktc) }, 0.02);
  assertWithin(await answer(page, 'TIR found'), Number(tir), 0.1);
  const other = page.locator('[data-answer="ktc, without runout"]');
  assert.equal(await other.isVisible(), false);
  await page.getByText('The other set').click();
  assert.equal(await other.isVisible(), true);
});

test('five real slots give the known coefficients', { skip: !process.env.CHIPLENS_SAMPLES }, async (t) => {
  const folder = join(process.env.CHIPLENS_SAMPLES, 'forces');
  const page = await open(t, 'view=calibrate&diameter=25&teeth=2&helix=45&rpm=6000&fz=0.1&ap=3&ae=25&model=circular');
  await choose(
    page,
    'Open recordings…',
    readdirSync(folder).map((name) => join(folder, name)),
  );
  await assertCoefficients(
    page,
    { ktc: 958.8599, krc: 250.8633, kac: 146.3614, kte: 15.758, kre: 19.4337, kae: 18.2075 },
    0.005,
  );
});

/** Makes the worker report at every step, and stand still after the first report with `key` until it hears a cancel. */
function holdWorkerAt(page, key) {
  return page.workers()[0].evaluate((key) => {
    const { postMessage, setTimeout } = self;
    let [clock, state, held] = [performance.now(), 'waiting', null];
    performance.now = () => (clock += 1000);
    self.postMessage = (reply) => {
      if (state === 'waiting' && reply[key]) state = 'holding';
      postMessage(reply);
    };
    self.setTimeout = (resume) => (state === 'holding' ? (held = resume) : setTimeout(resume));
    self.addEventListener('message', ({ data }) => {
      if (!('cancel' in data && held)) return;
      setTimeout(held);
      [state, held] = ['free', null];
    });
  }, key);
}

const settled = (page) => page.locator('.reading[aria-busy=false]').waitFor({ state: 'attached' });

test('a fit shows its progress and its first results; cancelled, it keeps the files and can go on', async (t) => {
  const page = await open(t, SLOT);
  await page.getByText('Drop dynamometer recordings here').waitFor();
  await holdWorkerAt(page, 'partial');
  await choose(page, 'Open recordings…', [0.03, 0.06, 0.09].map(recording));
  await page.getByText('Fitting the waveforms').first().waitFor();
  await assertCoefficients(page, TRUTH, 0.01);
  const runoutTable = page.getByRole('columnheader', { name: 'Error without runout' });
  assert.equal(await runoutTable.count(), 0);

  await press(page, 'Cancel');
  await page.getByText('these results are incomplete').waitFor();
  assert.equal(await page.getByRole('button', { name: 'Remove this recording' }).count(), 3);
  await assertCoefficients(page, TRUTH, 0.01);
  assert.equal(await runoutTable.count(), 0);

  await press(page, 'Go on');
  await runoutTable.waitFor();
  await settled(page);
  assert.equal(await page.getByText('these results are incomplete').count(), 0);
  assert.equal(page.workers().length, 1);
});

test('cancelling the reading keeps the open files, says what is left, and can read the rest', async (t) => {
  const page = await open(t, SLOT);
  await choose(page, 'Open recordings…', [0.03, 0.06].map(recording));
  await page.locator('[data-figure="wave-1"]').waitFor();
  await settled(page);
  await holdWorkerAt(page, 'progress');
  await choose(page, 'Open recordings…', [0.09, 0.12].map(recording));
  await page.getByText('Reading slot fz0.09.csv').waitFor();
  await press(page, 'Cancel');
  await page.getByText('Reading slot').waitFor({ state: 'detached' });
  await settled(page);
  assert.equal(await page.getByRole('button', { name: 'Remove this recording' }).count(), 2);
  await assertCoefficients(page, TRUTH, 0.01);

  await page.getByText('2 files were not read').waitFor();
  await press(page, 'Read the rest');
  await page.locator('[data-figure="wave-3"]').waitFor();
  assert.equal(await page.getByText('not read').count(), 0);
});

test('a file that is opened again counts once, but another of its name is a new test', async (t) => {
  const page = await open(t, SLOT);
  await choose(page, 'Open recordings…', [0.03, 0.06].map(recording));
  await page.locator('[data-figure="wave-1"]').waitFor();
  await choose(page, 'Open recordings…', [recording(0.06), { ...recording(0.0601), name: recording(0.06).name }]);
  await page.getByText('slot fz0.06.csv: It is already open').waitFor();
  await page.locator('[data-figure="wave-2"]').waitFor();
  assert.equal(await page.getByRole('button', { name: 'Remove this recording' }).count(), 3);
});

test('while a fit is made anew, the old coefficients are struck out and cannot be used', async (t) => {
  const page = await open(t, SLOT);
  await choose(page, 'Open recordings…', [0.03, 0.06, 0.09].map(recording));
  await page.locator('[data-figure="wave-2"]').waitFor();
  await settled(page);
  const state = async () => ({
    usable: await page.getByRole('button', { name: /^(Use in Milling|Keep as a material)$/, disabled: false }).count(),
    line: await page.locator('[data-answer="ktc"] b').evaluate((value) => getComputedStyle(value).textDecorationLine),
  });
  await holdWorkerAt(page, 'progress');
  await fill(page, { teeth: 4 });
  await page.getByText('Finding each recording').waitFor();
  assert.deepEqual(await state(), { usable: 0, line: 'line-through' });

  await fill(page, { teeth: 2 });
  await settled(page);
  assert.deepEqual(await state(), { usable: 2, line: 'none' });
});
