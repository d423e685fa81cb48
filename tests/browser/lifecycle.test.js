import assert from 'node:assert/strict';
import { test } from 'node:test';

import {
  answer,
  blank,
  choose,
  downloaded,
  field,
  fill,
  fromMenu,
  host,
  inked,
  openInFirefox,
  press,
} from './suite.js';

const CUT = 'diameter=12&teeth=4&rpm=8000&fz=0.05&ap=10&ae=12';
const FOLDER = '/shop/tools/chiplens/';
const HEAD = '<!doctype html><title>Intranet</title><link rel="icon" href="data:,">';

/** A page on which the element is not defined until `define` is called. */
async function plain(t, body = '', files = {}) {
  const { origin } = await host(t, Object.assign(files, { '/page.html': HEAD + body, '/other.html': HEAD }));
  const page = await blank(t);
  await page.goto(`${origin}/page.html`);
  await page.evaluate((folder) => {
    window.define = () => import(`${folder}embed.js`);
    window.nextTask = () => new Promise((resume) => setTimeout(resume));
    window.lens = document.querySelector('chip-lens');
  }, FOLDER);
  return page;
}

async function started(t, attributes = `cut="${CUT}"`) {
  const page = await plain(t, `<chip-lens ${attributes}></chip-lens>`);
  await page.evaluate(() => window.define().then(() => window.lens.ready));
  return page;
}

const state = (page) => page.evaluate(() => ({ ...window.lens.cut, problems: window.lens.problems }));
const colour = (scope) => scope.locator('.app').evaluate((app) => getComputedStyle(app).color);
const [LIGHT, DARK] = ['rgb(24, 33, 43)', 'rgb(231, 236, 241)'];

/** The canvas's pixels, to compare one drawing with another. */
const picture = (scope, id) => scope.locator(`[data-figure="${id}"] canvas`).evaluate((canvas) => canvas.toDataURL());

test('a bad cut that comes before the module is reported, and the one before it opens', async (t) => {
  const page = await plain(t, `<chip-lens cut="${CUT}"></chip-lens>`);
  await page.evaluate(async (link) => {
    await window.define();
    const good = { ...Object.fromEntries(new URLSearchParams(link)), teeth: 3 };
    window.lens.cut = good;
    good.teeth = 5;
    window.lens.cut = { teeth: 0 };
    await window.lens.ready;
  }, CUT);
  const { teeth, problems } = await state(page);
  assert.deepEqual([teeth, problems.length], [3, 1]);
  assert.match(problems[0], /was not used\..*teeth/i);
  await page.getByText(problems[0]).waitFor();
  await fill(page, { fz: 0.1 });
  assert.deepEqual((await state(page)).problems, []);
});

test('a cut that is set before the upgrade comes before the attribute, unless it is bad', async (t) => {
  const page = await plain(t);
  const seen = await page.evaluate(async (link) => {
    const lenses = [link.replace('teeth=4', 'teeth=2'), { teeth: 0 }, 7].map((cut) => {
      const lens = Object.assign(document.createElement('chip-lens'), { cut });
      lens.setAttribute('cut', link);
      return lens;
    });
    document.body.append(lenses[0]);
    await window.define();
    await lenses[0].ready;
    document.body.append(lenses[1]);
    customElements.upgrade(lenses[2]);
    await Promise.all(lenses.map((lens) => lens.ready));
    const read = () => lenses.map((lens) => [lens.cut.teeth, lens.problems.length].join());
    const first = read();
    for (const lens of lenses) lens.setAttribute('cut', link.replace('teeth=4', 'teeth=6'));
    return [first, read()];
  }, CUT);
  assert.deepEqual(seen, [
    ['2,0', '4,1', '4,1'],
    ['6,0', '6,0', '6,0'],
  ]);
});

test('once the module is loaded, a bad cut throws on a new element and on a removed one', async (t) => {
  const page = await started(t);
  const seen = await page.evaluate(async () => {
    const fresh = window.lens.cloneNode(true);
    window.lens.remove();
    await window.nextTask();
    const seen = [];
    for (const lens of [fresh, window.lens]) {
      try {
        lens.cut = { teeth: 0 };
      } catch (error) {
        seen.push(error.field);
      }
      await document.body.appendChild(lens).ready;
      seen.push(lens.cut.teeth, ...lens.problems);
    }
    return seen;
  });
  assert.deepEqual(seen, ['teeth', 4, 'teeth', 4]);
});

