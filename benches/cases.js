// The cuts, charts and programs that are timed.

import { readFileSync } from 'node:fs';

import { END_MILL } from './textbook.js';

export const CUTS = {
  'Helical end mill': END_MILL,
  'Uneven pitch and TIR': { ...END_MILL, pitch: [85, 95, 85, 95], tir: 0.02 },
  'Ball nose with TIR': { ...END_MILL, ap: 4, corner: 6, tir: 0.02 },
  'Ball nose at a stepover': { ...END_MILL, ap: 4, corner: 6, ae: null, stepover: 1.2 },
  'Helical entry': { ...END_MILL, ae: null, holeDiameter: 20, ramp: 2 },
};

const SMALL_END_MILL = { diameter: 9.525, teeth: 3, helix: 35, material: '6061' };
const ROUTER = { minRpm: 10000, maxRpm: 24000, maxFeed: 5000, maxPower: 0.7, baseRpm: 24000, maxForce: 100 };
export const JOBS = {
  'Plain end mill': SMALL_END_MILL,
  'The same, cut back to fit a router': { ...SMALL_END_MILL, ...ROUTER },
  'The same, with TIR': { ...SMALL_END_MILL, ...ROUTER, tir: 0.02 },
  'Ball nose with TIR, on a router': { ...SMALL_END_MILL, ...ROUTER, corner: 4.7625, tir: 0.02 },
  'Turning on a small lathe': { noseRadius: 0.8, workDiameter: 50, material: '1045', maxPower: 0.55 },
  'Drill, 6 diameters deep': { holeTool: 'drill', holeSize: '#7', holeDepth: 30, material: '1045' },
  'Drill, cut back to a thrust': { holeTool: 'drill', holeSize: 12, holeDepth: 20, material: '1018', maxThrust: 3000 },
  Tap: { holeTool: 'tap', thread: '1/4-20', holeDepth: 12, material: '6061' },
  Parting: { operation: 'parting', bladeWidth: 3, workDiameter: 40, material: '1045' },
  Threading: { operation: 'threading', thread: 'M20', material: '1045' },
};

const named = (name) =>
  JSON.parse(readFileSync(new URL('../tests/data/chatter.json', import.meta.url))).find((one) =>
    one.name.includes(name),
  );
export const CHARTS = [
  { ...named('10 %'), name: 'Two teeth at 10 %, one mode each way', from: 5000, to: 25_000, aim: 100 },
  { ...named('pitch 70'), name: 'Pitch 70° and 110°, a helix, four modes', from: 2000, to: 12_000, aim: 600 },
];

export const PROGRAM_CUT = { teeth: 2, helix: 30, material: '6061', maxFeed: 12000 };
const block = (...sizes) => ({ stock: { min: sizes.slice(0, 3), max: sizes.slice(3) }, cut: PROGRAM_CUT });
export const SAMPLES = {
  'fusion_grbl_adaptive_ball_2.5MB.nc': block(0, 0, -20, 50.8, 50.8, 0),
  'fusion_carvera_alu_button.nc': block(0, 0, -5, 20, 16, 0),
  'fusion_mach3_heatsink_rarcs.tap': block(-30, -32, -6, 30, 32, 0),
  'fusion_linuxcnc_adaptive.ngc': block(20, 190, 0, 98, 276, 50),
  'freecad_grbl_adaptive_g83.nc': block(-50, -50, -1.5, 50, 50, 0),
  'vectric_mach_cross.tap': block(0, 0, -6, 96, 120, 0),
};
export const [LARGEST] = Object.keys(SAMPLES);
export const sample = (name) => readFileSync(`${process.env.CHIPLENS_SAMPLES}/programs/${name}`);

/** A 6 mm tool clears a round pocket on a spiral of 0.3 mm moves, level by level, until it has made `count` moves. */
export function spirals(count) {
  const lines = ['(T1 D=6 CR=0 - flat end mill)', '(stockMin: -50, -50, -60)', '(stockMax: 50, 50, 0)', 'G21', 'T1 M6'];
  lines.push('S12000 M3');
  for (let level = 1; lines.length < count; level++) {
    lines.push('G0 Z5.', 'X2. Y0.', `G1 Z${(-0.4 * level).toFixed(1)} F900.`);
    for (let angle = 0, radius = 2; radius < 40 && lines.length < count; radius = 2 + (0.8 * angle) / Math.PI) {
      lines.push(`X${(radius * Math.cos(angle)).toFixed(3)} Y${(radius * Math.sin(angle)).toFixed(3)}`);
      angle += 0.3 / radius;
    }
  }
  return Buffer.from(lines.join('\n'));
}
