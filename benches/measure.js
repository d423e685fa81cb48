// What the benchmarks share.

import { existsSync, readFileSync } from 'node:fs';

import { END_MILL, circularForces } from './textbook.js';

/** The value below which `share` of the values lie. */
export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.min(Math.floor(share * values.length), values.length - 1)];
}

export const median = (values) => percentile(values, 0.5);
export const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;

export function timed(action) {
  const start = performance.now();
  action();
  return performance.now() - start;
}

/** Milliseconds for one run of the textbook's force loop, as the median of `runs`. Other times are given in these. */
export function loopTime(runs = 15) {
  return median(Array.from({ length: runs }, () => timed(() => circularForces(END_MILL))));
}

/** Such as "12.9 ms, 4.2 loops". */
export const inLoops = (time, loop) => `${time.toFixed(1)} ms, ${(time / loop).toFixed(1)} loops`;

/** Ticks that this machine has used, and ticks that it wanted but a virtual machine's host gave to others. */
function ticks() {
  if (!existsSync('/proc/stat')) return { used: 0, stolen: 0 };
  const [user, nice, system, , , , , stolen] = readFileSync('/proc/stat', 'utf8').split(/\s+/, 9).slice(1).map(Number);
  return { used: user + nice + system, stolen };
}

/**
 * Measures again, up to six times, while the host takes more than 3 % of the CPU time. The run that is kept is the
 * least disturbed, whatever it measured. Returns its result, and the share that was stolen.
 */
export async function undisturbed(measure) {
  let kept = { share: Infinity };
  for (let attempt = 0; attempt < 6 && kept.share > 0.03; attempt++) {
    const [before, result, after] = [ticks(), await measure(), ticks()];
    const [used, stolen] = [after.used - before.used, after.stolen - before.stolen];
    const share = stolen / (used + stolen);
    if (Number.isNaN(share)) return [result, 'unknown'];
    if (share < kept.share) kept = { result, share };
  }
  return [kept.result, `${(100 * kept.share).toFixed(0)} %`];
}

/** Prints a Markdown table. */
export function report(title, head, rows) {
  const line = (cells) => `| ${cells.join(' | ')} |`;
  console.log([`\n${title}\n`, line(head), line(head.map(() => '---')), ...rows.map(line)].join('\n'));
}

/** About `bytes` of a two-tooth slot at 6000 rpm, as DynoWare writes it. */
export function recording(bytes) {
  const lines = ['Time,Fx,Fy,Fz', 's,N,N,N'];
  for (let index = 0, size = 0; size < bytes; index++) {
    const phi = (0.01256 * index) % Math.PI;
    const forces = [200 * Math.sin(phi) ** 2, -100 * Math.sin(2 * phi), 60 * Math.sin(phi)];
    lines.push(
      [(index / 50_000).toFixed(5), ...forces.map((force) => (force + Math.sin(index ** 2)).toFixed(4))].join(),
    );
    size += lines.at(-1).length + 1;
  }
  return Buffer.from(lines.join('\n'));
}

/** About `bytes` of a vendor's Fusion library. */
export function toolLibrary(bytes) {
  const presets = ['P', 'M', 'K', 'N', 'S', 'H'].map((name) => ({
    name,
    n: 8000,
    f_z: 0.05,
    v_f: 1600,
    description: 'x'.repeat(300),
  }));
  const tool = (_, index) => ({
    description: `End mill ${index}`,
    type: 'flat end mill',
    unit: 'millimeters',
    geometry: { DC: 1 + (index % 200) / 10, NOF: 2 + (index % 5) },
    'start-values': { presets },
  });
  return Buffer.from(JSON.stringify({ data: Array.from({ length: bytes / JSON.stringify(tool(0, 0)).length }, tool) }));
}