test('bad attributes are reported and left out, until they are mended', async (t) => {
  const bad = 'view="drilling" units="cubits" share-url="http://[" locked="teeth,flutes"';
  const page = await started(t, `cut="${CUT}" ${bad}`);
  const named = async () => (await state(page)).problems.map((text) => /^The attribute (\S+)/.exec(text)?.[1]);
  assert.deepEqual(await named(), ['view', 'units', 'share-url', 'locked']);
  assert.deepEqual([await answer(page, 'Max chip'), await field(page, 'teeth').isEditable()], [0.05, false]);
  await press(page, 'Share');
  assert.match(await page.locator('#share-link').inputValue(), /chiplens\/index\.html#v=1/);
  await page.evaluate(() => {
    window.lens.setAttribute('units', 'inch');
    for (const name of ['view', 'share-url', 'locked']) window.lens.removeAttribute(name);
  });
  assert.deepEqual([(await state(page)).units, await named()], ['inch', []]);

  await page.evaluate((link) => window.lens.setAttribute('cut', `${link}&flutes=2`), CUT);
  assert.match((await state(page)).problems.join(), /flutes/);
});

test('outside a document, ready gives a whole calculator, which is painted as it is inserted', async (t) => {
  const page = await plain(t);
  const seen = await page.evaluate(async (link) => {
    await window.define();
    const lens = Object.assign(document.createElement('chip-lens'), { cut: link });
    await lens.ready;
    const before = [lens.cut?.teeth, lens.shadowRoot.querySelector('[data-answer="Max chip"]') !== null];
    document.body.append(lens);
    const canvas = lens.shadowRoot.querySelector('canvas');
    return [...before, canvas?.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean)];
  }, CUT);
  assert.deepEqual(seen, [4, true, true]);
  assert.equal(await colour(page), LIGHT);
  await page.getByRole('button', { name: 'Play' }).waitFor();
});

test('a removed element frees its worker, and still answers and takes changes', async (t) => {
  const page = await started(t, `cut="${CUT}" view="calibrate"`);
  await page.getByText('Drop dynamometer recordings here').waitFor();
  await Promise.all([page.workers()[0].waitForEvent('close'), page.evaluate(() => window.lens.remove())]);
  await page.evaluate(async () => {
    const { lens, nextTask } = window;
    lens.setAttribute('view', 'milling');
    lens.cut = { ...lens.cut, fz: 0.2 };
    await nextTask();
    lens.setAttribute('units', 'inch');
    document.body.append(lens);
  });
  await page.locator('.app[data-view="milling"]').waitFor();
  const { fz, teeth, units } = await state(page);
  assert.deepEqual([fz, teeth, units], [0.2, 4, 'inch']);
});

test('an element that leaves before the module comes builds nothing until it is asked', async (t) => {
  const page = await plain(t, `<chip-lens cut="${CUT}"></chip-lens><chip-lens id="other"></chip-lens>`);
  const seen = await page.evaluate(async () => {
    const { lens } = window;
    await window.define();
    lens.remove();
    await document.getElementById('other').ready;
    const seen = [lens.shadowRoot.childElementCount];
    document.body.append(lens);
    await lens.ready;
    lens.remove();
    await lens.ready;
    await window.nextTask();
    return [...seen, lens.shadowRoot.querySelectorAll('.app').length];
  });
  assert.deepEqual(seen, [0, 1]);
});

test('after a failed load, the element starts with its cut when the module is there', async (t) => {
  const files = { 'page.wasm': null };
  const page = await plain(t, `<chip-lens cut="${CUT}"></chip-lens>`, files);
  const failure = await page.evaluate(async () => {
    await window.define();
    window.lens.cut = { teeth: 0 };
    return window.lens.ready.catch((error) => error.message);
  });
  assert.match(failure, /404/);
  delete files['page.wasm'];
  await page.evaluate(() => window.lens.ready);
  assert.deepEqual([await answer(page, 'Max chip'), await page.getByRole('alert').count()], [0.05, 0]);
  page.errors.length = 0;
});

