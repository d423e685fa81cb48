// Each kind of block that the session describes, as elements.

import { code } from './code.js';
import { codeWords } from './code-words.js';
import { COMMANDS } from './commands.js';
import { button, h } from './dom.js';
import { fields } from './fields.js';
import { entries, toolFigure } from './shop/view.js';
import { swatch } from './swatch.js';
import { listing } from './views/program/listing.js';

/** @typedef {import('./calculator.js').Calculator} Calculator */
/** @typedef {import('../chiplens.js').Block} Block */

/**
 * @param {Calculator} app
 * @param {Block[]} list
 * @param {boolean} [withHints] True outside the form, which has one place for all its hints.
 * @returns {import('./dom.js').Child}
 */
export function blocks(app, list, withHints = false) {
  return list.map((block) => {
    switch (block.kind) {
      case 'fields':
        return fields(app, block.items, withHints);
      case 'answers':
        return block.items.length > 0 && h('dl.answers', {}, block.items.map(answer));
      case 'heading':
        return h('h2', {}, block.text);
      case 'note':
        return note(block.tone, block.text);
      case 'table':
        return table(app, block);
      case 'figure':
        return app.pictures.place(block.id, block.handling);
      case 'cursor':
        return app.pictures.cursor.place();
      case 'timeline':
        return app.timeline.place(block);
      case 'listing':
        return listing(app, block);
      case 'findings':
        return h(
          'ul.findings',
          {},
          block.items.map((item) => finding(app, item)),
        );
      case 'meters':
        return (
          block.items.length > 0 && h('div.meters', {}, block.title && h('b', {}, block.title), block.items.map(meter))
        );
      case 'actions':
        return (
          block.items.length > 0 &&
          h(
            'div.actions',
            {},
            block.items.map((item) => action(app, item)),
          )
        );
      case 'picks':
        return picks(app, block);
      case 'entries':
        return entries(app, block);
      case 'tool':
        return toolFigure(block);
      case 'code':
        return code(app, block);
      case 'progress':
        return progress(block.share, block.text);
      case 'fold':
        return h(
          'details.fold',
          { key: block.title },
          h('summary', {}, block.title),
          h('div.flow', {}, blocks(app, block.blocks)),
        );
      case 'card':
        return h('div.card.flow', { role: 'group', 'aria-label': block.name }, blocks(app, block.blocks, true));
    }
  });
}

/**
 * @param {import('../chiplens.js').Tone} tone
 * @param {string} text
 */
export function note(tone, text) {
  return h('p.note', { 'data-tone': tone }, text);
}

/**
 * @param {number} share
 * @param {string} text
 * @param {() => void} [cancel]
 */
export function progress(share, text, cancel) {
  const bar = h('progress', { max: 1, value: share, 'aria-label': text });
  return h('div.progress', {}, h('span', {}, text), bar, cancel && button('Cancel', cancel));
}

/** @param {import('../chiplens.js').Answer} answer */
function answer({ label, value, unit, note: remark }) {
  return h(
    'div',
    { 'data-answer': label, 'data-long': value.length > 11 },
    h('dt', {}, label),
    h('dd', {}, h('b', {}, value), unit && h('span.unit', {}, unit === '°' ? unit : ` ${unit}`)),
    // A range must not break at its dash.
    remark &&
      h(
        'dd.remark',
        {},
        remark.split(/(\S+–\S+)/).map((part, index) => (index % 2 ? h('span', {}, part) : part)),
      ),
  );
}

/**
 * @param {Calculator} app
 * @param {import('../chiplens.js').FindingGroup} finding
 */
function finding(app, { tone, title, text, places }) {
  const buttons = places.map((place) => action(app, place));
  return h('li', {}, h('p.note', { 'data-tone': tone }, h('b', {}, `${title}. `), text), h('div.actions', {}, buttons));
}

/** @param {import('../chiplens.js').Meter} meter */
function meter({ label, text, share, worst, tone }) {
  const bar = h('span.bar', { '--share': share, '--worst': worst });
  return h('div', { 'data-tone': tone }, h('span', {}, label), bar, h('span.amount', {}, text));
}

/**
 * @param {Calculator} app
 * @param {import('../chiplens.js').Action} action
 */
export function action(app, { label, command, argument }) {
  return button(label, () => COMMANDS[command](app, argument), {
    'data-command': command,
    disabled: isVoid(app, command),
  });
}

/**
 * True for a button that would take results that are out of date.
 * @param {Calculator} app
 * @param {import('../chiplens.js').Command} command
 */
function isVoid(app, command) {
  const takesResults = ['apply', 'record', 'keep-material', 'save-file'].includes(command);
  return takesResults && (app.page.stale || Boolean(app.workerViews.present?.isOutdated));
}

/**
 * @param {Calculator} app
 * @param {Extract<Block, { kind: 'picks' }>} picks
 */
function picks(app, { label, items }) {
  /** @param {import('../chiplens.js').Pick} pick */
  const pick = ({ action: { label: name, command, argument }, detail, isChosen }) => {
    const onclick = () => COMMANDS[command](app, argument);
    const props = { type: 'button', 'data-command': command, 'aria-pressed': String(isChosen), onclick };
    return h(
      'button',
      { ...props, disabled: isVoid(app, command) },
      h('b', {}, name),
      detail && [' ', h('span', {}, detail)],
    );
  };
  const group = label ? { role: 'group', 'aria-label': label } : {};
  return h('div.picks', group, label && h('span', { 'aria-hidden': 'true' }, label), items.map(pick));
}

/**
 * @param {Calculator} app
 * @param {Extract<Block, { kind: 'table' }>} table
 */
function table(app, { caption, head, rows }) {
  const isCode = app.page.view === 'program';
  const hasActions = rows.some((row) => row.action);
  const cell = (/** @type {string} */ text, /** @type {number} */ column) =>
    h('td', { 'data-prose': text.length > 30, 'data-heading': head[column + 1] }, isCode ? codeWords(text) : text);
  const row = (
    /** @type {import('../chiplens.js').Row} */ { cells: [name, ...rest], swatch: pen, action: own, tone },
  ) =>
    h(
      'tr',
      { 'data-tone': tone },
      h('th', { scope: 'row' }, pen && swatch(pen), name),
      rest.map(cell),
      hasActions && h('td', {}, own && action(app, own)),
    );
  const headings = [...head, ...(hasActions ? ['Action'] : [])].map((text) => h('th', { scope: 'col' }, text));
  return h(
    'div.table',
    {},
    h('p.caption', { 'aria-hidden': 'true' }, caption),
    // It scrolls sideways on a narrow screen, so the keyboard must reach it.
    h(
      'div.scroll',
      { tabindex: 0, role: 'group', 'aria-label': caption },
      h('table', { 'aria-label': caption }, h('thead', {}, h('tr', {}, headings)), h('tbody', {}, rows.map(row))),
    ),
  );
}
