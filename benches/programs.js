// Programs in Node and in Chromium. With CHIPLENS_SAMPLES it measures real programs too, which are not in the project.

import { Worker, isMainThread, parentPort, workerData } from 'node:worker_threads';

import Toolpath from 'gcode-toolpath';

import { choose, launch, newPage, serve, visit } from '../tests/browser/support.js';
import { memory, optimizeProgram, simulateProgram } from '../tests/node/module.js';
import { LARGEST, PROGRAM_CUT, SAMPLES, sample, spirals } from './cases.js';
import { median, megabytes, report, timed } from './measure.js';

const seconds = (milliseconds) => `${(milliseconds / 1000).toFixed(2)} s`;

/** In a thread of its own, so that the module's memory is that of this one program. */
function alone(job) {
  const worker = new Worker(new URL(import.meta.url), { workerData: job });
  return new Promise((resolve, reject) => worker.once('message', resolve).once('error', reject));
}

function againstParser() {
  const [bytes, setup] = [sample(LARGEST), SAMPLES[LARGEST]];
  const parse = () => new Toolpath({ addLine() {}, addArcCurve() {} }).loadFromStringSync(bytes.toString());
  // Before the parser has taken any memory.
  simulateProgram(bytes, setup);
  const peak = 1024 * process.resourceUsage().maxRSS;
  // They take turns, so that a busy machine slows both alike.
  const runs = Array.from({ length: 7 }, () => [timed(parse), timed(() => simulateProgram(bytes, setup))]);
  const [parsing, simulating] = [0, 1].map((side) => median(runs.map((run) => run[side])));
  const row = [seconds(parsing), seconds(simulating), `${(simulating / parsing).toFixed(1)}×`, megabytes(peak)];
  report('The 2.5 MB sample', ['Parsed by gcode-toolpath', 'Simulated', 'Ratio', 'Peak of the process'], [row]);
}

function savings() {
  const row = ([name, setup]) => {
    const bytes = sample(name);
    const thickest = (own) => simulateProgram(own, setup).moves.reduce((most, { hMax }) => Math.max(most, hMax), 0);
    const [plain, split] = [false, true].map((split) => optimizeProgram(bytes, setup, { split }));
    const saved = (better) => `${(100 * (1 - better.secondsAfter / better.secondsBefore)).toFixed(0)} %`;
    const chips = [bytes, split.bytes].map((own) => thickest(own).toFixed(4)).join(' → ');
    return [name, `${plain.secondsBefore.toFixed(0)} s`, saved(plain), saved(split), plain.changedLines.length, chips];
  };
  const head = ['Program', 'Time', 'Saved by F alone', 'With splits', 'Lines changed', 'Thickest chip (mm)'];
  report('Better feeds', head, Object.entries(SAMPLES).map(row));
}

async function growth() {
  const row = async (count) => {
    const { time, used } = await alone(count);
    return [count.toLocaleString('en'), seconds(time), megabytes(used)];
  };
  report('Growth', ['Moves', 'Simulated', "The module's memory"], [await row(100_000), await row(1_000_000)]);
}

/** The time from a key in the text to the painted frame that shows the next line. */
async function stepping() {
  const list = document.querySelector('chip-lens').shadowRoot.querySelector('.listing .code');
  const times = [];
  for (let step = 0; step < 30; step++) {
    const [start, before] = [performance.now(), list.getAttribute('aria-activedescendant')];
    list.dispatchEvent(new KeyboardEvent('keydown', { key: 'PageDown' }));
    while (list.getAttribute('aria-activedescendant') === before) await new Promise(requestAnimationFrame);
    times.push(performance.now() - start);
  }
  return times;
}

async function onPage() {
  const [server, browser] = [await serve(), await launch()];
  const rows = [];
  for (const count of [1000, 1_000_000]) {
    const page = await newPage(await browser.newContext({ viewport: { width: 1440, height: 900 } }));
    page.setDefaultTimeout(300_000);
    await visit(page, `${server.site}#view=program&material=6061`);
    const start = performance.now();
    await choose(page, 'Open a program…', [{ name: 'spirals.nc', buffer: spirals(count) }]);
    await page.locator('[data-figure=path-plan]').waitFor();
    const first = performance.now() - start;
    await page.getByText('Moves as CSV').waitFor();
    const whole = performance.now() - start;
    const step = median(await page.evaluate(stepping));
    rows.push([count.toLocaleString('en'), seconds(first), seconds(whole), `${step.toFixed(0)} ms`]);
  }
  report('On the page', ['Lines', 'First picture', 'Whole result', 'A step in the text'], rows);
  await browser.close();
  server.close();
}

if (isMainThread) {
  if (process.env.CHIPLENS_SAMPLES) againstParser();
  await growth();
  await onPage();
  if (process.env.CHIPLENS_SAMPLES) savings();
} else {
  const bytes = spirals(workerData);
  const time = median(Array.from({ length: 3 }, () => timed(() => simulateProgram(bytes, { cut: PROGRAM_CUT }))));
  parentPort.postMessage({ time, used: memory.buffer.byteLength });
}
