// `analyze` against the usual approximation: circular chips, summed over 720 angles and 100 slices.

import { analyze, assertNear } from '../tests/node/module.js';
import { median, report, timed } from './measure.js';

const [ANGLES, SLICES] = [720, 100];

/** For climb milling with even teeth. A tooth out of the cut costs no trigonometry. */
function circularForces({ diameter, teeth, helix, fz, ap, ae, ktc, krc, kac, kte, kre, kae }) {
  const turn = 2 * Math.PI;
  const [entry, width] = [Math.acos((2 * ae) / diameter - 1), ap / SLICES];
  const twist = Math.tan((helix * turn) / 360) / (diameter / 2);
  const [x, y, z] = Array.from({ length: 3 }, () => new Float64Array(ANGLES));
  for (let element = 0; element < teeth * SLICES; element++) {
    const lag = Math.floor(element / SLICES) / teeth + (twist * width * ((element % SLICES) + 0.5)) / turn;
    for (let at = 0; at < ANGLES; at++) {
      const turns = at / ANGLES - lag;
      const phi = turn * (turns - Math.floor(turns));
      if (phi < entry || phi > Math.PI) continue;
      const sin = Math.sin(phi);
      const cos = Math.cos(phi);
      const tangential = width * (ktc * fz * sin + kte);
      const radial = width * (krc * fz * sin + kre);
      x[at] -= tangential * cos + radial * sin;
      y[at] += tangential * sin - radial * cos;
      z[at] -= width * (kac * fz * sin + kae);
    }
  }
  return { x, y, z };
}

const LAW = { ktc: 796, krc: 168.8, kac: 222, kte: 27.7, kre: 30.8, kae: 1.8 };
const END_MILL = { diameter: 12, teeth: 4, helix: 38, rpm: 8000, fz: 0.08, ap: 12, ae: 6, ...LAW };
const CUTS = {
  'Helical end mill': END_MILL,
  'Uneven pitch and TIR': { ...END_MILL, pitch: [85, 95, 85, 95], tir: 0.02 },
  'Ball nose with TIR': { ...END_MILL, ap: 4, corner: 6, tir: 0.02 },
  'Ball nose at a stepover': { ...END_MILL, ap: 4, corner: 6, ae: null, stepover: 1.2 },
  'Helical entry': { ...END_MILL, ae: null, holeDiameter: 20, ramp: 2 },
};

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
