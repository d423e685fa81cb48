// The Holes view, the lathe's operations, and two whole parts on their sheets.

import assert from 'node:assert/strict';
import { test } from 'node:test';

import { addToJob, importCrib, nameMachine, pickTool, printedRows } from './shop-steps.js';
import {
  answer,
  assertWithin,
  field,
  fill,
  inked,
  numbers,
  open,
  PHONE,
  pick,
  press,
  selectMaterial,
} from './suite.js';

/** Columns of the sheet. */
const [TOOL, SPEED, FEED, VERDICT] = [1, 4, 5, 7];
const wholeHole = (page) => page.getByRole('table', { name: 'The whole hole' });

async function suggestAndAdd(page, row) {
  await press(page, 'Suggest');
  assert.match(await page.locator('.glance').textContent(), /Within limits/);
  await addToJob(page, row);
}

async function sheetOfJob(page) {
  await press(page, 'Open the job');
  await page.getByText('Every row is within limits.').first().waitFor();
  await page.reload();
  return printedRows(page);
}

test('a drill is named by its number, and its picture, its load and its cycle follow the point', async (t) => {
  const page = await open(t, 'view=holes&material=1045', { permissions: ['clipboard-read', 'clipboard-write'] });
  await fill(page, { holeSize: '#7', holeDepth: 30, holeRpm: 1000, holeFeed: 0.1 });
  assert.match(page.url(), /holeSize=5\.1054/);
  assert.ok((await inked(page, 'hole-chip')) > 0.2);
  const [solid] = [await answer(page, 'Thrust')].flat();
  await fill(page, { pilot: 2 });
  assert.ok([await answer(page, 'Thrust')].flat()[0] < 0.6 * solid);

  await press(page, 'Copy');
  await page.getByText('The lines are copied.').waitFor();
  assert.match(await page.evaluate(() => navigator.clipboard.readText()), /S1000 M3\nG98 G83 Z-30\. R1\. Q5\.1 F100\./);
  await fill(page, { holeRpm: 9000 });
  assert.match(await page.locator('.glance').textContent(), /Do not run/);
  assert.equal(await page.locator('.cycle').count(), 0);
});

test('a thread that does not exist is answered with real ones, and a tap’s lines are not left to copy', async (t) => {
  const page = await open(t, 'holeTool=tap&thread=M6&holeDepth=12&holeRpm=1000&material=6061');
  await fill(page, { thread: '1/4-21' });
  await field(page, 'thread').blur();
  await page
    .getByText(/1\/4-20/)
    .first()
    .waitFor();
  assert.equal(await page.locator('#code').inputValue(), '');
  await fill(page, { thread: '1/4-20' });
  assert.match(await page.locator('[data-answer="Tap drill"]').textContent(), /#7.*75 % thread/);
});

for (const [device, options] of Object.entries({ desktop: {}, phone: PHONE })) {
  test(`on a ${device}, one job holds a whole bracket`, async (t) => {
    const page = await open(t, '', options);
    await importCrib(page);
    await page.getByText('Give them a helix').click();
    await press(page, /^They have a helix/);
    await nameMachine(page, '40-taper', { machineName: 'Mill 2', maxRpm: 8100 });
    await press(page, 'Milling');
    await selectMaterial(page, '6061');
    const milling = { 'T1 50 mm face mill': 'rough', 'T2 1/2 rougher': 'adaptive', 'T3 8 mm finisher': 'finish' };
    for (const [index, [tool, goal]] of Object.entries(milling).entries()) {
      await pickTool(page, tool);
      await field(page, 'goal').selectOption(goal);
      await suggestAndAdd(page, index + 1);
    }

    await press(page, 'Holes');
    await pick(page, 'holeTool', 'tap');
    await fill(page, { thread: '1/4-20', holeDepth: 12 });
    await wholeHole(page)
      .getByText(/No. 7 drill\s+from the crib/)
      .waitFor();
    await press(page, 'Add all three to the job');
    await page.getByText(/rows 4 to 6/).waitFor();
    await pick(page, 'holeTool', 'ream');
    await fill(page, { holeSize: 6 });
    await wholeHole(page).getByText('5.8 mm').waitFor();
    await press(page, 'Add all three to the job');
    await page.getByText(/rows 7 to 9/).waitFor();

    await press(page, 'Milling');
    await pickTool(page, 'T5 90° chamfer mill');
    await suggestAndAdd(page, 10);
    const rows = await sheetOfJob(page);
    const tools = [
      /face/,
      /rougher/,
      /finisher/,
      /spot/i,
      /No. 7/,
      /Quarter inch tap/,
      /spot/i,
      /5\.8/,
      /6 mm HSS reamer/,
      /chamfer/,
    ];
    assert.equal(rows.length, tools.length);
    for (const [index, row] of rows.entries()) {
      assert.match(row[TOOL], tools[index]);
      assert.match(row[VERDICT], /^Within limits/);
      assert.ok(numbers(row[SPEED])[0] <= 8100);
    }
    assertWithin(numbers(rows[5][FEED])[0], 1.27 * numbers(rows[5][SPEED])[0], 1e-9);
  });

  test(`on a ${device}, one job holds a whole shaft`, async (t) => {
    const page = await open(t, '', options);
    await nameMachine(page, 'CNC lathe', { machineName: 'Lathe 1' });
    await press(page, 'Turning');
    await selectMaterial(page, '1045');
    await fill(page, { workDiameter: 25 });
    const operation = (id) => field(page, 'operation').selectOption(id);
    await operation('facing');
    await suggestAndAdd(page, 1);
    await operation('turning');
    for (const [index, goal] of ['rough', 'finish'].entries()) {
      await field(page, 'goal').selectOption(goal);
      await suggestAndAdd(page, index + 2);
    }
    await operation('threading');
    await fill(page, { thread: 'M20' });
    await page.getByRole('table', { name: 'The passes of M20' }).waitFor();
    await suggestAndAdd(page, 4);
    await operation('parting');
    await fill(page, { workDiameter: 25 });
    await suggestAndAdd(page, 5);

    const rows = await sheetOfJob(page);
    assert.match(rows.join('\n'), /Facing.*rough.*finish.*M20.*Parting/s);
    assert.ok(rows.every((row) => row[VERDICT].startsWith('Within limits')));
    assert.equal(numbers(rows[3][FEED])[0], 2.5);
    assert.match(rows[4][SPEED], /m\/min.*rpm/s);
  });
}
