// The crib and the jobs on a real IndexedDB: older and newer layouts, failures, and a second tab.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';

import { data, entry, importCrib, showShop } from './shop-steps.js';
import {
  blank,
  choose,
  DIST,
  downloaded,
  drop,
  field,
  fill,
  host,
  newPage,
  open,
  press,
  server,
  visit,
} from './suite.js';

const TOOLS = 'view=shop&place=tools';

/** Opens the database in this layout, as another release would, adds these items, and gives the names of all. */
function asRelease(page, layout, items = []) {
  const inPage = ([layout, items]) =>
    new Promise((done) => {
      const opening = indexedDB.open('chiplens', layout);
      opening.onupgradeneeded = () =>
        opening.result.createObjectStore('items', { keyPath: 'id', autoIncrement: true }).createIndex('kind', 'kind');
      opening.onsuccess = () => {
        const transaction = opening.result.transaction('items', 'readwrite');
        for (const item of items) transaction.objectStore('items').add({ ...item, content: new Blob(['M30']) });
        const all = transaction.objectStore('items').getAll();
        transaction.oncomplete = () => {
          opening.result.close();
          done(all.result.map((item) => item.name));
        };
      };
    });
  return page.evaluate(inPage, [layout, items]);
}

/** A server whose worker runs this `script` first. */
function hostWithFault(t, script) {
  const worker = () => `${files.script};${readFileSync(`${DIST}worker.js`, 'utf8')}`;
  const files = { 'worker.js': worker, 'sw.js': null, 'offline.js': '', script };
  return host(t, files).then(({ site }) => ({ site, files }));
}

test('the items of layout 1 outlast the upgrade', async (t) => {
  const page = await open(t);
  await asRelease(page, 1, [{ version: 1, kind: 'program', name: 'old.nc', saved: '2026-12-23T10:00:00.000Z' }]);
  await importCrib(page);
  assert.deepEqual(await asRelease(page, 2), ['old.nc']);
});

test('a database of a later layout is left untouched, and the page says that nothing lasts', async (t) => {
  const page = await open(t);
  await asRelease(page, 3, [{ name: 'new.nc' }]);
  await importCrib(page);
  await page
    .locator('.message')
    .getByText(/A newer Chiplens has stored.*last only until this page closes/)
    .waitFor();
  assert.deepEqual(await asRelease(page, 3), ['new.nc']);
});

test('with storage blocked, the crib works until the page closes and can be exported', async (t) => {
  const page = await blank(t);
  const { site } = await hostWithFault(t, `indexedDB.open = () => { throw new DOMException('', 'SecurityError'); }`);
  await visit(page, site);
  await importCrib(page);
  await page.locator('.message').getByText('This browser blocks storage here.').waitFor();
  assert.equal(JSON.parse(await downloaded(page, 'Export all that is saved')).tools.length, 7);
});

test('a store that fills up halfway through an import keeps what it had, and none of the import', async (t) => {
  const page = await blank(t);
  const { site, files } = await hostWithFault(t, '');
  await visit(page, site);
  await importCrib(page);
  files.script = `{
    const { put } = IDBObjectStore.prototype;
    let room = 2;
    IDBObjectStore.prototype.put = function (...args) {
      if (room-- <= 0) throw new DOMException('', 'QuotaExceededError');
      return put.apply(this, args);
    };
  }`;
  await page.reload();
  await choose(page, 'Import a library…', [data('fusion-library.json')]);
  await page.getByText('the browser’s storage is full. All that was saved before is whole.').waitFor();
  await page.getByText('Search 7 tools').waitFor();
  await page.reload();
  await page.getByText('Search 7 tools').waitFor();
});

test('two tabs see each other’s changes, and neither undoes the other’s', async (t) => {
  const first = await open(t);
  await importCrib(first);
  const second = await newPage(first.context());
  await visit(second, `${server.site}#${TOOLS}`);
  await entry(second, 'T2').click();
  await fill(second, { stickout: 45 });
  await press(first, 'Delete: T4 6 mm ball');
  await press(second, 'Save');
  await entry(first, 'T2').getByText('45 mm out').waitFor();
  await second.getByText('Search 6 tools').waitFor();
  await press(first, 'Undo');
  await entry(second, 'T4').waitFor();
  await entry(second, 'T2').getByText('45 mm out').waitFor();
  assert.deepEqual(second.errors, []);
});

test('a half-edited tool outlasts a reload, and persistent storage is asked for', async (t) => {
  const page = await blank(t);
  await page.addInitScript(() => (navigator.storage.persist = async () => (window.wasAsked = true)));
  await visit(page, `${server.site}#${TOOLS}`);
  await press(page, 'Add a milling tool');
  await fill(page, { toolName: '=Slot <drill>', diameter: '1/4in' });
  await page.getByText('Ø6.35 mm flat end mill').waitFor();
  await page.reload();
  assert.equal(await field(page, 'toolName').inputValue(), '=Slot <drill>');
  await press(page, 'Save');
  await entry(page, '=Slot <drill>').waitFor();
  assert.equal(await page.evaluate(() => window.wasAsked), true);
});

test('an export of everything becomes an intranet’s setup.json, with its crib, machine and job', async (t) => {
  const page = await open(t);
  await drop(page, 'chiplens.json', String(data('library-v3.json').buffer));
  await page.getByText(/1 tool added/).waitFor();
  await showShop(page, 'Tools');
  const exported = await downloaded(page, 'Export all that is saved');

  const colleague = await blank(t);
  await visit(colleague, (await host(t, { 'setup.json': exported })).site);
  await colleague.locator('.glance').getByText('On VF-2.').waitFor();
  await colleague.locator('[data-role=Tool]').click();
  await entry(colleague, 'T2 12 mm rougher').click();
  await colleague.waitForURL(/stickout=40/);
  await showShop(colleague, 'Jobs');
  await entry(colleague, 'Bracket').click();
  await colleague
    .getByText(/8000\srpm/)
    .first()
    .waitFor();
});

test('a job goes with its machine to a new name and a lower top speed', async (t) => {
  const page = await open(t);
  await drop(page, 'chiplens.json', String(data('library-v3.json').buffer));
  await page.getByText(/1 tool added/).waitFor();
  await showShop(page, 'Jobs');
  await entry(page, 'Bracket').click();
  await press(page, /^Milling on/);
  await press(page.locator('dialog'), /^VF-2/);
  await page.getByText('Every row is within limits.').waitFor();
  await press(page, 'Machines');
  await entry(page, 'VF-2').click();
  await fill(page, { machineName: 'Old Haas', maxRpm: 6000 });
  await press(page, 'Save');
  await entry(page, 'Old Haas').waitFor();
  await press(page, 'Jobs');
  await entry(page, 'Bracket').click();
  await page.getByText('Do not run: the spindle cannot run this fast').waitFor();
  await page.getByRole('button', { name: /^Milling on.*Old Haas/ }).waitFor();
});
