// The module's drawing on a real canvas, pixel by pixel. src/web/tests.rs writes the figures.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';

import { blank, host } from './suite.js';

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url));
const FIGURES = [...read('tests/data/figures.postcard')];
/** The first four colours of teeth in the dark theme, the first in the light one, and the light theme's text. */
const DARK_TEETH = ['5aa9ff', 'ff9a52', '3ed3a3', 'f08ad9'];
const LIGHT_TOOTH = '0b6bcb';
const LIGHT_TEXT = '18212b';

/** A page whose `session` belongs to the release module, with the internal bindings that dist/chiplens.js leaves out. */
async function withSession(t) {
  const { site } = await host(t, {
    'host.html': '<!doctype html><link rel="icon" href="data:,">',
    'bindings.js': read('target/site/chiplens.js'),
  });
  const page = await blank(t);
  await page.goto(`${site}host.html`);
  await page.evaluate(async (site) => {
    const { default: init, InternalSession, InternalShop } = await import(`${site}bindings.js`);
    await init({ module_or_path: await (await fetch('chiplens_bg.wasm')).arrayBuffer() });
    window.session = new InternalSession();
    window.shop = new InternalShop(localStorage, sessionStorage);
  }, site);
  return page;
}

/**
 * Draws a figure. `pixels` are the canvas's, each as `rrggbbaa`; `place` gives the CSS pixel of a point of the data.
 */
async function draw(page, id, { width, height, density, dark = false }) {
  const { hex, corner, diagonal } = await page.evaluate(
    ([id, width, height, density, dark]) => {
      const canvas = document.createElement('canvas');
      window.session.draw(id, canvas, width, height, density, dark);
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      return {
        hex: Array.from(data, (byte) => byte.toString(16).padStart(2, '0')).join(''),
        corner: [...window.session.dataAt(id, 0, 0)],
        diagonal: [...window.session.dataAt(id, 1, 1)],
      };
    },
    [id, width, height, density, dark],
  );
  const place = (point) => point.map((value, axis) => (value - corner[axis]) / (diagonal[axis] - corner[axis]));
  return { pixels: hex.match(/.{8}/g), place };
}

const adoptFigures = (page) => page.evaluate((bytes) => window.session.adopt(Uint8Array.from(bytes)), FIGURES);

test('the canvas scales for dense screens and clips', async (t) => {
  const page = await withSession(t);
  await adoptFigures(page);
  const { pixels, place } = await draw(page, 'overhang', { width: 400, height: 300, density: 2 });
  const [left, bottom] = place([0, 0]);
  const [right, top] = place([5, 5]);
  // Unclipped, the area would cover the axis's labels too.
  assert.ok(left > 20);
  const filled = pixels.filter((pixel) => pixel === `${LIGHT_TOOTH}ff`);
  assert.equal(filled.length, Math.round(2 * (right - left)) * Math.round(2 * (bottom - top)));
});

test('each tooth is drawn in its own colour', async (t) => {
  const page = await withSession(t);
  await page.evaluate(() => {
    window.session.load('diameter=10&teeth=3&rpm=8000&fz=0.1&ap=5&ae=4', window.shop);
    window.session.page();
  });
  const { pixels } = await draw(page, 'thickness', { width: 500, height: 260, density: 2, dark: true });
  assert.deepEqual(
    DARK_TEETH.map((colour) => pixels.includes(`${colour}ff`)),
    [true, true, true, false],
  );
});

test('a raster fills its cells with sharp edges', async (t) => {
  const page = await withSession(t);
  await adoptFigures(page);
  const { pixels, place } = await draw(page, 'map', { width: 400, height: 300, density: 1 });
  const at = (...point) => {
    const [column, row] = place(point).map(Math.floor);
    return pixels[400 * row + column];
  };
  const opacityAt = (...point) => parseInt(at(...point).slice(6), 16);
  // Close to where the four cells meet, and off the grid's lines.
  assert.deepEqual([at(19.7, 3.7), at(20.3, 4.3)], [`${LIGHT_TEXT}ff`, `${LIGHT_TEXT}ff`]);
  assert.deepEqual([opacityAt(20.3, 3.7), opacityAt(19.7, 4.3), opacityAt(20.3, 8.3)], [0, 128, 0]);
});
