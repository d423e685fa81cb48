// The lines of a program around the cursor. The worker holds the rest, so a million lines are as quick as ten.

import { codeWords } from '../../code-words.js';
import { button, h, valueOf } from '../../dom.js';

/** Pixels of the wheel for one line. */
const WHEEL_STEP = 40;
const PAGE = 10;

/**
 * @param {import('../../calculator.js').Calculator} app
 * @param {Extract<import('../../../chiplens.js').Block, { kind: 'listing' }>} block
 */
export function listing(app, { lines, current, count }) {
  const goTo = (/** @type {number} */ line) => app.timeline.seek('line', String(line));
  const step = (/** @type {number} */ count) => app.timeline.seek('lines', String(count), true);
  /** @param {import('../../../chiplens.js').ListedLine} line */
  const row = ({ number, text, changed, tone }) =>
    h(
      'div',
      {
        id: `line-${number}`,
        role: 'option',
        'aria-selected': String(number === current),
        'data-tone': tone,
        onclick: () => goTo(number),
      },
      h('span.number', {}, String(number)),
      h('span', {}, codeWords(text), changed && h('ins', {}, ' → ', codeWords(changed))),
    );
  /** @param {KeyboardEvent} event */
  const onkeydown = (event) => {
    const steps = { ArrowUp: -1, ArrowDown: 1, PageUp: -PAGE, PageDown: PAGE, Home: -count, End: count }[event.key];
    if (!steps) return;
    event.preventDefault();
    step(steps);
  };
  /** @param {WheelEvent} event */
  const onwheel = (event) => {
    // Otherwise the wheel scrolls the page, as it does everywhere else.
    if (app.root.activeElement !== event.currentTarget || event.deltaY === 0) return;
    event.preventDefault();
    step(Math.sign(event.deltaY) * Math.ceil(Math.abs(event.deltaY) / WHEEL_STEP));
  };
  const isTyping = app.root.activeElement?.id === 'go-to-line';
  const onchange = (/** @type {Event} */ event) => goTo(Number(valueOf(event).replace(/\D/g, '')) || current);
  const box = {
    id: 'go-to-line',
    type: 'text',
    inputmode: 'numeric',
    value: isTyping ? undefined : String(current),
    onchange,
  };
  const list = {
    role: 'listbox',
    tabindex: 0,
    'aria-label': 'The program',
    'aria-activedescendant': `line-${current}`,
    onkeydown,
    onwheel,
  };
  return h(
    'div.listing',
    {},
    h(
      'div.place',
      {},
      h('label', { for: box.id }, 'Line'),
      h('input', box),
      h('span', {}, `of ${count.toLocaleString('en')}`),
      button('↑', () => step(-1), { 'aria-label': 'Line before' }),
      button('↓', () => step(1), { 'aria-label': 'Line after' }),
    ),
    h('div.code', list, lines.map(row)),
  );
}
