// The shop's things on their way in and out: tool libraries, exports, and jobs as links.

import { codePageChoice } from '../code-page.js';
import { conventionChoice, usesDecimalComma } from '../convention.js';
import { button, h } from '../dom.js';
import { chooseFiles, download } from '../files.js';
import { openLink } from '../share.js';
import { withLibraryTexts } from '../sniffing.js';

/** @typedef {import('../calculator.js').Calculator} Calculator */

/**
 * The last import, if its names were read in a code page that was only guessed.
 * @type {WeakMap<object, { files: File[], encoding: string, step: number }>}
 */
const guessed = new WeakMap();

/**
 * Takes tool libraries into the crib, and all that Chiplens's own files hold.
 * @param {Calculator} app
 * @param {File[]} files
 * @param {string} [encoding] The code page of text that is not Unicode, in place of a guess.
 */
export function importFiles(app, files, encoding) {
  return app.shopWorker.import(files, encoding, async (outcome) => {
    if (outcome.encoding) guessed.set(outcome.blocks, { files, encoding: outcome.encoding, step: outcome.step });
    const libraries = files.filter((_, index) => outcome.libraries[index]);
    if (libraries.length === 0) return;
    const contents = await Promise.all(libraries.map((file) => file.arrayBuffer()));
    const { newEntries, remarks } = await withLibraryTexts(contents, (texts) => app.shop.importFiles(texts));
    app.followShop();
    const entries = `${newEntries} new ${newEntries === 1 ? 'entry' : 'entries'}`;
    const counted = `Imported ${entries} of cuts, materials, machines and modes. None was replaced.`;
    if (newEntries > 0 || outcome.blocks.length === 0)
      outcome.blocks.push({ kind: 'note', tone: 'good', text: counted });
    for (const text of remarks) outcome.blocks.push({ kind: 'note', tone: 'plain', text });
  });
}

/**
 * Beside the message about such an import: the way to read it again in another code page.
 * @param {Calculator} app
 */
export function otherCodePage(app) {
  const last = guessed.get(app.shopWorker.message?.blocks ?? {});
  if (!last) return null;
  return codePageChoice(last.encoding, async (id) => {
    await app.shopWorker.act({ task: 'undo', step: last.step });
    await importFiles(app, last.files, id);
  });
}

/** @param {Calculator} app */
export function chooseImport(app) {
  chooseFiles(app.root, '', (files) => importFiles(app, files));
}

/**
 * @param {Calculator} app
 * @param {import('../../chiplens.js').ShopFile | string} file
 */
export function exportFile(app, file) {
  return app.shopWorker.attempt(async () => {
    const { name, text, remarks } = await app.shopWorker.export(file, usesDecimalComma());
    download(name, text, name.endsWith('.csv') ? 'text/csv' : 'application/json');
    if (remarks.length > 0) app.shopWorker.say('warning', remarks.join(' '));
    else app.shopWorker.tell(null);
  });
}

/** @param {Calculator} app */
export function transferButtons(app) {
  const exportAll = () => {
    // An export that silently lacks the library would pass for a backup.
    if (app.shop.unreadableText() === undefined) return exportFile(app, { file: 'everything' });
    return app.shopWorker.say(
      'error',
      'Your saved cuts and machines cannot be read. Open Presets to rescue them first.',
    );
  };
  return h(
    'div.actions',
    { key: 'transfer' },
    button('Export all that is saved', exportAll),
    button('Import…', () => chooseImport(app)),
  );
}

/** @param {Calculator} app */
export function openShopExports(app) {
  app.dialog.open({
    title: 'Export',
    body: () => [
      h(
        'div.actions',
        {},
        button('The crib for Fusion', () => exportFile(app, { file: 'fusion', job: null })),
        button('The crib as CSV', () => exportFile(app, { file: 'csv', job: null })),
      ),
      conventionChoice(),
      transferButtons(app),
    ],
  });
}

/**
 * @param {Calculator} app
 * @param {string} job
 */
export function shareJob(app, job) {
  return app.shopWorker.attempt(async () => {
    const { text: link, remarks } = await app.shopWorker.export({ file: 'link', job });
    if (!link)
      throw new Error('This job is too large for a link, as it can be with programs. Save it as a file instead.');
    openLink(app, { title: 'Share this job', link, warnings: remarks });
  });
}
