// Large files in the page: how long they take, how much memory, and whether the page stays responsive. Linux only.

import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { choose, launch, newPage, press, serve, visit } from '../tests/browser/support.js';
import { megabytes, recording, report, toolLibrary } from './measure.js';

const SLOT = 'view=calibrate&diameter=25&teeth=2&rpm=6000&fz=0.05&ap=3&ae=25';
const folder = mkdtempSync(join(tmpdir(), 'chiplens-'));
const [long, tooLong, library] = ['long.csv', 'too-long.csv', 'vendor.json'].map((name) => join(folder, name));
writeFileSync(long, recording(100e6));
writeFileSync(library, toolLibrary(30e6));
writeFileSync(tooLong, '');
truncateSync(tooLong, 600e6);

const server = await serve();

/** The peak resident memory of the browser's page processes, workers included. */
async function peakMemory(browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  const peak = ({ id }) => 1024 * /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1];
  return processInfo.filter(({ type }) => type === 'renderer').reduce((sum, process) => sum + peak(process), 0);
}

async function measure(name, button, file, finish, link = SLOT) {
  const browser = await launch();
  const page = await newPage(await browser.newContext());
  await visit(page, `${server.site}#${link}`);
  await page.getByRole('button', { name: button }).waitFor();
  await page.evaluate(() => {
    let last = performance.now();
    window.longestPause = 0;
    setInterval(
      () =>
        ([window.longestPause, last] = [Math.max(window.longestPause, performance.now() - last), performance.now()]),
      5,
    );
  });
  const [before, start] = [await peakMemory(browser), performance.now()];
  await choose(page, button, [file]);
  await finish(page);
  const seconds = (performance.now() - start) / 1000;
  const [grown, pause] = [(await peakMemory(browser)) - before, await page.evaluate(() => window.longestPause)];
  await browser.close();
  return [name, `${seconds.toFixed(1)} s`, megabytes(grown), `${pause.toFixed(0)} ms`];
}

const shows = (text) => (page) => page.getByText(text).waitFor({ timeout: 300_000 });
const cancel = (page) => press(page, 'Cancel').then(() => page.locator('progress').waitFor({ state: 'detached' }));
report(
  'Large files, from choosing the file to the result',
  ['File', 'Time', 'Peak memory added', 'Longest pause of the page'],
  [
    await measure('100 MB recording, read and analysed', 'Open recordings…', long, shows('whole revolutions')),
    await measure('The same, cancelled at once', 'Open recordings…', long, cancel),
    await measure('600 MB recording, refused', 'Open recordings…', tooLong, shows('limit of 500 MB')),
    await measure('30 MB tool library', 'Import a library…', library, shows('tools added'), 'view=shop'),
  ],
);
server.close();
rmSync(folder, { recursive: true });
