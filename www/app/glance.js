// The speed, the feed and the verdict, which stay in view while one edits.

import { h } from './dom.js';

/** @type {Record<import('../chiplens.js').Tone, string>} */
const SIGNS = { good: '✓', warning: '!', error: '✕', plain: '?' };

/**
 * @param {import('../chiplens.js').Glance} shown
 * @param {string | null} machine What it calls the machine that the verdict rests on.
 * @param {import('./dom.js').Child} [buttons]
 */
export function glance({ figures, tone, verdict, reason, unchecked }, machine, buttons) {
  /** @param {import('../chiplens.js').Answer} answer */
  const figure = ({ label, value, unit, note }) =>
    h(
      'span',
      { 'data-glance': label, title: label },
      h('b', {}, value),
      h('span.unit', {}, ` ${unit}`),
      note && ` ${note}`,
      ' ',
    );
  return h(
    'div.glance',
    { 'data-tone': tone },
    h('p.figures', {}, figures.map(figure)),
    h(
      'p.verdict',
      {},
      h('span.sign', { 'aria-hidden': 'true' }, SIGNS[tone]),
      // Only a change of the verdict is announced, and not every per cent.
      h('b', { role: 'status' }, verdict),
      ' ',
      h('span', {}, reason),
    ),
    h('p.unchecked', {}, machine && [h('span.machine', {}, `On ${machine}.`), ' '], unchecked),
    buttons && h('div.actions', {}, buttons),
  );
}
