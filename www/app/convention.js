// Which decimal convention exported CSV follows. The browser's language proposes it.

import { h, valueOf } from './dom.js';

let decimalComma = (0.5).toLocaleString().includes(',');

export function usesDecimalComma() {
  return decimalComma;
}

export function conventionChoice() {
  const onchange = (/** @type {Event} */ event) => (decimalComma = valueOf(event) === 'comma');
  return h(
    'label.stacked',
    { key: 'convention' },
    'Numbers in CSV',
    h(
      'select',
      { value: decimalComma ? 'comma' : 'point', onchange },
      h('option', { value: 'point' }, '0.5, with commas between cells'),
      h('option', { value: 'comma' }, '0,5, with semicolons between cells'),
    ),
  );
}
