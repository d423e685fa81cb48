import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';

import {
  answer,
  blank,
  DIST,
  downloaded,
  drawn,
  field,
  fill,
  fromMenu,
  host,
  inked,
  press,
  selectMaterial,
  unfold,
  visit,
} from './suite.js';

const CUT = 'diameter=12&teeth=4&rpm=8000&fz=0.05&ap=10&ae=6';
const HOSTILE = `* { color: lime !important; font: italic 40px serif !important; letter-spacing: 5px; direction: rtl; --text: red; }
  div, input, button, canvas, figure { display: none !important; } html { font-size: 5px !important; }`;

function intranet(t, body, files = {}, policy = undefined) {
  const head = `<!doctype html><title>Intranet</title><link rel="icon" href="data:,"><link rel="stylesheet" href="hostile.css">
    <script type="module" src="shop/tools/chiplens/embed.js"></script>`;
  return host(t, { '/page.html': head + body, '/hostile.css': HOSTILE, ...files }, policy);
}

test('two elements share a hostile page under a strict policy, and leave it alone', async (t) => {
  const { origin } = await intranet(
    t,
    `<chip-lens id="a" cut="${CUT}" locked="diameter teeth"></chip-lens>
     <chip-lens id="b" view="turning" units="inch" theme="dark" compact></chip-lens>`,
  );
  const page = await blank(t);
  await visit(page, `${origin}/page.html#own`);
  const [a, b] = ['#a', '#b'].map((id) => page.locator(id));
  const style = (scope) =>
    scope
      .locator('.answers b')
      .first()
      .evaluate((element) => {
        const { color, fontSize, fontStyle, direction } = getComputedStyle(element);
        return [color, fontSize, fontStyle, direction];
      });
  assert.deepEqual(await style(a), ['rgb(24, 33, 43)', '21px', 'normal', 'ltr']);
  assert.deepEqual(await style(b), ['rgb(231, 236, 241)', '21px', 'normal', 'ltr']);
  assert.ok((await inked(a, 'in-cut')) > 0.02 && (await inked(b, 'profiles')) > 0.02);
  await unfold(b, 'details');
  assert.match(await b.locator('[data-answer="Chip area"]').textContent(), /in²/);
  assert.deepEqual([await b.locator('.views').isVisible(), await field(a, 'teeth').isEditable()], [false, false]);

  await page.evaluate(() =>
    document.addEventListener('change', (event) => (window.heard = [event.target.id, event.detail.cut.fz])),
  );
  await fill(a, { fz: 0.1 });
  assert.deepEqual(await page.evaluate(() => window.heard), ['a', 0.1]);
  await press(a, 'Calibrate');
  await a.getByText('Drop dynamometer recordings here').waitFor();
  assert.equal(page.url(), `${origin}/page.html#own`);
  assert.deepEqual(
    page.requested.filter((url) => !url.startsWith(origin)),
    [],
  );
});

test('the cut property takes objects and links, refuses bad fields, and outlasts removal', async (t) => {
  const { origin } = await intranet(t, `<chip-lens cut="${CUT}"></chip-lens>`);
  const page = await blank(t);
  await visit(page, `${origin}/page.html`);
  const seen = await page.locator('chip-lens').evaluate(async (lens) => {
    const seen = {};
    lens.cut = { ...lens.cut, diameter: '1/2in' };
    try {
      lens.cut = { teeth: 0 };
    } catch (error) {
      seen.refused = error.field;
    }
    lens.remove();
    await new Promise((resume) => setTimeout(resume));
    document.body.append(lens);
    await lens.ready;
    seen.diameter = lens.cut.diameter;
    lens.setAttribute('cut', lens.link.replace('fz=0.05', 'fz=0.07'));
    return seen;
  });
  assert.deepEqual(seen, { refused: 'teeth', diameter: 12.7 });
  assert.equal(await field(page, 'fz').inputValue(), '0.07');
});

test('an iframe works, and adds nothing to the host’s history', async (t) => {
  const { origin } = await intranet(t, `<iframe width="1200" height="800" src="shop/tools/chiplens/#${CUT}"></iframe>`);
  const page = await blank(t);
  await page.goto(`${origin}/page.html`);
  const [frame, entries] = [page.frameLocator('iframe'), await page.evaluate(() => history.length)];
  await fill(frame, { fz: 0.2, ap: 5, ae: 12 });
  assert.deepEqual([await answer(frame, 'Max chip'), await page.evaluate(() => history.length)], [0.2, entries]);
});

test('if the module cannot load, the page says why', async (t) => {
  for (const [files, policy, cause] of [
    [{ 'page.wasm': null }, undefined, 'answered 404 for page.wasm'],
    [{ 'page.wasm': '<html>Sign in' }, undefined, 'is damaged'],
    [{}, "default-src 'self'", "must allow 'wasm-unsafe-eval'"],
  ]) {
    const page = await blank(t);
    await page.goto((await host(t, files, policy)).site);
    await page.getByRole('alert').getByText(cause).waitFor();
    page.errors.length = 0;
  }
});

test('where no worker can start, its tasks still run', async (t) => {
  const page = await blank(t);
  await visit(page, `${(await host(t, { 'worker.js': null })).site}#view=calibrate`);
  await press(page, 'Try a simulated example');
  assert.ok((await answer(page, 'R²')) > 0.99);
  page.errors.length = 0;
});

test('the single file works from a disk, in every view, with no request', async (t) => {
  const page = await blank(t, { offline: true });
  const file = pathToFileURL(`${DIST}chiplens.html`).href;
  await visit(page, `${file}#${CUT}`);
  await fill(page, { fz: 0.1 });
  await page.waitForURL(`${file}#v=1&${CUT.replace('0.05', '0.1')}&kept=fz`);
  await fromMenu(page, 'Export');
  assert.match(String(await downloaded(page, 'Chip thickness by tooth as SVG')), /^<svg/);
  await press(page, 'Close');
  for (const [view, figure] of [
    ['Turning', 'profiles'],
    ['Compare models', 'overlay'],
  ]) {
    await press(page, view);
    assert.ok((await inked(page, figure)) > 0.02);
  }
  await press(page, 'Chatter');
  await selectMaterial(page, '7075');
  await press(page, /Try an example/);
  await page.getByText('Chatter is heard').waitFor();
  await press(page, 'Calibrate');
  await press(page, 'Try a simulated example');
  assert.ok((await inked(page, 'means')) > 0.01);
  assert.equal(page.workers().length, 2);
  assert.deepEqual(
    page.requested.filter((url) => !url.startsWith(file) && !url.startsWith('blob:')),
    [],
  );
});

test('the verdict stays below a host’s sticky header, and nothing is laid over that', async (t) => {
  const style = 'header { position: sticky; top: 0; z-index: 1; height: 70px; background: white; }';
  const { origin } = await intranet(t, '<header>Intranet</header><chip-lens></chip-lens>', { '/hostile.css': style });
  const page = await blank(t, { viewport: { width: 600, height: 700 } });
  await visit(page, `${origin}/page.html`);
  await page.evaluate(() => scrollTo(0, 600));
  await drawn(page);
  assert.equal((await page.locator('.glance').boundingBox()).y, 70);
  assert.equal(await page.evaluate(() => document.elementFromPoint(300, 60).localName), 'header');
});
