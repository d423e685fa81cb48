// The dialogs for presets and saved cuts, materials and modes.

import { internalMatches, toLink, fromLink } from '../chiplens.js';
import { note } from './blocks.js';
import { button, h } from './dom.js';
import { messageOf } from './errors.js';
import { download } from './files.js';
import { list, offer, question, searchBox } from './lists.js';
import { transferButtons } from './shop/transfer.js';
import { askToPersist } from './storage.js';

/** @typedef {import('./calculator.js').Calculator} Calculator */
/** @typedef {import('../chiplens.js').Named} Named */
/** @typedef {import('../chiplens.js').SavedKind} SavedKind */

/** @param {Calculator} app */
export function openPresets(app) {
  /** @param {Named} entry */
  const use = ({ link }) => app.openCut(link);
  app.dialog.open({
    title: 'Presets and saved cuts',
    body: () => [
      savedLists(app, 'cuts', use),
      list('Presets', app.session.presets(), (preset) => choice(app, preset, use)),
      transferButtons(app),
    ],
  });
}

/**
 * @param {Calculator} app
 * @param {object} [options]
 * @param {string} [options.toKeep] The link of coefficients that are to be kept under a name.
 * @param {(link: string) => unknown} [options.use] Takes the material, which then does not go to the cut.
 */
export function openMaterials(app, { toKeep, use: take } = {}) {
  let query = '';
  /** @param {Named} entry */
  const use = ({ link }) => (take ? take(link) : app.change((session) => session.apply(link)));
  const kept = fromLink(toKeep ?? '');
  /** @param {string} name */
  const keep = (name) => saveEntry(app, 'materials', () => ({ name, link: toLink({ ...kept, materialName: name }) }));
  const naming = () => question('Name for this material', 'Save', keep, { proposal: kept.materialName });
  const search = () =>
    searchBox('Search by name, number or ISO group', (text) => {
      query = text;
      app.dialog.refresh();
    });
  const catalogue = () =>
    list('Catalogue', app.session.materials(query), (material) => choice(app, material, use)) ||
    note('plain', 'Nothing in the catalogue matches. Try a kind, such as stainless, or give your own coefficients.');
  app.dialog.open({
    title: 'Materials',
    body: () =>
      toKeep
        ? [naming(), savedLists(app, 'materials', use), transferButtons(app)]
        : [search(), savedLists(app, 'materials', use, query), catalogue()],
  });
}

/**
 * @param {Calculator} app
 * @param {string} link That of the present modes and test cuts; empty if there are no modes.
 */
export function openModes(app, link) {
  /** @param {Named} entry */
  const use = (entry) => app.change((session) => session.apply(entry.link));
  app.dialog.open({
    title: 'Saved modes',
    body: () => [
      savedLists(app, 'modes', use),
      link
        ? question('Name: machine, holder, tool and stick-out', 'Save', (name) =>
            saveEntry(app, 'modes', () => ({ name, link })),
          )
        : note('plain', 'To save modes, first type them or open a tap test.'),
      transferButtons(app),
    ],
  });
}

/**
 * @param {Calculator} app
 * @param {Named & { detail?: string }} entry
 * @param {(entry: Named) => void} use
 */
function choice(app, entry, use) {
  return offer({ name: entry.name, detail: entry.detail ?? app.session.describe(entry.link) }, () => {
    app.dialog.close();
    use(entry);
  });
}

/**
 * @param {Calculator} app
 * @param {SavedKind} kind
 * @param {() => Named} entry
 */
export function saveEntry(app, kind, entry) {
  // The link would hold what was half typed.
  if (app.page.unreadable) app.dialog.say('error', `It was not saved. ${app.page.unreadable}`);
  else add(app, kind, entry);
}

/**
 * @param {Calculator} app
 * @param {SavedKind} kind
 * @param {() => Named} entry
 */
function add({ dialog, shop }, kind, entry) {
  dialog.attempt(() => {
    const { name, link } = entry();
    dialog.say('good', `Saved as “${shop.add(kind, name, link)}”, in this browser.`);
    askToPersist();
  });
}

/**
 * The user's entries, then the shop's.
 * @param {Calculator} app
 * @param {SavedKind} kind
 * @param {(entry: Named) => void} use
 * @param {string} [query]
 */
function savedLists(app, kind, use, query = '') {
  const { dialog, shop } = app;
  const matching = (/** @type {Named[]} */ entries) => entries.filter(({ name }) => internalMatches(name, query));
  /** @param {Named} entry */
  const remove = (entry) => {
    shop.remove(kind, entry.name, entry.link);
    dialog.say(
      'plain',
      `“${entry.name}” was deleted.`,
      button('Undo', () => add(app, kind, () => entry)),
    );
  };
  const deletable = (/** @type {Named} */ entry) => [
    choice(app, entry, use),
    button('Delete', () => dialog.attempt(() => remove(entry)), { 'aria-label': `Delete ${entry.name}` }),
  ];
  const published = list(`The shop’s ${kind}`, matching(shop.published(kind)), (entry) => choice(app, entry, use));
  try {
    return [list(`Your ${kind}`, matching(shop.saved(kind)), deletable), published];
  } catch (error) {
    const unreadable = shop.unreadableText();
    return [note('warning', messageOf(error)), unreadable !== undefined && rescue(app, unreadable), published];
  }
}

/**
 * @param {Calculator} app
 * @param {string} unreadable What is stored, and this release cannot read.
 */
function rescue({ dialog, shop }, unreadable) {
  const setAside = () => {
    shop.moveUnreadableAway(unreadable);
    dialog.say('good', 'It is set aside in the browser’s storage, and you can save again.');
  };
  return h(
    'div.actions',
    {},
    button('Download it', () => download('chiplens-unreadable.json', unreadable, 'application/json')),
    button('Set it aside and start anew', () => dialog.attempt(setAside)),
  );
}
