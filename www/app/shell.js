// The calculator's frame: the header, and the places for the form and the results.

import { action, blocks, note } from './blocks.js';
import { COMMANDS } from './commands.js';
import { button, h } from './dom.js';
import { dropHandlers } from './drop.js';
import { form } from './form.js';
import { glance } from './glance.js';
import { header } from './header.js';
import { section } from './section.js';
import { shopMessage, shopView } from './shop/view.js';
import { VIEWS } from './views/index.js';

/** @typedef {import('./calculator.js').Calculator} Calculator */

/** @param {Calculator} app */
export function shell(app) {
  const { page } = app;
  const state = {
    'data-theme': app.isDark ? 'dark' : 'light',
    'data-view': page.view,
    'data-whole': VIEWS[page.view].isWholeWhenCompact,
    'data-stale': page.stale || (!page.onPage && app.workerViews.present?.looksStale),
    'data-advises': page.glance !== null,
    'data-example': app.glance?.isExample,
    'data-compact': app.host.hasAttribute('compact'),
  };
  return [
    h(
      'div.app',
      { lang: 'en', ...state, ...dropHandlers(app) },
      header(app),
      page.view === 'shop'
        ? h('div.layout.whole', {}, problems(app), shopView(app))
        : h('div.layout', {}, form(app), main(app)),
      // The region stays, so that a screen reader hears of each message. An open dialog shows them itself.
      h('div.told', { role: 'status' }, !app.dialog.isOpen && shopMessage(app)),
      h('dialog', { 'aria-labelledby': 'dialog-title', ref: app.dialog.attach }),
      // A place for the file chooser and the printing frame, which updates leave alone.
      h('div.unseen', { id: 'offstage', ref: () => {} }),
    ),
    h('div', { id: 'printed', lang: 'en', 'data-pages': page.view === 'shop' || page.view === 'program' }),
  ];
}

/**
 * A field's error comes and goes as one types, so it must not stand above the form.
 * @param {import('../chiplens.js').Block} block
 */
const isFault = (block) => block.kind === 'note' && block.tone === 'error';

/** @param {Calculator} app */
function problems(app) {
  const others = app.page.problems.filter((block) => !isFault(block));
  return h('div.problems', { role: 'status' }, app.notice && notice(app), blocks(app, others));
}

/**
 * The tool, the material and the machine, each as a button that chooses another.
 * @param {Calculator} app
 */
function setUp(app) {
  /** @param {import('../chiplens.js').SetUpPart} part */
  const part = ({ role, action: { label, command, argument }, isLocked }) => {
    const onclick = () => COMMANDS[command](app, argument);
    const props = {
      type: 'button',
      'aria-haspopup': 'dialog',
      'data-role': role,
      disabled: isLocked,
      title: label,
      onclick,
    };
    return h('button', props, h('span.unseen', {}, `${role}: `), h('b', {}, label));
  };
  return h('div.set-up', { role: 'group', 'aria-label': 'Set-up' }, app.page.setUp.map(part));
}

/** @param {Calculator} app */
function main(app) {
  const { page, results } = app;
  const view = app.workerViews.present;
  return h(
    'div.main',
    {},
    problems(app),
    page.setAside && h('div.notice', {}, blocks(app, page.exampleNote)),
    app.glance &&
      glance(
        app.glance,
        page.machineName,
        app.glance.actions.map((item) => action(app, item)),
      ),
    setUp(app),
    page.setUpNotes.map((own) => h('div.notice', {}, blocks(app, own))),
    page.lead.length > 0 && lead(app),
    h(
      'div.summary',
      {},
      h('div.faults', { role: 'status' }, blocks(app, page.problems.filter(isFault))),
      page.advice && h('div.advice', {}, blocks(app, [page.advice])),
      !page.onPage && view?.status(),
      h('div.flow.results', {}, blocks(app, results.summary)),
    ),
    h(
      'div.body',
      { 'data-stale': page.onPage && view?.looksStale },
      h('div.flow.results', {}, blocks(app, results.body, true)),
      page.panels.length > 0 &&
        h(
          'div.panels',
          {},
          page.panels.map((panel) => section(app, panel, true)),
        ),
    ),
    // Above a chart that is tapped, its coming and going would move that chart.
    page.onPage && view && h('div.afloat', {}, view.status()),
  );
}

/**
 * The large picture, and beside it the limits and the answers that lead.
 * @param {Calculator} app
 */
function lead(app) {
  const [picture, ...beside] = app.page.lead;
  return h('div.lead.results', {}, blocks(app, [picture]), h('div.beside', {}, blocks(app, beside)));
}

/** @param {Calculator} app */
function notice(app) {
  return h(
    'div.notice',
    {},
    note('warning', app.notice),
    button('Dismiss', () => app.tell('')),
  );
}
