// What ten times the input costs in time and in memory.

import { read } from '../tests/node/module.js';
import { median, recording, report, timed, toolLibrary } from './measure.js';

const CUT = { diameter: 200, teeth: 8, helix: 38, rpm: 800, fz: 0.08, ap: 12, ae: 60, material: '4140' };
const analysis = (fields) => (module) => module.analyze({ ...CUT, ...fields });
const reading = (reader, bytes) => (module) => module[reader](bytes);

function batch(rows) {
  const table = Buffer.from(`diameter,teeth,rpm,fz,ap,ae,material\n${'12,4,4000,0.08,6,4,4140\n'.repeat(rows)}`);
  return ({ InternalBatch }) => {
    const running = new InternalBatch(table);
    while (running.step() < 1);
    running.csv('', false);
    running.free();
  };
}

const CASES = [
  ['Teeth', 50, (teeth) => analysis({ teeth })],
  ['Teeth, with TIR', 20, (teeth) => analysis({ teeth, tir: 0.02 })],
  ['Teeth, with TIR and a corner', 20, (teeth) => analysis({ teeth, tir: 0.02, corner: 1 })],
  ['Depth in mm', 12, (ap) => analysis({ diameter: 12, ae: 6, ap })],
  ['Depth in mm, with TIR', 12, (ap) => analysis({ diameter: 12, ae: 6, ap, tir: 0.02 })],
  ['Batch rows', 1000, batch],
  ['Recording in MB', 5, (size) => reading('readForces', recording(size * 1e6))],
  ['Tool library in MB', 3, (size) => reading('readTools', toolLibrary(size * 1e6))],
];

let instances = 0;

/** Each task gets a new instance, whose memory never shrinks and so shows the peak. Only the unbundled site has the batch. */
async function prepared(task) {
  const module = await import(`../target/site/chiplens.js?${instances++}`);
  const { memory } = await module.default({ module_or_path: read('dist/chiplens_bg.wasm') });
  const before = memory.buffer.byteLength;
  for (let spent = 0; spent < 500;) spent += timed(() => task(module));
  return { run: () => timed(() => task(module)), grown: memory.buffer.byteLength - before };
}

const rows = [];
for (const [name, size, task] of CASES) {
  const both = [await prepared(task(size)), await prepared(task(10 * size))];
  const pairs = Array.from({ length: 7 }, () => both.map(({ run }) => run()));
  const [small, large] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
  const time = `${Number(small.toPrecision(2))} → ${Number(large.toPrecision(2))} ms`;
  const ratios = [large / small, both[1].grown / both[0].grown].map((ratio) => `${ratio.toFixed(1)}×`);
  rows.push([`${name}, ${size} → ${10 * size}`, time, ...ratios]);
}
report('Growth, median of 7', ['Input', 'Time', 'Time ratio', 'Memory ratio'], rows);
