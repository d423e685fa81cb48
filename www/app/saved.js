// The dialogs for presets and saved cuts, materials, machines and modes.

import { internalCheckSize, toLink, fromLink } from '../chiplens.js';
import { note } from './blocks.js';
import { button, h } from './dom.js';
import { messageOf } from './errors.js';
import { chooseFiles, download } from './files.js';
import { list, matches, offer, question, searchBox } from './lists.js';

/** @typedef {import('./calculator.js').Calculator} Calculator */
/** @typedef {import('../chiplens.js').Named} Named */
/** @typedef {import('../chiplens.js').SavedKind} SavedKind */

/**
 * @param {Calculator} app
 * @param {File[]} [toImport]
 */
export function openPresets(app, toImport) {
  /** @param {Named} entry */
  const use = ({ link }) => app.openCut(link);
  app.dialog.open({
    title: 'Presets and saved cuts',
    body: () => [
      question('Name for this cut', 'Save', (name) => save(app, 'cuts', () => ({ name, link: app.page.link }))),
      savedLists(app, 'cuts', use),
      list('Presets', app.session.presets(), (preset) => choice(app, preset, use)),
      transfer(app),
    ],
  });
  if (toImport) importFiles(app, toImport);
}

/**
 * @param {Calculator} app
 * @param {string} [toKeep] The link of coefficients that are to be kept under a name.
 */
export function openMaterials(app, toKeep) {
  let query = '';
  /** @param {Named} entry */
  const use = ({ link }) => app.change((session) => session.apply(link));
  /** @param {string} name */
  const keep = (name) =>
    save(app, 'materials', () => ({ name, link: toLink({ ...fromLink(toKeep ?? ''), materialName: name }) }));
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
        ? [question('Name for this material', 'Save', keep), savedLists(app, 'materials', use), transfer(app)]
        : [search(), savedLists(app, 'materials', use, query), catalogue()],
  });
}

/**
 * @param {Calculator} app
 * @param {() => unknown} onChosen
 */
export function openMachines(app, onChosen) {
  /** @param {Named} entry */
  const use = ({ link }) => {
    app.memory.adoptMachine(link);
    onChosen();
  };
  const link = app.page.machine;
  app.dialog.open({
    title: 'Machines',
    body: () => [
      savedLists(app, 'machines', use),
      list('Typical machines', app.session.machines(), (machine) => choice(app, machine, use)),
      link
        ? question('Name for this machine', 'Save', (name) => save(app, 'machines', () => ({ name, link })))
        : note('plain', 'To save your own, first give any of its limits under Machine.'),
      transfer(app),
    ],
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
            save(app, 'modes', () => ({ name, link })),
          )
        : note('plain', 'To save modes, first type them or open a tap test.'),
      transfer(app),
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
function save(app, kind, entry) {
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
  const matching = (/** @type {Named[]} */ entries) => entries.filter(({ name }) => matches(name, query));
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

/** @param {Calculator} app */
function transfer(app) {
  const exportAll = () => download('chiplens.json', app.shop.exportFile(), 'application/json');
  return h(
    'div.actions',
    { key: 'transfer' },
    button('Export all that is saved', () => app.dialog.attempt(exportAll)),
    button('Import…', () => chooseFiles(app.root, '.json', (files) => importFiles(app, files))),
  );
}

/**
 * @param {Calculator} app
 * @param {File[]} files
 */
function importFiles({ dialog, shop }, files) {
  dialog.attempt(async () => {
    files.forEach((file) => internalCheckSize('library', file.size));
    const contents = await Promise.all(files.map((file) => file.arrayBuffer()));
    const added = shop.importFiles(contents);
    dialog.say('good', `Imported ${added} new ${added === 1 ? 'entry' : 'entries'}. Nothing was replaced.`);
  });
}
