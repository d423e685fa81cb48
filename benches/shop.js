// A large shop in Chromium: the first picture, and searching the crib.

import { choose, launch, newPage, press, serve, visit } from '../tests/browser/support.js';
import { firstPictureTimer } from './first-picture.js';
import { median, percentile, report } from './measure.js';

const KINDS = ['rougher', 'finisher', 'long reach', 'stub', 'variable helix'];
const QUERIES = ['rougher', 'T1204', '12 mm 4', 'long reach 6', 'drawer 17', 'finisher 8'];
const count = (length, make) => Array.from({ length }, (_, index) => make(index));

const sizes = (index) =>
  `diameter=${2 + (index % 37) / 2}&teeth=${2 + (index % 4)}&helix=38&stickout=${30 + (index % 30)}`;
const tool = (index) => ({
  name: `${2 + (index % 37) / 2} mm ${KINDS[index % KINDS.length]}`,
  link: `v=1&${sizes(index)}&toolNumber=${index + 1}&holderName=ER32&holderDiameter=50;40&holderStep=22;30`,
  notes: `Drawer ${index % 40}`,
  presets: count(2, (preset) => ({ name: `Preset ${preset}`, link: `v=1&rpm=${4000 + 2000 * preset}&fz=0.04` })),
});
const job = (index) => ({
  name: `Part ${index}`,
  material: 'v=1&material=6061',
  rows: count(8, (row) => ({ link: `v=1&${sizes(index + row)}&rpm=8000&fz=0.03&ap=1&ae=1&material=6061` })),
});
const SHOP = JSON.stringify({ format: 'chiplens', version: 3, tools: count(2000, tool), jobs: count(200, job) });

const browser = await launch();
const [plain, publishing] = [await serve(), await serve({ 'setup.json': SHOP })];

/** A page in a profile that has been at the site once. */
async function returningUser(site, file) {
  const page = await newPage(await browser.newContext({ viewport: { width: 1440, height: 900 } }));
  await visit(page, `${site}#view=shop`);
  await page.getByText('Works offline.').waitFor();
  if (file) {
    await choose(page, 'Import…', [{ name: 'shop.json', buffer: file }]);
    await page.getByText('Search 2000 tools').waitFor();
  }
  const timeOpening = await firstPictureTimer(page);
  return { page, site, timeOpening, pictures: [], lists: [] };
}

/** The times from each key of the queries to the painted list of what it finds. */
function keystrokes(page) {
  const inPage = async (queries) => {
    const root = document.querySelector('chip-lens').shadowRoot;
    const frame = () => new Promise((next) => requestAnimationFrame(() => setTimeout(next)));
    const times = [];
    for (const query of queries) {
      for (let length = 1; length <= query.length; length++) {
        const input = root.querySelector('dialog input[type=search]');
        const start = performance.now();
        input.value = query.slice(0, length);
        input.dispatchEvent(new Event('input'));
        do await frame();
        while (root.querySelector('dialog [aria-busy=true]'));
        times.push(performance.now() - start);
      }
    }
    return times;
  };
  return page.evaluate(inPage, QUERIES);
}

const users = {
  Empty: await returningUser(plain.site),
  'Stored in the browser': await returningUser(plain.site, SHOP),
  'In setup.json': await returningUser(publishing.site),
};
// They take turns, so that a busy host slows all alike.
for (let round = 0; round < 15; round++) {
  for (const user of Object.values(users)) {
    await user.page.goto('about:blank');
    await user.page.waitForTimeout(300);
    user.pictures.push(await user.timeOpening(user.site));
    await user.page.waitForTimeout(300);
    const start = performance.now();
    await press(user.page, /^Tool: /);
    // At every frame, since a locator looks ever more seldom.
    await user.page.evaluate(async () => {
      const root = document.querySelector('chip-lens').shadowRoot;
      while (!root.querySelector('dialog [aria-busy=false]')) await new Promise(requestAnimationFrame);
    });
    user.lists.push(performance.now() - start);
  }
}
const rows = [];
for (const [name, { page, pictures, lists }] of Object.entries(users)) {
  const keys = await keystrokes(page);
  const perKey = `${median(keys).toFixed(0)} / ${percentile(keys, 0.95).toFixed(0)} ms`;
  rows.push([name, `${median(pictures).toFixed(0)} ms`, `${median(lists).toFixed(0)} ms`, perKey]);
}
report('2,000 tools and 200 jobs', ['The shop', 'First picture', 'First list of tools', 'A key to its list'], rows);
await browser.close();
plain.close();
publishing.close();
