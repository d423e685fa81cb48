// The choice of a code page, for a file that is not Unicode and so does not say which it is in.

import { internalCodePages } from '../chiplens.js';
import { h, valueOf } from './dom.js';

/**
 * @param {string} chosen
 * @param {(id: string) => unknown} choose
 */
export function codePageChoice(chosen, choose) {
  const onchange = (/** @type {Event} */ event) => choose(valueOf(event));
  const options = internalCodePages().map(([id, name]) => h('option', { value: id }, name));
  return h(
    'label.stacked',
    { key: 'code-page' },
    'If names look wrong, choose the file’s alphabet',
    h('select', { value: chosen, onchange }, options),
  );
}
