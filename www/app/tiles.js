// A choice among drawings: a button that shows the present one, and a dialog that shows them all.

import { h } from './dom.js';
import { DRAWINGS } from './drawings.js';

/**
 * @param {string} picker
 * @param {string} id
 */
function drawing(picker, id) {
  const parts = Object.entries(DRAWINGS[picker]?.[id] ?? {}).filter(([part]) => part !== 'use');
  const paths = parts.map(([part, d]) => h(`path.${part}`, { d }));
  return h('svg.drawing', { viewBox: '0 0 48 36', 'aria-hidden': 'true' }, paths);
}

/**
 * @param {import('./calculator.js').Calculator} app
 * @param {import('../chiplens.js').Input} input
 * @param {import('./dom.js').Props} props
 * @param {(id: string) => void} choose
 */
export function tilePicker(app, { key, label, options, text, locked }, props, choose) {
  /** @param {import('../chiplens.js').Opt} option */
  const tile = ({ id, label: name }) => {
    const onclick = () => {
      app.dialog.close();
      choose(id);
    };
    const own = {
      type: 'button',
      'aria-pressed': String(id === text),
      'data-tile': id,
      autofocus: id === text,
      onclick,
    };
    return h('button.tile', own, drawing(key, id), h('b', {}, name), h('span', {}, DRAWINGS[key]?.[id]?.use));
  };
  const onclick = () => app.dialog.open({ title: label, body: () => h('div.tiles', {}, options.map(tile)) });
  const chosen = options.find(({ id }) => id === text)?.label;
  const own = { type: 'button', 'aria-haspopup': 'dialog', 'aria-label': `${label}: ${chosen}`, disabled: locked };
  return h('button.picker', { ...props, ...own, onclick }, drawing(key, text), h('span', {}, chosen));
}
