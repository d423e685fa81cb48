// The page in Chromium: redraws, the first picture, and memory over long use.

import { readFileSync, readdirSync } from 'node:fs';
import { gzipSync } from 'node:zlib';

import { DIST, POLICY, launch, newPage, press, serve, visit } from '../tests/browser/support.js';
import { firstPictureTimer } from './first-picture.js';
import { inLoops, loopTime, median, megabytes, percentile, report, undisturbed } from './measure.js';

/** Milliseconds between the keys of a fast typist. */
const TYPING = 60;
const LOOP = readFileSync(new URL('textbook.js', import.meta.url), 'utf8');
const [server, browser] = [await serve(), await launch()];

async function freshPage() {
  const page = await newPage(await browser.newContext({ viewport: { width: 1440, height: 900 } }));
  await page.addInitScript(() => {
    const { instantiate } = WebAssembly;
    WebAssembly.instantiate = async (...args) => (window.compiled = await instantiate(...args));
  });
  return { page, devtools: await page.context().newCDPSession(page) };
}

/**
 * Types feeds up to a fifth either side of the present one, so that the numbers and axes all change. Each is
 * timed until its frame has been painted, and takes turns with the force loop where the page has that.
 */
function edit(page, count, pause) {
  const inPage = async ([count, pause]) => {
    const root = document.querySelector('chip-lens').shadowRoot;
    // A thread's feed is its pitch, so there the speed is typed.
    const input =
      root.querySelector('[name=fz], [name=turnFeed], [name=holeFeed]') ??
      root.querySelector('[name=turnRpm], [name=holeRpm]');
    const [feed, times] = [Number(input.value), []];
    input.focus();
    for (let run = 0; run < count; run++) {
      let loop;
      if (pause > 0 || run % 20 === 0) {
        await new Promise((next) => setTimeout(next, pause));
        loop = window.timeLoop?.();
        // From the start of a frame, so that no wait for the display is counted.
        await new Promise(requestAnimationFrame);
      }
      const start = performance.now();
      input.value = (feed * (0.8 + 0.4 * ((0.618034 * run) % 1))).toPrecision(4);
      input.dispatchEvent(new Event('input'));
      if (pause > 0) await scheduler.postTask(() => {}, { priority: 'user-blocking' });
      times.push({ time: performance.now() - start, loop });
    }
    input.value = String(feed);
    input.dispatchEvent(new Event('input'));
    return times;
  };
  return page.evaluate(inPage, [count, pause]);
}

async function redraws() {
  const { page } = await freshPage();
  await visit(page, server.site);
  await page.evaluate(`${LOOP.replaceAll('export ', '')}
    window.timeLoop = () => {
      const start = performance.now();
      circularForces(END_MILL);
      return performance.now() - start;
    }; undefined`);
  await press(page, 'Presets');
  const rows = [];
  for (const name of await page.locator('.offer b').allTextContents()) {
    await page.getByText(name).click();
    await edit(page, 20, TYPING);
    const [keys, stolen] = await undisturbed(() => edit(page, 150, TYPING));
    const times = keys.map(({ time }) => time);
    const ratios = keys.map(({ time, loop }) => time / loop);
    const slow = `${percentile(times, 0.95).toFixed(1)} ms, ${percentile(ratios, 0.95).toFixed(1)} loops`;
    rows.push([name, `${median(times).toFixed(1)} ms`, slow, stolen]);
    await press(page, 'Presets');
  }
  report('A key to its painted frame, over 150 keys', ['Preset', 'Median', '95th percentile', 'CPU stolen'], rows);
  await page.context().close();
}

async function loadTimes({ site, slowdown = 1, network }) {
  const [times, loops] = [[], []];
  while (times.length < 9) {
    const { page, devtools } = await freshPage();
    // A new window keeps the browser itself busy for a moment.
    await page.waitForTimeout(1000);
    await devtools.send('Emulation.setCPUThrottlingRate', { rate: slowdown });
    if (network) {
      await devtools.send('Network.enable');
      await devtools.send('Network.emulateNetworkConditions', network);
    }
    const timeOpening = await firstPictureTimer(page);
    loops.push(loopTime());
    times.push(await timeOpening(site));
    await page.context().close();
  }
  return inLoops(median(times), median(loops));
}

async function firstPictures() {
  const zipped = Object.fromEntries(readdirSync(DIST).map((name) => [name, gzipSync(readFileSync(DIST + name))]));
  const zipping = await serve(zipped, POLICY, { 'content-encoding': 'gzip' });
  const network = { offline: false, latency: 40, downloadThroughput: 10e6 / 8, uploadThroughput: 10e6 / 8 };
  const rows = [];
  for (const [name, conditions] of [
    ['Loopback', { site: server.site }],
    ['Loopback, CPU slowed 4 times', { site: server.site, slowdown: 4 }],
    ['10 Mbit/s, 40 ms of latency, gzip', { site: zipping.site, network }],
  ]) {
    const [time, stolen] = await undisturbed(() => loadTimes(conditions));
    rows.push([name, time, stolen]);
  }
  report('Navigation to first picture, median of 9 with an empty cache', ['Conditions', 'Time', 'CPU stolen'], rows);
  zipping.close();
}

async function memory() {
  const { page, devtools } = await freshPage();
  await visit(page, server.site);
  const cycle = (count) =>
    page.evaluate(async (count) => {
      for (let run = 0; run < count; run++) {
        const lens = document.body.appendChild(document.createElement('chip-lens'));
        await lens.ready;
        lens.remove();
        await new Promise(requestAnimationFrame);
      }
    }, count);
  const rows = [];
  for (const [name, action] of [
    ['500 edits', () => edit(page, 500, 0)],
    ['10,000 more', () => edit(page, 10_000, 0)],
    ['Adding and removing an element 10 times', () => cycle(10)],
    ['200 times more', () => cycle(200)],
  ]) {
    await action();
    for (let round = 0; round < 3; round++) await devtools.send('HeapProfiler.collectGarbage');
    const [heap, { nodes }] = [
      await devtools.send('Runtime.getHeapUsage'),
      await devtools.send('Memory.getDOMCounters'),
    ];
    const wasm = await page.evaluate(() => window.compiled.instance.exports.memory.buffer.byteLength);
    rows.push([name, megabytes(wasm), megabytes(heap.usedSize), nodes]);
  }
  report('Memory, after collecting garbage', ['After', 'WebAssembly', 'JavaScript', 'DOM nodes'], rows);
}

await redraws();
await firstPictures();
await memory();
await browser.close();
server.close();
