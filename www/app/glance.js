// The speed, the feed and the verdict, which stay in view while one edits.

import { h } from './dom.js';

/** @type {Record<import('../chiplens.js').Tone, string>} */
const SIGNS = { good: '✓', warning: '!', error: '✕', plain: '?' };

/**
 * @param {import('../chiplens.js').Glance} shown
 * @param {string | null} machine What it calls the machine that the verdict rests on.
 * @param {import('./dom.js').Child} [buttons]
 */
export function glance({ isExample, figures, tone, verdict, reason, unchecked }, machine, buttons) {
  // Green says that the user's own cut may be run.
  const isGoodExample = isExample && tone === 'good';
  const speeds = figures.slice(0, 2);
  const sizes = figures.slice(2);
  return h(
    'div.glance',
    { 'data-tone': isGoodExample ? 'example' : tone },
    h(
      'p.figures',
      {},
      h('span.speeds', {}, speeds.map(figure)),
      sizes.length > 0 && h('span.sizes', {}, sizes.map(figure)),
    ),
    h(
      'div.judgement',
      {},
      h(
        'p.verdict',
        {},
        isExample && [h('span.example', {}, 'Example'), ' '],
        !isGoodExample && h('span.sign', { 'aria-hidden': 'true' }, SIGNS[tone]),
        // Only a change of the verdict is announced, and not every per cent.
        h('b', { role: 'status' }, verdict),
        // A number must not be parted from its per cent sign.
        reason && h('span', {}, `: ${reason.replaceAll(' %', '\u00a0%')}`),
      ),
      h('p.unchecked', {}, machine && [h('span.machine', {}, `On ${machine}.`), ' '], unchecked),
    ),
    buttons && h('div.actions', {}, buttons),
  );
}

/** @param {import('../chiplens.js').Answer} answer */
function figure({ label, value, unit, note }) {
  const after = [unit, note].filter(Boolean).join(' ');
  return [h('span', { 'data-glance': label, title: label }, h('b', {}, value), ` ${after}`), ' '];
}
