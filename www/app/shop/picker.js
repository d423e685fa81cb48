// Picking a tool from the crib.

import { blocks, note } from '../blocks.js';
import { COMMANDS } from '../commands.js';
import { button, h } from '../dom.js';
import { messageOf } from '../errors.js';
import { question, searchBox } from '../lists.js';
import { chooseImport } from './transfer.js';

/** @typedef {import('../calculator.js').Calculator} Calculator */

/**
 * @param {Calculator} app
 * @param {import('../../chiplens.js').PickFor} [purpose]
 */
export function openPicker(app, purpose = app.page.process) {
  /** @type {import('../../chiplens.js').Block[] | null} */
  let found = null;
  let query = '';
  let searches = 0;
  let isBusy = true;
  const search = async () => {
    const number = ++searches;
    isBusy = true;
    /** @type {import('../../chiplens.js').Block[]} */
    const answer = await app.shopWorker
      .call('picker', JSON.stringify(purpose), query)
      .catch((error) => [{ kind: 'note', tone: 'error', text: messageOf(error) }]);
    if (number !== searches) return;
    found = answer;
    isBusy = false;
    app.dialog.refresh();
  };
  /** @param {string} text */
  const type = (text) => {
    query = text;
    search();
    app.dialog.refresh();
  };
  const edit = () => {
    app.dialog.close();
    app.change((session) => session.apply('view=shop&place=tools'));
  };
  const typeIn = () => {
    app.dialog.close();
    COMMANDS.reveal(app, purpose === 'turning' ? 'insert' : purpose === 'holes' ? 'holeTool' : 'tool');
  };
  app.dialog.open({
    title: 'Tools',
    body: () => [
      typeof purpose === 'string' && button('Type in a tool', typeIn, { class: 'primary' }),
      searchBox('Search by number, name or size', type),
      h(
        'div.actions',
        {},
        button('Import a library…', () => chooseImport(app)),
        !app.page.locked.includes('view') && button('Edit the crib', edit),
      ),
      h('div.flow', { 'aria-busy': String(isBusy) }, found ? blocks(app, found) : note('plain', 'Opening the crib…')),
    ],
    onshopchange: search,
  });
  search();
}

/**
 * @param {Calculator} app
 * @param {string} link
 */
export function takeTool(app, link) {
  try {
    app.change((session) => session.takeTool(link));
    app.dialog.close();
  } catch (error) {
    app.shopWorker.say('error', messageOf(error));
  }
}

/**
 * @param {Calculator} app
 * @param {string} tool
 */
export function askFlutes(app, tool) {
  const answer = (/** @type {string} */ flutes) => app.shopWorker.act({ task: 'set-flutes', tool, flutes });
  const label = 'The library does not say how many flutes it has. Flutes';
  app.dialog.open({ title: 'Flutes', body: () => question(label, 'Go on', answer, { autofocus: true }) });
}
