import assert from 'node:assert/strict';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';

import { pickTool } from './shop-steps.js';
import {
  answer,
  blank,
  DIST,
  downloaded,
  fill,
  fromMenu,
  host,
  newPage,
  open,
  PHONE,
  press,
  unfold,
  visit,
} from './suite.js';

const read = (name) => readFileSync(DIST + name, 'latin1');
const STAMP = /"stamp":"(\w+)"/.exec(read('sw.js'))[1];
const NEXT = 'f'.repeat(STAMP.length);
const STAMPED = readdirSync(DIST).filter((name) => read(name).includes(STAMP));

/** The files of a later release, which differs only in its stamp. */
const upgrade = (names) =>
  Object.fromEntries(names.map((name) => [name, Buffer.from(read(name).replaceAll(STAMP, NEXT), 'latin1')]));

/** The releases that the page's own requests are answered from. */
function releases(page) {
  const names = STAMPED.filter((name) => name !== 'sw.js');
  return page.evaluate(async (names) => {
    const texts = await Promise.all(names.map(async (name) => (await fetch(name)).text()));
    return [...new Set(texts.map((text) => /chiplens release (\w+)/.exec(text)[1]))];
  }, names);
}

async function installed(t, files = {}) {
  const [page, server] = [await blank(t, PHONE), await host(t, files)];
  await visit(page, server.site);
  await page.getByText('Works offline.').waitFor();
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  return { page, server };
}

/** Resolves to the state in which the server's service worker ends up. */
function updated(page) {
  return page.evaluate(async () => {
    const registration = await (await navigator.serviceWorker.ready).update();
    const worker = registration.installing;
    if (worker) await new Promise((done) => worker.addEventListener('statechange', done));
    return registration.waiting ? 'waiting' : 'refused';
  });
}

test('after one visit it reloads with the server gone, and computes, reads files and helps', async (t) => {
  const setup = { format: 'chiplens', version: 1, machines: [{ name: 'Mill 3', link: 'maxRpm=8100' }] };
  const { page, server } = await installed(t, { 'setup.json': JSON.stringify(setup) });
  await fill(page, { ae: 'slot', fz: 0.07 });
  await page.waitForURL(/fz=0.07/);
  server.close();
  await assert.rejects(fetch(server.site));
  await page.reload();
  assert.equal(await answer(page, 'Max chip'), 0.07);
  await unfold(page, 'machine');
  await press(page, 'Choose or name a machine…');
  await press(page, /^Mill 3/);

  await fromMenu(page, 'Export');
  await press(page, 'Batch of cuts…');
  await press(page, 'Compute');
  await page.getByText('2 of 2 rows were computed.').waitFor();
  assert.equal(page.workers().length, 1);
  await page.goto(`${server.site}help.html`);
  await page.getByRole('heading', { name: 'What do I run?' }).waitFor();
});

test('an upgrade that is half copied is not taken, and a whole one replaces every file', async (t) => {
  const files = {};
  const { page } = await installed(t, files);
  const rest = STAMPED.filter((name) => name !== 'chiplens_bg.wasm');
  const whole = upgrade(STAMPED);
  for (const half of [upgrade(rest), { ...whole, 'chiplens_bg.wasm': whole['chiplens_bg.wasm'].subarray(0, 9999) }]) {
    Object.assign(files, half);
    assert.equal(await updated(page), 'refused');
    await page.reload();
    await page.getByText('Works offline.').waitFor();
    assert.deepEqual(await releases(page), [STAMP]);
  }

  Object.assign(files, whole);
  // The first may only join a check that the last reload began.
  await updated(page);
  assert.equal(await updated(page), 'waiting');
  await page.getByText('A newer version is ready.').waitFor();
  assert.deepEqual(await releases(page), [STAMP]);
  await page.reload();
  await page.getByText('Works offline.').waitFor();
  assert.deepEqual(await releases(page), [NEXT]);
  assert.equal((await page.evaluate(() => caches.keys())).length, 1);
});

