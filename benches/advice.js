// A suggestion and a verdict. The aim is 16 ms for the suggestion for a plain end mill.

import { limits, recommend } from '../tests/node/module.js';
import { median, percentile, report, timed } from './measure.js';

const END_MILL = { diameter: 9.525, teeth: 3, helix: 35, material: '6061' };
const ROUTER = { minRpm: 10000, maxRpm: 24000, maxFeed: 5000, maxPower: 0.7, baseRpm: 24000, maxForce: 100 };
const JOBS = {
  'Plain end mill': END_MILL,
  'The same, cut back to fit a router': { ...END_MILL, ...ROUTER },
  'The same, with TIR': { ...END_MILL, ...ROUTER, tir: 0.02 },
  'Ball nose with TIR, on a router': { ...END_MILL, ...ROUTER, corner: 4.7625, tir: 0.02 },
  'Turning on a small lathe': { noseRadius: 0.8, workDiameter: 50, material: '1045', maxPower: 0.55 },
};

const rows = Object.entries(JOBS).map(([name, job]) => {
  const runs = Array.from({ length: 120 }, (_, run) => {
    // No job is asked twice.
    const fresh = { ...job, efficiency: 80 + run * 1e-3 };
    let cut;
    return [timed(() => ({ cut } = recommend(fresh))), timed(() => limits(cut))];
  }).slice(20);
  const cell = (times) => `${median(times).toFixed(1)} / ${percentile(times, 0.95).toFixed(1)} ms`;
  return [name, ...[0, 1].map((side) => cell(runs.map((run) => run[side])))];
});
report('Advice, median and 95th percentile of 100', ['Job', 'recommend', 'limits'], rows);
