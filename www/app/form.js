// The form: its groups of fields, the rarer of which are shown on request, and the help for the field in use.

import { blocks } from './blocks.js';
import { button, h } from './dom.js';
import { section } from './section.js';

/** @typedef {import('./calculator.js').Calculator} Calculator */
/** @typedef {import('../chiplens.js').Section} Section */

/** @param {Calculator} app */
export function form(app) {
  const groups = app.page.form.filter((group) => app.showsRareGroups || !group.rare);
  const own = app.workerViews.present?.shown.groups ?? [];
  const hintIsOwn = [...groups, ...own].some((group) => holds(group, app.hint.key));
  const leading = groups.filter((group) => group.leads).map((group) => formSection(app, group));
  const later = groups.filter((group) => !group.leads).map((group) => formSection(app, group));
  const more = (app.showsRareGroups || app.page.form.some((group) => group.rare)) && moreButton(app);
  return h(
    'div.form',
    { role: 'group', 'aria-label': 'The cut' },
    own.length > 0 &&
      h(
        'div.groups',
        { key: 'own', 'data-leads': true },
        own.map((group) => ownGroup(app, group)),
      ),
    h('div.groups', { key: 'leading', 'data-leads': true }, leading, more),
    later.length > 0 && h('div.groups', { key: 'later' }, later),
    h('p.hint', { 'aria-hidden': 'true' }, hintIsOwn && app.hint.help),
  );
}

/** @param {Calculator} app */
function moreButton(app) {
  const toggle = () => {
    const first = app.page.form.find((group) => group.rare);
    app.showsRareGroups = !app.showsRareGroups;
    app.refreshText();
    // The groups come in before the button, so the keyboard goes on from the first of them.
    /** @type {HTMLElement | null} */ (app.root.querySelector(`[data-section="${first?.id}"] > summary`))?.focus();
  };
  const props = { key: 'more', class: 'more optional', 'aria-expanded': String(app.showsRareGroups) };
  return button(app.showsRareGroups ? 'Fewer settings' : 'More settings', toggle, props);
}

/**
 * @param {{ blocks: import('../chiplens.js').Block[] }} section
 * @param {string} key
 */
function holds(section, key) {
  return section.blocks.some((block) => block.kind === 'fields' && block.items.some((input) => input.key === key));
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
 * @type {WeakMap<Section, import('./dom.js').Description>}
 */
const described = new WeakMap();

/**
 * @param {Calculator} app
 * @param {Section} group
 */
function formSection(app, group) {
  if (!described.has(group)) described.set(group, section(app, group, false));
  return described.get(group);
}
