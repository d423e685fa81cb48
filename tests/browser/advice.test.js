// Asking what to run, on a phone at the machine.

import assert from 'node:assert/strict';
import { test } from 'node:test';

import { limits } from '../node/module.js';
import { drawn, field, fill, numbers, open, PHONE, press, selectMaterial, unfold } from './suite.js';

const BREAKS = 'diameter=3.175&teeth=3&helix=35&rpm=9999&fz=0.75&ap=3.175&ae=3.175&material=6061&maxPower=5.59';
const tone = (page) => page.locator('.glance').getAttribute('data-tone');
const glanced = async (page, label) => numbers(await page.locator(`[data-glance="${label}"] b`).textContent())[0];

/** True if a finger would reach the element's top and bottom edges, without scrolling. */
function isInView(locator) {
  return locator.evaluate((element) => {
    const { x, top, bottom, width } = element.getBoundingClientRect();
    const found = (y) => element.getRootNode().elementFromPoint(x + width / 2, y);
    return [top + 2, bottom - 2].every((y) => element.contains(found(y)));
  });
}

/** A user's hand, which counts its taps. */
function hand(page) {
  return {
    taps: 0,
    async tap(name) {
      this.taps += 1;
      await page.getByRole('button', { name, exact: typeof name === 'string' }).tap();
    },
    async type(key, text) {
      this.taps += 1;
      await field(page, key).tap();
      await page.keyboard.type(text);
    },
    async pickMaterial(name) {
      await this.tap(/^Material: /);
      await this.tap(name);
    },
    async pickTile(key, id) {
      this.taps += 2;
      await field(page, key).tap();
      await page.locator(`[data-tile="${id}"]`).tap();
    },
  };
}

test('a typed depth outlasts a reload and Suggest, and a half-typed speed is not shared', async (t) => {
  const page = await open(t);
  await fill(page, { ap: 2.5 });
  await page.waitForURL(/kept=ap/);
  await page.reload();
  const feed = await field(page, 'fz').inputValue();
  await press(page, 'Suggest');
  assert.notEqual(await field(page, 'fz').inputValue(), feed);
  assert.equal(await field(page, 'ap').inputValue(), '2.5');

  await field(page, 'rpm').fill('');
  await field(page, 'rpm').pressSequentially('12o00');
  await press(page, 'Share');
  await page.getByText('A field cannot be read, so correct it first').waitFor();
  await press(page, 'Close');
  await press(page, 'Save');
  for (const button of ['Save', 'Add to this job', 'Keep in the crib']) {
    await press(page.locator('dialog'), button);
    await page.locator('dialog').getByText('It was not saved. A field cannot be read').first().waitFor();
  }
});

test('a 3/8 in three-flute slot in 6061 is answered in eight taps', async (t) => {
  const page = await open(t, '', PHONE);
  const user = hand(page);
  await user.tap('in');
  assert.equal(await field(page, 'diameter').inputValue(), '0.5');
  await user.type('diameter', '3/8');
  await user.type('teeth', '3');
  await user.pickMaterial(/^6061/);
  await user.pickTile('pass', 'slot');
  await user.tap('Suggest');
  assert.ok(user.taps <= 8, `${user.taps} taps`);

  assert.equal(await tone(page), 'good');
  const rpm = await glanced(page, 'Spindle speed');
  const [speed, chipLoad] = [(rpm * Math.PI * 0.375) / 12, (await glanced(page, 'Feed rate')) / (3 * rpm)];
  // Makers publish 400 to 2800 sfm, and 0.0014 to 0.004 in.
  assert.ok(speed > 400 && speed < 2800 && chipLoad > 0.0014 && chipLoad < 0.004, `${speed} sfm, ${chipLoad} in`);
  for (const shown of [page.locator('.glance'), page.getByRole('button', { name: /^Normal/ })]) {
    assert.ok(await isInView(shown));
  }
  await page.getByText(/makers publish \d+ to \d+ sfm/).waitFor();
  await user.tap(/^Bold/);
  assert.ok((await glanced(page, 'Spindle speed')) > rpm);
});

test('a 1/4 in two-flute in plywood gets what a hobby router can do', async (t) => {
  const page = await open(t, '', PHONE);
  const user = hand(page);
  await user.tap('in');
  await user.type('diameter', '1/4');
  await user.type('teeth', '2');
  await user.pickMaterial(/^Plywood/);
  await user.pickTile('pass', 'slot');
  await user.tap('Suggest');
  await user.tap('Choose a machine…');
  await user.tap(/^Hobby router/);
  assert.equal(await tone(page), 'good');
  const [rpm, feed] = [await glanced(page, 'Spindle speed'), await glanced(page, 'Feed rate')];
  // Router makers give 0.004 to 0.009 in for this bit.
  assert.ok(rpm >= 10_000 && rpm <= 24_000 && feed / (2 * rpm) > 0.004 && feed / (2 * rpm) < 0.009, `${rpm}, ${feed}`);
  await page.getByText('Held back by machine force').waitFor();
});

