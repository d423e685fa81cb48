// A suggestion and a verdict, taking turns with the textbook's force loop. The aim is 10 loops for any suggestion.

import { limits, recommend } from '../tests/node/module.js';
import { JOBS } from './cases.js';
import { loopTime, median, report, timed } from './measure.js';

const rounded = (figure) => Number(figure.toPrecision(2));
const rows = Object.entries(JOBS).map(([name, job]) => {
  const runs = Array.from({ length: 60 }, (_, run) => {
    // No job is asked twice.
    const fresh = { ...job, efficiency: 80 + run * 1e-3 };
    let cut;
    return [loopTime(1), timed(() => ({ cut } = recommend(fresh))), timed(() => limits(cut))];
  }).slice(10);
  const [loop, ...times] = [0, 1, 2].map((column) => median(runs.map((run) => run[column])));
  return [name, ...times.map((time) => `${rounded(time)} ms, ${rounded(time / loop)} loops`)];
});
report('Advice, median of 50', ['Job', 'recommend', 'limits'], rows);
