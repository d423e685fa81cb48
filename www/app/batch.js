// Batch: a table with one cut to a row, and the results for each.

import { blocks, note, progress } from './blocks.js';
import { codePageChoice } from './code-page.js';
import { conventionChoice, usesDecimalComma } from './convention.js';
import { button, h, valueOf } from './dom.js';
import { chooseFiles, download } from './files.js';
import { Jobs } from './jobs.js';

const EXAMPLE = `name,diameter,teeth,helix,rpm,fz,ap,ae,material
Roughing,12,4,38,4000,0.08,12,3,4140
Slot,1/2in,3,45,9000,0.003in,0.25in,1/2in,6061`;

/** The table last typed, so that closing the dialog loses nothing. */
let typed = EXAMPLE;

/**
 * The user's machine, and those that a row can name. One that only came with the cut in the form does not displace theirs.
 * @param {import('./calculator.js').Calculator} app
 */
function machinesOf({ page, shop }) {
  return {
    own: shop.currentMachine('milling') || (page.role === 'milling' ? page.machine : ''),
    lathe: shop.currentMachine('turning') || (page.role === 'turning' ? page.machine : ''),
    named: shop.namedMachines(),
  };
}

/**
 * @param {import('./calculator.js').Calculator} app
 * @param {File} [dropped]
 */
export function openBatch(app, dropped) {
  const { dialog } = app;
  const jobs = new Jobs();
  /** @type {import('../chiplens.js').Block[]} */
  let results = [];
  /** @type {number | null} */
  let share = null;
  let cancel = () => {};
  /** @type {import('./dom.js').Child} */
  let alphabet = null;
  /** A file's results hide the typed table, which is not theirs. */
  let showsFile = false;

  /**
   * @param {Blob} table
   * @param {string} [chosen] The code page, in place of a guess.
   * @returns {Promise<void>}
   */
  const run = (table, chosen) =>
    dialog.attempt(async () => {
      [results, share, alphabet, showsFile] = [[], 0, null, false];
      dialog.say('plain', 'name' in table ? `From ${table.name}` : '');
      const job = jobs.start('runBatch', [table, app.page.link, machinesOf(app), chosen], (done) => {
        share = done.share;
        dialog.refresh();
      });
      cancel = job.cancel;
      try {
        const { blocks: found, encoding } = await job.result;
        [results, alphabet] = [found, encoding && codePageChoice(encoding, (id) => run(table, id))];
        showsFile = 'name' in table && found.length > 0;
      } finally {
        share = null;
      }
      dialog.refresh();
    });
  const save = async () =>
    download('chiplens-batch.csv', await jobs.start('batchCsv', [app.address, usesDecimalComma()]).result, 'text/csv');
  const typeInstead = () => {
    [results, alphabet, showsFile] = [[], null, false];
    dialog.say('plain', '');
    dialog.refresh();
  };
  const box = {
    rows: 6,
    wrap: 'off',
    spellcheck: 'false',
    oninput: (/** @type {Event} */ event) => (typed = valueOf(event)),
  };

  dialog.open({
    title: 'Batch of cuts',
    body: () => [
      note('plain', 'One milling cut to a row, typed, or from a CSV or .xlsx file. A number without a unit is metric.'),
      !showsFile &&
        h('label.stacked', {}, 'Table, typed or pasted from a spreadsheet', h('textarea', { ...box, value: typed })),
      share === null
        ? h(
            'div.actions',
            {},
            showsFile
              ? button('Type a table', typeInstead)
              : button('Compute', () => run(new Blob([typed])), { class: 'primary' }),
            button('Open a table…', () => chooseFiles(app.root, '', ([file]) => run(file))),
            results.length > 0 && button('Save the results and links as CSV', () => dialog.attempt(save)),
          )
        : progress(share, 'Computing', () => cancel()),
      results.length > 0 && conventionChoice(),
      alphabet,
      blocks(app, results),
    ],
    onclose: () => jobs.close(),
  });
  if (dropped) run(dropped);
}