test('a second tab keeps its release while it is open', async (t) => {
  const files = {};
  const { page, server } = await installed(t, files);
  Object.assign(files, upgrade(STAMPED));
  await updated(page);
  assert.equal(await updated(page), 'waiting');
  const other = await newPage(page.context());
  await visit(other, server.site);
  await other.getByText('A newer version is ready.').waitFor();
  assert.deepEqual([await releases(page), await releases(other)], [[STAMP], [STAMP]]);
});

test('a change to the shop’s set-up arrives without a new release', async (t) => {
  const files = {};
  const { page, server } = await installed(t, files);
  files['setup.json'] = '{"format": "chiplens", "version": 1, "units": "inch"}';
  await visit(page, `${server.site}index.html`);
  await page.waitForURL(/units=inch/);
});

test('neither the element nor a frame installs anything on its host', async (t) => {
  const page = await blank(t);
  const { site } = await host(t, {
    'host.html': `<link rel="icon" href="data:,"><script type="module" src="embed.js"></script>
      <chip-lens></chip-lens><iframe src="./"></iframe>`,
  });
  await visit(page, `${site}host.html`);
  await page.frameLocator('iframe').locator('.app').waitFor();
  await page.waitForLoadState('networkidle');
  const left = await page.evaluate(async () => [await navigator.serviceWorker.getRegistrations(), await caches.keys()]);
  assert.deepEqual(left, [[], []]);
});

test('the manifest and its icons are such as a browser installs', async (t) => {
  const { page } = await installed(t);
  const browser = await page.context().newCDPSession(page);
  const { errors, manifest } = await browser.send('Page.getAppManifest');
  assert.deepEqual([errors, manifest.display, manifest.name], [[], 'kStandalone', 'Chiplens']);
  assert.ok(manifest.startUrl.startsWith(manifest.scope));
  for (const { url, sizes } of manifest.icons) {
    const size = await page.evaluate(async (url) => {
      const { width, height } = await createImageBitmap(await (await fetch(url)).blob());
      return `${width}x${height}`;
    }, url);
    assert.equal(size, sizes);
  }
});

test('the foot of the page leads to the help and to the single file', async (t) => {
  const page = await open(t, '', PHONE);
  const [help] = await Promise.all([page.context().waitForEvent('page'), page.getByText('Help').click()]);
  await help.getByRole('heading', { name: 'The verdict' }).waitFor();
  const file = await downloaded(page, 'Download as one file', 'link');
  const withoutSetup = (html) => String(html).replace(/(id="chiplens-setup">).*?</s, '$1<');
  assert.ok(withoutSetup(file) === withoutSetup(readFileSync(`${DIST}chiplens.html`)));
});

const SETUP = JSON.stringify({
  format: 'chiplens',
  version: 3,
  tools: [{ name: 'Our </script> rougher', link: 'diameter=9&teeth=3' }],
});

for (const [name, refusal] of Object.entries({
  'a refusal': { status: 403 },
  'a sign-in page': { status: 200, headers: { 'content-type': 'text/html' }, text: '<h1>Sign in</h1>' },
})) {
  test(`the shop’s set-up is still there offline after ${name}`, async (t) => {
    const files = { 'setup.json': SETUP };
    const { page, server } = await installed(t, files);
    Object.assign(files, { 'setup.json': refusal, 'sw.js': refusal });
    await page.reload();
    await page.locator('.app').waitFor();
    server.close();
    await page.reload();
    await pickTool(page, 'Our </script> rougher');
    // The browser reports the worker's script that it was refused.
    page.errors = page.errors.filter((error) => !/script/.test(error));
  });
}

test('the single file that is downloaded holds the shop’s set-up', async (t) => {
  const { page } = await installed(t, { 'setup.json': SETUP });
  const folder = mkdtempSync(join(tmpdir(), 'chiplens-'));
  t.after(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'chiplens.html');
  writeFileSync(path, await downloaded(page, 'Download as one file', 'link'));
  const fromDisk = await blank(t, { offline: true });
  await visit(fromDisk, pathToFileURL(path).href);
  await pickTool(fromDisk, 'Our </script> rougher');
  assert.match(fromDisk.url(), /diameter=9&teeth=3/);
});
