// Files that are dropped on the calculator go to whichever reader fits.

import { internalMeansIn, internalReaderFor } from '../chiplens.js';
import { openBatch } from './batch.js';
import { openPresets } from './saved.js';
import { openTools } from './tools.js';

/** @typedef {import('./calculator.js').Calculator} Calculator */

/** The start of a text file tells its format. A workbook that is no longer is read whole. */
const HEAD = 1 << 18;

/** @param {Calculator} app */
export function dropHandlers(app) {
  /** @param {DragEvent} event */
  const claim = (event) => {
    const hasFiles = event.dataTransfer?.types.includes('Files') ?? false;
    if (hasFiles) event.preventDefault();
    return hasFiles;
  };
  return {
    ondragover: (/** @type {DragEvent} */ event) => void claim(event),
    ondrop: (/** @type {DragEvent} */ event) =>
      void (claim(event) && route(app, [...(event.dataTransfer?.files ?? [])])),
  };
}

/**
 * A folder cannot be read; its reader will say so.
 * @param {File} file
 */
async function head(file) {
  const start = file.slice(0, HEAD).arrayBuffer();
  return new Uint8Array(await start.catch(() => new ArrayBuffer(0)));
}

/**
 * @param {Calculator} app
 * @param {File[]} files
 */
async function route(app, files) {
  const [first] = files;
  if (!first) return;
  const isCutWorkbook = first.size > HEAD && /\.xls[xm]$/i.test(first.name);
  const byContent = isCutWorkbook ? undefined : internalReaderFor(await head(first));
  const byName = /\.(tools|json|fctb|fctl|zip|hsmlib|tbl)$/i.test(first.name) ? 'tools' : undefined;
  switch (byContent ?? byName ?? (app.page.view === 'calibrate' ? 'recording' : 'table')) {
    case 'library':
      return openPresets(app, files);
    case 'tools':
      return openTools(app, files);
    case 'table':
      return openBatch(app, first);
    default:
      app.dialog.close();
      return openMeasurements(app, files);
  }
}

/**
 * Opens recordings, or a table of mean forces.
 * @param {Calculator} app
 * @param {File[]} files
 */
export async function openMeasurements(app, files) {
  app.change((session) => {
    if (app.page.view !== 'calibrate') session.edit('view', 'calibrate');
    session.endUntouchedExample();
  });
  const recordings = [];
  for (const file of files) {
    const means = file.size <= HEAD ? internalMeansIn(await head(file)) : undefined;
    if (means === undefined) recordings.push(file);
    else if (app.session.cut().means)
      app.tell(`${file.name} was not used: it would replace your mean forces. Clear them first.`);
    else {
      app.change((session) => {
        session.edit('means', means);
        session.setOpen('calibration', true);
      });
    }
  }
  if (recordings.length > 0) await app.calibration.read(recordings);
}
