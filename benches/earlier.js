// This build against an earlier one, whose dist/ is named by CHIPLENS_EARLIER.

import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

import * as present from '../tests/node/module.js';
import { CHARTS, CUTS, JOBS, LARGEST, PROGRAM_CUT, SAMPLES, sample, spirals } from './cases.js';
import { median, recording, report, timed, toolLibrary } from './measure.js';

const LEAST_PAIRS = 9;
/** In milliseconds, for each task. */
const WARM_UP = 500;
const LEAST_TIME = 3000;

if (!process.env.CHIPLENS_EARLIER) throw new Error('Set CHIPLENS_EARLIER to the dist/ folder of the earlier build.');
const earlier = await import(pathToFileURL(resolve(process.env.CHIPLENS_EARLIER, 'chiplens.js')).href);
await earlier.default();

/**
 * Each is given a module and the number of the run, by which it avoids asking the same thing twice.
 * @type {Record<string, (module: typeof present, run: number) => unknown>}
 */
const tasks = {};
for (const [name, cut] of Object.entries(CUTS)) {
  tasks[`analyze: ${name}`] = (module, run) => module.analyze({ ...cut, fz: cut.fz * (1 + run * 1e-7) });
}
for (const [name, job] of Object.entries(JOBS)) {
  const { cut } = earlier.recommend(job);
  tasks[`recommend: ${name}`] = (module, run) => module.recommend({ ...job, efficiency: 80 + run * 1e-5 });
  tasks[`limits: ${name}`] = (module, run) => module.limits({ ...cut, efficiency: 80 + run * 1e-5 });
}
for (const { name, cut, maxDepth, from, to } of CHARTS) {
  const rpm = Array.from({ length: 400 }, (_, index) => from + ((to - from) * index) / 399);
  tasks[`lobes: ${name}`] = (module) => module.lobes(cut, { rpm, maxDepth });
  tasks[`vibration: ${name}`] = (module) => module.vibration({ ...cut, rpm: to, ap: 1 });
}
const longProgram = spirals(100_000);
const shortProgram = spirals(10_000);
tasks['readProgram: 100,000 moves'] = (module) => module.readProgram(longProgram);
tasks['simulateProgram: 100,000 moves'] = (module) => module.simulateProgram(longProgram, { cut: PROGRAM_CUT });
tasks['optimizeProgram: 10,000 moves'] = (module) => module.optimizeProgram(shortProgram, { cut: PROGRAM_CUT });
if (process.env.CHIPLENS_SAMPLES) {
  const bytes = sample(LARGEST);
  tasks['simulateProgram: the 2.5 MB sample'] = (module) => module.simulateProgram(bytes, SAMPLES[LARGEST]);
}
const forces = recording(5e6);
const tools = toolLibrary(3e6);
tasks['readForces: 5 MB'] = (module) => module.readForces(forces);
tasks['readTools: 3 MB'] = (module) => module.readTools(tools);

/**
 * Pairs of times, for at least so many milliseconds. Each module goes first in every other pair.
 * @param {(typeof tasks)[string]} task
 * @param {number} leastTime
 * @param {number} leastPairs
 */
function takeTurns(task, leastTime, leastPairs) {
  const pairs = [];
  const start = performance.now();
  while (pairs.length < leastPairs || performance.now() - start < leastTime) {
    const run = pairs.length;
    const time = (/** @type {typeof present} */ module) => timed(() => task(module, run));
    pairs.push(
      run % 2 === 0 ? { before: time(earlier), now: time(present) } : { now: time(present), before: time(earlier) },
    );
  }
  return pairs;
}

const rows = Object.entries(tasks).map(([name, task]) => {
  takeTurns(task, WARM_UP, 1);
  const pairs = takeTurns(task, LEAST_TIME, LEAST_PAIRS);
  const times = [pairs.map(({ before }) => before), pairs.map(({ now }) => now)];
  const change = 100 * (median(pairs.map(({ before, now }) => now / before)) - 1);
  return [
    name,
    ...times.map((own) => `${Number(median(own).toPrecision(3))} ms`),
    `${change.toFixed(1)} %`,
    pairs.length,
  ];
});
report('Against the earlier build, medians', ['Task', 'Earlier', 'Now', 'Change', 'Pairs'], rows);
