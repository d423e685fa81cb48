// The Shop view, and the lists and drawings that its blocks hold.

import { action, blocks, note } from '../blocks.js';
import { COMMANDS } from '../commands.js';
import { button, h } from '../dom.js';
import { LASTS } from './shop-worker.js';
import { otherCodePage, transferButtons } from './transfer.js';

/** @typedef {import('../calculator.js').Calculator} Calculator */
/** @typedef {import('../../chiplens.js').ToolDrawing} ToolDrawing */

const KEEP_A_COPY = 'All of this is stored in this browser alone. Clearing its data deletes it, so keep an export.';

/** @param {Calculator} app */
export function shopView(app) {
  const { shown, isBusy, setupProblem, unavailable, failure } = app.shopWorker;
  /** @param {import('../../chiplens.js').Pick} tab */
  const tab = ({ action: { label, command, argument }, isChosen }) =>
    button(label, () => COMMANDS[command](app, argument), { 'aria-pressed': String(isChosen) });
  const retry = button('Try again', () => app.shopWorker.changed());
  return h(
    'div.shop',
    { 'aria-busy': String(isBusy), 'data-place': shown?.place.split('.')[0] },
    shown && h('div.tabs', { role: 'group', 'aria-label': 'Part of the shop' }, shown.tabs.map(tab)),
    setupProblem && note('warning', `The tools and jobs of the shop’s setup.json were not used. ${setupProblem}`),
    unavailable && note('warning', `${unavailable} ${LASTS}`),
    failure && h('div.notice', {}, note('error', failure), retry),
    shown
      ? h('div.flow.shop-place', { key: shown.place }, blocks(app, shown.blocks, true))
      : !failure && note('plain', 'Opening the shop…'),
    shown && !shown.place.includes('.') && h('div.keeping', {}, note('plain', KEEP_A_COPY), transferButtons(app)),
  );
}

/**
 * What came of the last thing that was asked of the shop.
 * @param {Calculator} app
 */
export function shopMessage(app) {
  const { message } = app.shopWorker;
  if (!message) return null;
  const actions = message.actions.map((item) => action(app, item));
  // Without a key, it would turn into Undo under a finger as the next message arrives.
  const dismiss = button('Dismiss', () => app.shopWorker.tell(null), { key: 'dismiss' });
  return h(
    'div.message',
    {},
    h('div.flow', {}, blocks(app, message.blocks), otherCodePage(app)),
    h('div.actions', {}, actions, dismiss),
  );
}

/**
 * @param {ToolDrawing} drawing
 * @param {import('../dom.js').Props} props
 */
function outline({ viewBox, holder, shank, edges, flutes }, props) {
  const parts = Object.entries({ holder, shank, edges, flutes }).map(([part, d]) => d && h(`path.${part}`, { d }));
  return h('svg.outline', { viewBox: viewBox || undefined, ...props }, parts);
}

/** @param {Extract<import('../../chiplens.js').Block, { kind: 'tool' }>} block */
export function toolFigure({ drawing, description }) {
  const picture = outline(drawing, { role: 'img', 'aria-label': `To scale: ${description}` });
  return h('div.tool', {}, picture, note('plain', description));
}

/**
 * @param {Calculator} app
 * @param {Extract<import('../../chiplens.js').Block, { kind: 'entries' }>} block
 */
export function entries(app, { label, items }) {
  /** @param {import('../../chiplens.js').Entry} entry */
  const item = ({ key, open, detail, drawing, tone, actions, blocks: below }) => {
    const picture = drawing && outline(drawing, { 'aria-hidden': 'true', preserveAspectRatio: 'xMinYMid' });
    const onclick = () => COMMANDS[open.command](app, open.argument);
    const words = h('span.words', {}, h('b', {}, open.label), ' ', h('span', {}, detail));
    /** @param {import('../../chiplens.js').Action} own */
    const named = (own) =>
      button(own.label, () => COMMANDS[own.command](app, own.argument), {
        'aria-label': `${own.label}: ${open.label}`,
      });
    return h(
      'li',
      { key, 'data-tone': tone },
      h('button.offer', { type: 'button', onclick }, picture, words),
      actions.length > 0 && h('div.actions', {}, actions.map(named)),
      below.length > 0 && h('div.flow', {}, blocks(app, below)),
    );
  };
  return items.length > 0 && h('ul.entries', { 'aria-label': label }, items.map(item));
}
