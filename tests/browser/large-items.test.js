// The store for large items, on a real IndexedDB.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';

import { blank, host } from './suite.js';

/** A page on which `items` is the module, and `raw` changes the database as another release might. */
async function bench(t) {
  const { site } = await host(t, {
    'items.html': '<link rel="icon" href="data:,"><script type="module" src="bench.js"></script>',
    'items.js': readFileSync(new URL('../../www/app/large-items.js', import.meta.url)),
    'bench.js': `import * as items from './items.js';
      const raw = (layout, records) => new Promise((done) => {
        const opening = indexedDB.open('chiplens', layout);
        opening.onupgradeneeded = ({ oldVersion }) =>
          oldVersion || opening.result.createObjectStore('items', { keyPath: 'id', autoIncrement: true }).createIndex('kind', 'kind');
        opening.onsuccess = () => {
          const transaction = opening.result.transaction('items', 'readwrite');
          records.forEach((record) => transaction.objectStore('items').add(record));
          const count = transaction.objectStore('items').count();
          transaction.oncomplete = () => (opening.result.close(), done(count.result));
        };
      });
      Object.assign(window, { items, raw });`,
  });
  const page = await blank(t);
  await page.goto(`${site}items.html`);
  return page;
}

test('an item beyond the reach of localStorage survives a reload, is listed by its kind, and can be removed', async (t) => {
  const page = await bench(t);
  await page.evaluate(async () => {
    const content = new Blob(['G1 X1\n'.repeat(4_000_000), 'M30']);
    await window.items.addItem({ kind: 'program', name: '<b>.nc', content });
    await window.items.addItem({ kind: 'tap', name: 'x', content: new Blob() });
    await window.items.addItem({ kind: 'program', name: '<b>.nc', content: new Blob(['M2']) });
  });
  await page.reload();
  const found = await page.evaluate(async () => {
    const { listItems, readItem, removeItem } = window.items;
    const [first, second] = await listItems('program');
    const text = await (await readItem(first.id)).content.text();
    await removeItem(first.id);
    const left = (await listItems('program')).map(({ id }) => id === second.id);
    const gone = await readItem(first.id).catch((error) => error.message);
    return { names: [first.name, second.name], length: text.length, end: text.slice(-4), left, gone };
  });
  assert.match(found.gone, /no longer stored/);
  assert.deepEqual(found, { ...found, names: ['<b>.nc', '<b>.nc'], length: 24_000_003, end: '\nM30', left: [true] });
});

test('an item of version 1 opens; one of a later version is listed, and refused by name', async (t) => {
  const page = await bench(t);
  const [text, refusal] = await page.evaluate(async () => {
    const item = { kind: 'program', saved: '2026-12-23T10:00:00.000Z', content: new Blob(['M30']) };
    await window.raw(1, [
      { ...item, version: 1, name: 'old' },
      { ...item, version: 2, name: 'new' },
    ]);
    const read = ({ id }) => window.items.readItem(id).then(({ content }) => content.text(), String);
    return Promise.all((await window.items.listItems('program')).map(read));
  });
  assert.equal(text, 'M30');
  assert.match(refusal, /“new” is of version 2, and this Chiplens reads version 1/);
});

test('a database of a later layout is left untouched', async (t) => {
  const page = await bench(t);
  const [refusal, count] = await page.evaluate(async () => {
    await window.raw(2, [{ kind: 'program' }]);
    const adding = window.items.addItem({ kind: 'program', name: 'a', content: new Blob() });
    return [await adding.catch(String), await window.raw(2, [])];
  });
  assert.match(refusal, /A newer Chiplens has stored files/);
  assert.equal(count, 1);
});

test('blocked storage is named as the cause', async (t) => {
  const page = await bench(t);
  const refusal = await page.evaluate(() => {
    indexedDB.open = () => {
      throw new DOMException('Denied', 'SecurityError');
    };
    return window.items.listItems('program').catch(String);
  });
  assert.match(refusal, /blocks storage/);
});
