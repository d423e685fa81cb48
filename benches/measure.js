// What the benchmarks share.

import { existsSync, readFileSync } from 'node:fs';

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

/**
 * Returns a function that gives the share of the CPU time wanted since now that a virtual machine's host
 * gave to others. Times mean little if that is more than a few per cent.
 */
export function watchSteal() {
  if (!existsSync('/proc/stat')) return () => 'unknown';
  const ticks = () => readFileSync('/proc/stat', 'utf8').split(/\s+/, 9).slice(1).map(Number);
  const before = ticks();
  return () => {
    const [user, nice, system, , , , , steal] = ticks().map((count, index) => count - before[index]);
    return `${((100 * steal) / (user + nice + system + steal)).toFixed(0)} %`;
  };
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
