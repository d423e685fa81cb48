// A whole part, from an empty browser to the operator's sheet in another.

import assert from 'node:assert/strict';
import { test } from 'node:test';

import { addToJob, entry, importCrib, nameMachine, pickTool, printedRows, sheet, showShop } from './shop-steps.js';
import {
  blank,
  choose,
  downloaded,
  drop,
  field,
  fill,
  numbers,
  open,
  PHONE,
  press,
  selectMaterial,
  visit,
} from './suite.js';

const MILLING = [
  ['T1 50 mm face mill', 'rough'],
  ['T2 1/2 rougher', 'adaptive'],
  ['T3 8 mm finisher', 'finish'],
  ['T4 6 mm ball', 'finish'],
  ['T5 90° chamfer mill', ''],
];
/** Columns of the sheet. */
const [TOOL, OPERATION, STICK_OUT, SPEED, VERDICT] = [1, 2, 3, 4, 7];

async function suggestAndAdd(page, goal, machine, row) {
  await field(page, 'goal').selectOption(goal);
  await press(page, 'Suggest');
  assert.match(await page.locator('.glance').textContent(), new RegExp(`Within limits.*On ${machine}\\.`));
  await addToJob(page, row);
}

for (const [device, options] of Object.entries({ desktop: {}, phone: PHONE })) {
  test(`on a ${device}, a job of six operations goes from 6061 to 4140, to paper and to another browser`, async (t) => {
    const page = await open(t, '', options);
    await importCrib(page);
    await page.getByText('Give them a helix').click();
    await press(page, /^They have a helix/);
    await nameMachine(page, '40-taper', { machineName: 'Mill <2>', maxRpm: 8100 });
    await nameMachine(page, 'CNC lathe', { machineName: 'Lathe 1' });

    await press(page, 'Milling');
    await selectMaterial(page, '6061');
    for (const [index, [tool, goal]] of MILLING.entries()) {
      await pickTool(page, tool);
      await suggestAndAdd(page, goal, 'Mill <2>', index + 1);
    }
    await press(page, 'Turning');
    await suggestAndAdd(page, 'rough', 'Lathe 1', 6);
    await press(page, 'Open the job');
    await fill(page, { 'job-name': 'Bracket <b>', 'job-quantity': 200 });
    await page.getByText('Every row is within limits.').first().waitFor();
    const inAluminium = await printedRows(page);

    await press(page, /^Material/);
    await press(page.locator('dialog'), /^4140/);
    await page
      .getByText(/rows must not run/)
      .first()
      .waitFor();
    await page.reload();
    const unchanged = await printedRows(page);
    assert.deepEqual(
      unchanged.map((row) => row[SPEED]),
      inAluminium.map((row) => row[SPEED]),
    );
    assert.match(unchanged[0][VERDICT], /^Do not run/);

    await press(page, 'Take all 6 suggestions');
    await page.getByText('Every row is within limits.').first().waitFor();
    const inSteel = await printedRows(page);
    MILLING.forEach(([tool], index) => assert.ok(inSteel[index][TOOL].startsWith(tool), tool));
    assert.match(inSteel[1][OPERATION], /adaptive\s+on Mill <2>/);
    assert.match(inSteel[5][OPERATION], /on Lathe 1/);
    assert.match(inSteel[1][STICK_OUT], /^38.1\smm$/);
    // Makers give carbide 60 to 180 m/min in 4140.
    const surfaceSpeed = (Math.PI * 12.7 * numbers(inSteel[1][SPEED])[0]) / 1000;
    assert.ok(surfaceSpeed > 60 && surfaceSpeed < 180, String(surfaceSpeed));
    assert.match(await sheet(page).textContent(), /Bracket <b>.*4140 alloy steel.*200.*Mill <2>.*Lathe 1/s);
    assert.match((await page.pdf({ format: 'A4' })).toString('latin1'), /\/Count 1\b/);

    const file = await downloaded(page, 'Save as a file');
    await press(page, 'Share as a link');
    const link = await page.locator('#share-link').inputValue();
    assert.ok(link.length < 2000, `The link has ${link.length} characters.`);

    const byLink = await blank(t, options);
    await visit(byLink, link);
    await press(byLink, 'Keep this job');
    await byLink.waitForURL(/place=job\./);
    await byLink.reload();
    assert.deepEqual(await printedRows(byLink), inSteel);

    const byFile = await open(t, '', options);
    await showShop(byFile, 'Jobs');
    await choose(byFile, 'Open a job’s file…', [{ name: 'bracket.json', buffer: file }]);
    assert.deepEqual(await printedRows(byFile), inSteel);
    await entry(byFile, '2. T2').click();
    await byFile.getByText('This is from row 2 of “Bracket <b>”.').waitFor();
    assert.equal(Number(await field(byFile, 'rpm').inputValue()), numbers(inSteel[1][SPEED])[0]);
  });
}

test('a long job’s sheet runs over several pages, and lacks no row', async (t) => {
  const page = await open(t);
  const row = (_, index) => ({ link: `diameter=10&teeth=3&rpm=${6000 + index}&fz=0.05&ap=2&ae=3` });
  const job = { name: 'Plate', material: 'material=6061', rows: Array.from({ length: 60 }, row) };
  await drop(page, 'plate.json', JSON.stringify({ format: 'chiplens', version: 3, jobs: [job] }));
  const speeds = (await printedRows(page)).map((cells) => numbers(cells[SPEED])[0]);
  assert.deepEqual(
    speeds,
    job.rows.map((_, index) => 6000 + index),
  );
  assert.match((await page.pdf({ format: 'A4' })).toString('latin1'), /\/Count [3-6]\b/);
});
