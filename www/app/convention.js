// Which decimal convention exported CSV follows. The browser's language proposes it.

import { h, valueOf } from './dom.js';

/** @type {boolean | undefined} */
let decimalComma;

export function usesDecimalComma() {
  // Not before it is needed: loading the locale's data would delay the first picture.
  return (decimalComma ??= (0.5).toLocaleString().includes(','));
}

export function conventionChoice() {
  const onchange = (/** @type {Event} */ event) => (decimalComma = valueOf(event) === 'comma');
  return h(
    'label.stacked',
    { key: 'convention' },
    'Numbers in CSV',
    h(
      'select',
      { value: usesDecimalComma() ? 'comma' : 'point', onchange },
      h('option', { value: 'point' }, '0.5, with commas between cells'),
      h('option', { value: 'comma' }, '0,5, with semicolons between cells'),
    ),
  );
}
