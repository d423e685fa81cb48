import { h } from './dom.js';

/**
 * A sample of a picture's line, for legends and tables.
 * @param {import('../chiplens.js').Swatch} swatch
 */
export function swatch({ light, dark, dashes, width }) {
  return h(
    'svg.swatch',
    { viewBox: '0 0 22 10', 'aria-hidden': 'true', '--light': light, '--dark': dark },
    h('path', { d: 'M0 5H22', 'stroke-width': Math.max(width, 2), 'stroke-dasharray': dashes.join(' ') || null }),
  );
}