test('a slow suggestion comes from a worker, and Back undoes it', async (t) => {
  const page = await open(t, 'diameter=10&corner=5&teeth=3&helix=35&tir=0.02&rpm=9000&fz=0.03&ap=1&ae=2&material=6061');
  const atOnce = await page.getByRole('button', { name: 'Suggest' }).evaluate((button) => {
    button.click();
    return button.getRootNode().querySelector('.advice').textContent;
  });
  assert.match(atOnce, /Finding a cut.*Cancel/);
  await page.getByRole('button', { name: /^Normal/, pressed: true }).waitFor();
  assert.notEqual(await field(page, 'fz').inputValue(), '0.03');
  assert.equal(limits(page.url()).verdict, 'ok');
  await page.goBack();
  assert.equal(await field(page, 'fz').inputValue(), '0.03');
});

test('a new material changes no typed value, and offers a cut that suits', async (t) => {
  const page = await open(t, 'diameter=10&teeth=4&helix=35&rpm=8000&fz=0.06&ap=4&ae=4&material=6061', PHONE);
  await fill(page, { rpm: 9000 });
  await selectMaterial(page, 'inconel-718');
  await page.getByText('The cut no longer suits').waitFor();
  assert.deepEqual([await tone(page), await field(page, 'rpm').inputValue()], ['error', '9000']);
  await press(page, /^Use this in place of your speed/);
  assert.equal(await tone(page), 'good');
  // No maker gives more than 46 m/min.
  assert.ok(Number(await field(page, 'vc').inputValue()) < 46);
});

test('while one types, the field stays put and the verdict stays in view', async (t) => {
  // The height that a keyboard leaves.
  const page = await open(t, '', { ...PHONE, viewport: { width: 390, height: 420 } });
  for (const [key, text] of Object.entries({ diameter: '3/8in', rpm: '90000', fz: '0.75', ap: '2xD' })) {
    await field(page, key).tap();
    await drawn(page);
    const { y } = await field(page, key).boundingBox();
    for (const letter of text) {
      await page.keyboard.type(letter);
      await drawn(page);
      assert.equal((await field(page, key).boundingBox()).y, y, `${key} moved at ${letter}`);
      assert.ok((await isInView(field(page, key))) && (await isInView(page.locator('.glance'))), `${key} at ${letter}`);
    }
    // The tap selected the old value.
    assert.equal(await field(page, key).inputValue(), text);
  }
  assert.equal(await tone(page), 'error');
});

test('no Use button leads to a cut that is over', async (t) => {
  const link = `${BREAKS.replace('fz=0.75', 'fz=0.02').replace('ap=3.175', 'ap=1')}&stickout=19.05&targetChip=0.75`;
  const page = await open(t, link);
  await unfold(page, 'hold');
  await page.getByText('It is not safe to use.').waitFor();
  const labels = await page.getByRole('button', { name: /^Use / }).allTextContents();
  assert.ok(labels.length >= 2, labels.join());
  for (const label of labels) {
    await press(page, label);
    assert.equal(limits(page.url()).verdict, 'ok', label);
    await page.goBack();
  }
});

test('a tap on the map takes that depth and width', async (t) => {
  const page = await open(t, 'diameter=10&teeth=4&helix=35&vc=100&fz=0.05&ap=4&ae=4&material=1045&maxPower=1.5', PHONE);
  await unfold(page, 'map');
  await page.getByText('Checking each cut').waitFor({ state: 'detached' });
  const map = page.locator('[data-figure="limits"] canvas');
  const { width, height } = await map.boundingBox();
  const taken = async (across, down) => {
    await map.tap({ position: { x: across * width, y: down * height } });
    return [await tone(page), ...(await Promise.all(['ae', 'ap'].map((key) => field(page, key).inputValue())))];
  };
  const [heavy, light] = [await taken(0.9, 0.15), await taken(0.3, 0.72)];
  assert.deepEqual([heavy[0], light[0]], ['error', 'good']);
  assert.ok(heavy[1] > 8 && light[1] < 3 && heavy[2] > 3 * light[2], `${heavy} ${light}`);
});

test('the browser’s own Print gives the set-up sheet with its verdict, on one page', async (t) => {
  const page = await open(t, BREAKS, PHONE);
  await drawn(page);
  for (const format of ['A4', 'Letter']) {
    assert.equal(String(await page.pdf({ format })).match(/\/Type \/Page\b/g).length, 1);
  }
  await page.emulateMedia({ media: 'print' });
  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  assert.equal(await page.locator('.app').isVisible(), false);
  await page.locator('#printed').getByText('Do not run').waitFor();
  await page.locator('#printed').getByText('Set-up sheet: Milling').waitFor();
});

test('the Play bar covers nothing', async (t) => {
  for (const options of [PHONE, {}]) {
    const page = await open(t, '', options);
    const play = page.getByRole('button', { name: /^Play/ });
    for (const canvas of await page.locator('canvas').all()) {
      await canvas.scrollIntoViewIfNeeded();
      const [bar, box] = [await play.boundingBox(), await canvas.boundingBox()];
      assert.ok(bar.y + bar.height <= box.y || bar.y >= box.y + box.height);
    }
  }
});
