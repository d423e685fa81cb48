// `analyze` against the usual approximation.

import { analyze, assertNear } from '../tests/node/module.js';
import { CUTS } from './cases.js';
import { median, report, timed } from './measure.js';
import { END_MILL, circularForces } from './textbook.js';

// Both must be computing the same thing.
assertNear(circularForces(END_MILL).y[100] / analyze({ ...END_MILL, model: 'circular' }).force.y[100], 1, 0.01);

const rows = Object.entries(CUTS).map(([name, cut]) => {
  // The two take turns, so that a busy machine slows both alike. No feed is used twice.
  const pairs = Array.from({ length: 700 }, (_, run) => {
    const fresh = { ...cut, fz: cut.fz * (1 + run * 1e-6) };
    // The approximation knows of no pass but a side cut.
    const sideCut = { ...fresh, ae: END_MILL.ae };
    return [timed(() => circularForces(sideCut)), timed(() => analyze(fresh))];
  }).slice(200);
  const [baseline, exact] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
  return [name, `${baseline.toFixed(2)} ms`, `${exact.toFixed(3)} ms`, `${(baseline / exact).toFixed(1)}×`];
});
report('One analysis, median of 500', ['Cut', 'Approximation', 'analyze', 'Faster by'], rows);