test('in a frame it looks the same, and its dialog stays modal', async (t) => {
  const page = await started(t);
  await page.evaluate(() => (window.lens.style.width = '1200px'));
  await page.waitForFunction(() => {
    const canvas = window.lens.shadowRoot.querySelector('[data-figure="thickness"] canvas');
    return canvas.width === canvas.clientWidth;
  });
  const before = await picture(page, 'thickness');
  await press(page, 'Presets');
  const isModal = (scope) => scope.locator('dialog').evaluate((dialog) => dialog.matches(':modal'));
  await page.evaluate(() => document.body.prepend(window.lens));
  assert.ok(await isModal(page));

  await page.evaluate(async () => {
    const frame = Object.assign(document.createElement('iframe'), { src: 'other.html', width: 1440, height: 900 });
    await new Promise((loaded) => (document.body.appendChild(frame).onload = loaded));
    frame.contentDocument.body.append(window.lens);
  });
  const frame = page.frameLocator('iframe');
  assert.deepEqual([await colour(frame), await isModal(frame)], [LIGHT, true]);
  await press(frame, 'Close');
  assert.ok((await picture(frame, 'thickness')) === before);

  await page.evaluate(() => {
    document.querySelector('iframe').remove();
    document.body.append(window.lens);
  });
  await fill(page, { fz: 0.1 });
  assert.deepEqual([await colour(page), await answer(page, 'Max chip')], [LIGHT, 0.1]);
});

test('in a pop-up it follows that window, and it works after the pop-up has closed', async (t) => {
  const page = await started(t);
  const [popup] = await Promise.all([
    page.waitForEvent('popup'),
    page.evaluate(() => void (window.popup = open('other.html'))),
  ]);
  await popup.waitForLoadState();
  await page.evaluate(() => {
    window.popup.document.body.append(window.lens);
    // As in a tab that the pop-up hides.
    window.realFrames = requestAnimationFrame;
    window.requestAnimationFrame = () => 1;
  });
  assert.equal(await colour(popup), LIGHT);
  await popup.emulateMedia({ colorScheme: 'dark' });
  await popup.locator('.app[data-theme="dark"]').waitFor();
  assert.equal(await colour(popup), DARK);

  const devtools = await popup.context().newCDPSession(popup);
  const screen = { width: 900, height: 700, deviceScaleFactor: 2, mobile: false };
  await devtools.send('Emulation.setDeviceMetricsOverride', screen);
  const canvas = await popup.locator('[data-figure="thickness"] canvas').elementHandle();
  const fits = () => popup.waitForFunction((canvas) => canvas.width === 2 * canvas.clientWidth, canvas);
  await fits();
  await page.evaluate(() => (window.lens.style.width = '500px'));
  await fits();

  await fill(popup, { fz: 0.1 });
  assert.equal(await answer(popup, 'Max chip'), 0.1);
  const slider = await popup.getByRole('slider').elementHandle();
  await press(popup, 'Play');
  await popup.waitForFunction(([slider, from]) => slider.value !== from, [slider, await slider.inputValue()]);
  await press(popup, 'Share');
  await popup.getByText('The link is copied.').waitFor();
  await press(popup, 'Close');
  await fromMenu(popup, 'Export');
  assert.match(String(await downloaded(popup, 'Results as CSV')), /Max chip/);
  await press(popup, 'Batch of cuts…');
  await choose(popup, 'Open a table…', [{ name: 'cuts.csv', buffer: 'diameter,teeth,rpm,fz,ap,ae\n9,2,900,0.1,1,1' }]);
  await popup.getByText('From cuts.csv').waitFor();

  await popup.close();
  await page.evaluate(() => {
    window.requestAnimationFrame = window.realFrames;
    document.body.append(window.lens);
  });
  await press(page, 'Close');
  await fill(page, { fz: 0.2 });
  assert.deepEqual([await colour(page), await answer(page, 'Max chip')], [LIGHT, 0.2]);
  assert.ok((await inked(page, 'in-cut')) > 0.02);
});

test('Firefox draws the same pictures in a frame', { timeout: 120_000 }, async (t) => {
  const probe = `import '${FOLDER}embed.js';
    const [lens, frame] = document.querySelectorAll('chip-lens, iframe');
    const pictures = () => [...lens.shadowRoot.querySelectorAll('canvas')].map((canvas) => canvas.toDataURL());
    lens.style.width = '1000px';
    await lens.ready;
    if (document.readyState !== 'complete') await new Promise((loaded) => (onload = loaded));
    const before = pictures();
    frame.contentDocument.body.append(lens);
    fetch('report?' + pictures().map((picture, index) => picture === before[index]));`;
  let report;
  const reported = new Promise((resolve) => (report = resolve));
  const { origin } = await host(t, {
    '/page.html': `${HEAD}<chip-lens></chip-lens><iframe src="other.html"></iframe><script type="module" src="probe.js"></script>`,
    '/other.html': HEAD,
    '/probe.js': probe,
    '/report': (request) => report(request.url.split('?')[1]),
  });
  openInFirefox(t, `${origin}/page.html`);
  assert.equal(await reported, 'true,true,true');
});
