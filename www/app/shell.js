// The calculator's frame: the header, and the places for the form and the results.

import { action, blocks, note } from './blocks.js';
import { COMMANDS } from './commands.js';
import { openExports } from './exports.js';
import { button, h } from './dom.js';
import { dropHandlers } from './drop.js';
import { glance } from './glance.js';
import { openPresets } from './saved.js';
import { openShare } from './share.js';
import { addToJob, openSave } from './shop/save.js';
import { openShopExports } from './shop/transfer.js';
import { shopMessage, shopView } from './shop/view.js';
import { VIEWS } from './views/index.js';

/** @typedef {import('./calculator.js').Calculator} Calculator */

const GENERAL_HINT = 'Type any unit: 1/2in, 12 µm, 800 sfm. To step a number, use the arrow keys or drag its label.';

/** @param {Calculator} app */
export function shell(app) {
  const { page } = app;
  const state = {
    'data-theme': app.isDark ? 'dark' : 'light',
    'data-view': page.view,
    'data-whole': VIEWS[page.view].isWholeWhenCompact,
    'data-stale': page.stale || (!page.onPage && app.workerViews.present?.looksStale),
    'data-advises': page.glance !== null,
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
    h('div', { id: 'printed', lang: 'en', 'data-job': page.view === 'shop' }),
  ];
}

/**
 * The sections that a phone shows before the pictures, and then the rest.
 * @param {string} selector
 * @param {import('../chiplens.js').Section[]} sections
 * @param {(section: import('../chiplens.js').Section) => import('./dom.js').Child} describe
 */
function inTwoParts(selector, sections, describe) {
  return [true, false].map((leads) => {
    const own = sections.filter((section) => section.leads === leads);
    return own.length > 0 && h(selector, { key: leads, 'data-leads': leads }, own.map(describe));
  });
}

/** @param {Calculator} app */
function form(app) {
  const groups = app.page.form;
  const own = app.workerViews.present?.shown.groups ?? [];
  const hintIsOwn = [...groups, ...own].some((section) => holds(section, app.hint.key));
  return h(
    'div.form',
    { role: 'group', 'aria-label': 'The cut' },
    own.length > 0 &&
      h(
        'div.groups',
        { key: 'own', 'data-leads': true },
        own.map((group) => ownGroup(app, group)),
      ),
    inTwoParts('div.groups', groups, (group) => formSection(app, group)),
    h('p.hint', { 'aria-hidden': 'true' }, hintIsOwn ? app.hint.help : GENERAL_HINT),
  );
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
    return h('button', props, h('span', {}, role), h('span.unseen', {}, ': '), h('b', {}, label));
  };
  return h(
    'div.set-up',
    { role: 'group', 'aria-label': 'Set-up' },
    app.page.setUp.map(part),
    app.glance && button('Add to job', () => addToJob(app), { class: 'optional' }),
  );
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
      inTwoParts('div.panels', page.panels, (panel) => section(app, panel, true)),
    ),
    // Above a chart that is tapped, its coming and going would move that chart.
    page.onPage && view && h('div.afloat', {}, view.status()),
  );
}

/**
 * @param {{ blocks: import('../chiplens.js').Block[] }} section
 * @param {string} key
 */
function holds(section, key) {
  return section.blocks.some((block) => block.kind === 'fields' && block.items.some((input) => input.key === key));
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

/** @param {Calculator} app */
function header(app) {
  const { page } = app;
  /**
   * @param {'view' | 'units'} key
   * @param {{ id: string, label: string }[]} choices
   */
  const switcher = (key, choices) =>
    choices.map(({ id, label }) =>
      button(label, () => app.edit(key, (session) => session.edit(key, id)), {
        'aria-pressed': String(page[key] === id),
        disabled: page.locked.includes(key) && page[key] !== id,
      }),
    );
  const isShop = page.view === 'shop';
  const units = [
    { id: 'metric', label: 'mm' },
    { id: 'inch', label: 'in' },
  ];
  const logo = h(
    'svg',
    { viewBox: '0 0 24 24', 'aria-hidden': 'true' },
    h('circle', { cx: 11, cy: 12, r: 9 }),
    h('path', { d: 'M12 2a10 10 0 1 1 0 20a12 12 0 0 0 0-20z' }),
  );
  return h(
    'div.header',
    {},
    h('span.brand', {}, logo, h('span', {}, 'Chiplens')),
    h('div.views', { role: 'group', 'aria-label': 'View' }, switcher('view', page.views)),
    h(
      'div.commands',
      {},
      // A preset cannot keep its meaning with some of its fields held back.
      page.locked.every((key) => key === 'view' || key === 'units') &&
        button('Presets', () => openPresets(app), { class: 'optional', key: 'presets' }),
      h('div.switch', { role: 'group', 'aria-label': 'Units' }, switcher('units', units)),
      button('Export', () => (isShop ? openShopExports : openExports)(app), { class: 'optional', key: 'export' }),
      !isShop && button('Save', () => openSave(app), { class: 'optional', key: 'save' }),
      button('Share', () => openShare(app), { class: 'primary' }),
    ),
  );
}

/**
 * A group of a worker's inputs. It opens when it needs a look, and is then the user's to close.
 * @param {Calculator} app
 * @param {import('../chiplens.js').OwnGroup} group
 */
function ownGroup(app, { id, title, needsLook, blocks: content }) {
  return h(
    'details',
    { key: id, 'data-section': id, 'data-needs-look': needsLook, open: needsLook || undefined },
    h('summary', {}, title, needsLook && h('span.badge', {}, 'check')),
    h('div.flow', {}, blocks(app, content)),
  );
}

/**
 * What each group of the form looked like. An update passes over a description that it has shown before.
 * @type {WeakMap<import('../chiplens.js').Section, import('./dom.js').Description>}
 */
const described = new WeakMap();

/**
 * @param {Calculator} app
 * @param {import('../chiplens.js').Section} group
 */
function formSection(app, group) {
  if (!described.has(group)) described.set(group, section(app, group, false));
  return described.get(group);
}

/**
 * A group of fields, or a panel of results, that folds away.
 * @param {Calculator} app
 * @param {import('../chiplens.js').Section} section
 * @param {boolean} isPanel
 */
function section(app, { id, title, open, used, blocks: content }, isPanel) {
  /** @param {boolean} wanted */
  const setOpen = (wanted) => wanted !== open && app.change((session) => session.setOpen(id, wanted));
  /** @param {Event} event */
  const onclick = (event) => {
    event.preventDefault();
    setOpen(!open);
  };
  // The browser opens a section by itself for a search in the page.
  const ontoggle = (/** @type {Event} */ event) => setOpen(/** @type {HTMLDetailsElement} */ (event.target).open);
  return h(
    'details',
    { key: id, 'data-section': id, open, ontoggle },
    h('summary', { onclick }, title, used && !open && h('span.badge', {}, 'in use')),
    h(isPanel ? 'div.flow.results' : 'div.flow', {}, blocks(app, content, isPanel)),
  );
}
