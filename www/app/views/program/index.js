// The Program view's files: G-code that is dropped, chosen, pasted or edited.

import { button, h, valueOf } from '../../dom.js';
import { ProgramKeeper } from './keeper.js';

/** @typedef {import('../../calculator.js').Calculator} Calculator */

const PASTED = 'pasted.nc';
/** In bytes. A browser's text box is too slow for more. */
const LONGEST_EDITED = 2_000_000;

/** @type {import('../index.js').ViewScript} */
export const program = {
  files: { kind: 'program', claims },
  exports: [{ label: 'Moves as CSV', id: 'moves' }],
  isWholeWhenCompact: true,
  keeper: (view) => new ProgramKeeper(view),
};

/** @param {File} file */
async function claims(file) {
  return /\.(nc|ngc|gcode|gco|gc|cnc|tap|mpf|eia|iso|ncc|hnc|h)$/i.test(file.name);
}

/** @param {Calculator} app */
export function openPaste(app) {
  openText(app, 'Paste a program', '', (text) => app.workerViews.open('program', [new File([text], PASTED)]));
}

/**
 * The set-up stays as it is.
 * @param {Calculator} app
 */
export async function openEditor(app) {
  const view = app.workerViews.present;
  const [source, kept] = await Promise.all([view?.fileNow('source'), view?.fileNow('kept')]);
  if (!view || !source || !kept) return;
  const text = source.bytes.length <= LONGEST_EDITED ? decoded(source.bytes) : null;
  if (text === null) {
    app.tell('This program is too long to edit here, or is not in UTF-8. Edit its file, and open that again.');
    return;
  }
  // A text box has only line feeds.
  const ending = text.includes('\r\n') ? '\r\n' : '\n';
  const use = (/** @type {string} */ edited) =>
    view.files.read([new File([edited.replace(/\r?\n/g, ending)], kept.name)], { edited: true });
  openText(app, `Edit ${kept.name}`, text, use);
}

/** @param {Uint8Array} bytes */
function decoded(bytes) {
  try {
    return bytes.includes(0) ? null : new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

/**
 * @param {Calculator} app
 * @param {string} title
 * @param {string} text
 * @param {(text: string) => unknown} use
 */
function openText(app, title, text, use) {
  const oninput = (/** @type {Event} */ event) => (text = valueOf(event));
  const simulate = () => {
    if (text.trim() === '') return app.dialog.say('warning', 'Paste the program into the box first.');
    app.dialog.close();
    use(text);
  };
  const box = { rows: 14, wrap: 'off', spellcheck: 'false', 'aria-label': 'G-code', autofocus: true, oninput };
  app.dialog.open({
    title,
    body: () => [
      h('textarea.code', { ...box, value: text }),
      h('div.actions', {}, button('Simulate it', simulate, { class: 'primary' })),
    ],
  });
}
