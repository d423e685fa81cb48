import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';

import axe from 'axe-core';

import { data, entry, importCrib } from './shop-steps.js';
import { DIST, drop, answer, drawn, fill, fromMenu, host, more, openInFirefox, open, press } from './suite.js';

const VIEWS = {
  milling: 'tir=0.15&corner=1&targetChip=0.05&maxPower=1&stickout=40',
  turning: 'view=turning',
  compare: 'view=compare&study=poka-rake&sweep=fz&sweepSteps=4',
  program: 'view=program&maxPower=0.1',
  calibrate: 'view=calibrate',
  crib: 'view=shop',
  tool: 'view=shop',
  machines: 'view=shop&place=machines',
  job: 'view=shop',
};

async function openView(t, view, options) {
  const page = await open(t, VIEWS[view], options);
  if (view === 'calibrate') {
    await press(page, 'Try a simulated example');
    await answer(page, 'ktc');
  }
  if (view === 'program') {
    await press(page, 'Try the built-in pocket');
    await press(page, 'Find better feeds');
    await page.getByText('Prove this file out').waitFor();
  }
  if (view === 'crib' || view === 'tool') await importCrib(page);
  if (view === 'tool') {
    await entry(page, 'T2').click();
    await page.getByText('Cutting data').waitFor();
  }
  if (view === 'machines') await entry(page, 'CNC lathe').waitFor();
  if (view === 'job') {
    await drop(page, 'job.json', String(data('library-v3.json').buffer));
    await press(page, 'Jobs');
    await entry(page, 'Bracket').click();
    await page
      .getByText(/8000\srpm/)
      .first()
      .waitFor();
  }
  await more(page);
  for (const summary of await page.locator('summary').all())
    await summary.evaluate((own) => own.parentElement.open || own.click());
  return page;
}

async function assertAccessible(page, state) {
  await page.evaluate(axe.source);
  // Every rule still runs on every element; axe only leaves out its description of those that pass.
  const violations = await page.evaluate(
    async () => (await window.axe.run({ resultTypes: ['violations'] })).violations,
  );
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  assert.deepEqual(
    serious.map(({ id, nodes }) => `${state}: ${id} at ${nodes[0].html} ${nodes[0].failureSummary}`),
    [],
  );
}

for (const colorScheme of ['light', 'dark']) {
  test(`axe finds nothing serious in any view, dialog or error, in the ${colorScheme} theme`, async (t) => {
    for (const view of Object.keys(VIEWS)) await assertAccessible(await openView(t, view, { colorScheme }), view);
    const page = await open(t, '', { colorScheme });
    for (const dialog of ['Presets', 'Save', /^Tool: /, 'Share', 'Menu', /^Material: /]) {
      await press(page, dialog);
      await assertAccessible(page, dialog);
      await page.keyboard.press('Escape');
    }
    await fromMenu(page, 'Export');
    await assertAccessible(page, 'Export');
    await page.keyboard.press('Escape');
    await fill(page, { teeth: 0 });
    await assertAccessible(page, 'error');
  });
}

test('at 360 px nothing overflows, and every control suits a finger', async (t) => {
  for (const view of Object.keys(VIEWS)) {
    const page = await openView(t, view, { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, view);
    const small = await page.locator('button, select, summary, .check, input:not([type=checkbox])').evaluateAll((all) =>
      all
        .filter((one) => one.getClientRects().length > 0)
        .filter(({ offsetWidth, offsetHeight }) => Math.min(offsetWidth, offsetHeight) < 44)
        .map((one) => one.outerHTML),
    );
    assert.deepEqual(small, [], view);
  }
});

const tabbingIn = (page) => async (selector) => {
  for (let presses = 0; presses < 60; presses++) {
    await page.keyboard.press('Tab');
    if (await page.locator(`${selector}:focus`).count()) return;
  }
  assert.fail(`${selector} is out of reach`);
};

test('a tool, a material and a machine are given, and a cut is suggested, by keyboard alone', async (t) => {
  const page = await open(t);
  const tabTo = tabbingIn(page);
  await tabTo('[name=diameter]');
  await page.keyboard.type('8');
  await tabTo('[data-role=Material]');
  await page.keyboard.press('Enter');
  await tabTo('dialog .offer:has-text("6061")');
  await page.keyboard.press('Enter');
  await tabTo('[data-role=Machine]');
  await page.keyboard.press('Enter');
  await tabTo('dialog .offer:has-text("Hobby router")');
  await page.keyboard.press('Enter');
  await tabTo('[data-command=suggest]');
  await page.keyboard.press('Enter');
  assert.match(await page.locator('.set-up').textContent(), /Ø8 mm.*6061.*Hobby router/);
  assert.equal(await page.locator('.glance').getAttribute('data-tone'), 'good');
});

test('the fields, the charts and the panels can be worked by keyboard', async (t) => {
  const page = await open(t, 'diameter=12&teeth=4&rpm=8000&fz=0.05&ap=10&ae=12');
  const tabTo = tabbingIn(page);
  await tabTo('[name=fz]');
  await page.keyboard.press('ArrowUp');
  assert.equal(await answer(page, 'Max chip'), 0.055);
  await tabTo('[data-figure=thickness] canvas');
  const angle = parseInt(await page.locator('.angle').textContent());
  await page.keyboard.press('Shift+ArrowRight');
  await page.getByText(`at ${angle + 10}.0°`).waitFor();
  await tabTo('[data-section=feed] summary');
  await page.keyboard.press('Enter');
  await tabTo('[name=targetChip]');
  await page.keyboard.type('0.09');
  await tabTo('[data-command=apply]');
  await page.keyboard.press('Space');
  assert.equal(await answer(page, 'Max chip'), 0.09);
});

test('with reduced motion, Play shows stills', async (t) => {
  const page = await open(t, '', { reducedMotion: 'reduce' });
  const angle = async () => parseInt(await page.locator('.angle').textContent());
  const seen = new Set([await angle()]);
  await press(page, 'Play');
  while (seen.size < 3) seen.add(await drawn(page).then(angle));
  assert.equal(new Set([...seen].map((degrees) => degrees % 30)).size, 1);
});

test('the main page loads and draws in Firefox', { timeout: 120_000 }, async (t) => {
  const probe = `const lens = document.querySelector('chip-lens');
    const inked = (canvas) => canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
    const found = await lens.ready.then(() => [...lens.shadowRoot.querySelectorAll('canvas')].map(inked), String);
    fetch('report?' + found);`;
  let report;
  const reported = new Promise((resolve) => (report = resolve));
  const { site } = await host(t, {
    'index.html': `${readFileSync(`${DIST}index.html`)}<script type="module" src="probe.js"></script>`,
    'probe.js': probe,
    report: (request) => report(request.url.split('?')[1]),
  });
  openInFirefox(t, site);
  assert.equal(await reported, 'true,true,true');
});
