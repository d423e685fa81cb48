// A suggestion and a verdict. The aim is 16 ms for the suggestion for a plain end mill.

import { limits, recommend } from '../tests/node/module.js';
import { JOBS } from './cases.js';
import { median, percentile, report, timed } from './measure.js';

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
